"""The first half of a run: read the files, validate them as a Mission, and assemble its network."""

import os
from collections.abc import Mapping
from typing import Any, TypeAlias

from cosim.collector_pause import rarely_collected
from cosim.errors import Place
from cosim.faults import Faults
from cosim.mission.documents import override, read_document
from cosim.mission.mission import Mission
from cosim.mission.parsing import parse
from cosim.reading.input_files import Files
from cosim.reading.tree import Map
from cosim.simulation.assembly import Assembly

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]


def load(source: Source, set: Mapping[str, Any] | None = None) -> Mission:  # noqa: A002
    """A mission from a path, the name of a shipped mission, or a dict. `set` overrides values by address.

    Raises InputError with every fault that it finds.
    """
    return assemble(source, set).mission


@rarely_collected()
def assemble(source: Source, overrides: Mapping[str, Any] | None = None) -> Assembly:
    """As `load`, but it keeps the network that the check has built, ready for one run."""
    files = Files()
    return assemble_document(override(read_document(source, files), overrides or {}), files)


@rarely_collected()
def assemble_document(document: Map, files: Files) -> Assembly:
    """Both arguments can be pickled. What is valid is assembled, so that one error holds all the faults."""
    faults = Faults()
    mission = parse(document, files, faults)
    with faults.gathering():
        assembly = Assembly(mission, has_other_faults=bool(faults.found))
    _refuse(faults, files)
    return assembly


def validate_document(document: Map, files: Files) -> Mission:
    """Faults that only a build shows, such as in names of ports and channels, wait for the run."""
    faults = Faults()
    mission = parse(document, files, faults)
    _refuse(faults, files)
    return mission


def _refuse(faults: Faults, files: Files) -> None:
    for doubt in files.warnings if faults.found else ():  # a misread encoding may be the cause
        faults.add(Place(), "", doubt)
    faults.raise_any()
