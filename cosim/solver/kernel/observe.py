"""What is kept of each step: the channels' statistics, the limits' records and the history."""

import math

from cosim.solver.arrays import Model
from cosim.solver.kernel.crossings import LAST, WEIGHTS, Step, evaluate_within, locate, survey
from cosim.solver.kernel.jit import compiled, inlined
from cosim.solver.kernel.rosenbrock import BOW, SKEW, WAVE, WEIGHT, copy

LOWEST, HIGHEST, INTEGRAL, FINAL = range(4)
_FEWEST_ROWS, MOST_ROWS = 3, 64  # of history, for one step
_HISTORY_ERROR = 6.0  # straight lines between rows stay this close to the states, in errors allowed to a step


@compiled
def accumulate(m: Model, step: Step) -> int:
    """Add the step to each channel's statistics. Returns a channel that is not finite, or -1."""
    samples, statistics, envelope, found = m.probes.samples, m.probes.statistics, m.probes.envelope, m.probes.survey
    integral, length, is_news = statistics[INTEGRAL], step.length * step.reach, False
    for probe in range(len(integral)):
        mean = 0.0
        for point in range(LAST + 1):
            mean += WEIGHTS[point] * samples[point, probe]
        integral[probe] += mean * length
        is_news |= (envelope[0, probe] < statistics[LOWEST, probe]) | (envelope[1, probe] > statistics[HIGHEST, probe])
        is_news |= not math.isfinite(mean)
    copy(statistics[FINAL], samples[LAST])
    for probe in range(len(integral) if is_news else 0):
        if not math.isfinite(integral[probe]):
            return probe
        if envelope[0, probe] < statistics[LOWEST, probe] or envelope[1, probe] > statistics[HIGHEST, probe]:
            for point in range(survey(m, step, probe)):
                statistics[LOWEST, probe] = min(statistics[LOWEST, probe], found[1, point])
                statistics[HIGHEST, probe] = max(statistics[HIGHEST, probe], found[1, point])
    return -1


@inlined
def _time_violations(m: Model, step: Step, index: int) -> None:
    limit, found = m.probes.limits[index], m.probes.survey
    for point in range(survey(m, step, limit.excess_probe) - 1):
        start, end = found[0, point], found[0, point + 1]
        starts_beyond, ends_beyond = found[1, point] > 0, found[1, point + 1] > 0
        if not starts_beyond:
            limit.excursion = 0.0
            if not ends_beyond:
                continue
            start = locate(m, step, limit.excess_probe, 1.0, 0.0, point)
        elif not ends_beyond:
            end = locate(m, step, limit.excess_probe, 1.0, 0.0, point)
        limit.first_violation = min(limit.first_violation, step.time + start * step.length)
        limit.time_in_violation += (end - start) * step.length
        limit.excursion += (end - start) * step.length
        limit.longest_excursion = max(limit.longest_excursion, limit.excursion)


@compiled
def judge(m: Model, step: Step) -> None:
    for index in range(len(m.probes.limits)):
        limit = m.probes.limits[index]
        applies = m.tape.values[limit.gate_slot] > 0
        if applies and m.probes.envelope[1, limit.value_probe] > limit.worst:
            for point in range(survey(m, step, limit.value_probe)):
                if m.probes.survey[1, point] > limit.worst:
                    limit.worst = m.probes.survey[1, point]
                    limit.worst_time = step.time + m.probes.survey[0, point] * step.length
        if applies and m.probes.envelope[1, limit.excess_probe] > 0:
            _time_violations(m, step, index)
        else:
            limit.excursion = 0.0


@compiled
def record(m: Model, step: Step, from_start: bool) -> None:
    """Write rows of history, close enough for straight lines to follow every state."""
    work, history, status = m.work, m.probes.history, m.status[0]
    sag = 0.0
    for state in range(work.shape[1]):
        bow, skew, wave = work[BOW, state], work[SKEW, state], work[WAVE, state]
        bend = max(abs(skew - bow), abs(bow + skew / 2), abs(bow + 2 * skew + 3 * wave))  # half of y'', at three points
        sag = max(sag, bend * work[WEIGHT, state] / 4)
    rows = min(max(math.ceil(step.reach * math.sqrt(sag / _HISTORY_ERROR)), _FEWEST_ROWS), MOST_ROWS)
    for row in range(0 if from_start else 1, rows + 1):
        x = step.reach * (row / rows)
        evaluate_within(m, step, x)
        history[status.rows, 0] = step.time + x * step.length
        for probe in range(history.shape[1] - 1):
            history[status.rows, probe + 1] = m.tape.values[m.probes.slots[probe]]
        status.rows += 1
