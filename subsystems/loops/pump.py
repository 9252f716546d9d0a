"""A pump, with a standby."""

import cosim
from subsystems.fluids import Stream
from subsystems.loops.common import OUTLET, Part, dry_capacity, fluid_mass, own_initial_temperature


class Pump(Part):
    """Keeps its loop's flow up, and puts its heat into the coolant.

    It has no head curve. A standby takes over at once. The loop stagnates when no pump runs.
    """

    class Parameters(cosim.Parameters):
        heat: cosim.Profile = cosim.profile("W", "its heat while it runs", default="0 W", source="none", at_least=0)
        standby: bool = cosim.setting("whether a second pump takes over when it fails", default=False, source="none")
        fluid_mass: float = fluid_mass()
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {
        "state": cosim.Channel("", "which pump runs", states=("stopped", "main", "standby")),
        "heat": cosim.Channel("W", "its heat"),
        "outlet_temperature": OUTLET,
    }
    faults = {"main": "the standby takes over, or else the flow stops", "standby": "it cannot take over"}

    def build(self) -> None:
        main = self.working("main")
        spare = (1 - main) * (self.working("standby") if self.p.standby else 0.0)
        self.delivery = self._running = main + spare
        self.publish("state", main + 2 * spare)
        self.log_when(self._running < 0.5, "stopped", "running")
        if self.p.standby:
            self.log_when(spare > 0.5, "standby takes over")

    def carry(self, inlet: Stream) -> Stream:
        body = self.volume(inlet)
        self.publish("heat", self.net.heat(body.node, self._running * self.signal("heat"), "pump"))
        return body.carry(inlet)
