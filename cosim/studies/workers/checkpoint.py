"""Finished samples on disk, a line each, from which a study resumes."""

import contextlib
import hashlib
import json
import os
import sys
from collections.abc import Iterator, Sequence
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from cosim.mission.mission import Mission
from cosim.reading.tree import to_python, without
from cosim.studies.workers.jobs import Outcome
from cosim.version import __version__
from cosim.writing import check_folder, write_atomically, writing

FORMAT = 1
SAVED, SET_ASIDE = "progress.jsonl", "progress.old.jsonl"
_WITHOUT_EFFECT = ("name", "description", "units", "require")


def fingerprint(mission: Mission, seed: int, tolerance: float) -> dict[str, Any]:
    """All that a sample's outcome depends on. Comments and layout are not part of it."""
    texts = [text for path, text in mission.context.files.texts.items() if not _is_mission_file(mission, path)]
    versions = [__version__, *map(metadata.version, ("numpy", "scipy"))]  # they make the Sobol design
    return {
        "format": FORMAT,
        "mission": _digest(json.dumps(to_python(without(mission.document, _WITHOUT_EFFECT)))),
        "data": _digest(*texts),
        "seed": seed,
        "tolerance": tolerance,
        "program": _digest(*versions, *(path.read_bytes() for path in _source_files(mission))),
    }


def _is_mission_file(mission: Mission, path: str) -> bool:
    return path == mission.document.place.file or path.lower().endswith((".yaml", ".yml"))


def _source_files(mission: Mission) -> list[Path]:
    """Of cosim and of installed types, either of which may be edited under one version number."""
    specs = [find_spec(package) for package in ("cosim", "environment", "subsystems")]
    files = [path for spec in specs if spec and spec.origin for path in sorted(Path(spec.origin).parent.rglob("*.py"))]
    modules = [sys.modules.get(entry.kind.__module__) for entry in mission.subsystems.values()]
    names = {str(getattr(module, "__file__", "")) for module in modules} - mission.context.files.texts.keys()
    return files + [Path(name) for name in sorted(names) if os.path.isfile(name)]


def _digest(*parts: str | bytes) -> str:
    digests = (hashlib.sha256(part.encode(errors="replace") if isinstance(part, str) else part) for part in parts)
    return hashlib.sha256(b"".join(digest.digest() for digest in digests)).hexdigest()[:32]


class Saved:
    """The first line is the fingerprint. `changed` names what differs from the samples that were there."""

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

    def outcomes(self) -> Iterator[Outcome]:
        """A line that was cut short or damaged is passed over, so its sample is flown again."""
        with writing(self._path, "--out"), self._path.open("rb") as file:
            for line in file:
                row = _parse(line)
                if row.pop("check", None) == _check(row):
                    yield Outcome(**row)

    def add(self, outcomes: Sequence[Outcome]) -> None:
        """A line starts with its line break, which parts it from one that a kill cut short."""
        rows = [
            {key: value for key, value in vars(o).items() if value or key == "index"} for o in outcomes if not o.lost
        ]
        if rows:
            with writing(self._path, "--out"), self._path.open("ab") as file:
                file.write("".join(f"\n{json.dumps(row | {'check': _check(row)})}" for row in rows).encode())


def _check(row: dict[str, Any]) -> str:
    return hashlib.blake2b(json.dumps(row).encode(), digest_size=4).hexdigest()


def _parse(line: bytes) -> dict[str, Any]:
    with contextlib.suppress(ValueError, RecursionError):
        if isinstance(found := json.loads(line), dict):
            return found
    return {}
