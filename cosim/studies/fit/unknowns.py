"""The parameters that a fit varies, each on a scale where a step of 1 is a large change."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cosim.errors import Place, shorten, suggest
from cosim.faults import Faults, blaming
from cosim.mission.cases import CASES
from cosim.mission.documents import path_of
from cosim.mission.mission import Mission
from cosim.mission.named_values import followed
from cosim.mission.sections import mapping_at, means_subsystem
from cosim.reading.tree import Map
from cosim.studies.fit.keys import FIT, MeasuredKeys
from cosim.studies.fit.measured import MEASURED, MeasuredSet
from cosim.studies.varied_parameter import DATE, Target, find_target, written_at

_OPTION = Place("--vary")
_WIDEST = math.log(1e6)  # a ratio from the start, beyond which no fit is believable
_KELVIN, _RADIANS, _OF_THE_MISSION = 10.0, 0.3, 0.05  # large changes


@dataclass(frozen=True)
class Unknown:
    """`name` is the user's address, and `target` has the address within a case. Only the `sets` named feel it.

    With no `scale` it is positive and goes by its logarithm, so that a start ten times off is only 2.3 away.
    """

    name: str
    target: Target
    sets: tuple[str, ...]
    low: float
    high: float
    scale: float | None
    typed: str  # as the mission has it, for its unit
    is_shift: bool = False  # it moves a log's clock, and is no part of the model

    @property
    def start(self) -> float:
        return min(max(self.target.nominal, self.low), self.high)

    def value(self, position: float) -> float:
        value = self.start * math.exp(position) if self.scale is None else self.start + self.scale * position
        return min(max(value, self.low), self.high)

    def rate(self, position: float) -> float:
        """The change of its value for a step of 1."""
        return self.value(position) if self.scale is None else self.scale

    @property
    def ends(self) -> tuple[float, float]:
        """Its range, as positions."""
        if self.scale is None:
            low, high = (math.log(max(end / self.start, 1e-300)) for end in (self.low, self.high))
            return max(low, -_WIDEST), min(high, _WIDEST)
        low, high = ((end - self.start) / self.scale for end in (self.low, self.high))
        return -math.inf if low < -1e6 else low, math.inf if high > 1e6 else high


def read_unknowns(mission: Mission, sets: list[MeasuredSet], vary: Mapping[str, Any]) -> list[Unknown]:
    """`vary` gives each address its bounds, or None. Raises InputError."""
    faults, found = Faults(), dict[object, Unknown]()
    for name, bounds in vary.items():
        with faults.gathering(), blaming(_OPTION, name):
            if not any(each.use == FIT for each in sets):
                raise ValueError("every set in `measured` has `use: check`, so there is nothing to fit it to.")
            unknown = _read_unknown(mission, sets, name, bounds)
            home = next(each.mission for each in sets if each.name in unknown.sets)
            identity = tuple(path_of(home.document, unknown.target.address)), unknown.sets
            if found.setdefault(identity, unknown) is not unknown:
                raise ValueError(f"is varied already, as {found[identity].name}. Keep one of the two.")
    faults.raise_any()
    return list(found.values())


def _read_unknown(mission: Mission, sets: list[MeasuredSet], name: str, bounds: Any) -> Unknown:
    words = name.split(".")
    section = "" if means_subsystem(mission.document, words) else words[0]
    if section == MEASURED:
        targets = _shift_of(sets, name)
    elif section == CASES:
        targets = _in_one_case(mission, sets, words)
    else:
        targets = _in_all_cases(sets, name)
    home, target = next(((each, target) for each, target in targets.items() if each.use == FIT), (None, None))
    if home is None or target is None:
        raise ValueError("only sets with `use: check` feel it, so nothing can fit it.")
    if target.is_count:
        raise ValueError(
            "is a whole number, which cannot be fitted. Vary a continuous parameter, or use `cosim sweep`."
        )
    low, high = target.range if bounds is None else _read_bounds(target, bounds, home.mission)
    typed = written_at(home.mission.resolved, target.address)
    scale = _scale(target, low, high, home.mission.duration)
    felt = tuple(each.name for each in targets)
    return Unknown(name, target, felt, low, high, scale, typed if isinstance(typed, str) else "", section == MEASURED)


def _shift_of(sets: list[MeasuredSet], address: str) -> dict[MeasuredSet, Target]:
    declared = MeasuredKeys.declarations()["shift"]
    for each in sets:
        if address == f"{MEASURED}.{each.name}.shift":
            return {each: Target(address, declared, "s", (each.shift,))}
    raise ValueError(f"of a set, only the shift of its clock can be fitted, as {MEASURED}.{sets[0].name}.shift.")


def _in_one_case(mission: Mission, sets: list[MeasuredSet], words: list[str]) -> dict[MeasuredSet, Target]:
    case, address = "".join(words[1:2]), ".".join(words[2:])
    if case not in mission.cases:
        raise ValueError(f"there is no case {shorten(case)}. {suggest(case, mission.cases)}")
    if not any(each.mission.case == case for each in sets):
        raise ValueError(f"no set in `measured` has `case: {case}`.")
    return {each: find_target(each.mission, address) for each in sets if each.mission.case == case}


def _in_all_cases(sets: list[MeasuredSet], address: str) -> dict[MeasuredSet, Target]:
    """A case that sets the value itself keeps it, as it will in the fitted mission."""
    targets, refusals = {}, []
    for each in sets:
        try:
            if _is_set_by_its_case(each.mission, address):
                case = each.mission.case
                raise ValueError(f"the case {case} sets it. To fit that value, vary {CASES}.{case}.{address}.")
            targets[each] = find_target(each.mission, address)
        except ValueError as error:
            refusals += [error] * (each.use == FIT)
    if len(refusals) == sum(each.use == FIT for each in sets):
        raise refusals[0]
    return targets


def _is_set_by_its_case(mission: Mission, address: str) -> bool:
    document = mission.document
    changes = followed(mapping_at(document, CASES).get(mission.case or ""), document) or {}
    path = path_of(document, address)

    def sets(key: str, value: Any) -> bool:
        if value is None or path[: len(changed := path_of(document, key))] != changed:
            return False
        inner = followed(value, document)
        if len(changed) == len(path) or not isinstance(inner, Map):
            return True
        return any(sets(f"{key}.{name}", item) for name, item in inner.items())

    return any(sets(key, value) for key, value in changes.items())


def _read_bounds(target: Target, bounds: Any, mission: Mission) -> tuple[float, float]:
    ends = re.split("," if "," in bounds else ":", bounds) if isinstance(bounds, str) else bounds
    if not isinstance(ends, Sequence) or len(ends) != 2:
        raise ValueError(f"{shorten(bounds)} is not a range. Write KEY=LOW:HIGH, or the key alone.")
    texts = [end.strip() if isinstance(end, str) else target.text(end) for end in ends]
    low, high = (target.read(text, mission.context) for text in texts)
    if low >= high:
        raise ValueError(f"{shorten(texts[0])} is not below {shorten(texts[1])}. Put the lower first.")
    return low, high


def _scale(target: Target, low: float, high: float, duration: float) -> float | None:
    start = min(max(target.nominal, low), high)
    is_moment = target.unit == DATE or (target.unit == "s" and (target.declaration.kind == "time" or low < 0))
    usual = {"K": _KELVIN, "rad": _RADIANS}.get(target.unit)
    if is_moment:
        usual = _OF_THE_MISSION * duration
    elif usual is None and low >= 0 and start > 1e-20:
        return None
    return min(usual or (abs(start) if abs(start) > 1e-20 else 1.0), (high - low) / 3)
