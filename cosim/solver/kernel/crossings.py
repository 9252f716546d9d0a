"""Following signals within a step: their turning points, and where they cross a level.

Each probe is sampled at the five Gauss-Lobatto points. The quartic through those says where to
look, and the signal itself is then evaluated there, so no result overshoots the truth.
"""

import math
from typing import NamedTuple

import numpy as np

from cosim.solver.arrays import FOR_PROBES, Array, Model
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.rosenbrock import move_within, state_within
from cosim.solver.kernel.tape import evaluate

POINTS = (1 + np.array([-1, -math.sqrt(3 / 7), 0, math.sqrt(3 / 7), 1])) / 2
WEIGHTS = np.array([9.0, 49.0, 64.0, 49.0, 9.0]) / 180
LAST = len(POINTS) - 1
# From samples to a quartic's coefficients, and to its Bernstein control points, which enclose it.
_TO_POWERS = np.linalg.inv(np.vander(POINTS, increasing=True))
_TO_CONTROL = np.linalg.inv([[math.comb(4, k) * x**k * (1 - x) ** (4 - k) for k in range(5)] for x in POINTS])
_SCAN = 12  # intervals in which a turning point is looked for
_RESOLUTION = 1e-10  # of a crossing, as a fraction of the step


class Step(NamedTuple):
    """An accepted step, of which the fraction `reach` is used."""

    time: float
    length: float
    reach: float


@compiled
def evaluate_within(m: Model, step: Step, x: float) -> None:
    m.status[0].evaluated_at = x
    move_within(m, x, step.time + x * step.length)
    evaluate(m.tape, FOR_PROBES)


@inlined
def value_within(m: Model, step: Step, slot: int, x: float) -> float:
    if slot < m.work.shape[1]:
        return state_within(m.work, slot, x)
    evaluate_within(m, step, x)
    return m.tape.values[slot]  # type: ignore[no-any-return]


@inlined
def take_sample(values: Array, slots: Array, sample: Array) -> None:
    for probe in range(len(slots)):
        sample[probe] = values[slots[probe]]


@inlined
def _combine(samples: Array, probe: int, matrix: Array, row: int) -> float:
    """Of the samples less the first, so that a constant gives exactly zero."""
    combined = 0.0
    for point in range(1, LAST + 1):
        combined += matrix[row, point] * (samples[point, probe] - samples[0, probe])
    return combined


@compiled
def sample(m: Model, step: Step) -> None:
    """Sample every probe at all points but the first, which the last step left, and enclose it."""
    samples, low, high = m.probes.samples, m.probes.envelope[0], m.probes.envelope[1]
    for point in range(1, LAST + 1):
        evaluate_within(m, step, POINTS[point] * step.reach)
        take_sample(m.tape.values, m.probes.slots, samples[point])
    for probe in range(len(low)):
        a, b = _combine(samples, probe, _TO_CONTROL, 1), _combine(samples, probe, _TO_CONTROL, 2)
        c = _combine(samples, probe, _TO_CONTROL, 3)
        first, last = samples[0, probe], samples[LAST, probe]
        low[probe], high[probe] = min(first + min(0.0, a, b, c), last), max(first + max(0.0, a, b, c), last)


@compiled
def survey(m: Model, step: Step, probe: int) -> int:
    """Put a probe's samples and turning points, in order, into `probes.survey`; return how many."""
    found, samples, count = m.probes.survey, m.probes.samples, LAST + 1
    for point in range(count):
        found[0, point], found[1, point] = POINTS[point] * step.reach, samples[point, probe]
    ends = samples[0, probe], samples[LAST, probe]
    if m.probes.envelope[0, probe] >= min(ends) and m.probes.envelope[1, probe] <= max(ends):
        return count
    a, b = _combine(samples, probe, _TO_POWERS, 1), 2 * _combine(samples, probe, _TO_POWERS, 2)
    c, d = 3 * _combine(samples, probe, _TO_POWERS, 3), 4 * _combine(samples, probe, _TO_POWERS, 4)
    before = a
    for interval in range(1, _SCAN + 1):
        x = interval / _SCAN
        slope = a + x * (b + x * (c + x * d))
        if (slope > 0) != (before > 0) and count < found.shape[1]:
            x -= slope / (slope - before) / _SCAN
            newton = x - (a + x * (b + x * (c + x * d))) / (b + x * (2 * c + 3 * x * d))
            x = (newton if interval - 1 < newton * _SCAN < interval else x) * step.reach
            place = count
            while place > 1 and found[0, place - 1] > x:
                found[0, place], found[1, place] = found[0, place - 1], found[1, place - 1]
                place -= 1
            found[0, place], found[1, place] = x, value_within(m, step, m.probes.slots[probe], x)
            count += 1
        before = slope
    return count


@compiled
def locate(m: Model, step: Step, probe: int, sign: float, level: float, after: int) -> float:
    """Where sign x the probe passes `level`, between surveyed point `after` and the next.

    The result lies just on the far side. The method is Illinois, with bisection to bound it.
    """
    found = m.probes.survey
    low, high = found[0, after], found[0, after + 1]
    at_low, at_high = sign * found[1, after] - level, sign * found[1, after + 1] - level
    ends_above, moved, turn = at_high > 0, 0, 0
    while high - low > 2 * _RESOLUTION:
        turn += 1
        x = (low * at_high - high * at_low) / (at_high - at_low)
        if (turn > 8 and turn % 2 == 0) or not low <= x <= high:
            x = 0.5 * (low + high)
        x = min(max(x, low + _RESOLUTION), high - _RESOLUTION)
        value = sign * value_within(m, step, m.probes.slots[probe], x) - level
        if (value > 0) == ends_above:
            high, at_high, at_low, moved = x, value, at_low * (0.5 if moved > 0 else 1.0), 1
        else:
            low, at_low, at_high, moved = x, value, at_high * (0.5 if moved < 0 else 1.0), -1
    return high  # type: ignore[no-any-return]


@inlined
def _first_rise(m: Model, step: Step, probe: int, sign: float, level: float) -> float:
    low, high = m.probes.envelope[0, probe], m.probes.envelope[1, probe]
    if max(sign * low, sign * high) > level:
        for point in range(1, survey(m, step, probe)):
            if sign * m.probes.survey[1, point] > level:
                return locate(m, step, probe, sign, level, point - 1)
    return math.inf


@compiled
def first_crossing(m: Model, step: Step) -> float:
    """The fraction of the step at which a switch flips or a watch fires; infinite if none does."""
    first = math.inf
    for switch in range(len(m.probes.switches)):
        first = min(first, _first_rise(m, step, m.probes.switches[switch, 1], 1.0, 0.0))
    for index in range(len(m.probes.watches)):
        watch = m.probes.watches[index]
        if watch.armed:
            first = min(first, _first_rise(m, step, watch.probe, watch.sign, watch.level))
    return first
