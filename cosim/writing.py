"""Writing files: a place is checked before a run starts, and a reader never sees a part of a file."""

import json
import os
import tempfile
import uuid
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

from cosim.errors import Fault, InputError, Place, shorten


@contextmanager
def _draft_of(path: Path) -> Iterator[Path]:
    """A file that replaces `path` when the block ends without an error."""
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.tmp")
    try:
        yield draft
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def open_atomically(path: Path, encoding: str = "utf-8") -> Iterator[TextIO]:
    with _draft_of(path) as draft, draft.open("x", encoding=encoding, newline="") as file:
        yield file


def write_bytes_atomically(path: Path, data: bytes) -> None:
    with _draft_of(path) as draft, draft.open("xb") as file:
        file.write(data)


def write_atomically(path: Path, text: str) -> None:
    with open_atomically(path) as file:
        file.write(text)


def write_json(path: Path, document: Any) -> None:
    write_atomically(path, json.dumps(document, indent=1, allow_nan=False) + "\n")


def check_folder(
    folder: Path, option: str = "--out", names: Collection[str] = (), inputs: Collection[str] = ()
) -> None:
    """Make the folder, and prove that `names` can be written in it and are not among `inputs`. Raises InputError."""
    for name in names:
        refuse_to_replace(folder / name, inputs, option)
    with writing(folder, option):
        if folder.exists() and not folder.is_dir():
            raise _refusal(option, folder, "it is a file, not a folder")
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=folder, prefix=".") as trial:
            trial.write(b" ")
            trial.flush()
        for path in (folder / name for name in names):
            # Replacing a device or a pipe would remove it.
            if path.exists() and not path.is_file():
                raise _refusal(option, path, "it is a folder" if path.is_dir() else "it is not a plain file")
            if path.exists() and not os.access(path, os.W_OK):
                raise _refusal(option, path, "it is read-only")
            if path.exists():
                with writing(path, option):  # on Windows this fails for a file that a spreadsheet holds open
                    path.open("r+b").close()


def check_file(path: Path, option: str, inputs: Collection[str] = ()) -> None:
    """Make the file's folder, and prove that the file can be written. Raises InputError."""
    check_folder(path.parent, option, [path.name], inputs)


def refuse_to_replace(path: Path, inputs: Iterable[str], option: str) -> None:
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise _refusal(option, path, "the mission reads it")


@contextmanager
def writing(path: Path, option: str) -> Iterator[None]:
    """Turn a failure to write, such as a full disk, into a message."""
    try:
        yield
    except OSError as error:
        if isinstance(error, PermissionError) and os.path.isfile(held := error.filename2 or error.filename or ""):
            message = (
                f"cannot replace {shorten(held, 200)}: {error.strerror}. If another program has it open, close it."
            )
            raise InputError(Fault(Place(option), "", message)) from None
        raise _refusal(option, path, error.strerror or str(error)) from None


def _refusal(option: str, path: Path, reason: str) -> InputError:
    return InputError(Fault(Place(option), "", f"cannot write {shorten(path, 200)}: {reason}. Choose another place."))
