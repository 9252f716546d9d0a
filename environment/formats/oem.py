"""CCSDS Orbit Ephemeris Messages, as KVN or XML."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from environment import sky
from environment.bodies import DAY, EARTH, MARS, MOON
from environment.bridging import bridge
from environment.ephemeris import Ephemeris, Segment
from environment.formats import ccsds
from environment.gravity import Gravity
from environment.vectors import Floats, cross, length

_CENTRES = {"EARTH": EARTH, "MOON": MOON, "MARS": MARS, "MARS BARYCENTER": MARS}
_FIXED_FRAMES = ("EME2000", "J2000", "ICRF", "ICRF2", "ICRF3", "GCRF")  # they differ by 0.02" at most
_FRAMES_OF_DATE = ("TEME", "TOD", "MOD")
_TIME_SYSTEMS = {  # Skyfield's scale, and the seconds to add to reach it
    "UTC": ("utc", 0.0),
    "TAI": ("tai", 0.0),
    "GPS": ("tai", 19.0),
    "TT": ("tt", 0.0),
    "TDB": ("tdb", 0.0),
    "UT1": ("ut1", 0.0),
}
_FASTEST, _FURTHEST = 2e5, 1e12  # m/s, m
_COMPONENTS = ("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT")
_XML_UNITS = {"km": 1e3, "km/s": 1e3, "m": 1.0, "m/s": 1.0}


@dataclass(eq=False)
class Block:
    """A segment as it is written."""

    metadata: dict[str, str] = field(default_factory=dict)
    epochs: list[tuple[date, float]] = field(default_factory=list)
    states: list[list[float]] = field(default_factory=list)  # SI
    number = None

    @property
    def name(self) -> str:
        return self.metadata.get("OBJECT_NAME", "")

    @property
    def designator(self) -> str:
        return self.metadata.get("OBJECT_ID", "")

    def choice(self, key: str, known: Sequence[str], default: str = "") -> str:
        word = (self.metadata.get(key) or default).upper()
        if word not in known:
            fault = f"{key} {ccsds.quoted(word)} is not supported" if word else f"{key} is missing"
            raise ValueError(f"{fault}. Export the OEM with one of: {', '.join(known)}.")
        return word

    def moments(self, epochs: Sequence[tuple[date, float]]) -> Any:
        scale, shift = _TIME_SYSTEMS[self.choice("TIME_SYSTEM", list(_TIME_SYSTEMS))]
        days = np.array([(day - date(2000, 1, 1)).days for day, _ in epochs])
        seconds = np.array([seconds for _, seconds in epochs]) + shift
        return getattr(sky.timescale(), scale)(2000, 1, 1 + days, 0, 0, seconds)


def read_kvn(text: str) -> Iterator[Block]:
    block, section = None, ""
    for place, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line in ("META_START", "META_STOP", "COVARIANCE_START", "COVARIANCE_STOP"):
            section = line
            if line == "META_START":
                yield (block := Block())
        elif block is None or not line or line.startswith("COMMENT") or section == "COVARIANCE_START":
            continue
        elif pair := ccsds.keyword(line):
            block.metadata.update([pair] if section == "META_START" else [])
        elif len(words := line.split()) in (7, 10):
            block.epochs.append(ccsds.epoch(words[0], f"the epoch on line {place}"))
            block.states.append([1e3 * ccsds.number(word, f"a value on line {place}") for word in words[1:7]])
        else:
            raise ValueError(
                f"line {place} is not a state: an epoch, a position and a velocity. Is the file cut short?"
            )


def read_xml(segment: Element) -> Block:
    block = Block({key: value for part in segment.iter("metadata") for key, value in ccsds.leaves(part).items()})
    for place, state in enumerate(segment.iter("stateVector"), 1):
        block.epochs.append(ccsds.epoch(state.findtext("EPOCH", ""), f"EPOCH of state {place}"))
        block.states.append([_component(state.find(tag), f"{tag} of state {place}") for tag in _COMPONENTS])
    return block


def _component(element: Element | None, what: str) -> float:
    if element is None:
        raise ValueError(f"{what} is missing.")
    if (unit := element.get("units", "km").lower()) not in _XML_UNITS:
        raise ValueError(f"{what} is in {ccsds.quoted(unit)}. An OEM is in km and km/s.")
    return _XML_UNITS[unit] * ccsds.number(element.text or "", what)


def ephemeris_of(blocks: Sequence[Block]) -> Ephemeris:
    bodies = {_CENTRES[block.choice("CENTER_NAME", list(_CENTRES))] for block in blocks}
    if len(bodies) > 1 and MARS in bodies:
        raise ValueError(
            "its segments have different centres (CENTER_NAME), and one is Mars. Keep those of one planet."
        )
    blocks = [block for block in blocks if len(set(block.epochs)) > 1]
    if not blocks:
        raise ValueError("it has no segment with two or more states.")
    origin = min(map(_first_usable, blocks))
    segments = sorted((_segment(block, origin) for block in blocks), key=lambda segment: segment.first)
    return Ephemeris(segments[0].centre, origin, tuple(segments))


def _usable(block: Block) -> Any:
    """The first and last moments that have states and are declared usable."""
    ends = []
    for key, outer, inner in (("USEABLE_START_TIME", min, max), ("USEABLE_STOP_TIME", max, min)):
        stated = [ccsds.epoch(block.metadata[key], key)] if block.metadata.get(key) else []
        ends.append(inner([outer(block.epochs), *stated]))
    if ends[0] >= ends[1]:
        raise ValueError("a segment has no states between its USEABLE_START_TIME and USEABLE_STOP_TIME.")
    return block.moments(ends)


def _first_usable(block: Block) -> datetime:
    first: datetime = _usable(block).utc_datetime()[0]
    return first + timedelta(microseconds=round(first.microsecond, -2) - first.microsecond)


def _segment(block: Block, origin: datetime) -> Segment:
    body = _CENTRES[block.choice("CENTER_NAME", list(_CENTRES))]
    zero = sky.timescale().from_datetime(origin)
    times: Floats = (block.moments(block.epochs) - zero) * DAY
    if (backwards := np.diff(times) < -1e-6).any():
        raise ValueError(f"its epochs go back in time after state {backwards.argmax() + 1} of a segment.")
    distinct = np.append(np.diff(times) > 1e-6, True)
    times, states = times[distinct], np.array(block.states).T[:, distinct]
    if len(times) < 2:
        raise ValueError("a segment's states all have one epoch.")
    _check_dates(origin, times)
    _check_states(states[:3], states[3:])
    frame = block.choice("REF_FRAME", _FIXED_FRAMES + (_FRAMES_OF_DATE if body == EARTH else ()))
    if frame in _FRAMES_OF_DATE:
        dates = times
        if stated := block.metadata.get("REF_FRAME_EPOCH"):
            dates = np.full_like(times, (block.moments([ccsds.epoch(stated, "REF_FRAME_EPOCH")]) - zero)[0] * DAY)
        states = np.concatenate(sky.to_icrf(frame, origin, dates, states[:3], states[3:]))
    first, last = ((_usable(block) - zero) * DAY).tolist()
    path = bridge(Gravity(body, origin, full=True), times, states)
    return Segment(body, path, first, last, len(times), float(times[-1] - times[-2]))


def _check_dates(origin: datetime, times: Floats) -> None:
    earliest, latest = ((date - origin).total_seconds() for date in (sky.FIRST_DATE, sky.LAST_DATE))
    if times[0] < earliest or times[-1] > latest:
        raise ValueError(f"its epochs go beyond {sky.COVER}.")


def _check_states(position: Floats, velocity: Floats) -> None:
    speed = length(velocity)
    if (wild := (speed > _FASTEST) | (length(position) > _FURTHEST)).any():
        raise ValueError(
            f"state {wild.argmax() + 1} of a segment is far too fast or distant. An OEM is in km and km/s."
        )
    if (still := length(cross(position, velocity)) == 0).any():
        raise ValueError(f"state {still.argmax() + 1} of a segment has no orbit plane: its r x v is zero.")
