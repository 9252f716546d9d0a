"""What a sweep will fly, settled and checked before it starts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from cosim.errors import Fault, InputError, Place
from cosim.faults import blaming
from cosim.mission.documents import path_of
from cosim.mission.mission import Mission
from cosim.mission.sections import WHEREABOUTS, means_subsystem
from cosim.reading.tree import Map
from cosim.simulation.loading import assemble_document
from cosim.studies.chosen_case import in_case
from cosim.studies.sweep.axes import MOST_RUNS, Setting, read_axis
from cosim.studies.varied_parameter import spell_out_defaults
from cosim.studies.workers.jobs import Changes, changed_document

_OPTION = Place("--vary")
_MOST_TRIED = 20  # of the points that have a value, to find one that makes a valid mission


@dataclass(frozen=True)
class Point:
    """One run: a case, which is None if the mission has none, and a value for each key."""

    case: str | None
    settings: dict[str, Setting]

    @property
    def series(self) -> str:
        return self.case or ""

    @property
    def changes(self) -> Changes:
        return Changes({address: setting.written for address, setting in self.settings.items()})

    @property
    def values(self) -> dict[str, float | str]:
        return {address: setting.value for address, setting in self.settings.items()}


@dataclass(frozen=True)
class Grid:
    """The points go case by case, and the last key changes fastest."""

    missions: list[Mission]
    documents: dict[str, Map]  # by series
    points: list[Point]


def make_grid(mission: Mission, vary: Mapping[str, Any], cases: Sequence[str]) -> Grid:
    """Raises InputError."""
    names = list(dict.fromkeys(cases)) or ([mission.case] if mission.case else mission.cases)
    if not (names or vary):
        message = "the mission has no `cases`, so there is nothing to sweep. Add some, or give --vary KEY=A,B,C."
        raise InputError(Fault(Place(), "", message))
    grid = Grid([], {}, [])
    missions = [in_case(mission, name) for name in names] or [mission]
    for address in vary:
        _check_place(address, missions, mission)
    for each in missions:
        _add_case(grid, each, vary)
    _try_out(grid, mission)
    return grid


def _check_place(address: str, flown: list[Mission], whole: Mission) -> None:
    """A key of one case's orbit or ambient would displace the place of a case that has another."""
    place, *keys = address.split(".")
    if not (keys and place in WHEREABOUTS) or means_subsystem(whole.document, [place, *keys]):
        return
    suited = [each for each in (*flown, whole) if each.document.get(place) is not None]
    if suited and (other := next((each for each in flown if each.document.get(place) is None), None)):
        options = " ".join(f"--case {case}" for case in dict.fromkeys(each.case for each in suited) if case)
        message = f"the case {other.case} has no {place}. Name the cases to fly{f', as in {options}' * bool(options)}."
        raise InputError(Fault(_OPTION, address, message))


def _add_case(grid: Grid, mission: Mission, vary: Mapping[str, Any]) -> None:
    """Its values are read anew, as a percentage is of the case's own value."""
    document, axes, paths = mission.document, [], dict[object, str]()
    for address, given in vary.items():
        with blaming(_OPTION, address if mission.case is None else f"{address}, in case {mission.case}"):
            path = tuple(path_of(document, address))
            if path[0] in ("cases", "uncertain", "require", "measured"):
                raise ValueError("has no effect on the runs of a sweep. Name a parameter or a setting.")
            if paths.setdefault(path, address) != address:
                raise ValueError(f"is varied already, as {paths[path]}. Keep one of the two.")
            axes.append(read_axis(mission, address, given))
            document = spell_out_defaults(mission, document, address)
    if len(grid.points) + math.prod(map(len, axes)) > MOST_RUNS:
        raise InputError(Fault(_OPTION, "", f"this makes over {MOST_RUNS:,} runs, the limit. Give fewer values."))
    grid.missions.append(mission)
    grid.documents[mission.case or ""] = document
    grid.points.extend(Point(mission.case, dict(zip(vary, row, strict=True))) for row in product(*axes))


def _try_out(grid: Grid, mission: Mission) -> None:
    """Refuse a word that suits no run, or numbers of which none does. This also reads any file that a value names."""
    groups: dict[object, list[Point]] = {}
    for point in grid.points:
        for address, setting in point.settings.items():
            groups.setdefault((address, setting.typed if setting.number is None else None), []).append(point)
    for points in groups.values():
        refusals: list[InputError] = []
        for point in [*points[:: math.ceil(len(points) / _MOST_TRIED)], points[-1]]:
            try:
                assemble_document(changed_document(grid.documents[point.series], point.changes), mission.context.files)
            except InputError as error:
                refusals.append(error)
            else:
                break
        else:
            raise InputError(*map(_blamed, refusals[0].faults))


def _blamed(fault: Fault) -> Fault:
    is_ours = fault.place.file.startswith("--set")
    return Fault(_OPTION, fault.key, fault.message) if is_ours else fault
