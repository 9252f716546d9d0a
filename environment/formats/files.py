"""From the text of any orbit file to an orbit: telling its format, and choosing its satellite."""

import math
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from difflib import get_close_matches
from functools import lru_cache
from typing import TypeAlias

from environment.element_sets import ElementSet, Sgp4Orbit, epoch_of
from environment.ephemeris import Ephemeris, EphemerisOrbit, stamp
from environment.formats import ccsds, oem, omm, tle
from environment.orbits import Orbit

Entry: TypeAlias = tle.Tle | omm.Omm | oem.Block
_MOST_NAMES = 30  # in a message


class ChoiceError(ValueError):
    """The file is sound, but the satellite is not chosen rightly."""


def read_orbit(text: str, satellite: str | None = None, start: datetime | None = None) -> Orbit:
    """With no `start`, it starts at the file's epoch.

    Of several element sets for one satellite, the nearest to `start` is used, or else the latest.
    """
    entries = _choose(_entries(text), satellite)
    sets = [entry for entry in entries if not isinstance(entry, oem.Block)]
    if not sets:
        ephemeris = _ephemeris(tuple(entry for entry in entries if isinstance(entry, oem.Block)))
        return EphemerisOrbit.starting(ephemeris, start or ephemeris.origin)
    aim = start or max(map(epoch_of, sets))
    return Sgp4Orbit(min(sets, key=lambda entry: abs(epoch_of(entry) - aim)), aim)


@lru_cache(maxsize=4)
def understood(orbit: Orbit) -> str:
    """What was read, in a line that shows a misreading."""
    if isinstance(orbit, Sgp4Orbit):
        name, tilt = _label(orbit.elements), math.degrees(orbit.inclination)
        epoch = stamp(epoch_of(orbit.elements))
        return f"SGP4 elements of {name}, epoch {epoch}, inclination {tilt:.2f} deg, period {orbit.period / 60:.1f} min"
    assert isinstance(orbit, EphemerisOrbit)
    ephemeris, segments = orbit.ephemeris, orbit.ephemeris.segments
    centres = " and ".join(dict.fromkeys(segment.centre.title for segment in segments))
    span = f"{stamp(ephemeris.origin)} to {stamp(ephemeris.date(max(segment.last for segment in segments)))}"
    counts = {
        "state": sum(s.count for s in segments),
        "segment": len(segments),
        "burn": sum(s.path.burns for s in segments),
    }
    states, parts, burns = (f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in counts.items())
    heights = ", ".join(
        f"{low / 1e3:,.0f} to {high / 1e3:,.0f} km above {body.title}"
        for body, (low, high) in ephemeris.heights.items()
    )
    error = max(float(segment.path.errors.max()) for segment in segments)
    within = f"{error / 1e3:.1f} km" if error >= 1e3 else f"{math.ceil(error)} m"
    size = f"an OEM of {states} in {parts}, centred on {centres}"
    return f"{size}, {span}, {heights}, {burns}, error between states up to {within}"


@lru_cache(maxsize=4)
def _ephemeris(blocks: tuple[oem.Block, ...]) -> Ephemeris:
    return oem.ephemeris_of(blocks)


@lru_cache(maxsize=4)
def _entries(text: str) -> list[Entry]:
    """Kept, because each sample of a study reads the file again."""
    entries, body = list[Entry](), text.lstrip()
    if body.startswith("<"):
        entries += _xml_entries(body)
    elif re.match(r"\[\s*[{\]]|\{", body):
        entries += omm.read_json(body)
    elif re.search(r"^[ \t]*CCSDS_OEM_VERS", text, re.MULTILINE):
        entries += oem.read_kvn(text)
    elif re.search(r"^[ \t]*(CCSDS_OMM_VERS|MEAN_MOTION)[ \t]*=", text, re.MULTILINE):
        entries += omm.read_kvn(text)
    elif omm.holds_csv(body):
        entries += omm.read_csv(body)
    elif tle.holds_tle(text):
        entries += tle.read_tle(text)
    if not entries:
        begins = f"It begins {ccsds.quoted(body.splitlines()[0])}." if body else "It is empty."
        raise ValueError(f"it holds no TLE, OMM or OEM. {begins}")
    return entries


def _xml_entries(text: str) -> Iterator[Entry]:
    for segment in ccsds.read_xml(text).iter("segment"):
        if segment.find(".//meanElements") is not None:
            yield omm.Omm.of(ccsds.leaves(segment))
        elif segment.find(".//stateVector") is not None:
            yield oem.read_xml(segment)


def _plain(name: str) -> str:
    return " ".join(name.upper().split())


def _label(entry: Entry | ElementSet) -> str:
    name = "".join(letter for letter in entry.name[:40] if letter.isprintable())
    if entry.number is None:
        return name or ccsds.quoted(entry.designator)
    return f"{name} [{entry.number}]".strip()


def _listed(entries: Sequence[Entry]) -> str:
    labels = list(dict.fromkeys(map(_label, entries)))
    more = f", and {len(labels) - _MOST_NAMES:,} more" if len(labels) > _MOST_NAMES else ""
    return ", ".join(labels[:_MOST_NAMES]) + more


def _choose(entries: list[Entry], satellite: str | None) -> list[Entry]:
    """All the entries of one satellite."""
    chosen = entries if satellite is None else _matching(entries, _plain(satellite))
    count = len({_plain(entry.name) if entry.number is None else entry.number for entry in chosen})
    if count == 1:
        return chosen
    if satellite is None:
        raise ChoiceError(
            f"is missing. The file holds {count:,} satellites; give a name or number: {_listed(entries)}."
        )
    if chosen:
        raise ChoiceError(
            f"{ccsds.quoted(satellite)} fits {count:,} satellites. Give the number of one: {_listed(chosen)}."
        )
    wanted = _plain(satellite)
    near = get_close_matches(wanted, {_plain(entry.name) for entry in entries})
    alike = [entry for entry in entries if wanted in _plain(entry.name) or _plain(entry.name) in near]
    hint = f"Did you mean {_listed(alike)}?" if alike else f"It holds: {_listed(entries)}."
    raise ChoiceError(f"{ccsds.quoted(satellite)} is not in the file. {hint}")


def _matching(entries: list[Entry], wanted: str) -> list[Entry]:
    """By catalogue number, whole name or international designator. A part of a name is never guessed at."""
    number = tle.catalogue_number(wanted)
    by_number: list[Entry] = [entry for entry in entries if number is not None and entry.number == number]
    return by_number or [entry for entry in entries if wanted in (_plain(entry.name), _plain(entry.designator))]
