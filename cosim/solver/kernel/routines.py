"""The five routines that know a network's structure: its own machine code where it has that, and else the tape.

Both give the same bits, so a run can change over at any time.
"""

import math

from cosim.solver.arrays import ADD_RATES, FACTORISE, LINEARISE, PROBE, SOLVE, Array, Model
from cosim.solver.kernel import linear, tape
from cosim.solver.kernel.intrinsics import call
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.lanes import probe_lanes
from cosim.solver.kernel.packs import elementwise


@elementwise
def _copy(at: int, target: Array, source: Array) -> None:
    target[at] = source[at]


@inlined
def copy(target: Array, source: Array) -> None:
    _copy(len(target), target, source)


@inlined
def add_rates(m: Model, out: Array) -> None:
    if m.routines[ADD_RATES]:
        call(m.routines[ADD_RATES], m.addresses, out, 0.0)
    else:
        tape.add_rates(m, out)


@compiled
def linearise(m: Model, rates: Array) -> None:
    """The rates and their Jacobian, at the states and the time in the tape."""
    copy(rates, m.rates.steady)
    if m.routines[LINEARISE]:
        call(m.routines[LINEARISE], m.addresses, rates, 0.0)
        matrix, finite = m.jacobian.matrix, True
        for entry in range(len(matrix)):
            finite &= abs(matrix[entry]) < math.inf
        if finite:
            return
        copy(rates, m.rates.steady)  # only the tape guards against zero times infinity
    tape.linearise(m, rates)


@inlined
def factorise(m: Model, shift: float) -> None:
    if m.routines[FACTORISE]:
        call(m.routines[FACTORISE], m.addresses, m.jacobian.matrix, shift)
    else:
        linear.factorise(m, shift)


@inlined
def solve(m: Model, x: Array) -> None:
    if m.routines[SOLVE]:
        call(m.routines[SOLVE], m.addresses, x, 0.0)
    else:
        linear.solve(m, x)


@compiled
def probe(m: Model, lanes: int) -> None:
    """From the rows of `within` into those of `samples` after the first. At least that many are worked out."""
    if m.routines[PROBE]:
        call(m.routines[PROBE], m.addresses, m.probes.samples[1], 0.0)
    elif lanes == 1:
        tape.probe(m, m.probes.within[0], m.probes.samples[1])
    else:
        probe_lanes(m)
