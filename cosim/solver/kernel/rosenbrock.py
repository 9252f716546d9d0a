"""One Rosenbrock step. Like any such method it keeps linear invariants, so the ledgers close."""

import numpy as np

from cosim.solver.arrays import BOW, RATE, RISE, SKEW, SPARE, STAGES, START, WAVE, WEIGHT, Array, Model
from cosim.solver.kernel.intrinsics import fma
from cosim.solver.kernel.jit import compiled, inlined, unsigned
from cosim.solver.kernel.rodas import COUPLING, DRIFT, GAMMA, OUTPUT, POSITION, TIMES
from cosim.solver.kernel.routines import add_rates, factorise, solve

_CHECK_AT = 0.25  # off the middle, where the error of a node that follows its load changes sign


@inlined
def state_within(work: Array, state: int, x: float) -> float:
    curve = fma(x, fma(x, work[WAVE, state], work[SKEW, state]), work[BOW, state])
    value: float = fma(x, fma(1 - x, curve, work[RISE, state]), work[START, state])
    return value


@compiled
def states_within(work: Array, x: float, out: Array, count: int) -> None:
    """The first `count` states, at the fraction x of the step."""
    for state in range(count):
        out[state] = state_within(work, state, x)


@compiled
def move_within(m: Model, x: float, time: float) -> None:
    """Put the states at the fraction x of the step, and the time, into their slots."""
    states_within(m.work, x, m.tape.values, m.work.shape[1])
    m.tape.values[m.work.shape[1]] = time


@compiled
def weighted_error(errors: Array, weights: Array) -> tuple[float, int]:
    """The largest error as a share of what is allowed, and its state. NaN is infinite."""
    largest, culprit = 0.0, 0
    for state in range(len(errors)):
        error = abs(errors[state]) * weights[state]
        if not error <= largest:
            if np.isnan(error):
                return np.inf, state
            largest, culprit = error, state
    return largest, culprit


@inlined
def _blend(work: Array, weights: Array, row: int, stages: int, i: int, blend: float) -> float:
    for stage in range(stages):
        blend = fma(weights[row, stage], work[stage, i], blend)
    return blend


@inlined
def _prepare_stage(m: Model, stage: int, step: float) -> None:
    """Its states, and its right-hand side but for the rates that move. No rate reads a passive state."""
    work, values, capacity, steady = m.work, m.tape.values, m.rates.capacity, m.rates.steady
    u, drift = work[stage], m.jacobian.matrix[len(m.jacobian.matrix) - len(capacity) :]
    by_drift, by_stages = DRIFT[stage] * step, 1 / step
    for i in range(len(m.factors.starts) - 1):
        values[i] = work[START, i] + _blend(work, POSITION, stage, stage, i, 0.0)
    for i in range(len(m.factors.inverse_diagonal)):
        coupling = _blend(work, COUPLING, stage, stage, i, 0.0)
        u[i] = fma(capacity[i] * by_stages, coupling, fma(by_drift, drift[i], steady[i]))


@compiled
def _begin_stage(m: Model, stage: int, step: float) -> None:
    """Each is named, so that the compiler unrolls its sums and turns the loops over states into vectors."""
    if stage == 1:
        _prepare_stage(m, unsigned(1), step)
    elif stage == 2:
        _prepare_stage(m, unsigned(2), step)
    elif stage == 3:
        _prepare_stage(m, unsigned(3), step)
    elif stage == 4:
        _prepare_stage(m, unsigned(4), step)
    elif stage == 5:
        _prepare_stage(m, unsigned(5), step)
    elif stage == 6:
        _prepare_stage(m, unsigned(6), step)
    else:
        _prepare_stage(m, unsigned(7), step)


@compiled
def _fill_dense_output(m: Model, step: float) -> None:
    work, curved, steady, capacity = m.work, len(m.factors.inverse_diagonal), m.rates.steady, m.rates.capacity
    for term in range(len(OUTPUT)):
        out = work[RISE + term]
        for i in range(curved):
            out[i] = _blend(work, OUTPUT, term, STAGES, i, 0.0)
    rise = work[RISE]
    for i in range(unsigned(curved), unsigned(len(rise))):
        rise[i] = step * steady[i] / capacity[i]


@compiled
def attempt(m: Model, time: float, step: float) -> tuple[float, int]:
    """Try a step from the work array's START, RATE and the Jacobian there. Returns its error."""
    work, count, curved = m.work, m.work.shape[1], len(m.factors.inverse_diagonal)
    drift, first = m.jacobian.matrix[len(m.jacobian.matrix) - count :], work[0]
    factorise(m, 1 / (GAMMA * step))
    for i in range(curved):
        first[i] = fma(DRIFT[0] * step, drift[i], work[RATE, i])
    solve(m, first)
    for stage in range(1, STAGES):
        _begin_stage(m, stage, step)
        m.tape.values[count] = time + TIMES[stage] * step
        add_rates(m, work[stage])
        solve(m, work[stage])
    error, culprit = weighted_error(work[STAGES - 1, :curved], work[WEIGHT])
    if error <= 1:
        _fill_dense_output(m, step)
    return error, culprit


@compiled
def error_within(m: Model, time: float, step: float) -> tuple[float, int]:
    """The error of the dense output, from how far it is off the equations inside the step.

    A fast node can be right at the end of a long step and wrong within it.
    """
    work, capacity, steady, spare, x = m.work, m.rates.capacity, m.rates.steady, m.work[SPARE], _CHECK_AT
    move_within(m, x, time + x * step)
    for i in range(len(m.factors.inverse_diagonal)):
        bend = (1 - 2 * x) * work[BOW, i] + x * (2 - 3 * x) * work[SKEW, i] + x * x * (3 - 4 * x) * work[WAVE, i]
        spare[i] = capacity[i] * (work[RISE, i] + bend) * (-1 / step) + steady[i]
    add_rates(m, spare)
    solve(m, spare)
    return weighted_error(spare[: len(m.factors.inverse_diagonal)], work[WEIGHT])
