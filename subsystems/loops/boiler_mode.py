"""The logic that hands a loop's load from the radiator to a boiler, and back."""

import cosim
from subsystems.loops.boiler import Boiler
from subsystems.loops.common import Sensor
from subsystems.loops.valves import StepperValve

# K by which the boiler's outlet exceeds its set point, or the radiator if that is warmer.
_COPING, _FAILING = 0.5, 2.5
_WIDE_OPEN = 0.99  # of the valve's travel


class BoilerMode(cosim.Subsystem):
    """Starts a boiler when a stepper valve runs out of travel, and then shuts off that valve's parts.

    The mode ends when the radiator is cold again, but not before the least run time, so it
    cannot chatter. If the boiler cannot hold its outlet, as with a dry tank, the valve's parts
    get their flow back once the radiator is the colder.
    """

    class Parameters(cosim.Parameters):
        boiler: str = cosim.reference("the boiler or sublimator that it commands")
        valve: str = cosim.reference("the stepper valve that it watches and shuts")
        sensor: str = cosim.reference("the radiator, or another part or port that it senses")
        allowed_above: float = cosim.quantity(
            "K", "the boiler runs only with the sensor above this", default="34 degF", source="NASA CR-73379", live=True
        )
        least_run_time: float = cosim.quantity(
            "s", "the shortest run of the boiler", default="10 min", source="assumed", at_least=1
        )

    p: Parameters
    channels = {"parted": cosim.Channel("", "1 while the boiler has the load alone", states=("joined", "parted"))}

    def build(self) -> None:
        self._boiler, valve = self.partner("boiler", Boiler), self.partner("valve", StepperValve)
        boiler = self._boiler
        if boiler.commanded_by is not None:
            self.refuse("boiler", f"{boiler.name} is commanded by {boiler.commanded_by.name} already. Keep one.")
        boiler.commanded_by = self
        self._sensor = Sensor(self)
        valve.divert(self.publish("parted", self._parted()))
        warm = self._sensor.temperature > self.signal("allowed_above")
        allowed = warm & (boiler.able > 0.5)
        boiler.called_for = cosim.where((boiler.able < 0.5) & warm & valve.out_of_travel, 1.0, boiler.on)
        self.start(self._command(self.watch(allowed & valve.out_of_travel), self.watch(allowed), valve.position))

    def _parted(self) -> cosim.Switch:
        """While the boiler runs, unless it falls short and the radiator is cold enough to help."""
        boiler = self._boiler
        outlet = cosim.Deferred(lambda: boiler.outlets[""].temperature)
        excess = outlet - cosim.maximum(boiler.signal("set_point"), self._sensor.temperature)
        return self.net.switch(on=(excess < _COPING) & (boiler.on > 0.5), off=(excess > _FAILING) | (boiler.on < 0.5))

    def connect(self) -> None:
        self._sensor.check()

    def _command(self, needed: cosim.Watch, allowed: cosim.Watch, position: cosim.Signal) -> cosim.Agent:
        """A settled start with the valve wide open is one at which the boiler has been running."""
        is_running = self.mission.starts_settled and allowed.condition.value and position.value > _WIDE_OPEN
        while True:
            if not is_running:
                yield needed.holds()
            is_running = False
            self._boiler.turn(on=True)
            yield self.env.timeout(self.p.least_run_time)
            yield allowed.clears()
            self._boiler.turn(on=False)
