"""The base of whatever a power bus can list under `sources`."""

import cosim


class PowerSource(cosim.Subsystem):
    """A type sets `spare_power` in `build`, if it has a limit, and writes `power_for`."""

    bus: cosim.Subsystem | None = None  # the one that lists it; known by the time of `connect`
    spare_power: cosim.Signal | None = None  # the most that it can give a bus now, W; None for no limit

    def power_for(self, load: cosim.Value) -> None:
        """While building: supply `load` W more. A bus asks for no more than `spare_power`."""
        raise NotImplementedError

    def overloaded_by(self, shortfall: cosim.Value) -> None:
        """While building: the bus's loads would take `shortfall` W more than it gives. For its capacity margin."""
