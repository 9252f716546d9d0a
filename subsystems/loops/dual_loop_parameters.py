"""The Biosatellite's two loops as they were built."""

from typing import Any

import cosim
from subsystems.fluids import fluid_name
from subsystems.loops.exchanger import MOST_EFFECTIVE

REPORT = "NASA CR-73379"
TESTED = "NASA CR-73379, vehicle test"
FUEL_CELL_EFFICIENCY = 0.55  # of the higher heating value: the report's 2.4 lb of water a day at 110 W
_CONDUCTANCE = 16 * 0.52752793  # W/K, the default of cabin_conductance
_SCALED = ("cabin_conductance", "flow", "pump_heat", "rated_flow", "radiator_area", "heater_power", "boiler_most_heat")


def _parts(where: str) -> Any:
    return cosim.setting(f"parts of your own, in order of flow, {where}", default=[], source="none")


def _effectiveness(tested: float) -> Any:
    return cosim.quantity("", "at the rated flow", default=tested, source=TESTED, at_least=0, at_most=MOST_EFFECTIVE)


class DualLoopParameters(cosim.Parameters):
    # Loads
    fuel_cell_load: cosim.Profile = cosim.profile(
        "W",
        "the fuel cell's heat; unless given, that of its power at 55 %, and none besides a bus's",
        default="94 W",
        source=f"{TESTED}, nominal",
        at_least=0,
    )
    fuel_cell_power: cosim.Profile | None = cosim.profile(
        "W",
        "its electric load, which sets the water that it makes; by default equal to its heat",
        default=None,
        at_least=0,
    )
    fuel_cell_most_power: float | None = cosim.quantity(
        "W", "the most that it can give; by default no limit", default=None, at_least=0, live=True
    )
    gma_load: cosim.Profile = cosim.profile(
        "W", "the heat from the cabin air; with a cabin, none unless given", default="350 Btu/hr", source=REPORT
    )
    experiment_load: cosim.Profile = cosim.profile(
        "W", "heat ahead of the fuel cell, as from the Pace/Rho experiment", default="0 W", source="none"
    )
    cryogenic_load: cosim.Profile = cosim.profile(
        "W", "heat that the fuel cell's gases take from the coolant", default="0 W", source=TESTED, at_least=0
    )
    cabin: str | None = cosim.reference("the cabin_air, or other port, that the GMA cools", default=None)
    cabin_conductance: float = cosim.quantity(
        "W/K",
        "from the cabin to the coolant",
        default="16 Btu/hr/degF",
        source="assumed: 350 Btu/hr at 75 degF",
        above=0,
    )
    cabin_air_flow: cosim.Profile = cosim.flow(
        "the GMA's fan, with a cabin_air; unless given it follows cabin_conductance",
        default="0.025 kg/s",
        source="assumed",
    )
    cabin_set_point: cosim.Profile = cosim.profile(
        "K", "the temperature at which the GMA holds a cabin_air", default="72 degF", source="assumed"
    )
    condensate: str | None = cosim.reference("the tank for a cabin_air's water; by default it is lost", default=None)
    water: str | None = cosim.reference("the tank of the fuel cell and the boiler; by default no limit", default=None)

    # Size and additions
    scale: float = cosim.quantity(
        "",
        "multiplies the masses, the tubes, and each size that is left at its default, but no load",
        default=1,
        source="as built",
        at_least=0.01,
        at_most=1000,
    )
    gma_parts: list[str] = _parts("after the GMA")
    fuel_cell_parts: list[str] = _parts("after the fuel cell")
    radiator_parts: list[str] = _parts("after the radiator, in the coldest coolant")

    # Coolant
    fluid: str = fluid_name("coolanol_25", REPORT)
    flow: cosim.Profile = cosim.flow("the flow in each loop", default="55 lb/hr", source=REPORT)
    pump_heat: float = cosim.quantity("W", "the pump's heat", default="43 Btu/hr", source=REPORT, at_least=0)
    pump_head: float = cosim.quantity(
        "Pa", "the most that it gives the fuel-cell loop", default="33 psi", source=REPORT, above=0, us_unit="psi"
    )
    gma_pump_head: float = cosim.quantity(
        "Pa", "the most that it gives the GMA loop", default="13 psi", source=REPORT, above=0, us_unit="psi"
    )
    regenerator_effectiveness: float = _effectiveness(0.84)
    interloop_effectiveness: float = _effectiveness(0.86)
    rated_flow: float = cosim.quantity(
        "kg/s", "the flow that the exchangers are sized for", default="55 lb/hr", source=REPORT, above=0
    )
    thermal_mass: float = cosim.quantity(
        "", "multiplies the assumed heat capacities of the hardware", default=1, source="assumed", at_least=0.01
    )
    initial_temperature: float | None = cosim.quantity(
        "K",
        "of both loops at the start; by default their set points, with the radiator precooled",
        default=None,
        source="assumed",
    )

    # Radiator
    sink_temperature: cosim.Profile | str | None = cosim.terminal(
        "what the radiator sees; by default the orbit", default=None
    )
    radiator_area: float = cosim.quantity("m^2", "the radiator's area", default="24 ft^2", source=REPORT, above=0)
    absorptivity: float = cosim.fraction("the radiator's solar absorptivity", default=0.2, source=REPORT, live=True)
    emissivity: float = cosim.fraction("the radiator's emissivity", default=0.86, source=REPORT, above=0, live=True)
    fin_efficiency: float = cosim.fraction("with all tubes open", default=0.88, source=TESTED, above=0)
    shape: str = cosim.choice(("plate", "cylinder", "sphere"), "the radiator's", default="cylinder", source=REPORT)
    facing: cosim.Direction = cosim.setting("a cylinder's axis, or a plate's normal", default="+x", source="assumed")
    segments: int = cosim.count(
        "the radiator's segments", default=4, source="within 0.3 K of the report's 36", above=0, at_most=500
    )

    # Controls
    gma_set_point: cosim.Profile = cosim.profile(
        "K", "the GMA's inlet", default="45 degF", source=REPORT, at_least=273.15
    )
    fuel_cell_set_point: float = cosim.quantity(
        "K", "the middle of the regenerator valve's 3 degF band", default="57 degF", source=TESTED, at_least=100
    )
    heater_power: float = cosim.quantity("W", "the fuel cell's heater", default="20 W", source=REPORT, at_least=0)
    heater_on_below: float = cosim.quantity(
        "K",
        "the fuel cell's inlet at which it comes on; it goes off 4 degF higher",
        default="43 degF",
        source="calibrated to the 42 to 47 degF of the vehicle test's cold case",
    )
    topping: str = cosim.choice(("boiler", "sublimator"), "what spends the water", default="boiler", source=REPORT)
    boiler_most_heat: float = cosim.quantity(
        "W", "the most that the boiler takes", default="600 Btu/hr", source="assumed; tested at 525 Btu/hr", above=0
    )
    boiler_efficiency: float = cosim.fraction("the share of its water that cools", default=0.9, source=REPORT, above=0)
    boiler_allowed_above: float = cosim.quantity(
        "K", "the boiler runs only with the radiator's outlet above this", default="34 degF", source=REPORT, live=True
    )
    boiler_least_run_time: float = cosim.quantity(
        "s", "the boiler's shortest run", default="10 min", source="assumed", at_least=1
    )

    def model_post_init(self, context: Any) -> None:
        """Settle the defaults that depend on other keys, so that a study varies the values that are flown."""
        factors = dict.fromkeys(_SCALED, self.scale) | ({"gma_load": 0.0} if self.cabin else {})
        for key in factors.keys() - self.model_fields_set:
            default, factor = getattr(self, key), factors[key]
            self.__dict__[key] = default.scaled(factor) if isinstance(default, cosim.Profile) else default * factor
        if "cabin_air_flow" not in self.model_fields_set:
            self.__dict__["cabin_air_flow"] = self.cabin_air_flow.scaled(self.cabin_conductance / _CONDUCTANCE)
