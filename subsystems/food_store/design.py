"""The food store's parameters, and the sizes that follow from them."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.food_store import properties as known
from subsystems.food_store.properties import INSULATIONS, REPORT
from subsystems.node import initial_temperature

_DESIGN = f"{REPORT}, appendix II"
_ANALYSIS = f"{REPORT}, appendix I"
_RADIATOR_KEYS = ("radiator", "radiator_area", "facing", "absorptivity", "emissivity", "absorbing_ratio")
_METHOD_KEYS = {
    "heat_sink": (),
    "hydrogen": ("set_point", "hydrogen_supply"),
    "radiator": ("set_point", *_RADIATOR_KEYS, "blind_band", "blind_leak"),
}


class Design(cosim.Parameters):
    """The defaults are the report's heat-sink freezer for three crew and two weeks."""

    method: str = cosim.choice(_METHOD_KEYS, "what takes the heat that leaks in", default="heat_sink", source=_DESIGN)
    cabin: cosim.Profile | str = cosim.terminal("its surroundings", default="70 degF", source=_DESIGN)
    initial_temperature: float = initial_temperature("-10 degF", _DESIGN)

    initial_food: float = cosim.quantity(
        "kg", "the food in the freezer at the start", default="16.3 lb", source=_DESIGN, at_least=0
    )
    portion: float = cosim.quantity(
        "kg", "the food for one member and meal", default="0.138667 lb", source=_DESIGN, above=0, live=True
    )
    crew_size: int = cosim.count("the members that it is sized for", default="3", source=_DESIGN, at_least=1)
    stocked_for: float | None = cosim.quantity(
        "s", "the time that the food lasts at three meals a day, in place of initial_food", default=None, above=0
    )

    construction: str = cosim.choice(
        ("cylinder", "bare_cube"),
        "the detailed design with its door jamb, legs and hardware, or a cube of food in nothing but insulation",
        default="cylinder",
        source=_DESIGN,
    )
    insulation: str = cosim.choice(INSULATIONS, "the freezer's insulation", default="si_91", source=_DESIGN)
    insulation_thickness: float = cosim.quantity(
        "m", "the thickness of the insulation", default="0.7 in", source=_DESIGN, at_least=1e-6, us_unit="in"
    )
    insulation_conductivity: float | None = cosim.quantity(
        "W/m/K", "the insulation's conductivity, if not that of its kind", default=None, above=0
    )
    spoiled_conductivity: float = cosim.quantity(
        "W/m/K",
        "the conductivity of superinsulation that has lost its vacuum",
        default="0.025 W/m/K",
        source="assumed: that of still air",
        above=0,
    )
    door_air: float | None = cosim.quantity(
        "m^3", "the chiller air let in at each meal; by default the volume of the food taken", default=None, at_least=0
    )

    chiller_conductance: float | None = cosim.quantity(
        "W/K", "from the cabin into the chiller; by default what thaws a meal in 8 h at 36 degF", default=None, above=0
    )
    chiller_capacity: float | None = cosim.quantity(
        "J/K", "the heat capacity of the chiller's liner; by default ten times a frozen meal's", default=None, above=0
    )
    chiller_set_point: float | None = cosim.quantity(
        "K", "where a shutter to the cabin holds the chiller; by default it has none", default=None, at_least=273.15
    )

    set_point: float | None = cosim.quantity(
        "K", "where the hydrogen or the blind holds the food; by default its initial temperature", default=None
    )
    hydrogen_supply: float | None = cosim.quantity(
        "kg", "the hydrogen carried for it; by default it draws on the vehicle's", default=None, at_least=0
    )

    radiator: str = cosim.choice(
        ("flat", "extended"), "a flat radiator behind a blind, or a passive one", default="flat", source=_ANALYSIS
    )
    radiator_area: float | None = cosim.quantity(
        "m^2", "the area that emits; by default from equation 46 (flat) or 51 (extended)", default=None, above=0
    )
    facing: cosim.Direction = cosim.setting("a flat radiator's outward normal", default="-z", source="assumed")
    absorptivity: float = cosim.fraction("the radiator's solar absorptivity", default="0.16", source=_ANALYSIS)
    emissivity: float = cosim.fraction("the radiator's infrared emissivity", default="0.98", source=_ANALYSIS, above=0)
    absorbing_ratio: float = cosim.fraction(
        "an extended radiator's area in sunlight, over the area that emits", default="0.328", source=_ANALYSIS
    )
    blind_band: float = cosim.quantity(
        "K",
        "the rise above the set point that opens the blind",
        default="5 degF",
        source="assumed",
        difference=True,
        at_least=0.01,
    )
    blind_leak: float = cosim.fraction(
        "the share of the radiator's heat that passes the shut blind", default="0.03", source="assumed: bright foil"
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.stocked_for is not None and "initial_food" in self.model_fields_set:
            raise cosim.RefusalError("stocked_for", "is given as well as initial_food. Keep one of the two.")
        for key in ("initial_temperature", "set_point"):
            if (getattr(self, key) or 0.0) > known.FOOD.melts_from + 1e-9:
                raise cosim.RefusalError(key, "is above 32 degF, where the food thaws. Lower it.")
        if self.method == "radiator" and self.radiator == "flat" and (self.radiator_area or 0.0) > self.wall_area:
            message = f"is more than the freezer's whole wall, {self.wall_area:.3g} m^2. Lower it, or use radiator: "
            raise cosim.RefusalError("radiator_area", message + "extended.")
        return self

    @property
    def unused_keys(self) -> list[str]:
        """Those that were given, and that only another method reads."""
        of_methods = {key for keys in _METHOD_KEYS.values() for key in keys}
        return sorted((of_methods & self.model_fields_set) - set(_METHOD_KEYS[self.method]))

    @property
    def meal(self) -> float:
        return self.crew_size * self.portion

    @property
    def load(self) -> float:
        """The food at the start."""
        return self.initial_food if self.stocked_for is None else self.meal * self.stocked_for / known.MEAL_INTERVAL

    @property
    def held_at(self) -> float:
        return self.initial_temperature if self.set_point is None else self.set_point

    @property
    def wall_area(self) -> float:
        """Equation 16 for the cube. The cylinder keeps its proportions."""
        if self.construction == "bare_cube":
            return float(6 * (self.load / known.FOOD_DENSITY) ** (2 / 3))
        return float(known.DESIGN_WALL * (self.load / known.DESIGN_FOOD) ** (2 / 3))

    @property
    def conductivity(self) -> float:
        return self.insulation_conductivity or INSULATIONS[self.insulation].conductivity

    @property
    def supports(self) -> float:
        """The conductance of the door jamb and the legs, which are as long as the insulation is thick."""
        return known.JAMB_AND_LEGS / self.insulation_thickness if self.construction == "cylinder" else 0.0

    @property
    def wall_to_cabin(self) -> float:
        """A flat radiator takes the place of some of the wall."""
        return self.wall_area - (self.emitting_area if (self.method, self.radiator) == ("radiator", "flat") else 0.0)

    @property
    def emitting_area(self) -> float:
        if self.radiator_area is not None:
            return self.radiator_area
        per_area = self.conductivity / self.insulation_thickness
        whole = per_area * self.wall_area + self.supports
        if self.radiator == "extended":  # in the dark it settles at the lower limit
            return whole * (known.CABIN - known.COLDEST) / (self.emissivity * known.emitted(known.COLDEST))
        # In full sun it settles at the upper limit, unless that takes more than one face of a cube.
        rejected = self.emissivity * known.emitted(known.WARMEST) - self.absorptivity * known.FULL_SUN
        face = self.wall_area / 6
        return min(whole / (rejected / (known.CABIN - known.WARMEST) + per_area), face) if rejected > 0 else face

    @property
    def dry_mass(self) -> float:
        """Without food or hydrogen."""
        hardware = known.DESIGN_HARDWARE / known.DESIGN_WALL if self.construction == "cylinder" else 0.0
        return self.wall_area * (hardware + self.insulation_thickness * INSULATIONS[self.insulation].density)
