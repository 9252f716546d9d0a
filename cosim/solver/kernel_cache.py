"""numba's disk cache, made to heal: a file that is damaged or cannot be written costs a compilation, not the run."""

import contextlib
import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core import event
from numba.core.caching import FunctionCache, IndexDataCacheFile

from cosim.cache import sealed, unsealed


def njit_cached(function: Callable[..., Any], **options: Any) -> Any:
    """In place of `numba.njit(cache=True)`."""
    dispatcher = numba.njit(**options)(function)
    with contextlib.suppress(RuntimeError, OSError):  # there is no folder to write a cache to
        dispatcher._cache = _HealingCache(function)
    return dispatcher


class CompileNotice(event.Listener):  # type: ignore[misc]
    """Says once why the first run is slow. Code that is loaded from the cache compiles nothing."""

    def __init__(self, what: str, seconds: int) -> None:
        self._text, self._said = f"cosim: compiling the {what}, once for this installation (about {seconds} s)", False

    def on_start(self, happening: Any) -> None:
        if not self._said:
            self._said = True
            print(self._text, file=sys.stderr, flush=True)

    def on_end(self, happening: Any) -> None:
        """Nothing to say."""


def machine_code_of(dispatcher: Any, arguments: tuple[Any, ...], notice: CompileNotice) -> Any:
    """The compiled function itself. Every call has the same types, so they are looked at only once."""
    if not dispatcher.signatures:
        with event.install_listener("numba:compile", notice):
            dispatcher.compile(tuple(map(numba.typeof, arguments)))
    return dispatcher.get_overload(dispatcher.signatures[0])


class _SealedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Damaged machine code would crash the process, so it is checked first. Unpickling ignores the seal."""

    def _dump(self, obj: Any) -> bytes:
        return sealed(super()._dump(obj))

    def _load_data(self, name: str) -> Any:
        unsealed(Path(self._data_path(name)).read_bytes())
        return super()._load_data(name)

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:  # unpickling fails in many ways
            return {}


class _HealingCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # Older versions of numba go by the file's time, which every installation changes.
        stamp = hashlib.sha256(Path(function.__code__.co_filename).read_bytes()).digest()
        self._cache_file = _SealedFiles(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(OSError):
            super().save_overload(sig, data)
