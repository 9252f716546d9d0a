"""Loading a mission: read it, validate it, and assemble it once to check every name."""

import os
from collections.abc import Mapping
from typing import Any

from cosim.errors import Place
from cosim.garbage import rarely_collected
from cosim.mission.documents import override, read_document
from cosim.mission.files import Files
from cosim.mission.model import Mission
from cosim.mission.parsing import parse
from cosim.mission.tree import Map
from cosim.mission.validation import Faults
from cosim.timeline.assembly import Assembly


@rarely_collected()
def load(source: str | os.PathLike[str] | Mapping[str, Any], set: Mapping[str, Any] | None = None) -> Mission:  # noqa: A002
    """A mission from a path, the name of a shipped mission, or a dict. `set` overrides values by address.

    Raises InputError with every fault that it finds.
    """
    files = Files()
    return from_document(override(read_document(source, files), set or {}), files)


def from_document(document: Map, files: Files, assemble: bool = True) -> Mission:
    """Both arguments can be pickled. Without `assemble`, faults in names of ports and channels wait for the run."""
    faults = Faults()
    mission = parse(document, files, faults)
    if assemble:
        with faults.gathering():
            Assembly(mission, has_other_faults=bool(faults.found))
    for doubt in files.warnings if faults.found else ():  # a misread encoding may be the cause
        faults.add(Place(), "", doubt)
    faults.raise_any()
    return mission
