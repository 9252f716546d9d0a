"""Making sure, before a run starts, that its results will have somewhere to go."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from cosim.errors import Fault, InputError, Place, shorten


def check_folder(folder: Path, option: str = "--out", names: Iterable[str] = ()) -> None:
    """Make the folder, and prove that the files called `names` can be written in it. Raises InputError."""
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


def check_file(path: Path, option: str) -> None:
    """Make the file's folder, and prove that the file can be written. Raises InputError."""
    check_folder(path.parent, option, [path.name])


def refuse_to_replace(path: Path, inputs: Iterable[str], option: str) -> None:
    if os.path.realpath(path) in map(os.path.realpath, inputs):
        raise _refusal(option, path, "the mission reads it")


@contextmanager
def writing(path: Path, option: str) -> Iterator[None]:
    """Turn a failure to write, such as a full disk, into a message."""
    try:
        yield
    except OSError as error:
        raise _refusal(option, path, error.strerror or str(error)) from None


def _refusal(option: str, path: Path, reason: str) -> InputError:
    return InputError(Fault(Place(option), "", f"cannot write {shorten(path, 200)}: {reason}. Choose another place."))
