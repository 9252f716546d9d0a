"""`cosim list`, `describe` and `schema`."""

from rich.text import Text

from cosim.cli import common
from cosim.errors import Place
from cosim.faults import blaming
from cosim.mission.documents import read_document, shipped_missions
from cosim.mission.registry import Registry
from cosim.mission.subsystem_type import SubsystemType
from cosim.reading.input_files import Files
from cosim.views.reference import LIVE_NOTE, describe_sections, describe_type, headline
from cosim.views.schema import mission_schema
from cosim.views.terminal.console import console, inert, table


def _registry(plugins: list[str] | None) -> Registry:
    registry = Registry()
    for path in plugins or []:
        with common.reporting(), blaming(Place(), "--plugin"):
            registry.add_file(path, Files().read(path))
    return registry


def _types(plugins: list[str] | None) -> dict[str, type[SubsystemType]]:
    """A broken plug-in is named, and hides no other type."""
    registry, types = _registry(plugins), {}
    for name in registry.names:
        try:
            types[name] = registry.find(name)
        except ValueError as error:
            console(stderr=True).print(f"warning: {inert(error)}")
    return types


def list_all(plugins: list[str] | None) -> None:
    types, missions = table("type", "", left=2), table("mission", "", left=2)
    for name, kind in _types(plugins).items():
        types.add_row(inert(name), inert(headline(kind)))
    for name, path in shipped_missions().items():
        missions.add_row(name, str(read_document(path, Files())["name"]))
    console().print(
        types, missions, "Next: cosim describe TYPE, cosim describe mission, cosim run MISSION, or cosim new NAME"
    )


def describe(name: str, plugins: list[str] | None) -> None:
    with common.reporting(), blaming(Place(), ""):
        registry, section = _registry(plugins), describe_sections().get(name)
        described = describe_type(name, registry.find(name)) if section is None or name in registry.names else section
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


def schema(plugins: list[str] | None) -> None:
    common.print_json(mission_schema(_types(plugins)))
