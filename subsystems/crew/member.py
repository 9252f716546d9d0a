"""One crew member: a source of heat, a body that can store it, and the agent who lives the day."""

from collections.abc import Callable, Sequence

import simpy

import cosim
from subsystems.crew import metabolism
from subsystems.crew.orders import Activity, Eva, Exercise
from subsystems.ice_pack import Backpack, Wearer

ACTIVITIES = ("work", "sleep", "exercise", "recovery", "eva")
CHANNELS = {
    "activity": cosim.Channel("", "what the member is doing", states=ACTIVITIES),
    "heat": cosim.Channel("W", "the member's dry and latent heat into the cabin"),
    "metabolic": cosim.Channel("W", "the heat that the member makes, inside or out"),
    "stored_heat": cosim.Channel("J", "the heat in the body that was not removed", us_unit="Btu"),
    "suit_heat": cosim.Channel("W", "the heat that the suit loses to its sink"),
}
_BODY_TEMPERATURE = 310.15  # K
_SUIT_LINING = 300.0  # K, with no heat stored; assumed


class Member:
    """Inside, the tabulated heat goes straight to the cabin. Outside, it goes through the body."""

    def __init__(self, crew: cosim.Subsystem, name: str, cabin: cosim.Node | cosim.State) -> None:
        self._crew, self.name, self._cabin, net = crew, name, cabin, crew.net
        self._time = simpy.Resource(crew.env)  # one activity at a time
        self._turn = 0  # counts the changes of activity, so that a recovery can tell that it is over
        self._when_back: list[Callable[[], None]] = []
        self.is_outside = False
        self.activity, self.outside = net.variable(), net.variable()
        awake = metabolism.AWAKE
        self._dry, self.vapour, self.run_off = (net.variable(x) for x in (awake.dry, awake.vapour, awake.run_off))
        self.latent_heat = self.vapour * metabolism.LATENT_HEAT
        self.heat = self.metabolic = net.transfer(net.account("metabolic"), cabin, self._dry + self.latent_heat)
        self.stored_heat = self.suit_heat = cosim.as_signal(0.0)

    def suit_up(self, sink: cosim.Signal | None) -> None:
        """While building, for one who goes outside. With no `sink` the suit trades no heat."""
        crew, net, p = self._crew, self._crew.net, self._crew.p
        self._effort = net.schedule(0.0)
        body = net.node(p.body_capacity, _BODY_TEMPERATURE)
        warming = body.temperature - _BODY_TEMPERATURE
        self.stored_heat = warming * p.body_capacity
        self.metabolic += net.heat(body, self._effort, "metabolic")
        self.heat += net.transfer(body, self._cabin, (1 - self.outside) * self.stored_heat / p.cooling_off_time)
        if sink is not None:
            area = self.outside * crew.signal("suit_area") * crew.signal("suit_emittance")
            loss = area * cosim.STEFAN_BOLTZMANN * ((_SUIT_LINING + warming) ** 4 - sink**4)
            self.suit_heat = net.transfer(body, net.account("suit"), loss)
        self.wearer = Wearer(self.name, body, self._effort - self.suit_heat, warming)
        crew.warn_when(
            abs(warming) > 3.0,
            lambda: (
                f"{self.name} has stored {self.stored_heat.value / 1e3:.0f} kJ, which is 3 K of body temperature. "
                "Nobody works on in that state, but the model does. Put a limit on stored_heat."
            ),
        )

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
        self._dry.set(output.dry)
        self.vapour.set(output.vapour)
        self.run_off.set(output.run_off)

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
        self._become("eva", metabolism.NOTHING)
        self._step_outside(True, order.metabolic.course)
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

    def _step_outside(self, outside: bool, effort: cosim.Course) -> None:
        self.is_outside = outside
        self.outside.set(outside)
        self._effort.follow(effort, self._crew.env.now)
