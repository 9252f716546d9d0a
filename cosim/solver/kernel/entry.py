"""The one function that Python calls, compiled once and cached on disk."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cosim.network import signals, tables
from cosim.solver.arrays import TO_LINEARISE, Model
from cosim.solver.kernel.advance import advance, prepare
from cosim.solver.kernel.jit import OPTIONS
from cosim.solver.kernel.reference import address_of
from cosim.solver.kernel_cache import CompileNotice, machine_code_of, njit_cached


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


SOURCE_DIGEST = _source_digest()
_dispatcher = _entry(SOURCE_DIGEST)
_notice = CompileNotice("solver", 30)


def load_kernel(model: Model) -> Callable[[Model, int, float, float], int]:
    return machine_code_of(_dispatcher, (model, 0, 0.0, 0.0), _notice)  # type: ignore[no-any-return]
