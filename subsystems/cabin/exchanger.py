"""The exchanger that cools a cabin's air and takes the water out of it."""

import cosim
from subsystems.cabin import psychrometrics as moist
from subsystems.cabin.air import MoistAir
from subsystems.fluids import Stream, SupplyParameters
from subsystems.fluids.stream import TRICKLE
from subsystems.loops.common import THROUGH, Part, own_initial_temperature
from subsystems.loops.exchanger import counterflow
from subsystems.tank import Tank

_AIR_SIDE = 0.8  # of the resistance between air and coolant; assumed, as for a finned core
_GAIN, _RESET_TIME = 0.5, 900.0  # of the bypass's controller: travel for each K, and s; assumed
_FIRST_OPENING = 0.5
_CORE_TIME = 10.0  # s; the core's heat capacity over its conductance; assumed
_FROST = 273.15 - 0.05  # K


class CondensingExchanger(Part):
    """Cools a cabin_air with coolant, and dries it while its core is below the dew point.

    With a set_point, a bypass sends through the core only as much of the air as holds the cabin
    there. Humidity is not controlled. The core is at one temperature, and all of its condensate is
    collected at once. Dry, it is a counterflow exchanger. Its conductance does not follow the flows.
    """

    class Parameters(SupplyParameters):
        air: str = cosim.reference("the cabin_air that it cools")
        air_flow: cosim.Profile = cosim.flow("the fan's flow; one by volume is measured at 22 degC")
        conductance: float = cosim.quantity("W/K", "its UA between air and coolant, when dry", above=0, live=True)
        set_point: cosim.Profile | None = cosim.profile(
            "K", "the cabin's temperature that the bypass holds; by default all the air passes the core", default=None
        )
        condensate: str | None = cosim.reference("the tank that takes its water; by default it is lost", default=None)
        fan_power: cosim.Profile = cosim.profile(
            "W", "the fan's electric draw, which warms the air", default="0 W", source="none", at_least=0
        )
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {
        **THROUGH,
        "heat": cosim.Channel("W", "the dry and latent heat that it takes from the air"),
        "latent_heat": cosim.Channel("W", "the part of it that comes from condensing"),
        "core_temperature": cosim.Channel("K", "the surface that the air passes"),
        "condensation_rate": cosim.Channel("kg/s", "the water that it takes from the air"),
        "condensed": cosim.Channel("kg", "the water that it has taken so far"),
        "bypass": cosim.Channel("", "the share of the air that goes round the core", share=True),
        "capacity_used": cosim.Channel(
            "", "the cabin's dry load, over what it takes at the set_point with the bypass shut", share=True
        ),
    }
    faults = {"fan": "no air passes", "bypass": "it sticks where it is"}

    def build(self) -> None:
        air = self.port("air")
        if not isinstance(air, MoistAir):
            self.refuse("air", f"{self.p.air} is not a cabin_air. Make it one, or cool it with a cold_plate.")
        self._air, blowing = air, self.working("fan")
        self._air_flow = blowing * self.mass_flow("air_flow", air.pressure / moist.AIR_GAS_CONSTANT / 295.15)
        self._opening = cosim.as_signal(1.0) if self.p.set_point is None else self._control()
        self._tank = self.partner("condensate", Tank) if self.p.condensate else None
        self.draw_power(self.net.heat(air, blowing * self.signal("fan_power"), "fan"))

    def _control(self) -> cosim.Signal:
        error = self._air.temperature - self.signal("set_point")
        self._wanted = wanted = cosim.proportional_integral(self.net, error, _GAIN, _RESET_TIME, _FIRST_OPENING)
        free, stuck_at = self.working("bypass"), self.net.variable(_FIRST_OPENING)
        sticking = self.watch(free < 0.5)

        def stick() -> cosim.Agent:
            while True:
                yield sticking.holds()
                stuck_at.set(wanted.value)
                yield sticking.clears()

        self.start(stick())
        self._widest = cosim.where(free, 1.0, stuck_at)
        return cosim.where(free, wanted, stuck_at)

    def carry(self, inlet: Stream) -> Stream:
        net, air = self.net, self._air
        core = net.node(self.p.conductance * _CORE_TIME, self.start_temperature())
        contacted = self._contacted(self._air_flow * self._opening)
        dry = net.conductor(air, core, contacted * moist.AIR_SPECIFIC_HEAT)
        latent = self._condense(core, contacted)
        self.publish("heat", dry + latent)
        self.publish("core_temperature", core.temperature)
        self.publish("bypass", 1 - self._opening)
        self.coolant_passages[""].walls.append(core.temperature)
        self.warn_when(
            (core.temperature < _FROST) & (latent > 0.01),
            "its core is below 0 degC, so the condensate would freeze and block it, which is not modelled.",
        )
        coolant_rate = cosim.maximum(inlet.rate, TRICKLE) * inlet.fluid.specific_heat(inlet.temperature)
        coolant_side = self._coolant_side(coolant_rate)
        if self.p.set_point is not None:
            self._judge(inlet, coolant_side, dry, latent)
        # In counterflow the coolant may leave warmer than the core's mean, but never warmer than the air.
        reach = inlet.temperature + coolant_side / coolant_rate * (core.temperature - inlet.temperature)
        ends = (inlet.temperature, core.temperature, air.temperature)
        outlet = cosim.clip(reach, cosim.minimum(*ends), cosim.maximum(*ends))
        return inlet.heated(core, inlet.fluid.enthalpy(outlet) - inlet.enthalpy)[0]

    def _judge(self, inlet: Stream, coolant_side: cosim.Signal, dry: cosim.Signal, latent: cosim.Signal) -> None:
        """What it can take is with the bypass shut, unless that has stuck."""
        air_side = self._contacted(self._air_flow * self._widest) * moist.AIR_SPECIFIC_HEAT
        lift = self.signal("set_point") - inlet.temperature - latent / coolant_side
        most = lift * air_side * coolant_side / (air_side + coolant_side)
        asked = cosim.where(self._wanted, dry + self._air.heat, 0.0)  # a cold cabin asks nothing
        self.report_capacity(asked, cosim.where(inlet.rate > TRICKLE, most, 0.0))

    def _contacted(self, air_flow: cosim.Signal) -> cosim.Signal:
        """As much of that flow, kg/s, leaves at the core's temperature and, by the Lewis analogy, its humidity."""
        units = self.signal("conductance") / (_AIR_SIDE * moist.AIR_SPECIFIC_HEAT) / cosim.maximum(air_flow, TRICKLE)
        return air_flow * (1 - cosim.exp(-units))

    def _coolant_side(self, coolant_rate: cosim.Signal) -> cosim.Signal:
        """W/K from the core to the coolant's inlet.

        In series with the air's side, and with the bypass shut, it gives the effectiveness of a counterflow exchanger.
        """
        conductance, air_flow = self.signal("conductance"), cosim.maximum(self._air_flow, TRICKLE)
        air_side = self._contacted(air_flow) * moist.AIR_SPECIFIC_HEAT
        whole = counterflow(conductance, air_flow * moist.AIR_SPECIFIC_HEAT, coolant_rate)
        return 1 / cosim.maximum(1 / whole - 1 / air_side, (1 - _AIR_SIDE) / conductance)

    def _condense(self, core: cosim.Node, contacted: cosim.Signal) -> cosim.Signal:
        """Returns the latent heat."""
        air, condensed = self._air, self.net.account("condensed", cosim.WATER)
        at_core = moist.humidity_ratio(moist.saturation_pressure(core.temperature), air.pressure)
        rate = contacted * cosim.maximum(moist.humidity_ratio(air.vapour_pressure, air.pressure) - at_core, 0.0)
        if self._tank:
            self._tank.feed(self, rate, "recovered")
        self.publish("condensation_rate", rate)
        self.publish("condensed", cosim.maximum(condensed, 0.0))
        return self.publish("latent_heat", air.condense(self.net, condensed, core, rate))
