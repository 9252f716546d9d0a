"""One Rosenbrock step. Like any such method it keeps linear invariants, so the ledgers close."""

import numpy as np

from cosim.solver.arrays import FOR_RATES, Array, Model
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.linear import factorise, solve
from cosim.solver.kernel.rodas import COUPLING, DRIFT, GAMMA, OUTPUT, POSITION, STAGES, TIMES
from cosim.solver.kernel.tape import evaluate, sum_rates

# Rows of the work array, after the stages. Within a step, at the fraction x of it,
# y = START + x (RISE + (1 - x) (BOW + x (SKEW + x WAVE))).
START, RISE, BOW, SKEW, WAVE, RATE, WEIGHT, SPARE, WORK_ROWS = range(STAGES, STAGES + 9)
_CHECK_AT = 0.25  # off the middle, where the error of a node that follows its load changes sign


@inlined
def state_within(work: Array, state: int, x: float) -> float:
    curve = work[BOW, state] + x * (work[SKEW, state] + x * work[WAVE, state])
    value: float = work[START, state] + x * (work[RISE, state] + (1 - x) * curve)
    return value


@compiled
def move_within(m: Model, x: float, time: float) -> None:
    """Put the states at the fraction x of the step, and the time, into their slots."""
    values, work = m.tape.values, m.work
    for state in range(work.shape[1]):
        values[state] = state_within(work, state, x)
    values[work.shape[1]] = time


@inlined
def weighted_error(work: Array, row: int) -> tuple[float, int]:
    """The largest error in a row, as a share of what is allowed, and its state. NaN is infinite."""
    largest, culprit = 0.0, 0
    for state in range(work.shape[1]):
        error = abs(work[row, state]) * work[WEIGHT, state]
        if not error <= largest:
            if np.isnan(error):
                return np.inf, state
            largest, culprit = error, state
    return largest, culprit


@inlined
def copy(target: Array, source: Array) -> None:
    for i in range(len(target)):
        target[i] = source[i]


@inlined
def _blend(work: Array, weights: Array, row: int, i: int) -> float:
    """A fixed count of stages, some of weight zero, lets the compiler unroll this and vectorise its caller."""
    blend = 0.0
    for stage in range(STAGES):
        blend += weights[row, stage] * work[stage, i]
    return blend


@compiled
def attempt(m: Model, time: float, step: float) -> tuple[float, int]:
    """Try a step from the work array's START, RATE and the Jacobian there. Returns its error."""
    work, capacity, matrix, values = m.work, m.rates.capacity, m.jacobian.matrix, m.tape.values
    count, spare = work.shape[1], work[SPARE]
    drift = matrix[len(matrix) - count :]
    factorise(m.factors, matrix, capacity, 1 / (GAMMA * step))
    for stage in range(STAGES):
        u, by_drift, by_stages = work[stage], DRIFT[stage] * step, 1 / step
        if stage == 0:
            for i in range(count):
                u[i] = work[RATE, i] + by_drift * drift[i]
        else:
            for i in range(count):
                position, coupling = _blend(work, POSITION, stage, i), _blend(work, COUPLING, stage, i)
                values[i] = work[START, i] + position
                spare[i] = capacity[i] * coupling * by_stages + by_drift * drift[i]
            values[count] = time + TIMES[stage] * step
            evaluate(m.tape, FOR_RATES)
            sum_rates(m, spare, u)
        solve(m.factors, matrix, u)
    for term in range(len(OUTPUT)):
        out = work[RISE + term]
        for i in range(count):
            out[i] = _blend(work, OUTPUT, term, i)
    error, culprit = weighted_error(work, STAGES - 1)
    if error > 1e6:  # a stage may not be finite, and would spoil the next attempt despite its weight of zero
        for stage in range(STAGES):
            for i in range(count):
                work[stage, i] = 0.0
    return error, culprit


@compiled
def error_within(m: Model, time: float, step: float) -> tuple[float, int]:
    """The error of the dense output, from how far it is off the equations inside the step.

    A fast node can be right at the end of a long step and wrong within it.
    """
    work, capacity, spare, x = m.work, m.rates.capacity, m.work[SPARE], _CHECK_AT
    move_within(m, x, time + x * step)
    evaluate(m.tape, FOR_RATES)
    for i in range(work.shape[1]):
        bend = (1 - 2 * x) * work[BOW, i] + x * (2 - 3 * x) * work[SKEW, i] + x * x * (3 - 4 * x) * work[WAVE, i]
        spare[i] = capacity[i] * (work[RISE, i] + bend) * (-1 / step)
    sum_rates(m, spare, spare)
    solve(m.factors, m.jacobian.matrix, spare)
    return weighted_error(work, SPARE)
