"""The `cases` section: named sets of overrides, such as a hot and a cold case."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.faults import Faults
from cosim.mission.documents import override, read_document
from cosim.mission.named_values import PARAMETERS, followed, unused
from cosim.mission.sections import mapping_at, means_subsystem
from cosim.reading.input_files import Files
from cosim.reading.tree import Map, place_of

CASES = "cases"
_EXAMPLE = "{environment.case: hot, box.power: 7 W}"


@dataclass(frozen=True)
class Recipe:
    """How a mission's document is made: its files as merged, then a case, then overrides."""

    merged: Map = field(default_factory=Map)
    overrides: Mapping[str, Any] = field(default_factory=dict)
    case: str | None = None
    warnings: tuple[str, ...] = ()

    @property
    def cases(self) -> list[str]:
        return [str(name) for name in mapping_at(self.merged, CASES)]

    def document(self) -> Map:
        """Raises InputError."""
        return override(self.merged if self.case is None else with_case(self.merged, self.case), self.overrides)


def read_recipe(
    source: str | os.PathLike[str] | Mapping[str, Any], files: Files, overrides: Mapping[str, Any], case: str | None
) -> Recipe:
    """Overrides of the cases themselves are applied at once, since they must come before any case is."""
    warnings: list[str] = []
    merged = read_document(source, files, warnings)
    in_overrides = " ".join(value for value in overrides.values() if isinstance(value, str))
    own = [name for name in unused(merged) if place_of(merged, [PARAMETERS, name]).file == merged.place.file]
    if idle := [name for name in own if f"${name}" not in in_overrides]:  # an inherited one may serve other files
        warnings.append(f"{PARAMETERS}: nothing uses {', '.join(idle)}. Write ${idle[0]} where its value belongs.")
    early = {address: value for address, value in overrides.items() if _leads_into_cases(merged, address)}
    late = {address: value for address, value in overrides.items() if address not in early}
    return Recipe(override(merged, early), late, case, tuple(warnings))


def _leads_into_cases(document: Map, address: str) -> bool:
    words = address.split(".")
    return words[0] == CASES and not means_subsystem(document, words)


def with_case(document: Map, name: str) -> Map:
    """Raises InputError."""
    faults, cases = Faults(), mapping_at(document, CASES)
    check_shape(document, faults)
    faults.raise_any()
    if name not in cases:
        fix = suggest(name, cases) if cases else f"The mission has none. Add them, as cases: {{hot: {_EXAMPLE}}}."
        raise InputError(Fault(Place(), "--case", f"there is no case {shorten(name)}. {fix}"))
    return override(document, followed(cases[name], document) or {}, merges=True)


def check_shape(document: Map, faults: Faults) -> None:
    """What a case sets is checked when it is used, and by `cosim check`."""
    if document.get(CASES) is not None and not isinstance(document[CASES], Map):
        faults.add(place_of(document, [CASES]), CASES, f"must be a mapping of names, as {{hot: {_EXAMPLE}}}.")
    for name, written in mapping_at(document, CASES).items():
        changes = followed(written, document)
        if changes is not None and not isinstance(changes, Map):
            message = f"must be a mapping of addresses to values, as {_EXAMPLE}."
            faults.add(place_of(document, [CASES, name]), f"{CASES}.{name}", message)
        for address in changes if isinstance(changes, Map) else ():
            if _leads_into_cases(document, address):
                message = "a case cannot change the cases. Remove it."
                faults.add(place_of(changes, [address]), f"{CASES}.{name}.{address}", message)
