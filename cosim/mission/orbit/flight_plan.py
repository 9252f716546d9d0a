"""Where a mission is, from phase to phase, and the timeline's changes to its attitude and surroundings."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from cosim.errors import Fault, InputError, Place, suggest
from cosim.faults import blaming
from cosim.mission.orbit.keys import AttitudeKeys, EnvironmentKeys, OrbitKeys
from cosim.mission.orbit.place_keys import AmbientKeys, PhaseKeys, SiteKeys
from cosim.parameters.checking import validate
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Path
from environment.bodies import Body
from environment.cases import Light, design_case
from environment.orbits import DeepSpace, Orbit
from environment.sites import Site

ORBIT, SITE, AMBIENT, PHASES = "orbit", "site", "ambient", "phases"
ATTITUDE, ENVIRONMENT = "attitude", "environment"
FLIGHT_SECTIONS: dict[str, type[Parameters]] = {ORBIT: OrbitKeys, ATTITUDE: AttitudeKeys, ENVIRONMENT: EnvironmentKeys}
PLACE_SECTIONS: dict[str, type[Parameters]] = {ORBIT: OrbitKeys, SITE: SiteKeys, AMBIENT: AmbientKeys}


@dataclass(frozen=True, eq=False)
class Phase:
    """A mission with no `phases` is one phase with no name. Its orbit's times count from its own start."""

    name: str
    start: float
    stop: float
    orbit: Orbit | None = field(repr=False)  # also a site or deep space; an ambient has none
    ambient: AmbientKeys | None = field(repr=False)
    attitude: AttitudeKeys = field(repr=False)  # the very object of the mission, unless it has its own
    environment: EnvironmentKeys = field(repr=False)  # likewise
    settings: dict[str, Any] = field(repr=False)  # each section's keys, with what was left open filled in
    place: Place = field(repr=False)  # of its orbit, site or ambient

    @property
    def kind(self) -> str:
        if self.orbit is None:
            return AMBIENT
        return SITE if isinstance(self.orbit, Site) else "deep_space" if isinstance(self.orbit, DeepSpace) else ORBIT

    @property
    def period(self) -> float | None:
        return self.orbit.period if self.orbit and self.kind == ORBIT else None

    @property
    def key(self) -> str:
        """The address of its orbit, site or ambient."""
        section = ORBIT if self.kind == "deep_space" else self.kind
        return f"{PHASES}.{self.name}.{section}" if self.name else section

    def fault(self, reason: str) -> InputError:
        return InputError(Fault(self.place, self.key, reason))


@dataclass(frozen=True)
class FlightPlan:
    itinerary: tuple[Phase, ...]  # one or more, end to end
    start: datetime
    period: float | None  # what `1 orbit` means
    settings: dict[str, Any]  # the keys of each of the mission's own sections, with what was left open filled in

    @property
    def phases(self) -> tuple[Phase, ...]:
        """Those of a `phases` section."""
        return self.itinerary if self.itinerary[0].name else ()

    @property
    def orbit(self) -> Orbit | None:
        """The first one."""
        return next((phase.orbit for phase in self.itinerary if phase.orbit), None)

    def body_at(self, time: float) -> Body | None:
        """In whose sphere of influence the craft is. In an ambient there is none."""
        phase = [phase for phase in self.itinerary if phase.start <= time][-1]
        return phase.orbit.legs(time - phase.start)[-1][1].body if phase.orbit else None

    def holders(self, path: Path) -> tuple[list[Parameters], Path]:
        """The parameters that hold an address, and the rest of its path within them. Raises ValueError."""
        if path[0] == PHASES and len(path) > 1 and self.phases:
            phase = self.phases[int(path[1])]
            keys = PhaseKeys.model_construct(name=phase.name, lasts=phase.stop - phase.start)
            return [keys.model_copy(update=phase.settings)], path[2:]
        if path[0] in self.settings:
            return [self.settings[str(path[0])]], path[1:]
        if self.phases and path[0] != PHASES:
            raise ValueError(f"the mission has phases. Name one, as in {self.phases[0].key}.")
        raise ValueError(f"the mission has no {path[0]}.")


def lights_of(keys: EnvironmentKeys, orbit: Orbit, stated_for: Orbit | None = None) -> tuple[Light, ...]:
    """Of the orbit's own body, and then of the other if Earth and the Moon both warm it.

    A stated albedo or infrared is that of one body: the one at which the phase starts, which `stated_for` orbits.
    """
    lights = []
    for body in orbit.warmed_by:
        light = design_case(keys.case, body, orbit.inclination if body == orbit.body else None)
        light = replace(light, follows_beta=light.follows_beta and body == orbit.body)
        if keys.solar is not None:
            light = replace(light, solar=keys.solar, follows_distance=False)
        if body == (stated_for or orbit).body:
            if keys.albedo is not None:
                light = replace(light, albedo=keys.albedo, follows_beta=False)
            if keys.planet_ir is not None:
                light = replace(light, planet_ir=keys.planet_ir)
        lights.append(light)
    return tuple(lights)


def is_flight_setting(address: str, context: Context) -> bool:
    section = address.partition(".")[0]
    return section in FLIGHT_SECTIONS or (section in (AMBIENT, SITE) and section not in (context.names or ()))


def read_flight_change(address: str, value: Any, context: Context, place: Place) -> Any:
    """A whole section's keys, or the value of one of them."""
    section, _, key = address.partition(".")
    model = (FLIGHT_SECTIONS | PLACE_SECTIONS)[section]
    with blaming(place, address):
        if section in (ORBIT, SITE):
            raise ValueError(
                "cannot change during a run. Use phases, or an OEM, which can hold manoeuvres; "
                "attitude and environment can be set."
            )
        if key and key not in model.declarations():
            raise ValueError(f"{section} has no such key. {suggest(key, model.declarations())}")
        if value is None:
            raise ValueError("needs a value.")
        if section == AMBIENT and key:
            return model.declarations()[key].read(value, context)
    keys = validate(model, {key: value} if key else value, context, section, place)
    return getattr(keys, key) if key else keys
