"""What is kept of each span: the channels' statistics, the limits' records and the history."""

import math

from cosim.solver.arrays import BOW, LANES, SKEW, WAVE, WEIGHT, Array, Model
from cosim.solver.kernel.crossings import LAST, WEIGHTS, Span, aim_lane, fraction, locate, survey
from cosim.solver.kernel.intrinsics import fma
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.packs import elementwise
from cosim.solver.kernel.routines import copy, probe

LOWEST, HIGHEST, INTEGRAL, FINAL = range(4)
MOST_SPANS = 64  # a step with more ends early
_FEWEST_ROWS, _MOST_ROWS = 3, 64  # of history, for a whole step
ROWS_FOR_A_STEP = _MOST_ROWS + MOST_SPANS + 2
_HISTORY_ERROR = 6.0  # straight lines between rows stay this close to the states, in errors allowed to a step


@inlined
def instant(time: float) -> float:
    """Times this close are one moment: they differ by rounding."""
    return 1e-12 + 1e-15 * time


@elementwise
def _integrate(index: int, samples: Array, length: float, integral: Array) -> None:
    mean = WEIGHTS[0] * samples[0][index]
    for point in range(1, LAST + 1):
        mean = fma(WEIGHTS[point], samples[point][index], mean)
    integral[index] = fma(mean, length, integral[index])


@compiled
def accumulate(m: Model, span: Span) -> int:
    """Add the span to each channel's statistics. Returns a channel that is not finite, or -1."""
    samples, statistics, envelope, found = m.probes.samples, m.probes.statistics, m.probes.envelope, m.probes.survey
    integral, length, is_news = statistics[INTEGRAL], span.length * (span.reach - span.begin), False
    _integrate(len(integral), samples, length, integral)
    for index in range(len(integral)):
        is_news |= (envelope[0, index] < statistics[LOWEST, index]) | (envelope[1, index] > statistics[HIGHEST, index])
        is_news |= not abs(integral[index]) < math.inf
    copy(statistics[FINAL], samples[LAST])
    for index in range(len(integral) if is_news else 0):
        if not math.isfinite(integral[index]):
            return index
        if envelope[0, index] < statistics[LOWEST, index] or envelope[1, index] > statistics[HIGHEST, index]:
            for point in range(survey(m, span, index)):
                statistics[LOWEST, index] = min(statistics[LOWEST, index], found[1, point])
                statistics[HIGHEST, index] = max(statistics[HIGHEST, index], found[1, point])
    return -1


@inlined
def _time_violations(m: Model, span: Span, index: int) -> None:
    limit, found = m.probes.limits[index], m.probes.survey
    for point in range(survey(m, span, limit.excess_probe) - 1):
        start, end = found[0, point], found[0, point + 1]
        starts_beyond, ends_beyond = found[1, point] > 0, found[1, point + 1] > 0
        if not starts_beyond:
            limit.excursion = 0.0
            if not ends_beyond:
                continue
            start = locate(m, span, limit.excess_probe, 1.0, 0.0, point)
        elif not ends_beyond:
            end = locate(m, span, limit.excess_probe, 1.0, 0.0, point)
        limit.first_violation = min(limit.first_violation, span.time + start * span.length)
        limit.time_in_violation += (end - start) * span.length
        limit.excursion += (end - start) * span.length
        limit.longest_excursion = max(limit.longest_excursion, limit.excursion)


@compiled
def judge(m: Model, span: Span) -> None:
    limits, high, middle, found = m.probes.limits, m.probes.envelope[1], m.probes.samples[LAST // 2], m.probes.survey
    for index in range(len(limits)):
        limit = limits[index]
        applies = middle[limit.gate_probe] > 0
        if applies and high[limit.value_probe] > limit.worst:
            for point in range(survey(m, span, limit.value_probe)):
                if found[1, point] > limit.worst:
                    limit.worst, limit.worst_time = found[1, point], span.time + found[0, point] * span.length
        if applies and high[limit.excess_probe] > 0:
            _time_violations(m, span, index)
        else:
            limit.excursion = 0.0


@compiled
def _write_rows(m: Model, lanes: int) -> None:
    """A row of history for each of the first lanes, once they are aimed."""
    history, within, status = m.probes.history, m.probes.within, m.status[0]
    probe(m, lanes)
    for lane in range(lanes):
        history[status.rows, 0] = within[lane, within.shape[1] - 1]
        copy(history[status.rows, 1:], m.probes.samples[lane + 1])
        status.rows += 1


@compiled
def record(m: Model, span: Span, from_start: bool) -> None:
    """Write rows of history, close enough for straight lines to follow every state."""
    work, sag = m.work, 0.0
    for state in range(work.shape[1]):
        bow, skew, wave = work[BOW, state], work[SKEW, state], work[WAVE, state]
        bend = max(abs(skew - bow), abs(bow + skew / 2), abs(bow + 2 * skew + 3 * wave))  # half of y'', at three points
        sag = max(sag, bend * work[WEIGHT, state] / 4)
    wanted = min(max(math.sqrt(sag / _HISTORY_ERROR), _FEWEST_ROWS), _MOST_ROWS)
    rows = max(math.ceil((span.reach - span.begin) * wanted), 1)
    for first in range(0 if from_start else 1, rows + 1, LANES):
        lanes = min(LANES, rows + 1 - first)
        for lane in range(lanes):
            aim_lane(m, span, lane, max(fraction(span, (first + lane) / rows), span.begin))
        _write_rows(m, lanes)


@compiled
def record_moments(m: Model, span: Span) -> None:
    """Write a row for each wanted moment in the span. One that falls on a jump waits for the span after it."""
    moments, status = m.probes.moments, m.status[0]
    end = span.time + span.reach * span.length
    end = end - instant(end) if end < status.duration - instant(end) else end + 2 * instant(end)
    while status.moment < len(moments) and moments[status.moment] < end:
        lanes = 0
        while lanes < LANES and status.moment < len(moments) and moments[status.moment] < end:
            aim_lane(m, span, lanes, min(max((moments[status.moment] - span.time) / span.length, span.begin), 1.0))
            lanes += 1
            status.moment += 1
        _write_rows(m, lanes)
