"""Where the craft is during a run: the light that falls on each surface and the air round it, as signals."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

from simpy.events import URGENT

from cosim.errors import Fault, InputError, ModelError, SimulationError
from cosim.flight.ambient import AirUsers, Ambient
from cosim.flight.channels import publish
from cosim.flight.load_schedules import Leg, LoadSchedules
from cosim.flight.pointing import attitude_of, counted_from, in_words
from cosim.flight.route import Route
from cosim.flight.settable_section import SettableSection
from cosim.mission.mission import Change, Event
from cosim.mission.orbit.flight_plan import (
    AMBIENT,
    ATTITUDE,
    ENVIRONMENT,
    ORBIT,
    PHASES,
    SITE,
    FlightPlan,
    Phase,
    lights_of,
)
from cosim.mission.orbit.place_keys import AmbientKeys
from cosim.modelling.actions import Agent
from cosim.modelling.exposure import Exposure, Follower, Lighting
from cosim.modelling.scheduler import Watch
from cosim.modelling.workspace import Workspace
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.signals import Signal, clip
from cosim.network.tables import Course
from environment.arrival import Arrival
from environment.attitude import MODES, Attitude
from environment.bodies import MOON
from environment.cases import Light
from environment.shapes import SHAPES
from environment.vectors import Vector, Z

_LAST = 2**31  # a priority after every event of the timeline
_LUNAR_GRAVITY = MOON.gm / MOON.radius**2


def finish(workspace: Workspace, flight: Flight | None) -> None:
    """Once all is built. Refuses a mission that is still in an orbit when it gives out."""
    outside = workspace.outside
    if (flight or outside.has_entry) and (
        AMBIENT not in workspace.mission.subsystems or (flight and flight.has_ambient)
    ):
        publish(workspace, AMBIENT, "pressure", outside.pressure)
    if flight:
        flight.finish()


class Flight:
    def __init__(self, workspace: Workspace, plan: FlightPlan) -> None:
        self._workspace, self._env, self._journal = workspace, workspace.scheduler, workspace.journal
        self._plan, self._route, self._net = plan, Route(plan), Builder(workspace.network, ORBIT)
        self._phase = first = plan.itinerary[0]
        self._kinds = {phase.kind for phase in plan.itinerary}
        self._sections: dict[str, SettableSection[Any]] = {
            ATTITUDE: SettableSection(first.attitude),
            ENVIRONMENT: SettableSection(first.environment),
        }
        if AMBIENT in self._kinds:
            self._sections[AMBIENT] = SettableSection(first.ambient or AmbientKeys.model_construct())
        self._leg: Leg | None = None  # None in an ambient, and once the craft has left its place
        self._has_left, self._alarm = False, math.inf
        self._attitude = attitude_of(first.attitude, first.kind, 0.0)
        self._entry: Watch | None = None
        self._build_signals()
        self._arrive(first)
        if len(self._route.legs) > 1:
            self._env.start(self._travel(), PHASES)

    def _build_signals(self) -> None:
        net, workspace = self._net, self._workspace
        of_site = ("sun_elevation", "ground_temperature") if SITE in self._kinds else ()
        self._loads = loads = LoadSchedules(net, ("altitude", "beta", "sunlit", *of_site), self._route.bodies)
        self._ambient = ambient = Ambient(net, self._ambient_values())
        self._air_users = AirUsers(ambient.film)
        self._states = {name: net.schedule(stepped=True) for name in (ATTITUDE, PHASES, SITE, AMBIENT, "walls")}
        solar, *bodies = loads.strengths
        sunlight, surroundings = solar * loads.channels["sunlit"], self._states["walls"] + ambient.infrared
        albedo, infrared = tuple(solar * albedo for albedo in bodies[::2]), tuple(bodies[1::2])
        self._lighting = Lighting(sunlight, albedo, infrared, surroundings, ambient.film, ambient.temperature)
        self._set_for: dict[str, str] = {}  # the body at which the timeline set each of its strengths
        self._exposures: dict[tuple[str, Vector], Exposure] = {}
        weight = self._states[SITE] * (_LUNAR_GRAVITY if of_site else 0.0)
        workspace.outside.settle(ambient.pressure, ambient.gravity + weight)
        for name, schedule in loads.channels.items():
            signal = clip(schedule, 0.0, 1.0) if name == "sunlit" else schedule  # a cubic may round past its ends
            gate = self._only_in(SITE) if name in of_site else None
            publish(workspace, SITE if name in of_site else ORBIT, name, signal, gate)
        publish(workspace, ORBIT, ATTITUDE, self._states[ATTITUDE])
        if self._plan.phases:
            publish(workspace, PHASES, "current", self._states[PHASES])
        if self.has_ambient:
            publish(workspace, AMBIENT, "temperature", ambient.last_temperature, self._only_in(AMBIENT))
        if site := next((phase for phase in self._plan.itinerary if phase.kind == SITE), None):
            leg = self._route.legs_of(site)[0]  # until then, its channels hold the values that it begins with
            loads.fly(leg, Attitude(), lights_of(site.environment, leg.orbit), site.start)
            loads.stop(site.start)

    def _only_in(self, kind: str) -> Signal | None:
        return None if self._kinds == {kind} else self._states[kind]

    def _ambient_values(self) -> Iterator[tuple[str, Any]]:
        wholes = [phase.ambient for phase in self._plan.itinerary if phase.ambient]
        for (target, address), values in self._workspace.changing.items():
            if wholes and (target, address) == (ORBIT, AMBIENT):
                wholes += values
            elif wholes and target == ORBIT and address.startswith(f"{AMBIENT}."):
                yield from ((address.partition(".")[2], value) for value in values)
        for keys in wholes:
            yield from keys

    def finish(self) -> None:
        self._route.check_ends()
        if self._workspace.outside.has_entry:
            self._entry = self._env.watch(self._workspace.outside.entering > 0.5, PHASES)
        self._air_users.watch(self._env, self._journal)

    # What subsystems ask

    def seen_by(self, asker: str) -> Flight:
        self._air_users.asker = asker
        return self

    @property
    def has_ambient(self) -> bool:
        return AMBIENT in self._kinds

    @property
    def lighting(self) -> Lighting:
        return self._air_users.marked(self._lighting)

    def exposure(self, facing: Vector = (0.0, 0.0, -1.0), shape: str = "plate") -> Exposure:
        """`facing` is a plate's normal or a cylinder's axis, in the body frame. A cylinder has no ends."""
        if shape not in SHAPES:
            raise ModelError(f"there is no shape {shape!r}; choose from {', '.join(SHAPES)}")
        if not (length := math.hypot(*facing)) > 0:
            raise ModelError("`facing` needs a direction")
        if shape == "sphere" or self._always_tumbles:
            shape, facing, length = "sphere", Z, 1.0
        key = shape, (facing[0] / length, facing[1] / length, facing[2] / length)
        if key not in self._exposures:
            beam, *factors = self._loads.surface(*key)
            self._exposures[key] = self._lighting.exposure(beam, list(zip(factors[::2], factors[1::2], strict=True)))
        return self._air_users.marked(self._exposures[key])

    @property
    def _always_tumbles(self) -> bool:
        turns = any(target == ORBIT and key.startswith(ATTITUDE) for target, key in self._workspace.changing)
        modes = {attitude_of(phase.attitude, phase.kind, 0.0).mode for phase in self._plan.itinerary}
        return modes == {"tumble"} and not turns

    def follow(self, follower: Follower) -> None:
        self._loads.add_follower(follower)

    @property
    def attitude(self) -> str:
        """The present attitude in a few words, such as `nadir, yaw 30 deg`."""
        if self._has_left:
            return "out of orbit"
        return "" if self._leg is None else in_words(self._attitude, "landed" if self._phase.kind == SITE else "")

    def leaves_at(self, events: Iterable[Event]) -> None:
        """For `build`: these events will call `leave`, so an orbit need last only until the first of them."""
        self._route.departures += [(event.timing.at or 0.0, event.timing.waits) for event in events]

    def leave(self, surroundings: float = 0.0) -> None:
        """For agents: orbit loads end now, as at entry. Surfaces then see black surroundings at so many K."""
        self._has_left, self._leg = True, None
        self._loads.stop(self._env.now)
        self._ambient.follow(None, self._env.now)
        self._show(walls=STEFAN_BOLTZMANN * surroundings**4, site=0.0, ambient=0.0)
        if self._phase.kind == AMBIENT and self._entry:
            self._env.start(self._arrive_after_entry(self._phase), PHASES)

    def arrival(self, time: float | None, altitude: float) -> Arrival:
        return self._route.arrival(time, altitude)

    # From phase to phase

    def _travel(self) -> Agent:
        """A phase begins before anything else that is due at that moment."""
        for phase, leg, time in self._route.legs[1:]:
            yield self._env.at(time, URGENT)
            if phase is not self._phase:
                self._begin(phase)
            elif leg and not self._has_left:
                self._journal.log(time, ORBIT, "sphere of influence", leg.orbit.body.title)
                self._fly(leg)

    def _begin(self, phase: Phase) -> None:
        self._journal.log(phase.start, PHASES, "begin", phase.name)
        self._attitude, self._phase = counted_from(self._attitude, phase.start - self._phase.start), phase
        self._show(phases=self._plan.itinerary.index(phase))
        for name, keys in ((ATTITUDE, phase.attitude), (ENVIRONMENT, phase.environment), (AMBIENT, phase.ambient)):
            if keys is not None:
                self._sections[name].rebase(keys, phase.start)
        if self._has_left and self._workspace.outside.entering.value:
            self._env.start(self._arrive_after_entry(phase), PHASES)
        else:
            self._arrive(phase)

    def _arrive_after_entry(self, phase: Phase) -> Agent:
        """An entry is flown to its end, whatever phase begins. A craft that has landed goes on only to an ambient."""
        assert self._entry
        yield self._entry.clears()
        if self._phase is phase and self._has_left and (phase.ambient or not self._workspace.outside.gravity.value):
            self._arrive(phase)

    def _doubt_carried_light(self, phase: Phase) -> None:
        here = _body_of(phase)
        for name, body in self._set_for.items():
            if here and here != body and self._sections[ENVIRONMENT].value(name) != getattr(phase.environment, name):
                doubt = f"the {name} that the timeline set at {body} still holds at {here}. End that event with `for`."
                self._journal.warn(self._env.now, ENVIRONMENT, doubt)

    def _arrive(self, phase: Phase) -> None:
        now = self._env.now
        if self._has_left:
            self._workspace.outside.end_descent()
        self._has_left, self._leg = False, None
        self._show(walls=0.0, site=phase.kind == SITE, ambient=phase.kind == AMBIENT)
        self._ambient.follow(self._sections[AMBIENT] if phase.ambient else None, now)
        if phase.ambient:
            self._loads.stop(now)
            self._loads.hold(now, altitude=0.0, beta=0.0, sunlit=0.0)
            return
        self._loads.hold(now, altitude=0.0, beta=0.0)  # which a site leaves as they are
        self._doubt_carried_light(phase)
        self._attitude = self._attitude_now()
        self._fly([leg for leg in self._route.legs_of(phase) if leg.origin + leg.start <= now][-1])
        if end := self._route.ends[phase]:
            self._env.start(self._give_out(phase, phase.start + end.time, end.reason), ORBIT)

    def _fly(self, leg: Leg) -> None:
        self._leg = leg
        self._loads.fly(leg, self._attitude, self._lights(leg), self._env.now)
        self._show(attitude=MODES.index(self._attitude.mode))
        self._set_alarm()

    def _give_out(self, phase: Phase, time: float, reason: str) -> Agent:
        yield self._env.at(time, _LAST)  # an entry may be due at this very moment
        if self._phase is phase and not self._has_left:
            raise SimulationError(time, phase.key, reason)

    def _show(self, **values: float) -> None:
        for name, value in values.items():
            self._states[name].follow(Course.constant(float(value)))

    def _lights(self, leg: Leg) -> tuple[Light, ...]:
        return lights_of(self._sections[ENVIRONMENT].present, leg.orbit, self._phase.orbit)

    def _attitude_now(self) -> Attitude:
        keys, now = self._sections[ATTITUDE].present, self._env.now
        attitude = attitude_of(keys, self._phase.kind, now - self._phase.start, self._attitude)
        if attitude.is_averaged and keys.rate is not None:
            self._journal.warn(now, ATTITUDE, "a spin faster than 1 rpm is averaged about its axis.")
        return attitude

    # The timeline's changes

    def value(self, key: str) -> Any:
        section, _, name = key.partition(".")
        return self._sections[section].value(name)

    def change(self, key: str, value: Any, origin: float) -> None:
        section, _, name = key.partition(".")
        self._sections[section].change(name, value, origin)
        if section == ENVIRONMENT and name in ("albedo", "planet_ir") and (body := _body_of(self._phase)):
            self._set_for[name] = body
        if section == AMBIENT:
            if self._phase.ambient and not self._has_left:
                self._ambient.follow(self._sections[AMBIENT], self._env.now)
        elif self._leg is None:
            return
        elif section == ENVIRONMENT:
            self._loads.shine(self._lights(self._leg))
        elif (attitude := self._attitude_now()) != self._attitude:
            self._attitude = attitude
            self._loads.point(attitude, self._env.now)
            self._show(attitude=MODES.index(attitude.mode))
            self._set_alarm()

    def check(self, change: Change) -> None:
        """Every other change that could be read can be followed."""
        if change.key.partition(".")[0] not in self._sections:
            raise InputError(Fault(change.place, change.key, "cannot be set: the mission has no ambient."))

    # Refilling the schedules

    def _set_alarm(self) -> None:
        if self._loads.due < self._alarm:
            self._alarm = self._loads.due
            self._env.start(self._refill_at(self._alarm), ORBIT)

    def _refill_at(self, time: float) -> Agent:
        yield self._env.at(time, URGENT)
        if time == self._alarm:
            self._alarm = math.inf
            if time >= self._loads.due:
                self._loads.refill()
            self._set_alarm()


def _body_of(phase: Phase) -> str | None:
    return phase.orbit.body.title if phase.kind == ORBIT and phase.orbit else None
