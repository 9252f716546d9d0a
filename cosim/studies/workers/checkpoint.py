"""Finished runs on disk, a line each, from which a study, a sweep or a fit resumes."""

import contextlib
import hashlib
import json
import os
import sys
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

from cosim.mission.mission import Mission
from cosim.reading.tree import Map, to_python, without
from cosim.studies.workers.digests import code_digest, digest, source_of
from cosim.studies.workers.jobs import Outcome
from cosim.version import __version__
from cosim.writing import check_folder, write_atomically, writing

FORMAT = 1
SAVED, SET_ASIDE = "progress.jsonl", "progress.old.jsonl"
_WITHOUT_EFFECT = ("name", "description", "units", "require", "measured", "cases")
_CHANGES = {
    "data": "a file that the mission reads",
    "program": "the program",
    "format": "the file's format",
    "readings": "the sensors or their times",
}


def fingerprint(missions: Sequence[Mission], **settings: Any) -> dict[str, Any]:
    """All that a run's outcome depends on, besides its own changes. Comments and layout are not part of it.

    Any missions after the first are its cases, which may bring files and types of their own.
    """
    data = {
        path: content
        for mission in missions
        for path, content in mission.context.files.contents.items()
        if path != mission.document.place.file and not path.lower().endswith((".yaml", ".yml"))
    }
    versions = [__version__, *map(metadata.version, ("numpy", "scipy"))]  # they make the Sobol design
    installed = sorted({path for mission in missions for path in _installed_types(mission)})
    return {
        "format": FORMAT,
        "mission": document_digest(missions[0].document),
        "data": digest(*data.values()),
        **settings,
        "program": digest(*versions, code_digest(), *map(source_of, installed)),
    }


def document_digest(document: Map) -> str:
    return digest(json.dumps(to_python(without(document, _WITHOUT_EFFECT))))


def _installed_types(mission: Mission) -> list[Path]:
    modules = [sys.modules.get(entry.kind.__module__) for entry in mission.subsystems.values()]
    names = {str(getattr(module, "__file__", "")) for module in modules} - mission.context.files.texts.keys()
    return [Path(name) for name in names if os.path.isfile(name)]


class Saved:
    """The first line is the fingerprint. `changed` names what differs from the runs that were there."""

    def __init__(self, folder: Path, heading: dict[str, Any]) -> None:
        self._path = folder / SAVED
        check_folder(folder, "--out", [SAVED, SET_ASIDE])
        with writing(self._path, "--out"):
            self.changed = self._differences(heading) if self._path.exists() else []
            if self.changed:
                os.replace(self._path, folder / SET_ASIDE)
            if not self._path.exists():
                write_atomically(self._path, json.dumps(heading))

    def _differences(self, heading: dict[str, Any]) -> list[str]:
        with self._path.open("rb") as file:
            found = _parse(file.readline())
        if found.get("format") != FORMAT:
            return ["format"]
        return [key for key, value in heading.items() if found.get(key) != value]

    def notice(self, resumed: int, total: int = 0) -> str:
        """For the user, at the start."""
        if self.changed:
            what = ", ".join(_CHANGES.get(key, f"the {key}") for key in self.changed)
            return f"starting afresh, as this changed: {what}. The runs that were saved are now in {SET_ASIDE}."
        return f"resuming: {resumed:,}{f' of {total:,}' if total else ''} runs are saved already" if resumed else ""

    def outcomes(self) -> Iterator[Outcome]:
        """A line that was cut short or damaged is passed over, so its run is flown again."""
        with writing(self._path, "--out"), self._path.open("rb") as file:
            for line in file:
                row = _parse(line)
                if row.pop("check", None) == _check(row):
                    own = {key: row.pop(key) for key in ("series", "index", "warnings", "error") if key in row}
                    yield Outcome(found=row, **own)

    def add(self, outcomes: Sequence[Outcome]) -> None:
        """A line starts with its line break, which parts it from one that a kill cut short."""
        rows = [_row(outcome) for outcome in outcomes if not (outcome.lost or outcome.crash)]
        if rows:
            with writing(self._path, "--out"), self._path.open("ab") as file:
                file.write("".join(f"\n{json.dumps(row | {'check': _check(row)})}" for row in rows).encode())


def _row(outcome: Outcome) -> dict[str, Any]:
    remarks = {key: value for key, value in (("warnings", outcome.warnings), ("error", outcome.error)) if value}
    return {"series": outcome.series, "index": outcome.index, **outcome.found, **remarks}


def _check(row: dict[str, Any]) -> str:
    return hashlib.blake2b(json.dumps(row).encode(), digest_size=4).hexdigest()


def _parse(line: bytes) -> dict[str, Any]:
    with contextlib.suppress(ValueError, RecursionError):
        if isinstance(found := json.loads(line), dict):
            return found
    return {}
