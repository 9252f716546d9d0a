"""What the declarations say of each type and section, for `list`, `describe` and the reference page."""

import inspect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cosim.mission.keys import Heading, Span
from cosim.mission.subsystem_type import SubsystemType
from cosim.parameters.channels import Channel
from cosim.parameters.checking import nested_model
from cosim.parameters.declarations import Declaration, Parameters
from cosim.views.sections import SECTIONS

LIVE_NOTE = "* The timeline can set it during the run."
_OF_SECTIONS = [model for section in SECTIONS.values() for model in section.models.values()]  # listed once, there
_TAKES = {
    "profile": "or a profile",
    "flow": "or a flow by volume, or a profile",
    "terminal": "or a profile, or a port",
    "time": "or a date",
}


@dataclass(frozen=True)
class Listing:
    title: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]


@dataclass(frozen=True)
class Description:
    name: str
    text: str
    listings: list[Listing]


def headline(kind: type[SubsystemType]) -> str:
    return _docstring(kind).partition("\n")[0]


def _docstring(kind: type[SubsystemType]) -> str:
    return inspect.cleandoc(kind.__doc__ or "")


def describe_type(name: str, kind: type[SubsystemType]) -> Description:
    actions: list[tuple[str, ...]] = [(key, action.meaning) for key, action in kind.actions().items()]
    listings = [
        _parameters("Parameters", kind.Parameters),
        Listing("Ports", ("port", "meaning"), list(kind.ports.items())),
        _channels(kind.channels),
        Listing("Actions", ("action", "meaning"), actions),
        *(_parameters(f"Keys of {key}", a.order) for key, a in kind.actions().items() if key not in ("fail", "repair")),
        Listing("Parts that can fail", ("part", "effect"), list(kind.faults.items())),
    ]
    return Description(name, _docstring(kind), [listing for listing in listings if listing.rows])


def describe_sections() -> dict[str, Description]:
    top = _parameters("Keys", Span, Heading)
    others: list[tuple[str, ...]] = [(name, section.holds) for name, section in SECTIONS.items()]
    listings = [top, Listing("Sections", ("section", "holds"), others)]
    described = {"mission": Description("mission", "The keys at the top of a mission file.", listings)}
    for name, section in SECTIONS.items():
        if section.models or section.example:
            listings = [_parameters(title, model) for title, model in section.models.items()]
            listings += [_channels(section.channels)] if section.channels else []
            text = f"{section.holds[0].upper()}{section.holds[1:]}."
            described[name] = Description(
                name, text + f"\n\n    {name}: {section.example}" * bool(section.example), listings
            )
    return described


def _channels(channels: Mapping[str, Channel]) -> Listing:
    rows = [(name, ", ".join(c.states) or c.unit, c.meaning) for name, c in channels.items()]
    return Listing("Channels", ("channel", "unit", "meaning"), [*rows])


def _parameters(title: str, *models: type[Parameters]) -> Listing:
    rows = [row for model in models for row in _rows(model, {})]
    return Listing(title, ("key", "meaning", "takes", "default"), rows)


def _rows(model: type[Parameters], listed: dict[type[Parameters], str], prefix: str = "") -> Iterator[tuple[str, ...]]:
    """`listed` holds the key under which each group of keys stands, so that a box's six walls are listed once."""
    listed.setdefault(model, prefix.removesuffix("."))
    for key, declared in model.declarations().items():
        inner = nested_model(model, [key])
        takes = f"the keys of {listed[inner]}" if listed.get(inner) and inner is not model else _takes(declared)
        yield f"{prefix}{key}{' *' * declared.live}", declared.meaning, takes, _default(declared)
        if inner not in (*listed, *_OF_SECTIONS):
            yield from _rows(inner, listed, f"{prefix}{key}.")


def _takes(declared: Declaration) -> str:
    if declared.kind in ("choice", "reference", "other"):
        names = "a name" if declared.length is None else f"a list of {declared.length or 'any number of'} names"
        return names if declared.kind == "reference" else ", ".join(declared.choices)
    unit = declared.unit or ("a whole number" if declared.kind == "count" else "a number")
    listed = "" if declared.length is None else f"a list of {declared.length or 'any number'}: "
    words = ["deg" if unit == "rad" else unit, declared.range, _TAKES.get(declared.kind, "")]
    words += ["or by_temperature"] * declared.by_temperature
    return listed + ", ".join(word for word in words if word)


def _default(declared: Declaration) -> str:
    default = declared.default
    if default is ...:
        return "required"
    shown = "optional" if default in (None, "") else str(default).lower() if isinstance(default, bool) else str(default)
    shown = shown if isinstance(default, str) else shown.replace("'", "")
    return f"{shown} ({declared.source})" if declared.source else shown
