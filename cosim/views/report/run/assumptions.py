"""What the result rests on: each value with its source, and what each model leaves out."""

import inspect
from collections.abc import Iterator, Mapping
from typing import Any

from cosim.mission.mission import Mission, SubsystemEntry
from cosim.mission.orbit.flight_plan import ATTITUDE, ENVIRONMENT, PHASES, PLACE_SECTIONS, FlightPlan, Phase
from cosim.parameters.declarations import Parameters
from cosim.views.display import Display
from cosim.views.report.page import Html, folded, note, table, tag
from cosim.views.run.wording import counted

_MOST_ITEMS, _LONGEST_VALUE = 200, 300
_HEADINGS = ("parameter", "value", "source", "meaning")


def assumptions(mission: Mission, units: str) -> Iterator[Html]:
    if named := mission.resolved.get("parameters"):
        yield tag("h3", "Parameters")
        yield table(_HEADINGS[:2], ([f"${name}", tag("b", written(value))] for name, value in named.items()))
    if mission.flight is not None:
        yield from _places(mission, mission.flight, units)
    yield tag("h3", "Subsystems")
    by_type: dict[str, list[SubsystemEntry]] = {}
    for entry in list(mission.subsystems.values())[:_MOST_ITEMS]:
        by_type.setdefault(entry.type_name, []).append(entry)
    for type_name, entries in by_type.items():
        yield tag("div", _type(type_name, entries), class_="type")
    if len(mission.subsystems) > _MOST_ITEMS:
        yield note(f"The other {len(mission.subsystems) - _MOST_ITEMS:,} subsystems are in resolved.yaml.")
    for section in ("links", "timeline"):
        if items := mission.resolved.get(section):
            more = note("The rest are in resolved.yaml.") if len(items) > _MOST_ITEMS else None
            yield tag("h3", section.capitalize())
            yield tag(
                "pre", "\n".join(written(item).removeprefix("{").removesuffix("}") for item in items[:_MOST_ITEMS])
            )
            yield from [more] if more else []


def written(tree: Any) -> str:
    """A value as a mission would have it on one line."""
    if isinstance(tree, dict):
        text = "{" + ", ".join(f"{key}: {written(value)}" for key, value in tree.items()) + "}"
    elif isinstance(tree, list | tuple):
        text = "[" + ", ".join(map(written, tree[:_LONGEST_VALUE])) + "]"
    else:
        text = str(tree).lower() if isinstance(tree, bool) else str(tree)
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…"


def _places(mission: Mission, flight: FlightPlan, units: str) -> Iterator[Html]:
    if not flight.phases:
        yield tag("h3", "Place, attitude and environment")
        yield table(_HEADINGS, _flight_rows(mission.resolved, flight.itinerary[0], units))
        return
    yield tag("h3", "Phases")
    for phase, tree in list(zip(flight.phases, mission.resolved[PHASES], strict=True))[:_MOST_ITEMS]:
        shared = {section: mission.resolved.get(section) for section in (ATTITUDE, ENVIRONMENT)}
        given = {**shared, **{section: keys for section, keys in tree.items() if keys is not None}}
        given[ENVIRONMENT] = {**(shared[ENVIRONMENT] or {}), **(given[ENVIRONMENT] or {})}
        place = written(next(given[section] for section in PLACE_SECTIONS if section in given)).strip("{}")
        yield folded([phase.name, tag("small", place)], table(_HEADINGS, _flight_rows(given, phase, units)))


def _flight_rows(sections: Mapping[str, Any], phase: Phase, units: str) -> Iterator[list[object]]:
    """An ambient has no Sun, and so no use for an attitude or an environment."""
    settings = phase.settings
    for section in [name for name in PLACE_SECTIONS if name in settings] + [ATTITUDE, ENVIRONMENT] * (
        not phase.ambient
    ):
        model, given = type(settings[section]), sections.get(section) or {}
        given = {"mode" if section == ATTITUDE else "body": given} if isinstance(given, str) else given
        yield from _rows(model, given, f"{section}.")
        for key, declared in model.declarations().items():
            value = getattr(settings[section], model.attribute(key))
            if declared.default is None and given.get(key) is None and isinstance(value, float):
                shown = Display.of(declared.unit, units, declared.us_unit).text(value)
                yield [f"{section}.{key}", shown, tag("small", "derived, at the start"), tag("small", declared.meaning)]


def _type(type_name: str, entries: list[SubsystemEntry]) -> Iterator[Html]:
    what, _, left_out = inspect.cleandoc(entries[0].kind.__doc__ or "").partition("\n\n")
    yield tag("p", tag("b", type_name), " ", what)
    yield from (note(paragraph) for paragraph in left_out.split("\n\n") if paragraph)
    for entry in entries:
        rows = list(_rows(entry.kind.Parameters, entry.tree))
        given = sum(key != "type" for key in entry.tree)
        counts = f"{counted(given, 'value')} given, {counted(max(len(rows) - given, 0), 'default')}"
        yield folded([entry.name, tag("small", counts)], table(_HEADINGS, rows))


def _rows(model: type[Parameters], given: Any, prefix: str = "") -> Iterator[list[object]]:
    for key, declared in model.declarations().items():
        if given.get(key) is not None:
            value, source = tag("b", written(given[key])), "the mission"
        elif declared.default not in (None, ...):
            value, source = (
                tag("span", written(declared.default)),
                ": ".join(filter(None, ("default", declared.source))),
            )
        else:
            continue
        yield [prefix + key, value, tag("small", source), tag("small", declared.meaning)]
