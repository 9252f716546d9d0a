"""A disk cache for what is slow to work out and never changes. A damaged or read-only one costs only time."""

import contextlib
import hashlib
import json
import os
from collections.abc import Callable, Iterable
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from cosim.writing import write_bytes_atomically

_SEAL = hashlib.sha256().digest_size
_in_memory: dict[str, Any] = {}


def cached(name: str, key: object, compute: Callable[[], Any], libraries: Iterable[str] = ()) -> Any:
    """What `compute` returns, which must be plain JSON data; it runs once for a name and key.

    `repr(key)` must hold all that the value depends on, a revision of the method included. `libraries`
    names the installed distributions that make it, whose versions are then part of the key.
    """
    file = _file_name(name, key, libraries)
    if file not in _in_memory:
        _in_memory[file] = json.loads(_read_or_make(file, lambda: json.dumps(compute()).encode()))
    return _in_memory[file]


def cached_bytes(name: str, key: object, compute: Callable[[], bytes], libraries: Iterable[str] = ()) -> bytes:
    """As `cached`, for arrays and machine code. They are not kept in memory."""
    return _read_or_make(_file_name(name, key, libraries), compute)


def cache_folder() -> Path:
    return Path(os.environ.get("COSIM_CACHE") or user_cache_path("thermal-cosim"))


def sealed(data: bytes) -> bytes:
    """With its digest appended, so that damage shows even where the data would still parse."""
    return data + hashlib.sha256(data).digest()


def unsealed(stored: bytes) -> bytes:
    """Raises ValueError if it is not as it was written."""
    if sealed(stored[:-_SEAL]) != stored:
        raise ValueError("damaged")
    return stored[:-_SEAL]


def _file_name(name: str, key: object, libraries: Iterable[str]) -> str:
    identity = repr((key, [_version(library) for library in libraries]))
    return f"{name}-{hashlib.sha256(identity.encode()).hexdigest()[:20]}.cache"


@cache
def _version(library: str) -> str | None:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return None


def _read_or_make(file: str, compute: Callable[[], bytes]) -> bytes:
    path = cache_folder() / file
    with contextlib.suppress(OSError, ValueError):
        return unsealed(path.read_bytes())
    data = compute()
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_bytes_atomically(path, sealed(data))
    return data
