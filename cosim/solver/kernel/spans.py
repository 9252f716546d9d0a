"""Dividing a step into spans, in each of which five samples can follow every condition.

The stepper follows only what the states feel. So a narrow band, a brief pulse or a sharp peak
could lie between two samples, if a span did not end at whatever can make one.
"""

from cosim.network.tables import KNOT
from cosim.solver.arrays import Model
from cosim.solver.kernel.crossings import LAST, RESOLUTION, TO_POWERS, Span, combine, first_rise, fraction, sample
from cosim.solver.kernel.jit import compiled, inlined, unsigned
from cosim.solver.kernel.lookups import seek

_NOISE = 1e-12  # of a level, or of 1; a probe that stays this close to it has not left it
_MOST_SPLITS = 8  # by one level in one stretch; a quartic has four roots, so more are rounding
_MOST_PHASE = 1.6  # rad in a span
_NARROWEST_PHASE, _NARROWEST_HALF = 1e-6, 1 / 256  # of the step: spans that are not divided further
_WARINESS = 100.0  # a level must lie this many times the misfit of a probe's quartic away from it,
_CLOSE_ENOUGH = 0.3  # but need not lie further than this share of the probe's range


@compiled
def _next_turn(m: Model, span: Span) -> float:
    """The fraction of the step at which a schedule next peaks or levels off. It does so only at a knot."""
    pieces, reach = m.tape.pieces, span.reach
    for number in range(len(m.hazards.schedules)):
        index = m.hazards.schedules[number]
        table = m.tape.tables[index]
        start = span.time - m.tape.values[table.offset_slot]
        seek(m.tape, unsigned(index), start + span.begin * span.length)
        for row in range(table.cursor + 1, table.high):
            x = (pieces[row, KNOT] - start) / span.length
            if x >= reach - RESOLUTION:
                break
            before, after = pieces[row, 1] - pieces[row - 1, 1], pieces[row + 1, 1] - pieces[row, 1]
            if before * after <= 0 and before != after and x > span.begin + RESOLUTION:
                reach = x
    return reach


@compiled
def _within_a_swing(m: Model, span: Span) -> float:
    """How far the span may reach if no sine is to go through much more than a quarter of its cycle."""
    swing, envelope = _MOST_PHASE, m.probes.envelope
    for number in range(len(m.hazards.phases)):
        swing = max(swing, envelope[1, m.hazards.phases[number]] - envelope[0, m.hazards.phases[number]])
    if swing > _MOST_PHASE and span.reach - span.begin > _NARROWEST_PHASE:
        return fraction(span, max(0.9 * _MOST_PHASE / swing, 1e-3))
    return span.reach


@inlined
def _is_near(low: float, high: float, level: float, margin: float) -> bool:
    """Within `margin` times the probe's range, which is more than rounding."""
    reach = margin * (high - low)
    return (low - level < reach) & (level - high < reach) and high - low > _NOISE * max(abs(level), 1.0)


@compiled
def _corner_matters(m: Model, number: int) -> bool:
    """A corner that the samples lie on both sides of hides less than the range that they show."""
    levels, values, samples, envelope = m.hazards.levels, m.tape.values, m.probes.samples, m.probes.envelope
    corner = levels[number]
    level = values[corner.level_slot]
    if (samples[0, corner.probe] > level) == (samples[LAST, corner.probe] > level):
        return True
    for place in range(corner.first_above, corner.end_above):
        above = levels[m.hazards.above[place]]
        if _is_near(envelope[0, above.probe], envelope[1, above.probe], values[above.level_slot], 1.0):
            return True
    return False


@compiled
def _first_passage(m: Model, span: Span, passed: int) -> tuple[float, int]:
    """Where the first comparison or corner passes its level, and its number. `passed` is known to end the span."""
    levels, values, stretch = m.hazards.levels, m.tape.values, m.status[0].stretch
    low, high = m.probes.envelope[0], m.probes.envelope[1]
    first, found = span.reach, -1
    for number in range(m.hazards.starts[0], len(levels)):
        record = levels[unsigned(number)]
        index, level = unsigned(record.probe), values[unsigned(record.level_slot)]
        if _is_near(low[index], high[index], level, 0.0) and number != passed:
            is_muted = record.stretch == stretch and record.splits >= _MOST_SPLITS
            if not is_muted and (number < m.hazards.starts[1] or _corner_matters(m, number)):
                sign = -1.0 if m.probes.samples[0, index] > level else 1.0
                x = first_rise(m, span, record.probe, sign, sign * level, first)
                if x < first - 4 * RESOLUTION:
                    first, found = x, number
    return first, found


@compiled
def _any_ragged(m: Model) -> bool:
    """True if a quartic's last Chebyshev terms say that it fits too badly for how near it comes to its level."""
    samples, levels, unfelt = m.probes.samples, m.hazards.levels, m.hazards.unfelt
    for number in range(len(unfelt)):
        index, level = unsigned(levels[unfelt[number]].probe), m.tape.values[levels[unfelt[number]].level_slot]
        low, high = m.probes.envelope[0, index], m.probes.envelope[1, index]
        if _is_near(low, high, level, _WARINESS):
            third, fourth = combine(samples, index, TO_POWERS, 3), combine(samples, index, TO_POWERS, 4)
            misfit = (abs(fourth) + abs(third + 2 * fourth)) / 128
            if _WARINESS * misfit > max(low - level, level - high, _CLOSE_ENOUGH * (high - low)):
                return True
    return False


@compiled
def next_span(m: Model, time: float, length: float, begin: float) -> Span:
    """The longest that will do, sampled."""
    status, reach, level = m.status[0], _next_turn(m, Span(time, length, begin, 1.0)), -1
    status.stretch += reach < 1
    while True:
        span = Span(time, length, begin, reach)
        sample(m, span)
        reach, passed, level = _within_a_swing(m, span), level, -1
        if reach < span.reach:
            status.stretch += 1
            continue
        reach, level = _first_passage(m, span, passed)
        if level >= 0:
            continue
        if reach - begin <= _NARROWEST_HALF or not _any_ragged(m):
            break
        # What is ragged may be a jump at the very end, which then gets a span of its own.
        reach = reach - 3 * RESOLUTION if passed >= 0 else fraction(span, 0.5)
    if passed >= 0:
        record = m.hazards.levels[passed]
        record.splits, record.stretch = record.splits + 1 if record.stretch == status.stretch else 1, status.stretch
    return span
