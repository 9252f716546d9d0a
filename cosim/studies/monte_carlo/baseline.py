"""Comparing a study's margins with those of an earlier one."""

import json
import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError

from cosim.errors import Place, shorten, suggest
from cosim.faults import Faults, blaming
from cosim.reading.input_files import Files
from cosim.reading.units import to_si
from cosim.studies.varied_parameter import is_percentage

COMPARED = ("p5", "p50")  # the tail shows a wider spread, and the median a shift; the minimum is too noisy
DEFAULT_DROP = "1 %"
_NEWEST_FORMAT = 1
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Comparison:
    """One limit, by the statistic of its margin that fared worst. `after` is None if no sample gave a margin."""

    key: str
    statistic: str
    before: float
    after: float | None
    allowed_drop: float
    fallen: bool


class _Read(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, defer_build=True)


class _Margin(_Read):
    p5: float
    p50: float
    sd: float


class _Limit(_Read):
    key: str
    channel: str
    unit: str
    bound: str = ""
    meaning: str = ""
    margin: _Margin | None


class _Document(_Read):
    format: int
    samples: int
    seed: int
    limits: list[_Limit]


class Baseline:
    """Read before the study starts, so that a fault shows at once and the study may overwrite the file."""

    def __init__(
        self, source: str | os.PathLike[str] | Mapping[str, Any], drops: Sequence[str], units: Mapping[str, str]
    ) -> None:
        """`units` has the SI unit of each channel that has a limit. Raises InputError."""
        faults = Faults()
        with faults.gathering(), blaming(Place("--baseline"), ""):
            self._earlier = _read_document(source)
            if units and not any(limit.channel in units for limit in self._earlier.limits):
                raise ValueError("it has no limit in common with this mission. Give an earlier result of the same one.")
        self._drops = dict.fromkeys(units, DEFAULT_DROP)
        for drop in sorted(drops, key=lambda drop: ("=" in drop, not is_percentage(drop))):  # the most specific last
            with faults.gathering(), blaming(Place("--max-drop"), ""):
                self._drops |= _read_drop(drop, units)
        faults.raise_any()

    def compare(self, document: Mapping[str, Any]) -> tuple[list[Comparison], list[str]]:
        """With a study's JSON document. Returns the comparisons, and warnings."""
        earlier, present = self._earlier, _Document.model_validate(document)
        comparisons, warnings = [], []
        for before, now in zip(earlier.limits, _counterparts(earlier.limits, present.limits), strict=True):
            if now is None:
                warnings.append(f"the baseline's limit {before.key} is not in this study")
            elif before.margin is not None:
                comparisons.append(self._compare(now, before.margin))
        if (earlier.samples, earlier.seed) != (present.samples, present.seed):
            warnings.append(
                f"the baseline has {earlier.samples} samples of seed {earlier.seed}, so margins differ by chance too"
            )
        return comparisons, warnings

    def _compare(self, limit: _Limit, before: _Margin) -> Comparison:
        drop, found = self._drops.get(limit.channel, DEFAULT_DROP), []
        for statistic in COMPARED:
            was, now = getattr(before, statistic), getattr(limit.margin, statistic, None)
            size = max(abs(was), before.sd)  # so that a margin near zero is still allowed its share
            allowed = to_si(drop, "") * size if is_percentage(drop) else _amount(drop, limit.unit)
            excess = math.inf if now is None else was - now - allowed - _ROUNDING * max(size, 1e-3)
            found.append((excess, Comparison(limit.key, statistic, was, now, allowed, excess > 0)))
        return max(found, key=lambda pair: pair[0])[1]


def _counterparts(earlier: list[_Limit], present: list[_Limit]) -> list[_Limit | None]:
    """Not by key, which counts the limits of a channel, and so shifts when a type comes to bring one of its own."""

    def same_cause(limit: _Limit) -> object:
        return limit.channel, limit.bound, limit.unit, limit.meaning

    def reworded(limit: _Limit) -> object:
        return limit.channel, limit.bound, limit.unit, bool(limit.meaning)

    def same_key(limit: _Limit) -> object:
        return limit.key, limit.unit

    found: dict[int, _Limit] = {}
    free = list(present)
    for identity in (same_cause, reworded):
        for at, before in enumerate(earlier):
            told_by = identity if before.bound else same_key  # a baseline may have been cut down to what is compared
            if at not in found and (now := next((n for n in free if told_by(n) == told_by(before)), None)):
                found[at] = now
                free.remove(now)
    return [found.get(at) for at in range(len(earlier))]


def _read_document(source: str | os.PathLike[str] | Mapping[str, Any]) -> _Document:
    given, name = source, "this"
    try:
        if not isinstance(source, Mapping):
            path = os.path.join(source, "result.json") if os.path.isdir(source) else os.fspath(source)
            name = shorten(path, 200)
            given = json.loads(Files().read(path))
        if isinstance(given, Mapping) and isinstance(given.get("format"), int) and given["format"] > _NEWEST_FORMAT:
            raise ValueError(f"{name} has format {given['format']}, from a newer cosim. Upgrade, or make it again.")
        return _Document.model_validate(given)
    except json.JSONDecodeError as error:
        cause = f"its JSON breaks at line {error.lineno}"
    except RecursionError:
        cause = "it is nested too deeply"
    except ValidationError as error:
        key = ".".join(map(str, error.errors()[0]["loc"]))
        cause = f"it has no usable {key or 'keys'}"
    raise ValueError(f"{name} is not the result of a study: {cause}. Give the result.json of `cosim study --out`.")


def _amount(text: str, unit: str) -> float:
    return to_si(text, "" if unit == "1" else unit, difference=True)


def _read_drop(text: str, units: Mapping[str, str]) -> dict[str, str]:
    """An amount applies to every channel of its dimension, a percentage to all, and CHANNEL=AMOUNT to one."""
    channel, _, amount = (part.strip() for part in text.rpartition("="))
    if channel and channel not in units:
        raise ValueError(f"there is no limit on {shorten(channel)}. {suggest(channel, units)}")
    drops, refusal = {}, f"{shorten(amount)} suits no limit of the mission. Write a drop such as 0.5 K or 5 %."
    for name in [channel] if channel else units:
        try:
            size = _amount(amount, "" if is_percentage(amount) else units[name])
        except ValueError as error:
            refusal = str(error) if channel else refusal
            continue
        if size < 0:
            raise ValueError(f"{shorten(amount)} is negative. Give how far a margin may fall.")
        drops[name] = amount
    if not drops:
        raise ValueError(refusal)
    return drops
