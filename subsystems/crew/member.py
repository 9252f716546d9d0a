"""One crew member: a body, and the agent who lives the day."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import simpy

import cosim
from subsystems.crew import metabolism
from subsystems.crew.body import Body
from subsystems.crew.cabin import Cabin
from subsystems.crew.orders import Activity, Eva, Exercise
from subsystems.crew.suit import suit_loss
from subsystems.ice_pack import Backpack, Wearer
from subsystems.loops.boiler import Sublimator

ACTIVITIES = ("work", "sleep", "exercise", "recovery", "eva")
CHANNELS = {
    "activity": cosim.Channel("", "what the member is doing", states=ACTIVITIES),
    "heat": cosim.Channel("W", "the member's dry and latent heat into the cabin"),
    "metabolic": cosim.Channel("W", "the heat that the member makes, inside or out"),
    "stored_heat": cosim.Channel("J", "the body's heat beyond its activity's usual course", us_unit="Btu"),
    "core_temperature": cosim.Channel("K", "the body's core, without the rise that exercise brings"),
    "skin_temperature": cosim.Channel("K", "the skin's mean"),
    "suit_heat": cosim.Channel("W", "the heat that the suit loses to its sink"),
}
_ON_GROUND = ("site", "ambient")  # kinds of phase
_MAKING_UP_TIME = 1800.0  # s, in which a sublimator's valve works off stored heat; assumed


class Member:
    """Inside, the body trades heat and water with the cabin. Outside, with its suit and the garment in it."""

    def __init__(self, crew: cosim.Subsystem, name: str, cabin: Cabin) -> None:
        self._crew, self.name, net = crew, name, crew.net
        self._time = simpy.Resource(crew.env)  # one activity at a time
        self._turn = 0  # counts the changes of activity, so that a recovery can tell that it is over
        self._when_back: list[Callable[[], None]] = []
        self._wearing: dict[str, cosim.Variable] = {}  # by the sublimator's name
        self.is_outside = False
        self.activity, self.outside = net.variable(), net.variable()
        self.body = body = Body(crew, cabin, 1 - self.outside)
        self.heat, self.metabolic, self.stored_heat = body.heat, body.metabolic, body.stored_heat
        self.core_temperature, self.skin_temperature = body.core.temperature, body.skin.temperature
        self.suit_heat = cosim.as_signal(0.0)

    def suit_up(self, sink: cosim.Signal | None) -> None:
        """While building, for one who goes outside. With no `sink` the suit trades no heat."""
        crew, body = self._crew, self.body
        self._effort = crew.net.schedule(0.0)
        self.metabolic += crew.net.heat(body.core, self._effort, "metabolic")
        if sink is not None:
            self.suit_heat = suit_loss(crew, body, self.outside, sink)
        self.wearer = Wearer(self.name, body.core, self._effort - self.suit_heat, body.warming)

    def fit(self, sublimator: Sublimator) -> None:
        """While building, after `suit_up`: some of this member's EVAs are cooled by it."""
        self._wearing[sublimator.name] = worn = self._crew.net.variable()
        asked = cosim.maximum(self.wearer.load + self.stored_heat / _MAKING_UP_TIME, 0.0)
        sublimator.cool(self.body.core, asked, worn)

    def when_back(self, act: Callable[[], None]) -> None:
        self._when_back.append(act)

    def do(self, name: str, order: Activity, backpacks: Sequence[Backpack] = ()) -> cosim.Agent:
        """An activity that finds the member busy waits its turn, and then lasts its whole length."""
        with self._time.request() as free:
            if not free.triggered:
                self._crew.log("delayed", f"{name} of {self.name}")
                self._crew.warn(f"{self.name} was busy when a {name} was due, so it waited until that ended.")
            yield free
            self._crew.log(name, self.name)
            end = round(self._crew.env.now + order.lasts, 6)
            if isinstance(order, Eva):
                yield from self._go_outside(order, end, backpacks)
            elif isinstance(order, Exercise):
                yield from self._exercise(order.lasts, end)
            else:
                self._become("sleep", metabolism.ASLEEP)
                yield self._crew.env.at(end)
                self._become("work", metabolism.AWAKE)

    def _become(self, activity: str, output: metabolism.Output) -> None:
        self._turn += 1
        self.activity.set(ACTIVITIES.index(activity))
        self.body.take_up(output)

    def _exercise(self, lasts: float, end: float) -> cosim.Agent:
        env, (warming_up, steady) = self._crew.env, metabolism.EXERCISE
        self._become("exercise", warming_up)
        if lasts > metabolism.QUARTER_HOUR:
            yield env.timeout(metabolism.QUARTER_HOUR)
            self._become("exercise", steady)
        yield env.at(end)
        self._crew.start(self._recover(lasts))

    def _recover(self, exercised: float) -> cosim.Agent:
        """Any other activity ends it."""
        for output in metabolism.recovery(exercised):
            self._become("recovery", output)
            turn = self._turn
            yield self._crew.env.timeout(metabolism.QUARTER_HOUR)
            if self._turn != turn:
                return
        self._become("work", metabolism.AWAKE)

    def _go_outside(self, order: Eva, end: float, backpacks: Sequence[Backpack]) -> cosim.Agent:
        env = self._crew.env
        backpack = next((backpack for backpack in backpacks if not backpack.in_use), None)
        self._doubt_leaving(end)
        self._become("eva", metabolism.NOTHING)
        self._step_outside(True, order.metabolic.course, order.cooling)
        if backpack:
            backpack.put_on(self.wearer)
        yield env.at(end)
        if backpack:
            backpack.take_off()
        self._become("work", metabolism.AWAKE)
        self._step_outside(False, cosim.Course.constant(0.0))
        self._crew.log("back", self.name)
        while self._when_back:
            self._when_back.pop(0)()

    def _doubt_leaving(self, end: float) -> None:
        """An activity outlasts the phase that it starts in."""
        crew = self._crew
        for before, phase in pairwise(crew.mission.flight.phases if crew.mission.flight else ()):
            if crew.env.now < phase.start < end and (before.kind in _ON_GROUND) != (phase.kind in _ON_GROUND):
                move = "lifts off" if before.kind in _ON_GROUND else "lands"
                crew.warn(
                    f"{self.name} is still outside at {cosim.clock(phase.start)}, when the craft {move} for the phase "
                    f"{phase.name}. End the EVA sooner, or lengthen {before.name}."
                )

    def _step_outside(self, outside: bool, effort: cosim.Course, cooling: str | None = None) -> None:
        for name, worn in self._wearing.items():
            worn.set(name == cooling)
        self.is_outside = outside
        self.outside.set(outside)
        self._effort.follow(effort, self._crew.env.now)
