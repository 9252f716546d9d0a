"""The unit of a column: from the mission, its heading or its cells, in that order of trust."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from cosim.errors import shorten
from cosim.reading.logs.columns import Column
from cosim.reading.logs.headings import has_multiplier, hides_prefix, parts_of, suffix_of
from cosim.reading.units import Unit, plain, read_unit

_COUNTED = re.compile(r"(\d*\.\d+|\d+(?:[eE]-?\d+)?) ?([A-Za-z°%].*)|1/(10+) ?(.+)")  # 0.1 degC, 1/10 degC
_UNITS = re.compile(r"(?<![a-z])(?:units?(?:.of.measure\w*)?|uom|einheit)$", re.I)


class NoUnitError(ValueError):
    """Nothing gives a column's unit."""


@dataclass(frozen=True)
class ColumnUnit:
    """One count in a cell is `step` of `unit`. With `in_cells`, each cell must bring its own unit."""

    spelt: str
    name: str  # as spelt, without the step
    si: str
    unit: Unit
    step: float = 1.0
    in_cells: bool = False

    def to_si(self, number: float, own: str, difference: bool) -> float | None:
        """`own` is what follows the number in its cell. None if that is no unit of this kind."""
        if own:
            found = unit_of(own, (self.si,))
            return found.unit.to_si(number * self.step, difference) if found else None
        return None if self.in_cells else self.unit.to_si(number * self.step, difference)


def unit_of(spelt: str, si_units: Sequence[str]) -> ColumnUnit | None:
    """None unless it is a unit of a wanted kind."""
    step, name = 1.0, "" if spelt in ("-", "1") else spelt
    if counted := _COUNTED.fullmatch(plain(spelt)):
        step, name = (float(counted[1]), counted[2]) if counted[1] else (1 / float(counted[3]), counted[4])
    try:
        unit = read_unit(name)
    except ValueError:
        return None
    si = next((si for si in si_units if read_unit(si).dimension == unit.dimension), None)
    return ColumnUnit(spelt, name, si, unit, step) if si is not None and 0 < step < math.inf else None


def find_unit(
    column: Column, first: str, stated: str | None, key: str, si_units: Sequence[str], header: Sequence[str]
) -> ColumnUnit:
    """`first` is its first cell, and `stated` what the mission's `key` says. Raises ValueError."""
    labelled = _labelled(column, si_units)
    if stated:
        return _stated(column, labelled, stated, key, si_units)
    fix = f"Add `{key}: {si_units[0] or '%'}`, or the unit that it is in."
    if has_multiplier(column.heading) and not (labelled and labelled.step != 1):
        raise ValueError(
            f"{shorten(column.heading)} speaks of a factor. Add `{key}`, as one count: `0.1 {si_units[0]}`."
        )
    if labelled:
        return labelled
    if not column.label and (guessed := unit_of(suffix_of(column.heading, header) or "?", si_units)):
        return guessed
    own = re.sub(r"^[-+−\d.,' ]+(?:[eE][-+]?\d+)?", "", first)
    if not column.label and (bare := unit_of("", si_units)):
        return bare
    if own and (in_cells := unit_of(own, si_units)):
        return replace(in_cells, in_cells=True)
    if hides_prefix(column.heading, column.label or column.heading.rpartition("_")[2]):
        raise NoUnitError(f"{shorten(column.heading)} is in capitals, so its M could be milli or mega. {fix}")
    cause = f"is in {column.label}, which is not a unit such as {kinds(si_units)}" if column.label else "has no unit"
    raise NoUnitError(f"{shorten(column.heading)} {cause}. {fix}")


def units_beside(column: Column, others: Sequence[Column], header: list[str], si_units: Sequence[str]) -> Column | None:
    """The column that gives the unit of each row's value: the next one, or the only one that is headed Unit."""
    following = header[header.index(column.heading) + 1 :][:1]
    named = [other for other in others if _UNITS.search(other.heading[:200]) and header.count(other.heading) == 1]
    alone = named if len(named) == 1 and _UNITS.fullmatch(named[0].heading) else []
    for other in [other for other in named if other.heading in following] or alone:
        if not column.label and all(cell and unit_of(cell, si_units) for cell in set(other.cells)):
            return other
    return None


def overruled(column: Column, unit: ColumnUnit, header: Sequence[str]) -> list[str]:
    """A doubt if the heading ends in another unit, so plainly that it is hardly a chance."""
    suffix = suffix_of(column.heading, header)
    guessed = unit_of(suffix, (unit.si,)) if len(suffix) > 1 and not (suffix.isupper() or column.label) else None
    if guessed is None or _are_alike(unit, guessed):
        return []
    return [f"{shorten(column.heading)} was read in {unit.spelt}, as `unit` says, and not in {suffix}."]


def kinds(si_units: Sequence[str]) -> str:
    return " or ".join(si or "a plain number" for si in si_units)


def _stated(column: Column, labelled: ColumnUnit | None, stated: str, key: str, si_units: Sequence[str]) -> ColumnUnit:
    unit = unit_of(stated, si_units)
    if unit is None:
        tenths = " For tenths of a degree write `0.1 degC`." if "K" in si_units else ""
        raise ValueError(
            f"`{key}: {stated}` is not a unit of the right kind. Give {kinds(si_units)}, or the like.{tenths}"
        )
    is_doubtful = column.label in ("R", "L") or hides_prefix(column.heading, column.label)
    if not is_doubtful and (not _are_alike(unit, labelled) if labelled else _is_a_unit(column.label)):
        label = labelled.spelt if labelled else column.label
        raise ValueError(f"{shorten(column.heading)} is in {label}, but `{key}` says {stated}. Remove or mend one.")
    return unit


def _labelled(column: Column, si_units: Sequence[str]) -> ColumnUnit | None:
    """The one unit of a wanted kind in the label."""
    label = column.label
    spellings = [label] if _is_a_unit(label) or unit_of(label, si_units) else parts_of(label)
    spellings += [part.split()[0] for part in spellings if " " in part and not _is_a_unit(part)]  # W rms
    usable = (spelt for spelt in spellings if spelt and not hides_prefix(column.heading, spelt))
    found = [unit for spelt in usable if (unit := unit_of("ms" if spelt == "MS" else spelt, si_units))]
    return found[0] if found and all(_are_alike(unit, found[0]) for unit in found) else None


def _is_a_unit(label: str) -> bool:
    try:
        return bool(read_unit(label).dimension) and label.lower() != "min"  # most likely a minimum
    except ValueError:
        return False


def _are_alike(stated: ColumnUnit, labelled: ColumnUnit) -> bool:
    """A heading often leaves out that its values are tenths."""
    first, second = stated.unit, labelled.unit
    same_unit = labelled.step == 1 and math.isclose(first.factor, second.factor)
    same_count = math.isclose(first.factor * stated.step, second.factor * labelled.step)
    return first.dimension == second.dimension and first.zero == second.zero and (same_unit or same_count)
