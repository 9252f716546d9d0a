"""What a mission can say about an ice pack."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.fluids import RatedDrop
from subsystems.materials import MELTING, Melting

_REPORT = "ice pack report, NAS 2-7011"
_CHEST_WATER = 10.45 * 0.45359237  # kg
# Of a chest's filling against water. The report measured khf2_30; the other salts' are assumed.
_SPECIFIC_GRAVITY = {"water": 1.0, "khf2_30": 1.18, "khf2_20": 1.12, "nh4hf2_50": 1.1}


class IcePackParameters(cosim.Parameters):
    material: str = cosim.choice(_SPECIFIC_GRAVITY, "what fills the chests", default="water", source=_REPORT)
    mass: float | None = cosim.quantity(
        "kg", "the filling of one chest; by default the volume of 10.45 lb of water", default=None, at_least=1e-3
    )
    initial_temperature: float | None = cosim.quantity(
        "K", "the chests' temperature at the start; by default just frozen", default=None, above=0, at_most=373.15
    )
    rated_drop: RatedDrop | None = cosim.setting("in a loop, its refreezer's pressure drop at one flow", default=None)
    mode: str = cosim.choice(["melt", "boil"], "how a fresh chest is used", default="melt", source=_REPORT)
    spares: int = cosim.count("the chests besides the first", default=0, source="none", at_most=200)
    swap_time: float = cosim.quantity(
        "s", "the gap in cooling at a swap", default="2 min", source="assumed", at_least=0, live=True
    )
    least_charge: float = cosim.fraction(
        "the frozen share below which a chest is not taken", default="25 %", source="assumed", above=0
    )
    stored_in: cosim.Profile | str | None = cosim.terminal(
        "where the chests wait, and melt; without it they gain no heat", default=None
    )
    storage_conductance: float = cosim.quantity(
        "W/K", "from there to each waiting chest", default="0.1 W/K", source="assumed", at_least=0, live=True
    )

    inlet_temperature: cosim.Profile | None = cosim.profile(
        "K", "a test stand's supply to the chest", default=None, at_least=273.15 - 1e-9, at_most=373.15
    )
    flow: cosim.Profile | None = cosim.flow("a test stand's flow through the chest", default=None)
    load: cosim.Profile | None = cosim.profile(
        "W", "a test stand's heat, which the bypass valve holds", default=None, at_least=0
    )
    garment_flow: float = cosim.quantity(
        "kg/s", "the flow of the garment's loop", default="240 lb/hr", source=_REPORT, at_least=1e-3
    )
    garment_capacity: float = cosim.quantity(
        "J/K", "the heat capacity of the garment's loop", default="5 kJ/K", source="assumed", at_least=1
    )
    freezing_point: float = cosim.quantity(
        "K", "where the garment's coolant freezes", default="0 degC", source="plain water", above=0, at_most=273.16
    )

    bladder_pressure: cosim.Profile = cosim.profile(
        "Pa", "what presses the chest on the exchanger", default="20 psi", source=f"{_REPORT}, appendix F", at_least=0
    )
    contact: float = cosim.quantity(
        "W/m^2/K",
        "the contact coefficient at 20 psi",
        default="100 Btu/hr/ft^2/degF",
        source="calibrated on the report's print-out; its text gives 96",
        above=0,
    )
    cell_conductance: tuple[float, float] = cosim.quantity(
        "W/K",
        "from a segment's plate to its melt front: [frozen, melted]",
        default=["255 Btu/hr/degF", "0 Btu/hr/degF"],
        source=f"{_REPORT}, as revised after its tests",
        at_least=0,
        length=2,
    )
    lateral_conductance: float = cosim.quantity(
        "W/K",
        "between neighbouring plates",
        default="80 Btu/hr/degF",
        source="calibrated on the report's worked example",
        at_least=0,
    )

    orifice: float = cosim.quantity(
        "m", "the bore of each steam vent", default="0.47 in", source=f"{_REPORT}, as tested", above=0, us_unit="in"
    )
    orifices: int = cosim.count("the open steam vents", default=2, source=_REPORT)
    discharge_coefficient: float = cosim.fraction(
        "that of a vent", default=0.67, source="calibrated on the report's 40 degF at 1000 Btu/hr a vent", above=0
    )
    water: str | None = cosim.reference("the tank that refills a boiled chest", default=None)

    refreezer: cosim.Profile | str | None = cosim.terminal(
        "what takes the heat of refreezing, unless a loop lists the pack as a part", default=None
    )
    refreezer_bays: int = cosim.count("the chests that refreeze at one time", default=1, source="assumed")
    refreezer_conductance: float = cosim.quantity(
        "W/K", "from a chest to its bay's cold plate", default="15 W/K", source="assumed", at_least=0, live=True
    )
    turnaround: float = cosim.quantity(
        "s",
        "the time in which used chests should be frozen again, for the refreezer's capacity",
        default="16 h",
        source="assumed: an EVA of 8 h every day",
        above=0,
    )
    cooler: bool = cosim.setting(
        "whether a heat pump holds the bays 10 K below freezing", default=True, source="assumed"
    )
    cooler_efficiency: float = cosim.fraction(
        "the heat pump's share of the Carnot performance", default="30 %", source="assumed", above=0
    )

    @model_validator(mode="after")
    def _is_one_set_up(self) -> Self:
        if self.flow is not None and self.load is not None:
            raise cosim.RefusalError("load", "is given as well as flow. Keep one: the valve sets the flow for a load.")
        if self.flow is not None and self.inlet_temperature is None:
            raise cosim.RefusalError("flow", "needs an inlet_temperature. For a worn pack, set garment_flow instead.")
        if self.mode == "boil" and self.material != "water":
            raise cosim.RefusalError("mode", f"only water can be boiled, not {self.material}. Use mode: melt.")
        if self.stored_in is None and "storage_conductance" in self.model_fields_set:
            raise cosim.RefusalError("storage_conductance", "does nothing without stored_in. Give that too.")
        if self.refreezer_bays == 0:
            raise cosim.RefusalError("refreezer_bays", "is 0. Give 1 or more, or leave the refreezer out.")
        return self

    @property
    def on_stand(self) -> bool:
        return self.inlet_temperature is not None or self.load is not None

    @property
    def melting(self) -> Melting:
        return MELTING[self.material]

    @property
    def chest_mass(self) -> float:
        return self.mass or _CHEST_WATER * _SPECIFIC_GRAVITY[self.material]

    @property
    def chest_temperature(self) -> float:
        return self.initial_temperature or self.melting.melts_from
