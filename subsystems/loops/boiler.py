"""Topping devices that spend water: a wick boiler and a sublimator."""

import cosim
from subsystems.fluids import Stream, SupplyParameters
from subsystems.loops.common import INLET, OUTLET, Part, dry_capacity, fluid_mass, own_initial_temperature
from subsystems.tank import Tank

_HYSTERESIS = 0.5  # K; left to itself it starts at its set point, and stops this far below
_REPORT = "NASA CR-73379"


class Boiler(Part):
    """A wick boiler, which boils water to space to hold its outlet at a set point.

    It runs while its inlet is above the set point, unless a boiler_mode commands it. It takes
    up its load evenly over its start time, and drops it likewise. With a dry tank it boils only
    what flows in. The water in its wick and the cycling of its vapour valve are left out.
    """

    class Parameters(SupplyParameters):
        set_point: cosim.Profile = cosim.profile(
            "K", "the outlet that it holds", default="45 degF", source=_REPORT, at_least=273.15
        )
        water: str | None = cosim.reference("its tank; by default water never runs out", default=None)
        efficiency: float = cosim.fraction("the share of its water that cools", default=0.9, source=_REPORT, above=0)
        latent_heat: float = cosim.quantity("J/kg", "its water's", default="1070 Btu/lb", source=_REPORT, above=0)
        most_heat: float | None = cosim.quantity("W", "the most that it can take", default=None, above=0)
        start_time: float = cosim.quantity(
            "s", "until it takes its whole load", default="2 min", source=_REPORT, above=0
        )
        loss_per_stop: float = cosim.quantity(
            "kg", "water lost at each stop", default="0 kg", source="none", at_least=0
        )
        fluid_mass: float = fluid_mass()
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {
        "inlet_temperature": INLET,
        "outlet_temperature": OUTLET,
        "heat": cosim.Channel("W", "the heat that it takes from the coolant"),
        "water_rate": cosim.Channel("kg/s", "the water that it boils"),
        "water_used": cosim.Channel("kg", "the water that it has used so far"),
        "on": cosim.Channel("", "1 while it is told to run; the mean is its duty", states=("off", "on")),
    }
    faults = {"vapour_valve": "it stays shut, so nothing boils"}
    commanded_by: cosim.Subsystem | None = None

    def build(self) -> None:
        self._tank = self.partner("water", Tank) if self.p.water else None
        self._used = self._tank.outlet(self, "boiled") if self._tank else self.net.account("boiled", cosim.WATER)
        self._mains = None if self._tank else self.net.account("supply", cosim.WATER)
        self._readiness, self._told = self.net.schedule(), self.net.variable()
        self.able = self.working("vapour_valve")
        self.on = self.publish("on", self._told)
        self.water_used = self.publish("water_used", cosim.maximum(self._used, 0.0))

    def carry(self, inlet: Stream) -> Stream:
        p, fluid = self.p, inlet.fluid
        self._core = core = self.volume(inlet).carry(inlet)
        drop = cosim.maximum(core.enthalpy - fluid.enthalpy(self.signal("set_point")), 0.0)
        if p.most_heat is not None:
            drop = cosim.minimum(drop, p.most_heat / cosim.maximum(core.rate, 1e-30))
        drop *= self._readiness * self.able
        wanted = core.rate * drop / (p.efficiency * p.latent_heat)
        if self._tank:
            self.water_rate, drop = self._tank.draw(self, wanted, "boiled"), drop * self._tank.share
        elif self._mains is not None:
            self.water_rate = self.net.transfer(self._mains, self._used, wanted)
        outlet, gained = core.heated(self.net.account("boiled off"), -drop)
        self.publish("water_rate", self.water_rate)
        self.publish("heat", -gained)
        return outlet

    def connect(self) -> None:
        super().connect()
        if self.commanded_by is None:
            excess = self._core.temperature - self.signal("set_point")
            self.start(self._follow(self.watch(excess > 0.0), self.watch(excess < -_HYSTERESIS)))

    def _follow(self, hot: cosim.Watch, cool: cosim.Watch) -> cosim.Agent:
        while True:
            yield hot.holds()
            self.turn(on=True)
            yield cool.holds()
            self.turn(on=False)

    def turn(self, on: bool) -> None:
        """For agents: start or stop it."""
        self._readiness.follow(
            cosim.Course.ramp([0.0, self.p.start_time], [self._readiness.value, float(on)]), self.env.now
        )
        self._told.set(float(on))
        self.log("on" if on else "off")
        if not on and self.p.loss_per_stop and self.able.value:
            self._lose(self.p.loss_per_stop)

    def _lose(self, mass: float) -> None:
        if self._tank:
            self._tank.take(mass, self._used)
        elif self._mains is not None:
            self._mains.add(-mass)
            self._used.add(mass)


class Sublimator(Boiler):
    """A porous plate whose ice sublimes to space, with a bypass that holds its outlet at a set point.

    It works as the boiler does, but the water left in the plate is lost at each stop. It is fed
    liquid, so each kilogram takes the heat of vaporisation. Breakthrough is left out.
    """

    class Parameters(Boiler.Parameters):
        loss_per_stop: float = cosim.quantity(
            "kg", "water lost at each stop", default="0.05 lb", source=_REPORT, at_least=0
        )
