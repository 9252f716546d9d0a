"""Reading the points in `missions/validation/points`, and predicting each."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from cosim.errors import Place
from cosim.mission.documents import override, read_document, shipped_folder
from cosim.parameters import fields
from cosim.parameters.checking import validate
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.input_files import Files
from cosim.reading.tree import to_python
from cosim.reading.units import read_unit, split_quantity
from cosim.reading.yaml_reader import read_yaml
from cosim.results.result import Result
from cosim.simulation.conditions import read_value
from cosim.simulation.loading import assemble_document
from cosim.simulation.simulation import Simulation


class Point(Parameters):
    name: str = fields.setting("the conditions")
    mission: str | None = fields.setting("the test stand, if not the one of the same name", default=None)
    set: dict[str, Any] = fields.setting("overrides of the test stand", default={})
    channel: str = fields.setting("the channel to compare")
    statistic: str = fields.choice(["final", "min", "max", "mean"], "which of its values", default="final")
    measured: str | tuple[str, str] = fields.setting("the value, or a range, in the unit to show")
    within: str | None = fields.setting("its uncertainty, as a quantity or a percentage", default=None)
    basis: str = fields.choice(["measured", "closed_form", "computed"], "where it comes from", default="measured")
    calibration: bool = fields.setting("whether the model was fitted to it", default=False)
    source: str | None = fields.setting("its source, if not the set's", default=None)
    note: str = fields.setting("why the model disagrees", default="")


class PointSet(Parameters):
    title: str = fields.setting("the system")
    source: str = fields.setting("where the points come from")
    points: list[Point] = fields.setting("the points")
    notes: list[str] = fields.setting("misprints and caveats of the source", default=[])


@dataclass(frozen=True)
class Compared:
    """Values are in `unit`, the source's own. `error` is from the nearer end of a measured range."""

    name: str
    channel: str
    source: str
    basis: str
    unit: str
    measured: tuple[float, float]
    predicted: float
    error: float
    within: float
    agrees: bool
    calibration: bool
    note: str


@dataclass(frozen=True)
class Comparison:
    name: str
    title: str
    source: str
    points: list[Compared]
    notes: list[str]


def point_sets() -> dict[str, Path]:
    return {path.stem: path for path in sorted((shipped_folder() / "validation" / "points").glob("*.yaml"))}


def compare(path: Path) -> Comparison:
    tree = read_yaml(path.read_text("utf-8"), str(path))
    given = validate(PointSet, tree, Context(), "", Place(str(path)))
    points = [
        _compare(point, path.parent.parent / (point.mission or path.name), given.source) for point in given.points
    ]
    return Comparison(path.stem, given.title, given.source, points, given.notes)


@dataclass(frozen=True)
class _Stand:
    """A test stand with its overrides, equal to another that is written the same."""

    path: Path
    written: str
    changes: dict[str, Any]

    def __hash__(self) -> int:
        return hash((self.path, self.written))


@lru_cache(maxsize=16)  # several points are often read off one run
def _fly(stand: _Stand) -> Result:
    files = Files()
    assembly = assemble_document(override(read_document(stand.path, files), stand.changes), files)
    return Simulation(assembly, history=False).finish()


def _compare(point: Point, stand: Path, source: str) -> Compared:
    result = _fly(_Stand(stand, repr(to_python(point.set)), point.set))
    flown, context = result.channels[point.channel], result.mission.context
    ends = (point.measured, point.measured) if isinstance(point.measured, str) else point.measured
    spelt = split_quantity(ends[0])[1]
    unit, difference = (
        read_unit("g0" if spelt == "g" and flown.channel.unit != "kg" else spelt),
        flown.channel.difference,
    )
    low, high = (unit.from_si(read_value(end, flown.channel, context), difference) for end in ends)
    predicted = unit.from_si(getattr(flown, point.statistic), difference)
    error, within = predicted - min(max(predicted, low), high), 0.0
    if point.within is not None and point.within.endswith("%") and spelt != "%":
        within = abs(low + high) / 2 * split_quantity(point.within)[0] / 100
    elif point.within is not None:
        within = unit.from_si(read_value(point.within, flown.channel, context, difference=True), difference=True)
    return Compared(
        name=point.name,
        channel=point.channel,
        source=point.source or source,
        basis=point.basis,
        unit=spelt,
        measured=(low, high),
        predicted=predicted,
        error=error,
        within=within,
        agrees=abs(error) <= within,
        calibration=point.calibration,
        note=point.note,
    )
