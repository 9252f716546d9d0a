"""Following signals within a step: their turning points, and where they cross a level.

Each probe is sampled at the four Gauss-Lobatto points. The cubic through those says where to
look, and the signal itself is then evaluated there, so no result overshoots the truth.
"""

import math
from typing import NamedTuple

import numpy as np

from cosim.solver.arrays import FOR_PROBES, Array, Model
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.rosenbrock import move_within, state_within
from cosim.solver.kernel.tape import evaluate

POINTS = np.array([0.0, 0.5 - 0.5 / math.sqrt(5), 0.5 + 0.5 / math.sqrt(5), 1.0])
_NEAR, _FAR = 5 * (1 + math.sqrt(5)) / 6, 5 * (1 - math.sqrt(5)) / 6  # Lagrange to Bernstein
_RESOLUTION = 1e-10  # of a crossing, as a fraction of the step


class Step(NamedTuple):
    """An accepted step, of which the fraction `reach` is used."""

    time: float
    length: float
    reach: float


@compiled
def evaluate_within(m: Model, step: Step, x: float) -> None:
    move_within(m.tape.values, m.work, x, step.time + x * step.length)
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


@compiled
def sample(m: Model, step: Step) -> None:
    """Sample every probe at all points but the first, which the last step or restart left."""
    for point in range(1, len(POINTS)):
        evaluate_within(m, step, POINTS[point] * step.reach)
        take_sample(m.tape.values, m.probes.slots, m.probes.samples[point])


@inlined
def control_points(samples: Array, probe: int) -> tuple[float, float, float, float]:
    """The Bernstein form of a probe's cubic, less its first value. The cubic lies within them."""
    first = samples[0, probe]
    a, b, end = samples[1, probe] - first, samples[2, probe] - first, samples[3, probe] - first
    return 0.0, _NEAR * a + _FAR * b + end / 3, _FAR * a + _NEAR * b - end, end


@inlined
def bounds(samples: Array, probe: int) -> tuple[float, float]:
    _, a, b, _ = control_points(samples, probe)
    first, last = samples[0, probe], samples[3, probe]
    return min(first + min(0.0, a, b), last), max(first + max(0.0, a, b), last)


@compiled
def survey(m: Model, step: Step, probe: int) -> int:
    """Put a probe's samples and turning points, in order, into `probes.survey`; return how many."""
    found, count = m.probes.survey, len(POINTS)
    for point in range(count):
        found[0, point], found[1, point] = POINTS[point] * step.reach, m.probes.samples[point, probe]
    _, near, far, end = control_points(m.probes.samples, probe)
    a, b, c = end - 3 * far + 3 * near, far - 2 * near, near  # the slope is a x^2 + 2 b x + c
    if b * b > a * c:
        q = -(b + math.copysign(math.sqrt(b * b - a * c), b))
        for root in (q / a, c / q):
            if 0 < root < 1:
                x, place = root * step.reach, count
                while found[0, place - 1] > x:
                    found[0, place], found[1, place] = found[0, place - 1], found[1, place - 1]
                    place -= 1
                found[0, place], found[1, place] = x, value_within(m, step, m.probes.slots[probe], x)
                count += 1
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
    low, high = bounds(m.probes.samples, probe)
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
