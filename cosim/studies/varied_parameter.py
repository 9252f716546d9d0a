"""A parameter as one number that a study or a sizing can vary: how to read such a number, and to write it back."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from typing import Any

from cosim.errors import shorten
from cosim.mission.addresses import look_up
from cosim.mission.documents import override, path_of
from cosim.mission.mission import Mission
from cosim.mission.named_values import followed
from cosim.parameters.context import Context
from cosim.parameters.declarations import BY_MASS, BY_VOLUME, LARGEST, Declaration
from cosim.parameters.profiles import Profile
from cosim.reading.dates import read_date
from cosim.reading.durations import read_duration
from cosim.reading.tree import Items, Map, Text, from_python
from cosim.reading.units import has_dimension, plain, split_quantity, to_si

DATE = "date"  # the unit of a value in seconds since 1970
_DATES = Declaration("quantity", "a date", DATE, at_least=-2e9, at_most=7e9)  # 1906 to 2191
_NUMERIC = ("quantity", "count", "time", "profile", "flow", "terminal")


@dataclass(frozen=True)
class Target:
    """A profile or a list goes by its peak. It is scaled to the number, or if it holds temperatures, shifted."""

    address: str
    declaration: Declaration
    unit: str
    values: tuple[float, ...]  # all that it holds now; empty if it has no value
    form: Any = None  # a profile's mapping, or a list, as written

    @property
    def is_temperature(self) -> bool:
        return self.unit == "K" and not self.declaration.difference

    @property
    def is_fraction(self) -> bool:
        """So that a percentage is a value in its own right."""
        return not self.unit and self.declaration.at_most == 1

    @property
    def is_count(self) -> bool:
        return self.declaration.kind == "count"

    @property
    def nominal(self) -> float:
        if not self.values:
            raise ValueError("has no nominal value to vary around. Give it one in the mission, or give values in full.")
        return max(self.values, key=abs)

    @property
    def range(self) -> tuple[float, float]:
        """The numbers that keep all of its values physical."""
        declared = self.declaration
        above = max(declared.above * (1 + math.copysign(1e-12, declared.above)), declared.above + 1e-30)
        low, high = max(declared.at_least, above, -LARGEST), min(declared.at_most, LARGEST)
        if self.form is None:
            return low, high
        if self.is_temperature:
            return low + self.nominal - min(self.values), high
        factors = [sorted((low / value, high / value)) for value in (min(self.values), max(self.values)) if value]
        ends = max(0.0, *(pair[0] for pair in factors)), min(pair[1] for pair in factors)
        first, last = sorted(factor * self.nominal for factor in ends)
        return first, last

    def in_unit_of(self, texts: Iterable[str]) -> "Target":
        """A flow is varied by mass or by volume, as the numbers for it are written."""
        if self.declaration.kind != "flow":
            return self
        for text in texts:
            for unit in (BY_MASS, BY_VOLUME):
                if unit != self.unit and self.form is None and _has_unit(text, unit):
                    return replace(self, unit=unit, values=())
        return self

    def read(self, text: str, context: Context) -> float:
        """A value within the physical range. Raises ValueError."""
        if self.unit == DATE:
            value = read_date(text).timestamp()
        elif self.is_share(text):
            value = to_si(text, "") * self.nominal
        else:
            value = self.declaration.read_number(text, context, self.unit)
        low, high = self.range
        if not low - 1e-12 * abs(low) <= value <= high + 1e-12 * abs(high):
            allowed = "a date from 1907 to 2190" if self.unit == DATE else self.declaration.range or "of the same sign"
            raise ValueError(f"{shorten(text)} takes it out of range. It must be {allowed}.")
        return min(max(value, low), high)

    def read_spread(self, text: str, context: Context, around: float) -> float:
        """A distance between two values, such as an sd. A percentage is of `around`. Raises ValueError."""
        if self.unit != DATE and (self.is_share(text) or is_percentage(text)):
            spread = to_si(text, "") * abs(around)
        elif self.unit in (DATE, "s"):
            spread = read_duration(text, context.orbit_period)
        else:
            spread = to_si(text, self.unit, difference=True)
        if not 0 <= spread <= LARGEST:
            raise ValueError(
                f"{shorten(text)} is {'negative' if spread < 0 else 'too large'}. Give a width from zero up."
            )
        return spread

    def is_share(self, text: str) -> bool:
        """Of the nominal. Only a profile or a list takes a bare number, which elsewhere is a forgotten unit."""
        bare = self.form is not None and not self.is_temperature and _has_unit(text, "")
        return (is_percentage(text) and not self.is_fraction) or (bare and bool(self.unit))

    def written(self, value: float) -> Any:
        """What a mission writes to give it this value."""
        if self.form is None:
            return self.text(value)
        shift, factor = (value - self.nominal, 1.0) if self.is_temperature else (0.0, value / self.nominal)
        if isinstance(self.form, list):
            return [self.text(item * factor + shift) for item in self.values]
        scale = to_si(self.form.get("scale") or "1", "") * factor
        offset = to_si(self.form.get("offset") or self.text(0.0), self.unit, difference=True) * factor + shift
        return {**self.form, "scale": repr(scale), "offset": self.text(offset)}

    def text(self, value: float) -> str:
        """In SI, to the last digit."""
        if self.unit == DATE:
            return date_text(value)
        return str(round(value)) if self.is_count else f"{float(value)!r} {self.unit}".rstrip()


def is_percentage(text: str) -> bool:
    return plain(text).endswith("%")


def date_text(seconds: float) -> str:
    return datetime.fromtimestamp(round(seconds), UTC).isoformat().replace("+00:00", "Z")


def _has_unit(text: str, unit: str) -> bool:
    try:
        return has_dimension(text, unit) if unit else not split_quantity(text)[1]
    except ValueError:
        return False


def find_target(mission: Mission, address: str) -> Target:
    """Raises ValueError if the address is not that of a number."""
    if address == "start":
        return Target(address, _DATES, DATE, (mission.start.timestamp(),))
    declared, value = look_up(mission, address)
    if declared.kind not in _NUMERIC and (isinstance(value, bool) or not isinstance(value, int | float)):
        raise ValueError("this is not a number. In `uncertain`, it takes {choice: [...]}.")
    if isinstance(value, str):
        raise ValueError(f"is joined to {value}, and has no value of its own. Vary a parameter of {value}.")
    if isinstance(value, Profile):
        form = None if value.constant is not None else _profile_at(mission, address) or declared.default
        target = Target(address, declared, value.unit, value.values, form)
    elif isinstance(value, tuple):
        target = Target(address, declared, declared.unit, value, list(value))
    else:
        target = Target(address, declared, declared.unit, () if value is None else (float(value),))
    if target.form is not None and not target.nominal:
        raise ValueError("is zero throughout, so it cannot be scaled. Give it values in the mission.")
    return target


def _profile_at(mission: Mission, address: str) -> Any:
    """Its points keep their `$name`s, which may be varied too."""
    written, resolved = written_at(mission.document, address), written_at(mission.resolved, address)
    if not isinstance(written, Map):
        return resolved
    return {**written, **{key: resolved[key] for key in ("scale", "offset") if key in written}}


def written_at(document: Map, address: str) -> Any:
    """What the mission itself says at an address; None where it leaves the default."""
    node: Any = document
    for step in path_of(document, address):
        if isinstance(node, Text):
            return None
        node = followed(node[int(step)] if isinstance(node, Items) else (node or {}).get(step), document)
    return node


def spell_out_defaults(mission: Mission, document: Map, address: str) -> Map:
    """Write out the default list or mapping that an address leads into, so that one item of it can be replaced."""
    words = address.split(".")
    for length in range(2, len(words)):
        holder = ".".join(words[:length])
        try:
            default = look_up(mission, holder)[0].default
        except ValueError:
            continue
        if isinstance(default, list | tuple | dict) and default and written_at(document, holder) is None:
            document = override(document, {holder: from_python(default, document.place)})
    return document
