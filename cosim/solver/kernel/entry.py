"""The one function that Python calls, compiled once and cached on disk."""

import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core import event

from cosim.network import signals, tables
from cosim.solver.arrays import TO_LINEARISE, Model
from cosim.solver.kernel.advance import advance, prepare
from cosim.solver.kernel.jit import OPTIONS
from cosim.solver.kernel.reference import address_of
from cosim.solver.kernel_cache import njit_cached


def _source_digest() -> str:
    """Of the kernel's files, and of the codes that it shares with networks."""
    sources = [*sorted(Path(__file__).parent.glob("*.py")), Path(__file__).parents[1] / "arrays.py"]
    names = {**vars(signals), **vars(tables)}
    codes = sorted((name, value) for name, value in names.items() if name[0].isupper() and type(value) in (int, float))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources) + repr(codes).encode()).hexdigest()


def _entry(digest: str) -> Any:
    # numba checks only this file for changes, but it keys its cache on the closure too.
    def enter(model: Model, task: int, stop: float, pause: float) -> int:
        if task == TO_LINEARISE:
            return int(prepare(address_of(model)))
        return advance(address_of(model), stop, pause) if len(digest) else -1

    return njit_cached(enter, **OPTIONS)


class _Notice(event.Listener):  # type: ignore[misc]
    """Says why the first run is slow. A kernel that is loaded from the cache compiles nothing."""

    def on_start(self, happening: Any) -> None:
        if happening.data["dispatcher"] is _dispatcher:
            print("cosim: compiling the solver, once for this installation (about 30 s)", file=sys.stderr, flush=True)

    def on_end(self, happening: Any) -> None:
        """Nothing to say."""


SOURCE_DIGEST = _source_digest()
_dispatcher = _entry(SOURCE_DIGEST)


def load_kernel(model: Model) -> Callable[[Model, int, float, float], int]:
    """The compiled function itself. Every model has the same types, so they are checked only once."""
    if not _dispatcher.signatures:
        with event.install_listener("numba:compile", _Notice()):
            _dispatcher.compile((numba.typeof(model), numba.int64, numba.float64, numba.float64))
    return _dispatcher.get_overload(_dispatcher.signatures[0])  # type: ignore[no-any-return]
