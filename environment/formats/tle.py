"""Two-line element sets, with or without name lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

_NUMBER = r"[A-HJ-NP-Z]\d{4}|\d{1,5}"
_STARTS = re.compile(rf"([12])\s+({_NUMBER})[A-Z]?\s.*\d\.\d")
_POWER = r"[-+]? ?\d{1,5}[-+ ]\d"  # a mantissa with its point left out, and an exponent
_ANGLE = r"(\d{1,3}\.\d{1,4}) "
# Fields are told by their form, not their column, so that a line whose spaces were collapsed reads the same.
_FIRST = re.compile(
    rf"1 ({_NUMBER}) ?([A-Z]?) (?:([\dA-Z][\dA-Z ]{{0,7}}) )?(\d\d) ?(\d{{1,3}}\.\d{{8}}) ?([-+0]?\.\d{{8}}) ?"
    rf"({_POWER}) ?({_POWER}|[-+]?\d{{5}}-1\d) (?:(\d) )?(\d{{1,5}})",
    re.ASCII,
)
_SECOND = re.compile(
    rf"2 ({_NUMBER}) {_ANGLE}{_ANGLE}(\d{{1,7}}) {_ANGLE}{_ANGLE}(\d{{1,2}}\.\d{{8}}) ?(\d{{1,6}})", re.ASCII
)
_JOIN = re.compile(rf"\s(?=1\s+(?:{_NUMBER})[UCS]\s|2\s+(?:{_NUMBER})\s+\d{{1,3}}\.\d{{4}}\s)")  # a lost line break
_WIDTH = 69


def catalogue_number(text: str) -> int | None:
    """From digits or Alpha-5."""
    from sgp4.alpha5 import from_alpha5  # slow to import

    return int(from_alpha5(text)) if re.fullmatch(rf"{_NUMBER}|\d{{6,12}}", text, re.ASCII) else None


@dataclass(frozen=True)
class Tle:
    name: str
    number: int | None
    lines: tuple[str, str]
    line_numbers: tuple[int, int]

    @property
    def designator(self) -> str:
        """As an OMM writes it: 1998-067A."""
        found = re.match(r"1\s+\w+\s+(\d\d)(\d{3}[A-Z]{1,3})\s", self.lines[0])
        return f"{19 if found[1] >= '57' else 20}{found[1]}-{found[2]}" if found else ""

    def model(self) -> Any:
        from sgp4.api import Satrec  # slow to import

        number, secrecy, _, year, day, rate, bend, drag, kind, _ = self._fields(0, _FIRST)
        other, tilt, node, eccentricity, perigee, anomaly, motion, _ = self._fields(1, _SECOND)
        if catalogue_number(other) != self.number:
            raise ValueError(
                f"line {self.line_numbers[1]} is for satellite {other}, but the one before is for {number}."
            )
        if kind == "4":
            raise ValueError(
                f"line {self.line_numbers[0]} is of type 4, for SGP4-XP. Use an ordinary SGP4 element set."
            )
        if not (float(motion) > 0 and float(tilt) <= 180 and float(day) < 367):
            raise ValueError(
                f"the element set at line {self.line_numbers[0]} has a day, inclination or motion out of range."
            )
        number = number.zfill(5)
        tilt, node, perigee, anomaly = (f"{float(angle):8.4f}" for angle in (tilt, node, perigee, anomaly))
        return Satrec.twoline2rv(
            f"1 {number}{secrecy or 'U'} {'':8} {year}{day:0>12} {rate:>10} {_power(bend)} {_power(drag)} 0    00",
            f"2 {number} {tilt} {node} {eccentricity:0>7} {perigee} {anomaly} {motion:>11}    00",
        )

    def _fields(self, index: int, form: re.Pattern[str]) -> tuple[str, ...]:
        from sgp4.io import compute_checksum  # slow to import

        line, place = self.lines[index], self.line_numbers[index]
        if line[_WIDTH : _WIDTH + 1] == " " and line[_WIDTH - 1].isdigit():
            line = line[:_WIDTH]  # some files carry notes beyond the last column
        collapsed = " ".join(line.split())
        found = form.fullmatch(collapsed)
        if not found:
            raise ValueError(
                f"line {place} is not a whole line {index + 1} of a TLE: a field is cut or damaged. Copy it again."
            )
        if (due := compute_checksum(collapsed[:-1])) != int(line[-1]):
            cause = "It was changed" if len(line) == _WIDTH else "It was changed or cut short"
            raise ValueError(
                f"line {place} has a wrong checksum: it ends in {line[-1]}, but sums to {due}. {cause}; copy it again."
            )
        return found.groups("")


def _power(field: str) -> str:
    if re.search(r"\d-1\d$", field):  # below 1e-10, which overflows its columns in some published sets
        return " 00000+0"
    sign = "-" if field[0] == "-" else " "
    return f"{sign}{field[:-2].lstrip('+- '):0>5}{'-' if field[-2] == '-' else '+'}{field[-1]}"


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Those that are not blank or comments, with their numbers."""
    for place, line in enumerate(text.replace("\ufeff", "").split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            yield from ((place, part.strip()) for part in _JOIN.split(line.strip()))


def holds_tle(text: str) -> bool:
    return any(_STARTS.match(line) for _, line in _lines(text))


def read_tle(text: str) -> Iterator[Tle]:
    filled, name = _lines(text), ""
    for place, line in filled:
        found = _STARTS.match(line)
        if not found:
            name = " ".join(line.removeprefix("0 ").split())
            continue
        next_place, second = next(filled, (0, ""))
        if found[1] != "1" or not re.match(r"2\s", second):
            raise ValueError(
                f"line {place} is line {found[1]} of a TLE, without its line {3 - int(found[1])}. Copy both."
            )
        yield Tle(name, catalogue_number(found[2]), (line, second), (place, next_place))
        name = ""
