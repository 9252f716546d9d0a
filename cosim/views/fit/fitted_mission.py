"""A mission that extends the original with the fitted values, and with their spreads as `uncertain`."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any

from cosim.errors import InputError
from cosim.mission.documents import override, path_of, read_document, shipped_folder
from cosim.mission.merging import merge
from cosim.mission.named_lists import listed
from cosim.mission.sections import NAMED_LISTS, mapping_at
from cosim.reading.tree import Map, from_python
from cosim.studies.fit.fit_result import FitResult, FittedParameter
from cosim.studies.monte_carlo.correlations import CORRELATIONS
from cosim.studies.varied_parameter import DATE, spell_out_defaults
from cosim.version import __version__
from cosim.views.display import Display
from cosim.views.mission_text import mission_text, with_paths
from cosim.views.terminal.console import one_line
from cosim.views.varied_values import display_of, value_text

_PROFILE_FORMS = {"steps", "ramp", "by_temperature", "column"}  # a mapping with one of these does not merge
_DIGITS = 7
_WITHIN_REACH = 6.0  # sds


def fitted_mission(result: FitResult, folder: Path) -> str:
    """As YAML, for a file in `folder`. It stands by itself where no file can be extended to give it."""
    document, place = _fitted_document(result), result.mission.document.place
    own = document
    if place.line:
        original = read_document(place.file, result.files)
        changes = _difference(original, document, is_top=True)
        with suppress(InputError):
            if listed(merge(original, from_python(changes, place), [])) == document:
                own = from_python({"extends": _name_from(place.file, folder), **changes}, place)
    remarks = [f"Fitted by cosim {__version__} to: {', '.join(e.name for e in result.measured if e.use == 'fit')}."]
    remarks += [f"No spread is known for {', '.join(group)}." for group in result.undetermined]
    heading = "".join(f"# {one_line(remark)}\n" for remark in remarks)
    return heading + mission_text(with_paths(own, partial(_moved, result, folder)))


def _fitted_document(result: FitResult) -> Map:
    mission = result.mission
    document = mission.document_in(None)
    for name, parameter in result.parameters.items():
        if name == parameter.unknown.target.address and not parameter.unknown.is_shift:
            document = spell_out_defaults(mission, document, name)
        if parameter.sd is not None or not math.isclose(parameter.value, parameter.start, rel_tol=1e-4):
            document = override(document, {name: from_python(_written(parameter, mission.units), document.place)})
    uncertain = _uncertain(result, document)
    return override(document, {"name": f"{mission.name}, fitted"} | ({"uncertain": uncertain} if uncertain else {}))


def _shown(parameter: FittedParameter, units: str) -> Display:
    shown = display_of(parameter.unknown.target, units, parameter.unknown.typed)
    return Display(shown.typed, shown.difference)


def _written(parameter: FittedParameter, units: str) -> Any:
    target = parameter.unknown.target
    if target.form is not None or parameter.at_bound:  # rounding could carry it past the bound
        return target.written(parameter.value)
    return value_text(target, parameter.value, _shown(parameter, units), _DIGITS)


def _uncertain(result: FitResult, document: Map) -> dict[str, Any]:
    """The mission's own, in which the fitted parameters have their new spreads and correlations."""
    section: dict[str, Any] = dict(mapping_at(document, "uncertain"))
    inherited, keys = section.pop(CORRELATIONS, None), {}
    for name, parameter in result.parameters.items():
        if parameter.sd and name == parameter.unknown.target.address and not parameter.unknown.is_shift:
            keys[name] = next((key for key in section if _is_same(document, key, name)), name)
            section[keys[name]] = _spread(parameter, parameter.sd, result.mission.units)
    pairs = [
        {"between": [keys[a], keys[b]], "coefficient": f"{result.correlations[a][b]:.8f}"}
        for a, b in combinations(keys, 2)
    ]
    correlations = [*_without(inherited, list(keys.values())), *pairs]
    return section | ({CORRELATIONS: correlations} if correlations else {})


def _is_same(document: Map, first: str, second: str) -> bool:
    with suppress(ValueError):
        return path_of(document, first) == path_of(document, second)
    return False


def _without(correlations: Any, names: list[str]) -> Iterator[Any]:
    for item in correlations if isinstance(correlations, list) else ():
        if not (isinstance(item, dict) and isinstance(item.get("between"), list)):
            yield item
        elif len(kept := [name for name in item["between"] if name not in names]) > 1:
            yield {**item, "between": kept}


def _spread(parameter: FittedParameter, sd: float, units: str) -> dict[str, Any]:
    """Around the nominal value, so that it follows a case that changes that. It stops at an end that is near."""
    unknown, value = parameter.unknown, parameter.value
    if unknown.scale is None:
        reach = value * math.exp(-_WITHIN_REACH * sd / value), value * math.exp(_WITHIN_REACH * sd / value)
        kind, width = "lognormal", {"factor": f"{math.exp(sd / value):.{3 - math.floor(math.log10(sd / value))}f}"}
    else:
        reach = value - _WITHIN_REACH * sd, value + _WITHIN_REACH * sd
        step = Display("s" if unknown.target.unit == DATE else _shown(parameter, units).unit, difference=True)
        step = Display("") if step.unit == "%" else step  # which would be a share of the value
        kind, width = "normal", {"sd": f"{step.number(sd):.4g} {step.unit}".rstrip()}
    ends = {"min": (unknown.low, unknown.low > reach[0]), "max": (unknown.high, unknown.high < reach[1])}
    return {kind: width | {key: unknown.target.text(end) for key, (end, is_near) in ends.items() if is_near}}


def _difference(old: Map, new: Map, is_top: bool = False) -> dict[str, Any]:
    """What a file that extends `old` must say to give `new`."""
    changed = (key for key in {**old, **new} if old.get(key) != new.get(key))
    return {key: _change(key if is_top else "", old.get(key), new.get(key)) for key in changed}


def _change(section: str, old: Any, new: Any) -> Any:
    if section in NAMED_LISTS and _labels(old) == _labels(new):
        items = zip(_labels(new), old or (), new or (), strict=True)
        return {label: _difference(was, now) for label, was, now in items if was != now}
    if not (isinstance(old, Map) and isinstance(new, Map)):
        return new
    changes = _difference(old, new)
    if section == "uncertain":  # each distribution is replaced whole
        return {name: new.get(name) for name in changes}
    return new if _PROFILE_FORMS & changes.keys() else changes


def _labels(items: Any) -> list[str]:
    return [str(item.get("name") or at) for at, item in enumerate(items or ())]


def _name_from(path: str, folder: Path) -> str:
    if Path(path).parent == shipped_folder():
        return Path(path).stem
    try:
        return Path(os.path.relpath(os.path.realpath(path), os.path.realpath(folder))).as_posix()
    except ValueError:  # it is on another drive
        return Path(path).absolute().as_posix()


def _moved(result: FitResult, folder: Path, text: str, key: str) -> str | None:
    """The path of a file as it is seen from `folder`."""
    path = result.files.resolve(text)
    return _name_from(path, folder) if key == "file" or path in result.files.contents else None
