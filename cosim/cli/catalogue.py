"""`cosim list`, `describe` and `schema`."""

from typing import TYPE_CHECKING, Annotated

import typer

from cosim.cli import common
from cosim.errors import Place

if TYPE_CHECKING:
    from cosim.mission.registry import Registry
    from cosim.timeline.subsystem import Subsystem

PluginOption = Annotated[
    list[str] | None, typer.Option("--plugin", metavar="FILE", help="Also the types in this .py file.")
]


def _registry(plugins: list[str] | None) -> "Registry":
    from cosim.mission.files import Files
    from cosim.mission.registry import Registry
    from cosim.mission.validation import blaming

    registry = Registry()
    for path in plugins or []:
        with common.reporting(), blaming(Place(), "--plugin"):
            registry.add_file(path, Files().read(path))
    return registry


def _types(plugins: list[str] | None) -> "dict[str, type[Subsystem]]":
    """A broken plug-in is named, and hides no other type."""
    from cosim.views.terminal import console, inert

    registry, types = _registry(plugins), {}
    for name in registry.names:
        try:
            types[name] = registry.find(name)
        except ValueError as error:
            console(stderr=True).print(f"warning: {inert(error)}")
    return types


def list_all(plugins: PluginOption = None) -> None:
    """List the subsystem types and the shipped missions."""
    from cosim.mission.documents import read_document
    from cosim.mission.files import Files, shipped_missions
    from cosim.views.catalogue import headline
    from cosim.views.summary import table
    from cosim.views.terminal import console, inert

    types, missions = table("type", "", left=2), table("mission", "", left=2)
    for name, kind in _types(plugins).items():
        types.add_row(inert(name), inert(headline(kind)))
    for name, path in shipped_missions().items():
        missions.add_row(name, str(read_document(path, Files())["name"]))
    console().print(types, missions, "Next: cosim describe TYPE, cosim run MISSION, or cosim new NAME")


def describe(
    name: Annotated[str, typer.Argument(metavar="TYPE", help="A type, or a section such as orbit or limits.")],
    plugins: PluginOption = None,
) -> None:
    """Show a type's parameters, ports, channels and actions."""
    from rich.text import Text

    from cosim.mission.validation import blaming
    from cosim.views.catalogue import LIVE_NOTE, describe_sections, describe_type
    from cosim.views.summary import table
    from cosim.views.terminal import console, inert

    with common.reporting(), blaming(Place(), ""):
        described = describe_sections().get(name) or describe_type(name, _registry(plugins).find(name))
    out = console()
    out.print(Text(inert(described.name), "bold"), inert(described.text) + "\n", sep="\n")
    for listing in described.listings:
        made = table(listing.title, *listing.headings[1:], left=len(listing.headings))
        made.columns[0].no_wrap = True
        for row in listing.rows:
            made.add_row(*map(inert, row))
        out.print(made)
    if any(row[0].endswith("*") for listing in described.listings for row in listing.rows):
        out.print(LIVE_NOTE, style="dim")


def schema(plugins: PluginOption = None) -> None:
    """Print the JSON Schema of a mission file, for completion in an editor."""
    from cosim.views.schema import mission_schema

    common.print_json(mission_schema(_types(plugins)))
