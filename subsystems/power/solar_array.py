"""Solar cells on a surface."""

import cosim
from subsystems.surface import OuterSurface

_RATED_AT = 301.15  # K; space cells are rated at 28 degC
_ROUNDING = 1 + 1e-9


class SolarArray(cosim.Subsystem):
    """Solar cells on a surface, which turn some of the sunlight on it into power for a bus.

    Only the power that is drawn leaves the surface's node; the rest stays there as heat. The cells
    are at the node's temperature and work at their best point, on albedo as on direct sunlight.
    A part in shadow costs only its own share. Ageing and losses at grazing light are left out.
    """

    class Parameters(cosim.Parameters):
        surface: str = cosim.reference("the surface, or the face of a shell, that the cells are on")
        area: float | None = cosim.quantity(
            "m^2", "the cells' area; by default the whole surface's", default=None, above=0
        )
        efficiency: float = cosim.fraction(
            "the share of the sunlight that reaches the bus as power, at 28 degC", above=0, live=True
        )
        temperature_coefficient: float = cosim.quantity(
            "1/K",
            "the relative change of the efficiency with temperature, such as -0.25 %/K",
            default="0 1/K",
            source="none",
            at_least=-0.02,
            at_most=0.02,
        )

    p: Parameters
    channels = {
        "available": cosim.Channel("W", "the power that it could give", us_unit="W"),
        "power": cosim.Channel("W", "the power that is drawn from it", us_unit="W"),
        "capacity_used": cosim.Channel(
            "", "the energy that its bus needed in the last cycle, over what the bus's arrays could give", share=True
        ),
    }
    faults = {"strings": "it gives no power"}

    def build(self) -> None:
        p = self.p
        surface = self.partner("surface", cosim.Subsystem)
        if not isinstance(surface, OuterSurface):
            self.refuse("surface", f"{surface.name} is not a surface. Name one, or a shell's side, as wing.front.")
        self._surface = surface
        self._area = area = p.area or surface.area
        warmth = 1 + p.temperature_coefficient * (surface.temperature - _RATED_AT)
        converting = cosim.clip(area * self.signal("efficiency") * warmth, 0.0, surface.area * surface.absorptivity)
        working = (1 - self.failed("strings")) * surface.spread
        self.available = self.publish("available", working * converting * surface.sunlight)
        self._drawn = cosim.Sum()
        self._on_a_bus = False
        self.publish("power", surface.take(self._drawn, "electric power"))
        self._check_size()
        if p.temperature_coefficient > 0:
            self.warn("has a temperature_coefficient above 0, but warm cells give less. Is its minus sign missing?")

    def _check_size(self) -> None:
        surface, entries = self._surface, self.mission.subsystems.values()
        arrays = [entry.parameters for entry in entries if isinstance(entry.parameters, SolarArray.Parameters)]
        beside = [other for other in arrays if other.surface == self.p.surface]
        covered = sum(other.area or surface.area for other in beside)
        if covered > surface.area * _ROUNDING and self.p is beside[-1]:
            sizes = f"{covered:.4g} m^2 of cells on {surface.name}, which has {surface.area:.4g} m^2"
            self.refuse("area", f"puts {sizes}. Lower it, or enlarge the surface.")
        absorptivity = cosim.constant_of(surface.absorptivity)
        if absorptivity is not None and self._area * self.p.efficiency > surface.area * absorptivity * _ROUNDING:
            message = f"gives more power than {surface.name} absorbs, at an absorptivity of {absorptivity:g}."
            self.refuse("efficiency", f"{message} Give the surface the absorptivity of its cells, about 0.9.")

    def follow_bus(self, load: cosim.Signal, unmet: cosim.Signal) -> None:
        """For a bus, while building: give it `load` W, which is never more than `available`."""
        self._drawn.add(load)
        self._on_a_bus = True

    def connect(self) -> None:
        if not self._on_a_bus:
            self.warn("is on no bus, so no power is drawn from it. List it in a power_bus's sources.")
