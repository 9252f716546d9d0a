"""The first half of a run: read the files, validate them as a Mission, and assemble its network."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, TypeAlias

from cosim.collector_pause import rarely_collected
from cosim.errors import InputError, Place
from cosim.faults import Faults
from cosim.mission.cases import Recipe, read_recipe
from cosim.mission.mission import Mission
from cosim.mission.named_values import explained
from cosim.mission.parsing import parse
from cosim.reading.input_files import Files
from cosim.reading.tree import Map
from cosim.simulation.assembly import Assembly
from cosim.simulation.spare import Spare

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
checked = Spare[Assembly]()  # what `load` last built, for that mission's first run


def load(source: Source, set: Mapping[str, Any] | None = None, case: str | None = None) -> Mission:  # noqa: A002
    """A mission from a path, the name of a shipped mission, or a dict.

    `case` names one of its `cases`, and `set` then overrides values by address.
    Raises InputError with every fault that it finds.
    """
    assembly = assemble(source, set, case)
    checked.keep(assembly.mission, assembly)
    return assembly.mission


@rarely_collected()
def assemble(source: Source, overrides: Mapping[str, Any] | None = None, case: str | None = None) -> Assembly:
    """As `load`, but it keeps the network that the check has built, ready for one run."""
    files = Files()
    recipe = read_recipe(source, files, overrides or {}, case)
    return assemble_document(recipe.document(), files, recipe)


@rarely_collected()
def assemble_document(document: Map, files: Files, recipe: Recipe | None = None) -> Assembly:
    """The arguments can be pickled. What is valid is assembled, so that one error holds all the faults."""
    faults = Faults()
    mission = parse(document, files, faults, _find_parts, recipe)
    with faults.gathering():
        assembly = Assembly(mission, has_other_faults=bool(faults.found))
    _refuse(faults, mission)
    return assembly


def assemble_case(mission: Mission, case: str | None) -> Assembly:
    """The same files and overrides under another case. Raises InputError."""
    recipe = replace(mission.recipe, case=case)
    return assemble_document(recipe.document(), mission.context.files, recipe)


def validate_document(document: Map, files: Files) -> Mission:
    """Faults that only a build shows, such as in names of ports and channels, wait for the run."""
    faults = Faults()
    mission = parse(document, files, faults, _find_parts)
    _refuse(faults, mission)
    return mission


def check_cases(mission: Mission) -> list[str]:
    """Assemble each of its cases. Returns the warnings that only they bring, or raises InputError with their faults."""
    faults, warnings = Faults(), list[str]()
    common = assemble_document(mission.document, mission.context.files).journal.warnings if mission.cases else []
    for case in mission.cases:
        try:
            found = assemble_document(mission.document_in(case), mission.context.files).journal.warnings
            warnings += [f"case {case}: {warning}" for warning in found if warning not in common]
        except InputError as error:
            for fault in error.faults:
                faults.add(fault.place, fault.key, f"{fault.message} (case {case})")
    faults.raise_any()
    return warnings


def _find_parts(mission: Mission) -> None:
    with suppress(InputError):  # the build that follows reports the same faults
        Assembly(mission)


def _refuse(faults: Faults, mission: Mission) -> None:
    if not faults.found:
        return
    faults.found = explained(faults.found, mission.resolved)
    for doubt in mission.context.files.warnings:  # a misread encoding may be the cause
        faults.add(Place(), "", doubt)
    faults.raise_any()
