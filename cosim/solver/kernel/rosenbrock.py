"""One step of Rodas4 (Hairer and Wanner, Solving Ordinary Differential Equations II).

It is of order 4, L-stable and stiffly accurate, takes nodes with no capacity, and has a cubic
dense output. Like any Rosenbrock method it keeps linear invariants, so the ledgers close.
"""

import numpy as np

from cosim.solver.arrays import FOR_RATES, Array, Model
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.linear import factorise, solve
from cosim.solver.kernel.tape import evaluate, sum_rates

STAGES, GAMMA = 6, 0.25
_TIMES = np.array([0.0, 0.386, 0.21, 0.63, 1.0, 1.0])
_DRIFT = np.array([0.25, -0.1043, 0.1035, -0.0362, 0.0, 0.0])
_LAST = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950]
_A = np.array(
    [
        [0, 0, 0, 0, 0],
        [1.544, 0, 0, 0, 0],
        [0.9466785280815826, 0.2557011698983284, 0, 0, 0],
        [3.314825187068521, 2.896124015972201, 0.9986419139977817, 0, 0],
        [*_LAST, 0],
        [*_LAST, 1],
    ]
)
_C = np.array(
    [
        [0, 0, 0, 0, 0],
        [-5.6688, 0, 0, 0, 0],
        [-2.430093356833875, -0.2063599157091915, 0, 0, 0],
        [-0.1073529058151375, -9.594562251023355, -20.47028614809616, 0, 0],
        [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160, 0],
        [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
    ]
)
_DENSE = np.array(
    [
        [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662],
        [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872],
    ]
)

# Rows of the work array, after the stages. Within a step, at the fraction x of it,
# y = START + x (RISE + (1 - x) (BOW + x SKEW)).
START, RISE, BOW, SKEW, RATE, WEIGHT, SPARE, WORK_ROWS = range(STAGES, STAGES + 8)


@inlined
def state_within(work: Array, state: int, x: float) -> float:
    value: float = work[START, state] + x * (work[RISE, state] + (1 - x) * (work[BOW, state] + x * work[SKEW, state]))
    return value


@compiled
def move_within(values: Array, work: Array, x: float, time: float) -> None:
    """Put the states at the fraction x of the step, and the time, into their slots."""
    for state in range(work.shape[1]):
        values[state] = state_within(work, state, x)
    values[work.shape[1]] = time


@compiled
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
def _add(target: Array, weight: float, source: Array) -> None:
    for i in range(len(target)):
        target[i] += weight * source[i]


@inlined
def copy(target: Array, source: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@compiled
def attempt(m: Model, time: float, step: float) -> tuple[float, int]:
    """Try a step from the work array's START, RATE and the Jacobian there. Returns its error."""
    work, capacity, matrix = m.work, m.rates.capacity, m.jacobian.matrix
    count = work.shape[1]
    y, drift, spare = m.tape.values[:count], matrix[len(matrix) - count :], work[SPARE]
    factorise(m.factors, matrix, capacity, 1 / (GAMMA * step))
    for stage in range(STAGES):
        u = work[stage]
        if stage == 0:
            copy(u, work[RATE])
        else:
            copy(y, work[START])
            for i in range(count):
                spare[i] = 0.0
            for earlier in range(stage):
                _add(y, _A[stage, earlier], work[earlier])
                _add(spare, _C[stage, earlier] / step, work[earlier])
            m.tape.values[count] = time + _TIMES[stage] * step
            evaluate(m.tape, FOR_RATES)
            sum_rates(m.tape.values, m.rates, u)
            for i in range(count):
                u[i] += capacity[i] * spare[i]
        _add(u, _DRIFT[stage] * step, drift)
        solve(m.factors, matrix, u)
    for i in range(count):
        rise, bow, skew = work[STAGES - 1, i], 0.0, 0.0
        for stage in range(STAGES - 1):
            rise += _A[STAGES - 1, stage] * work[stage, i]
            bow += _DENSE[0, stage] * work[stage, i]
            skew += _DENSE[1, stage] * work[stage, i]
        work[RISE, i], work[BOW, i], work[SKEW, i] = rise, bow, skew
    return weighted_error(work, STAGES - 1)


@compiled
def midpoint_error(m: Model, time: float, step: float) -> tuple[float, int]:
    """The error of the dense output, from how far it is off the equations in the step's middle.

    A fast node can be right at the end of a long step and wrong within it.
    """
    work = m.work
    move_within(m.tape.values, work, 0.5, time + 0.5 * step)
    evaluate(m.tape, FOR_RATES)
    sum_rates(m.tape.values, m.rates, work[SPARE])
    for i in range(work.shape[1]):
        work[SPARE, i] -= m.rates.capacity[i] * (work[RISE, i] + 0.25 * work[SKEW, i]) / step
    solve(m.factors, m.jacobian.matrix, work[SPARE])
    return weighted_error(work, SPARE)
