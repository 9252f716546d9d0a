"""Reading where a mission is: its `orbit`, `site`, `ambient` or `phases`, and with them its start and duration."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

from cosim.errors import Fault, InputError, RefusalError, shorten
from cosim.faults import Faults, blaming
from cosim.mission.keys import LONGEST_MISSION, Span
from cosim.mission.orbit.cautions import cautions
from cosim.mission.orbit.construction import filled_in, make_orbit, make_site
from cosim.mission.orbit.flight_plan import (
    AMBIENT,
    ATTITUDE,
    ENVIRONMENT,
    ORBIT,
    PHASES,
    PLACE_SECTIONS,
    SITE,
    FlightPlan,
    Phase,
)
from cosim.mission.orbit.keys import AttitudeKeys, EnvironmentKeys, OrbitKeys
from cosim.mission.orbit.place_keys import AmbientKeys, PhaseKeys
from cosim.mission.sections import NAME, NAME_RULE, WHEREABOUTS
from cosim.parameters.checking import validate
from cosim.parameters.context import DEFAULT_START, Context
from cosim.reading.tree import Items, Map, place_of, without
from environment.ephemeris import EphemerisOrbit
from environment.lifetime import end_of, gap_before
from environment.orbits import Orbit

MOST_PHASES = 1000
_REFERENCE = "reference_orbit"
_STAND_IN_PERIOD = 5400.0  # s; lets `10 orbits` be read when the orbit has a fault of its own
_FIRST_MOMENT = 0.01  # s
_LATEST_START = datetime(9900, 1, 1, tzinfo=UTC)  # far beyond the ephemeris, and short of the last date there is
_SAME_LENGTH = 1e-3  # s


def read_flight(document: Map, start: datetime | None, context: Context, faults: Faults) -> FlightPlan | None:
    """It also gives `context` its start, duration, phases and length of an orbit, as far as they can be told."""
    return _Reader(document, start, context, faults).plan()


class _Reader:
    def __init__(self, document: Map, start: datetime | None, context: Context, faults: Faults) -> None:
        self.document, self.start, self.context, self.faults = document, start, context, faults
        self.attitude, self.environment = AttitudeKeys(), EnvironmentKeys()
        self.trees: list[Map] = []  # where each phase was written

    def plan(self) -> FlightPlan | None:
        """The attitude and environment are checked even where there is no orbit."""
        context, phases = self.context, list[Phase]()
        with self.faults.gathering():
            self.attitude = self._keys(AttitudeKeys, self.document, ATTITUDE)
        with self.faults.gathering():
            self.environment = self._keys(EnvironmentKeys, self.document, ENVIRONMENT)
        if self.document.get(ORBIT) is not None or self.document.get(PHASES) is not None:
            context.orbit_period = _STAND_IN_PERIOD
        with self.faults.gathering():
            phases = self._itinerary()
            context.orbit_period = next((phase.period for phase in phases if phase.period), None) or self._reference()
        context.start = self.start or context.start
        context.has_start = self.start is not None
        context.phases = {phase.name: (phase.start, phase.stop, phase.period) for phase in phases if phase.name}
        if self.document.get(PHASES) is not None and not phases:
            context.phases = None
        with self.faults.gathering():
            context.duration = self._duration(phases)
        with self.faults.gathering():
            return self._completed(phases) if phases else None
        return None

    def _keys(self, model: Any, tree: Map, key: str, within: str = "", context: Context | None = None) -> Any:
        return validate(model, tree.get(key), context or self.context, within + key, place_of(tree, [key]))

    def _itinerary(self) -> list[Phase]:
        given = _one_of(self.document, WHEREABOUTS, "")
        if given != PHASES:
            self.trees = [self.document]
            return [self._phase(self.document, "", 0.0)] if given else []
        trees = self.document[PHASES]
        with blaming(place_of(self.document, [PHASES]), PHASES):
            if not isinstance(trees, Items) or not trees or not all(isinstance(tree, Map) for tree in trees):
                raise ValueError("must be a list of mappings, such as {name: coast, for: 3 d, orbit: deep_space}.")
            if len(trees) > MOST_PHASES:
                raise ValueError(f"there are more than {MOST_PHASES:,}, which is the limit.")
        self.trees, stated = list(trees), self.start
        phases = self._phases()
        return phases if self.start == stated else self._phases()  # a file has dated the phases before it

    def _phases(self) -> list[Phase]:
        phases, faults, time, names = list[Phase](), Faults(), 0.0, set[str]()
        for index, tree in enumerate(self.trees):
            with faults.gathering():
                name = _name(tree, index, names)
                phase = self._phase(tree, name, time, is_dated=not faults.found)
                time = round(time + self._length(tree, phase), 6)
                phases.append(replace(phase, stop=time))
                if time > LONGEST_MISSION:
                    raise phase.fault(f"the phases last over {LONGEST_MISSION / 86400:g} d, which is the limit.")
        faults.raise_any()
        return phases

    def _phase(self, tree: Map, name: str, time: float, is_dated: bool = True) -> Phase:
        """Its end and its ambient are still to come. After a faulty phase, its date is not known."""
        within, attitude, environment = f"{PHASES}.{name}." if name else "", self.attitude, self.environment
        if name:
            validate(PhaseKeys, without(tree, [*PLACE_SECTIONS, "for"]), self.context, within[:-1], tree.place)
        section = _one_of(tree, tuple(PLACE_SECTIONS), within)
        if section is None:
            message = "is missing. Give each phase an orbit, a site or an ambient, so that there is no gap."
            raise InputError(Fault(tree.place, within + ORBIT, message))
        if name and tree.get(ATTITUDE) is not None:
            attitude = self._keys(AttitudeKeys, tree, ATTITUDE, within)
            if section == SITE and (attitude.mode != "nadir" or attitude.rate):
                message = "a craft on the ground has only a yaw, a pitch and a roll. Remove its mode and rate."
                raise InputError(Fault(place_of(tree, [ATTITUDE]), within + ATTITUDE, message))
        if name and tree.get(ENVIRONMENT) is not None:
            own = self._keys(EnvironmentKeys, tree, ENVIRONMENT, within)
            environment = environment.model_copy(update={key: getattr(own, key) for key in own.model_fields_set})
        settings, orbit = {ATTITUDE: attitude, ENVIRONMENT: environment}, None
        if section != AMBIENT:
            settings[section] = self._keys(PLACE_SECTIONS[section], tree, section, within)
            orbit = self._orbit(settings[section], tree, section, within, time if is_dated else None)
        phase = Phase(name, time, time, orbit, None, attitude, environment, settings, place_of(tree, [section]))
        if orbit and is_dated and (end := end_of(orbit, _FIRST_MOMENT, bool(name))):
            raise phase.fault((name and gap_before(orbit)) or end.reason)
        return phase

    def _orbit(self, keys: Any, tree: Map, section: str, within: str, time: float | None) -> Orbit:
        """With no `start`, the first orbit file gives the mission its date."""
        file = tree[section].get("file") if isinstance(tree[section], Map) else None
        first = min(self.start or DEFAULT_START, _LATEST_START)
        date = first + timedelta(seconds=min(time or 0.0, LONGEST_MISSION))
        try:
            if section == SITE:
                return make_site(keys, date)
            is_open = file is not None and (self.start is None or time is None)
            orbit = make_orbit(keys, file, None if is_open else date, self.context)
        except RefusalError as error:
            key = f"{within}{section}.{error.key}"
            raise InputError(Fault(place_of(tree, [section, error.key]), key, error.message)) from None
        if is_open and time is not None:
            self.start = orbit.start - timedelta(seconds=time)
        return orbit

    def _length(self, tree: Map, phase: Phase) -> float:
        key = f"{PHASES}.{phase.name}.for"
        with blaming(place_of(tree, ["for"]), key):
            if tree.get("for") is not None:
                context = replace(self.context, orbit_period=phase.period or self._reference())
                return float(PhaseKeys.declarations()["for"].read(tree["for"], context))
            if isinstance(phase.orbit, EphemerisOrbit):
                return phase.orbit.reach
            raise ValueError("is missing, which leaves a gap. Give how long the phase lasts, such as 3 h.")

    def _reference(self) -> float | None:
        """The period of the orbit that the hardware flies in, when a file that extends it has put it elsewhere."""
        tree = self.document.get(_REFERENCE)
        if tree is None:
            return None
        keys, file = (
            self._keys(OrbitKeys, self.document, _REFERENCE),
            tree.get("file") if isinstance(tree, Map) else None,
        )
        try:
            return None if keys.body == "sun" else make_orbit(keys, file, None, self.context).period
        except RefusalError as error:
            raise InputError(Fault(tree.place, f"{_REFERENCE}.{error.key}", error.message)) from None

    def _duration(self, phases: list[Phase]) -> float | None:
        document = self.document
        total = phases[-1].stop if phases and phases[0].name else None
        if document.get(PHASES) is not None and document.get("duration") is None:
            return total
        own = without(document, document.keys() - {"duration"})
        stated = validate(Span, own, self.context, "", document.place).duration
        if total is not None and abs(stated - total) > _SAME_LENGTH:
            fate = "leaves a gap after" if stated > total else "contradicts"
            message = (
                f"{shorten(document['duration'])} {fate} the phases, which add up to {total / 3600:.10g} h. "
                "Remove `duration`, or change a phase's `for`."
            )
            self.faults.add(place_of(document, ["duration"]), "duration", message)
        return total or stated

    def _completed(self, phases: list[Phase]) -> FlightPlan:
        """An ambient's logs can be read only now that the mission's dates are known."""
        context, faults, done = self.context, Faults(), []
        for phase, tree in zip(phases, self.trees, strict=True):
            with faults.gathering():
                whole = phase if phase.name else replace(phase, stop=context.duration or 1.0)
                done.append(self._with_settings(whole, tree))
        faults.raise_any()
        settings = {ATTITUDE: self.attitude, ENVIRONMENT: self.environment} if done[0].name else done[0].settings
        plan = FlightPlan(tuple(done), context.start, context.orbit_period, settings)
        for warning in cautions(plan, context.has_start):
            context.warn(warning)
        return plan

    def _with_settings(self, phase: Phase, tree: Map) -> Phase:
        if phase.orbit is not None:
            return replace(phase, settings=filled_in(phase.settings, phase.orbit))
        context = self.context
        if phase.name:
            context = replace(context, origin=phase.start, duration=phase.stop - phase.start)
        ambient = self._keys(AmbientKeys, tree, AMBIENT, phase.key.removesuffix(AMBIENT), context)
        return replace(phase, ambient=ambient, settings={**phase.settings, AMBIENT: ambient})


def _one_of(tree: Map, sections: tuple[str, ...], within: str) -> str | None:
    given = [str(key) for key in tree if key in sections and tree[key] is not None]
    if len(given) > 1:
        fix = "Give one, or make each a phase." if not within else "Give one, or make it two phases."
        raise InputError(Fault(place_of(tree, [given[1]]), within + given[1], f"cannot go with `{given[0]}`. {fix}"))
    return given[0] if given else None


def _name(tree: Map, index: int, taken: set[str]) -> str:
    name = tree.get("name")
    with blaming(place_of(tree, ["name"]), f"{PHASES}.{index}.name"):
        if name is None:
            raise ValueError("is missing. Give each phase a name.")
        if not isinstance(name, str) or not NAME.fullmatch(name):
            raise ValueError(f"{shorten(name)} will not do: {NAME_RULE}")
        if name in taken:
            raise ValueError(f"{shorten(name)} is already taken. Give each phase its own.")
    taken.add(name)
    return str(name)
