"""Compiling a layout's routines when that will pay, keeping them on disk, and loading them."""

import contextlib
import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from weakref import WeakKeyDictionary

import llvmlite
import llvmlite.binding as llvm
import numpy as np
from numba.core.registry import cpu_target

from cosim.cache import cache_folder, cached_bytes
from cosim.solver import arrays as a
from cosim.solver.generated.llvm_text import module_text, symbol
from cosim.solver.generated.routines import trace_routines
from cosim.solver.kernel.entry import SOURCE_DIGEST
from cosim.solver.layout import Layout

_CACHE_NAME, _MOST_FILES = "machine-code", 200
# Compiling and stepping both grow with the network, so they balance at a number of steps.
_STEPS_TO_PAY = 30_000
_OVERHEAD = 1_000  # of compiling anything at all, in operations
_FACTOR_HANDICAP = 2  # a factorisation runs once in a step, where the rates run eight times
_MAP_HANDICAP = 6  # the tape takes a linear map in vectors, so there is less to gain on it
_LARGEST_ROUTINE = 80_000  # operations; a larger one would take tens of seconds to compile


class MachineCode:
    """The generated routines of one layout, as this process has them. `routines` is None until there are any."""

    def __init__(self, layout: Layout) -> None:
        self.routines: a.Array | None = None
        self.steps = 0  # taken on the tape, by all runs
        sizes = _sizes(layout.blank)
        self._wanted = frozenset(number for number, size in sizes.items() if size <= _LARGEST_ROUTINE)
        size = 1 + sum(sizes[number] for number in self._wanted)
        in_factors = sizes[a.FACTORISE] * (a.FACTORISE in self._wanted) / size
        in_maps = _map_entries(layout.blank) / (1 + sizes[a.ADD_RATES])
        handicap = _OVERHEAD / size + _FACTOR_HANDICAP * in_factors + _MAP_HANDICAP * in_maps
        self._steps_to_pay = _STEPS_TO_PAY * (1 + handicap)
        self._key = hashlib.sha256(repr(layout.structure).encode()).hexdigest(), _version()
        with contextlib.suppress(_NotCachedError):
            self._load(_not_cached)

    def make_if_it_pays(self, layout: Layout, steps_to_come: float) -> None:
        """The steps so far count too: the more runs there have been, the more are likely to follow."""
        if self.routines is None and self._wanted and self.steps + steps_to_come > self._steps_to_pay:
            self._load(lambda: _compile(module_text(trace_routines(layout, self._wanted), _processor()[2])))
            _forget_oldest()

    def _load(self, make: Callable[[], bytes]) -> None:
        code = cached_bytes(_CACHE_NAME, self._key, make)
        engine = self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target_machine())
        engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        engine.finalize_object()
        found = [engine.get_function_address(symbol(n)) if n in self._wanted else 0 for n in range(a.ROUTINES)]
        self.routines = np.array(found, dtype=np.int64)


_by_layout: WeakKeyDictionary[Layout, MachineCode] = WeakKeyDictionary()


def machine_code_for(layout: Layout) -> MachineCode | None:
    """COSIM_MACHINE_CODE may say `never`, or `always`. Otherwise it is made when that pays."""
    choice = os.environ.get("COSIM_MACHINE_CODE")
    if choice == "never":
        return None
    if layout not in _by_layout:
        _by_layout[layout] = MachineCode(layout)
    if choice == "always":
        _by_layout[layout].make_if_it_pays(layout, np.inf)
    return _by_layout[layout]


class _NotCachedError(Exception):
    pass


def _not_cached() -> bytes:
    raise _NotCachedError


def _map_entries(m: a.Model) -> int:
    columns = m.tape.maps.T
    return int((columns[a.END_INPUT] - columns[a.FIRST_INPUT]) @ (columns[a.END_OUTPUT] - columns[a.FIRST_OUTPUT]))


def _sizes(m: a.Model) -> dict[int, int]:
    """About how many operations each routine has."""
    runs, sections, mapped = m.tape.runs, m.tape.sections, _map_entries(m)
    lengths = runs[:, 2] - runs[:, 1]
    both, rates, probes = (int(lengths[sections[n] : sections[n + 1]].sum()) for n in range(a.FOR_BOTH, a.UNUSED))
    rates += both + mapped + len(m.rates.slots)
    return {
        a.ADD_RATES: rates,
        a.LINEARISE: 2 * rates + len(m.jacobian.chain) + len(m.jacobian.entries),
        a.FACTORISE: int((np.diff(m.factors.starts).astype(np.int64) ** 2).sum()) + len(m.jacobian.matrix),
        a.SOLVE: len(m.jacobian.matrix),
        a.PROBE: both + probes + mapped + a.LANES * len(m.probes.slots),
    }


@cache
def _version() -> tuple[object, ...]:
    """All but the structure that the code depends on: the processor, LLVM, and the source that lays out and traces."""
    sources = sorted([*Path(__file__).parent.glob("*.py"), *Path(__file__).parents[1].glob("*.py")])
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    return _processor(), llvmlite.__version__, SOURCE_DIGEST, digest


def _processor() -> tuple[str, str, str]:
    """As numba has it, so that a multiplication and an addition are fused on both paths or on neither."""
    triple, name, features = cpu_target.target_context.codegen().magic_tuple()
    return triple, name, features


def _target_machine() -> llvm.TargetMachine:
    triple, name, features = _processor()
    target = llvm.Target.from_triple(triple)
    reloc = "static" if target.name.startswith("x86") else "pic" if target.name.startswith("ppc") else "default"
    return target.create_target_machine(name, features, opt=1, reloc=reloc, codemodel="jitdefault", jit=True)


def _compile(text: str) -> bytes:
    """No optimiser runs: tracing has done its work, and it could round otherwise than the tape."""
    machine = _target_machine()
    with llvm.parse_assembly(text, llvm.create_context()) as module:
        module.triple, module.data_layout = machine.triple, str(machine.target_data)
        module.verify()
        code: bytes = machine.emit_object(module)
    return code


def _forget_oldest() -> None:
    with contextlib.suppress(OSError):
        for path in sorted(cache_folder().glob(f"{_CACHE_NAME}-*"), key=os.path.getmtime)[:-_MOST_FILES]:
            path.unlink()
