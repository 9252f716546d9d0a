"""From the keys of an `orbit` or a `site` to an orbit. A fault is a RefusalError that names its key."""

import math
from datetime import datetime
from typing import Any

import numpy as np

from cosim.errors import RefusalError, shorten
from cosim.mission.orbit.flight_plan import ENVIRONMENT, ORBIT, lights_of
from cosim.mission.orbit.keys import OrbitKeys
from cosim.mission.orbit.place_keys import SiteKeys
from cosim.parameters.context import DEFAULT_START, Context
from cosim.reading.input_files import Files
from environment import elements, sky
from environment.bodies import AU, BODIES, DAY, Body
from environment.ephemeris import EphemerisOrbit
from environment.formats.files import ChoiceError, read_orbit, understood
from environment.orbits import DeepSpace, DesignOrbit, Orbit
from environment.sites import DesignSite, Site


def make_orbit(keys: OrbitKeys, file: str | None, start: datetime | None, context: Context) -> Orbit:
    """`file` is the name as it was written, which knows the folder that it is relative to."""
    if file is not None:
        return _from_file(keys, file, start, context.files)
    # What has no date is given one and the same, so that it shares its tables whenever it is flown.
    if keys.body == "sun":
        return DeepSpace(DEFAULT_START, keys.distance or AU)
    body, start = BODIES[keys.body], start or context.start
    low, high = _altitudes(keys, body)
    if keys.beta is not None:
        return DesignOrbit(body, DEFAULT_START, low, keys.beta)
    axis = body.radius + (low + high) / 2
    eccentricity = (high - low) / (2 * axis)
    tilt = elements.sun_synchronous_inclination(body, axis, eccentricity) if keys.sun_synchronous else keys.inclination
    if tilt is None:
        message = f"no orbit of this size round {body.title} is sun-synchronous. Lower it, or give an angle."
        raise RefusalError("inclination", message)
    anomaly = keys.mean_anomaly or elements.mean_from_true_anomaly(keys.true_anomaly or 0.0, eccentricity)
    node, perigee = _node(keys, body, start), keys.argument_of_perigee or 0.0
    return elements.ElementOrbit(body, start, axis, eccentricity, tilt, node, perigee, anomaly)


def make_site(keys: SiteKeys, start: datetime) -> Site:
    if keys.longitude is not None:
        return Site(start, keys.latitude, keys.longitude, keys.albedo)
    return DesignSite(DEFAULT_START, keys.latitude, 2 * math.pi * ((keys.local_time or 0.0) / DAY - 0.5), keys.albedo)


def filled_in(settings: dict[str, Any], orbit: Orbit) -> dict[str, Any]:
    """With the values at the start that a study may vary, though the mission does not write them."""
    light, view = lights_of(settings[ENVIRONMENT], orbit)[0], orbit.view(np.zeros(1))
    implied: dict[str, dict[str, Any]] = {ENVIRONMENT: {"solar": light.solar_in(view).item()}, ORBIT: {}}
    if isinstance(orbit, DeepSpace):
        implied[ORBIT] = {"distance": orbit.distance}
    elif not isinstance(orbit, Site):
        implied[ENVIRONMENT] |= {"albedo": light.albedo_in(view).item(), "planet_ir": light.planet_ir}
        implied[ORBIT] = {"body": orbit.body.name}
    if isinstance(orbit, elements.ElementOrbit):
        keys = settings[ORBIT]
        implied[ORBIT] |= {"inclination": orbit.tilt, "raan": orbit.node}
        implied[ORBIT] |= {"argument_of_perigee": orbit.argument_of_perigee}
        implied[ORBIT] |= {"true_anomaly": keys.true_anomaly or 0.0} if keys.mean_anomaly is None else {}
    return {section: keys.model_copy(update=implied.get(section, {})) for section, keys in settings.items()}


def _altitudes(keys: OrbitKeys, body: Body) -> tuple[float, float]:
    """The lowest and the highest."""
    if keys.semi_major_axis is not None:
        names = ("semi_major_axis", "semi_major_axis")
        low, high = (keys.semi_major_axis * (1 + sign * (keys.eccentricity or 0)) - body.radius for sign in (-1, 1))
    else:
        names = ("perigee", "apogee") if keys.altitude is None else ("altitude", "altitude")
        low, high = (getattr(keys, name) for name in names)
    if low <= 0 or low < body.lowest:
        where = f"inside {body.title}" if low <= 0 else f"in the atmosphere of {body.title}, where it has decayed"
        fix = f"Keep it above {body.lowest / 1e3:g} km."
        raise RefusalError(names[0], f"an altitude of {low / 1e3:g} km puts the orbit {where}. {fix}")
    if high < low:
        raise RefusalError(names[1], f"{high / 1e3:g} km is below the perigee, {low / 1e3:g} km. Swap them.")
    if high > body.highest:
        fix = f"Keep it under {body.highest / 1e3:,.0f} km."
        raise RefusalError(names[1], f"{body.title} holds no orbit at an altitude of {high / 1e3:g} km. {fix}")
    return low, high


def _node(keys: OrbitKeys, body: Body, start: datetime) -> float:
    local_time = keys.ltan if keys.ltdn is None else keys.ltdn + DAY / 2
    if local_time is None or not sky.FIRST_DATE <= start <= sky.LAST_DATE:  # such a date is refused later
        return keys.raan or 0.0
    return elements.node_at_local_time(body, start, local_time)


def _from_file(keys: OrbitKeys, file: str, start: datetime | None, files: Files) -> Orbit:
    try:
        text = files.read(file)
    except ValueError as error:
        raise RefusalError("file", str(error)) from None
    try:
        orbit = read_orbit(text, keys.satellite, start)
    except ChoiceError as error:
        raise RefusalError("satellite", str(error)) from None
    except ValueError as error:
        raise RefusalError("file", f"{shorten(file, 200)}: {error}") from None
    files.note(file, understood(orbit))
    centre = orbit.ephemeris.body if isinstance(orbit, EphemerisOrbit) else orbit.body
    if "body" in keys.model_fields_set and keys.body not in (orbit.body.name, centre.name):
        raise RefusalError("body", f"is {keys.body}, but the file's orbit is round {orbit.body.title}. Remove `body`.")
    return orbit
