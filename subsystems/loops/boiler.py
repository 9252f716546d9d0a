"""Topping devices that spend water: a wick boiler and a sublimator."""

import cosim
from subsystems.cabin.psychrometrics import dew_point
from subsystems.fluids import Stream, SupplyParameters
from subsystems.loops.common import DEAD, THROUGH, Part, dry_capacity, fluid_mass, own_initial_temperature
from subsystems.loops.valves import Target
from subsystems.tank import Tank

_HYSTERESIS = 0.5  # K; left to itself it starts at its set point, and stops this far below
_REPORT = "NASA CR-73379"
_TESTED = 165.0  # W: the report's highest row, 525 Btu/hr, and its uncertainty of 40
_HARDEST_WORK = 880.0  # W: half as much again as the 2000 Btu/hr that NAS 2-7011 designs for, to draw heat down
_TRIPLE_POINT = 611.657  # Pa
_FADING = 0.05  # the share of that pressure over which a sublimator stops; assumed


class Boiler(Part):
    """A wick boiler, which boils water to the outside to hold its outlet at a set point.

    It runs while its inlet is above the set point, unless a boiler_mode commands it. It takes
    up its load evenly over its start time, and drops it likewise. With a dry tank it boils only
    what flows in. It cools no lower than water boils at the pressure outside. The pressure lost
    in its vent, the water in its wick and the cycling of its vapour valve are left out.
    """

    class Parameters(SupplyParameters):
        set_point: cosim.Profile = cosim.profile(
            "K", "the outlet that it holds", default="45 degF", source=_REPORT, at_least=273.15
        )
        water: str | None = cosim.reference("its tank; by default water never runs out", default=None)
        efficiency: float = cosim.fraction("the share of its water that cools", default=0.9, source=_REPORT, above=0)
        latent_heat: float = cosim.quantity("J/kg", "its water's", default="1070 Btu/lb", source=_REPORT, above=0)
        most_heat: float | None = cosim.quantity(
            "W", "the most that it can take; by default no limit, and a warning beyond its tests", default=None, above=0
        )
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
        **THROUGH,
        "heat": cosim.Channel("W", "the heat that it takes from the coolant"),
        "water_rate": cosim.Channel("kg/s", "the water that it boils"),
        "water_used": cosim.Channel("kg", "the water that it has used so far"),
        "on": cosim.Channel("", "1 while it is told to run; the mean is its duty", states=("off", "on")),
        "capacity_used": cosim.Channel(
            "", "the heat that would hold its set point, over most_heat, if it has one", share=True
        ),
    }
    faults = {"vapour_valve": "it stays shut, so nothing boils"}
    commanded_by: cosim.Subsystem | None = None
    target: Target | None = None
    called_for: cosim.Value = 1.0  # what commands it says when it is needed, even if it cannot run

    def build(self) -> None:
        self._tank = self.partner("water", Tank) if self.p.water else None
        self._used = self._tank.outlet(self, "boiled") if self._tank else self.net.account("boiled", cosim.WATER)
        self._mains = None if self._tank else self.net.account("supply", cosim.WATER)
        self._readiness, self._told = self.net.schedule(), self.net.variable()
        self._heat, self.water_rate = cosim.Sum(), cosim.Sum()
        self._shares_used: list[cosim.Signal] = []
        self.able = self.working("vapour_valve") * self._venting()
        self.on = self.publish("on", self._told)
        self.water_used = self.publish("water_used", cosim.maximum(self._used, 0.0))
        self.publish("water_rate", self.water_rate)
        self.publish("heat", self._heat)

    def _venting(self) -> cosim.Value:
        """The share of its work that the pressure outside allows at any temperature."""
        return 1.0

    def carry(self, inlet: Stream) -> Stream:
        p, fluid, set_point = self.p, inlet.fluid, self.signal("set_point")
        self.core = core = self.volume(inlet).carry(inlet)
        self.target = Target(core.temperature, set_point, set_point)
        boils_at = dew_point(self.outside_pressure)
        wanted, possible = (
            cosim.maximum(core.enthalpy - fluid.enthalpy(outlet), 0.0)
            for outlet in (set_point, cosim.maximum(set_point, boils_at))
        )
        called_for = cosim.Deferred(lambda: self.called_for)
        self._judge(called_for * core.rate * wanted, possible / cosim.maximum(wanted, 1e-30))
        if p.most_heat is not None:
            possible = cosim.minimum(possible, p.most_heat / cosim.maximum(core.rate, 1e-30))
        drop = possible * self._readiness * self.able
        self._warn_if_untested(core.rate * drop, _TESTED, "for which the report's boiler was tested")
        return core.heated(self.net.account("boiled off"), -drop * self._boil(core.rate * drop))[0]

    def _boil(self, heat: cosim.Signal) -> cosim.Value:
        """Spend the water for `heat` W. Returns the share of it that there is water for."""
        wanted = heat / (self.p.efficiency * self.p.latent_heat)
        if self._tank:
            self.water_rate.add(self._tank.draw(self, wanted, "boiled"))
        elif self._mains is not None:
            self.water_rate.add(self.net.transfer(self._mains, self._used, wanted))
        self._heat.add(heat * self._watered)
        return self._watered

    @property
    def _watered(self) -> cosim.Value:
        return self._tank.share if self._tank else 1.0

    def _judge(self, asked: cosim.Signal, reach: cosim.Value = 1.0) -> None:
        """`reach` is the share of `asked` that the pressure outside allows. Held back that way, it reads up to 2."""
        if self.p.most_heat is not None:
            share = cosim.maximum(reach * self.able * self._watered, 1 / DEAD)
            held_back = cosim.where((share < 1 - 1e-9) & (asked > 0.0), 1 / share, 0.0)
            used = cosim.maximum(asked / self.p.most_heat, held_back)
            self._shares_used.append(cosim.where(self.able, used, held_back))

    def _warn_if_untested(self, heat: cosim.Signal, tested: float, whose: str) -> None:
        if self.p.most_heat is None:
            beyond = f"it takes more than the {tested:.0f} W {whose}, with no limit. Give it its most_heat."
            self.warn_when(heat > tested, beyond)

    def connect(self) -> None:
        super().connect()
        self._report_busiest()
        if self.commanded_by is None:
            excess = self.core.temperature - self.signal("set_point")
            self.start(self._follow(self.watch(excess > 0.0), self.watch(excess < -_HYSTERESIS)))

    def _report_busiest(self) -> None:
        if self._shares_used:
            self.report_capacity(cosim.maximum(*self._shares_used))

    def _follow(self, hot: cosim.Watch, cool: cosim.Watch) -> cosim.Agent:
        while True:
            yield hot.holds()
            self.turn(on=True)
            yield cool.holds()
            self.turn(on=False)

    def turn(self, on: bool) -> None:
        """For agents: start or stop it."""
        has_long_been_so = self.env.now == 0 and self.mission.starts_settled
        before = float(on) if has_long_been_so else self._readiness.value
        self._readiness.follow(cosim.Course.ramp([0.0, self.p.start_time], [before, float(on)]), self.env.now)
        self._told.set(float(on))
        self.log("on" if on else "off")
        if not on:
            self._lose_what_is_left()

    def _lose_what_is_left(self) -> None:
        mass = self.p.loss_per_stop
        if not (mass and self.able.value):
            return
        if self._tank:
            self._tank.take(mass, self._used)
        elif self._mains is not None:
            self._mains.add(-mass)
            self._used.add(mass)


class Sublimator(Boiler):
    """A porous plate whose ice sublimes to space, with a bypass that holds its outlet at a set point.

    It works as the boiler does, but the water left in the plate is lost at each stop. It is fed
    liquid, so each kilogram takes the heat of vaporisation. It stops where the pressure outside
    passes water's triple point, since no ice forms. It can cool suits instead of a loop, with a
    plate for each. Breakthrough is left out.
    """

    class Parameters(Boiler.Parameters):
        loss_per_stop: float = cosim.quantity(
            "kg", "water lost at each stop", default="0.05 lb", source=_REPORT, at_least=0
        )

    _cools_suits = False
    _wearers = 0

    def _venting(self) -> cosim.Value:
        return cosim.clip((1 - self.outside_pressure / _TRIPLE_POINT) / _FADING, 0.0, 1.0)

    def cool(self, body: cosim.Node, asked: cosim.Signal, worn: cosim.Signal) -> cosim.Signal:
        """While building: a plate takes `asked` W from `body` while `worn` is 1. Returns the heat that it takes."""
        self._cools_suits = True
        asked = worn * cosim.maximum(asked, 0.0)
        self._judge(asked)
        heat = self.able * (asked if self.p.most_heat is None else cosim.minimum(asked, self.p.most_heat))
        self._warn_if_untested(heat, _HARDEST_WORK, "that a suit is built for")
        self.start(self._follow_wearer(self.watch(worn > 0.5)))
        return self.net.transfer(body, self.net.account("boiled off"), heat * self._boil(heat))

    def _follow_wearer(self, worn: cosim.Watch) -> cosim.Agent:
        while True:
            yield worn.holds()
            self._wearers += 1
            self._told.set(1.0)
            yield worn.clears()
            self._wearers -= 1
            self._told.set(float(self._wearers > 0))
            self._lose_what_is_left()

    def connect(self) -> None:
        if not self._cools_suits:
            super().connect()
        elif self.loop is not None or self.p.flow is not None or self.p.inlet_temperature is not None:
            self.refuse("", "cools both an EVA and a coolant. Give the suits a sublimator of their own.")
        else:
            self._report_busiest()
