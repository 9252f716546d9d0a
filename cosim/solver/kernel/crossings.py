"""Following signals over a span of a step: their turning points, and where they cross a level.

Each probe is sampled at the five Gauss-Lobatto points. The quartic through those says where to
look, and the signal itself is then evaluated there, so no result overshoots the truth.
"""

import math
from typing import NamedTuple

import numpy as np

from cosim.solver.arrays import LANES, Array, Model
from cosim.solver.kernel.cones import value_within
from cosim.solver.kernel.intrinsics import fma, greater, lesser
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.packs import elementwise
from cosim.solver.kernel.rosenbrock import states_within
from cosim.solver.kernel.routines import copy, probe

POINTS = (1 + np.array([-1, -math.sqrt(3 / 7), 0, math.sqrt(3 / 7), 1])) / 2
WEIGHTS = np.array([9.0, 49.0, 64.0, 49.0, 9.0]) / 180
LAST = LANES
# From samples to a quartic's coefficients, and to its Bernstein control points, which enclose it.
TO_POWERS = np.linalg.inv(np.vander(POINTS, increasing=True))
_TO_CONTROL = np.linalg.inv([[math.comb(4, k) * x**k * (1 - x) ** (4 - k) for k in range(5)] for x in POINTS])
_SCAN = 12  # intervals in which a turning point is looked for
RESOLUTION = 1e-10  # of a crossing, as a fraction of the step


class Span(NamedTuple):
    """The part of an accepted step from the fraction `begin` of it to `reach`."""

    time: float
    length: float
    begin: float
    reach: float


@inlined
def fraction(span: Span, share: float) -> float:
    """Of the step, at that share of the span."""
    return span.reach - (1 - share) * (span.reach - span.begin)


@inlined
def _value_at(m: Model, span: Span, index: int, x: float) -> float:
    return value_within(m, m.probes.slots[index], x, span.time + x * span.length)


@compiled
def aim_lane(m: Model, span: Span, lane: int, x: float) -> None:
    within = m.probes.within[lane]
    states_within(len(within) - 1, m.work, x, within)
    within[len(within) - 1] = span.time + x * span.length


@compiled
def restore_probes(m: Model) -> None:
    """Put the samples that begin the next span into their slots, where the stepper and Python read them."""
    values, slots, first = m.tape.values, m.probes.slots, m.probes.samples[0]
    for index in range(len(slots)):
        values[slots[index]] = first[index]


@compiled
def sample_now(m: Model) -> None:
    """Begin a span at the states and the time in the tape."""
    within, values = m.probes.within, m.tape.values
    for lane in range(LANES):
        copy(within[lane], values)
        within[lane, within.shape[1] - 1] = values[m.work.shape[1]]
    probe(m, len(within) // LANES)
    copy(m.probes.samples[0], m.probes.samples[1])
    restore_probes(m)


@inlined
def combine(samples: Array, index: int, matrix: Array, row: int) -> float:
    """Of the samples less the first, so that a constant gives exactly zero."""
    first = samples[0][index]
    combined: float = matrix[row, 1] * (samples[1][index] - first)
    for point in range(2, LAST + 1):
        combined = fma(matrix[row, point], samples[point][index] - first, combined)
    return combined


@elementwise
def _enclose(index: int, samples: Array, low: Array, high: Array) -> None:
    a, b = combine(samples, index, _TO_CONTROL, 1), combine(samples, index, _TO_CONTROL, 2)
    c, first, last = combine(samples, index, _TO_CONTROL, 3), samples[0][index], samples[LAST][index]
    low[index] = lesser(first + lesser(lesser(0.0, a), lesser(b, c)), last)
    high[index] = greater(first + greater(greater(0.0, a), greater(b, c)), last)


@compiled
def sample(m: Model, span: Span) -> None:
    """Sample every probe at all points but the first, which the last span left, and enclose it."""
    samples, low, high = m.probes.samples, m.probes.envelope[0], m.probes.envelope[1]
    for lane in range(LANES):
        aim_lane(m, span, lane, fraction(span, POINTS[lane + 1]))
    probe(m, len(m.probes.within))
    _enclose(len(low), samples, low, high)


@compiled
def survey(m: Model, span: Span, index: int) -> int:
    """Put a probe's samples and turning points, in order, into `probes.survey`; return how many."""
    found, samples, count = m.probes.survey, m.probes.samples, LAST + 1
    for point in range(count):
        found[0, point], found[1, point] = fraction(span, POINTS[point]), samples[point, index]
    ends = samples[0, index], samples[LAST, index]
    if m.probes.envelope[0, index] >= min(ends) and m.probes.envelope[1, index] <= max(ends):
        return count
    a, b = combine(samples, index, TO_POWERS, 1), 2 * combine(samples, index, TO_POWERS, 2)
    c, d = 3 * combine(samples, index, TO_POWERS, 3), 4 * combine(samples, index, TO_POWERS, 4)
    before = a
    for interval in range(1, _SCAN + 1):
        x = interval / _SCAN
        slope = a + x * (b + x * (c + x * d))
        if (slope > 0) != (before > 0) and count < found.shape[1]:
            x -= slope / (slope - before) / _SCAN
            newton = x - (a + x * (b + x * (c + x * d))) / (b + x * (2 * c + 3 * x * d))
            x = fraction(span, newton if interval - 1 < newton * _SCAN < interval else x)
            place = count
            while place > 1 and found[0, place - 1] > x:
                found[0, place], found[1, place] = found[0, place - 1], found[1, place - 1]
                place -= 1
            found[0, place], found[1, place] = x, _value_at(m, span, index, x)
            count += 1
        before = slope
    return count


@inlined
def _discount(value: float, before: float) -> float:
    """On the end of a bracket that stays, while the other goes from `before` to `value` on the same side."""
    share = 1 - value / before
    return share if share > 0 else 0.5


@compiled
def locate(m: Model, span: Span, index: int, sign: float, level: float, after: int) -> float:
    """Where sign x the probe passes `level`, between surveyed point `after` and the next.

    The result lies just on the far side. The method is Anderson and Björck's, with bisection to bound it.
    """
    found = m.probes.survey
    low, high = found[0, after], found[0, after + 1]
    at_low, at_high = sign * found[1, after] - level, sign * found[1, after + 1] - level
    ends_above, moved, turn = at_high > 0, 0, 0
    while high - low > 2 * RESOLUTION:
        turn += 1
        x = (low * at_high - high * at_low) / (at_high - at_low)
        if (turn > 8 and turn % 2 == 0) or not low <= x <= high:
            x = 0.5 * (low + high)
        x = min(max(x, low + RESOLUTION), high - RESOLUTION)
        value = sign * _value_at(m, span, index, x) - level
        if (value > 0) == ends_above:
            high, at_high, at_low, moved = x, value, at_low * (_discount(value, at_high) if moved > 0 else 1.0), 1
        else:
            low, at_low, at_high, moved = x, value, at_high * (_discount(value, at_low) if moved < 0 else 1.0), -1
    return high  # type: ignore[no-any-return]


@compiled
def first_rise(m: Model, span: Span, index: int, sign: float, level: float, before: float) -> float:
    """Where sign x the probe first rises above `level`; `before`, if that comes sooner."""
    found = m.probes.survey
    for point in range(1, survey(m, span, index)):
        if found[0, point - 1] >= before:
            break
        if sign * found[1, point] > level:
            return min(locate(m, span, index, sign, level, point - 1), before)
    return before


@compiled
def first_crossing(m: Model, span: Span) -> float:
    """The fraction of the step at which a switch flips or a watch fires; infinite if none does in the span."""
    first, low, high = math.inf, m.probes.envelope[0], m.probes.envelope[1]
    switches, watches = m.probes.switches, m.probes.watches
    for switch in range(len(switches)):
        if high[switches[switch, 1]] > 0:
            first = first_rise(m, span, switches[switch, 1], 1.0, 0.0, first)
    for index in range(len(watches)):
        watch = watches[index]
        if watch.armed and max(watch.sign * low[watch.probe], watch.sign * high[watch.probe]) > watch.level:
            first = first_rise(m, span, watch.probe, watch.sign, watch.level, first)
    return first
