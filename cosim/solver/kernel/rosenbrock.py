"""One Rosenbrock step. Like any such method it keeps linear invariants, so the ledgers close."""

import numpy as np

from cosim.solver.arrays import BOW, RATE, RISE, SKEW, SPARE, STAGES, START, WAVE, WEIGHT, Array, Model
from cosim.solver.kernel.intrinsics import fma
from cosim.solver.kernel.jit import compiled, inlined, unsigned
from cosim.solver.kernel.packs import elementwise
from cosim.solver.kernel.rodas import COUPLING, DRIFT, GAMMA, OUTPUT, POSITION, TIMES
from cosim.solver.kernel.routines import add_rates, factorise, solve

_CHECK_AT = 0.25  # off the middle, where the error of a node that follows its load changes sign


@inlined
def state_within(work: Array, state: int, x: float) -> float:
    curve = fma(x, fma(x, work[WAVE][state], work[SKEW][state]), work[BOW][state])
    value: float = fma(x, fma(1 - x, curve, work[RISE][state]), work[START][state])
    return value


@elementwise
def states_within(state: int, work: Array, x: float, out: Array) -> None:
    """At the fraction x of the step."""
    out[state] = state_within(work, state, x)


@compiled
def move_within(m: Model, x: float, time: float) -> None:
    """Put the states at the fraction x of the step, and the time, into their slots."""
    states_within(m.work.shape[1], m.work, x, m.tape.values)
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
def _blend(work: Array, weights: Array, stages: int, state: int) -> float:
    blend: float = weights[0] * work[0][state]
    for stage in range(1, stages):
        blend = fma(weights[stage], work[stage][state], blend)
    return blend


@elementwise
def _position(state: int, work: Array, stage: int, values: Array) -> None:
    values[state] = work[START][state] + _blend(work, POSITION[stage], stage, state)


@elementwise
def _right_side(state: int, work: Array, stage: int, step: float, capacity: Array, steady: Array, drift: Array) -> None:
    held = fma(DRIFT[stage] * step, drift[state], steady[state])
    work[stage][state] = fma(capacity[state] * (1 / step), _blend(work, COUPLING[stage], stage, state), held)


@inlined
def _prepare_stage(m: Model, stage: int, step: float) -> None:
    """Its states, and its right-hand side but for the rates that move. No rate reads a passive state."""
    drift = m.jacobian.matrix[len(m.jacobian.matrix) - m.work.shape[1] :]
    _position(len(m.factors.starts) - 1, m.work, stage, m.tape.values)
    _right_side(len(m.factors.inverse_diagonal), m.work, stage, step, m.rates.capacity, m.rates.steady, drift)


@compiled
def _begin_stage(m: Model, stage: int, step: float) -> None:
    """Each is named, so that the compiler unrolls its sums."""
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


@elementwise
def _dense_terms(state: int, work: Array) -> None:
    for term in range(len(OUTPUT)):
        work[RISE + term][state] = _blend(work, OUTPUT[term], STAGES, state)


@elementwise
def _first_right_side(state: int, work: Array, step: float, drift: Array) -> None:
    work[0][state] = fma(DRIFT[0] * step, drift[state], work[RATE][state])


@compiled
def _fill_dense_output(m: Model, step: float) -> None:
    work, curved, steady, capacity = m.work, len(m.factors.inverse_diagonal), m.rates.steady, m.rates.capacity
    _dense_terms(curved, work)
    rise = work[RISE]
    for i in range(unsigned(curved), unsigned(len(rise))):
        rise[i] = step * steady[i] / capacity[i]


@compiled
def attempt(m: Model, time: float, step: float) -> tuple[float, int]:
    """Try a step from the work array's START, RATE and the Jacobian there. Returns its error."""
    work, count, curved = m.work, m.work.shape[1], len(m.factors.inverse_diagonal)
    factorise(m, 1 / (GAMMA * step))
    _first_right_side(curved, work, step, m.jacobian.matrix[len(m.jacobian.matrix) - count :])
    solve(m, work[0])
    for stage in range(1, STAGES):
        _begin_stage(m, stage, step)
        m.tape.values[count] = time + TIMES[stage] * step
        add_rates(m, work[stage])
        solve(m, work[stage])
    error, culprit = weighted_error(work[STAGES - 1, :curved], work[WEIGHT])
    if error <= 1:
        _fill_dense_output(m, step)
    return error, culprit


@elementwise
def _off_the_slope(state: int, work: Array, step: float, capacity: Array, steady: Array) -> None:
    x, bow, skew, wave = _CHECK_AT, work[BOW][state], work[SKEW][state], work[WAVE][state]
    bend = (1 - 2 * x) * bow + x * (2 - 3 * x) * skew + x * x * (3 - 4 * x) * wave
    work[SPARE][state] = capacity[state] * (work[RISE][state] + bend) * (-1 / step) + steady[state]


@compiled
def error_within(m: Model, time: float, step: float) -> tuple[float, int]:
    """The error of the dense output, from how far it is off the equations inside the step.

    A fast node can be right at the end of a long step and wrong within it.
    """
    work, spare, curved = m.work, m.work[SPARE], len(m.factors.inverse_diagonal)
    move_within(m, _CHECK_AT, time + _CHECK_AT * step)
    _off_the_slope(curved, work, step, m.rates.capacity, m.rates.steady)
    add_rates(m, spare)
    solve(m, spare)
    return weighted_error(spare[:curved], work[WEIGHT])
