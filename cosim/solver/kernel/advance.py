"""The kernel's main loop: error-controlled steps up to a time, or to the first watched crossing."""

import math

from cosim.solver.arrays import (
    BELOW_ZERO,
    BENT,
    CROSSED,
    JUMPED,
    NOT_FINITE,
    PAUSED,
    RATE,
    REACHED,
    STALLED,
    START,
    UNCHANGED,
    Model,
)
from cosim.solver.kernel.crossings import LAST, Span, first_crossing, restore_probes, sample
from cosim.solver.kernel.jit import compiled, inlined, unsigned
from cosim.solver.kernel.observe import (
    MOST_SPANS,
    ROWS_FOR_A_STEP,
    accumulate,
    instant,
    judge,
    record,
    record_moments,
)
from cosim.solver.kernel.restart import set_weights, settle
from cosim.solver.kernel.rosenbrock import attempt, error_within, move_within
from cosim.solver.kernel.routines import copy, linearise
from cosim.solver.kernel.spans import next_span

_SAFETY, _MOST_GROWTH, _MOST_SHRINK = 0.9, 6.0, 0.1
_MOST_TREND = 2.0
_CAUTION = 0.8  # after a rejection, which mostly means a kink, where the error falls slowly with the step
_JUST_PAST = 1.002
_NO_ERROR = 1e-30  # stands in for zero, so that the ideal step stays finite
_SHORTEST_STEP = 1e-15  # s
_FEWEST_STEPS = 50  # in a mission, so that the mean of a channel that no state feels is still right
_STEP_WINDOW, _MOST_STEPS = 100_000, 1e8
_WORK_PER_CALL = 2_000_000  # in steps x slots: Python gets a turn, for Ctrl-C, some ten times a second
_COLDEST = -1.0  # K


@inlined
def _resize(error: float) -> float:
    """The factor on a step that would just meet the tolerance, with some to spare."""
    return max(_SAFETY * math.exp(-0.2 * math.log(max(error, _NO_ERROR))), _MOST_SHRINK)


@inlined
def _foresee(m: Model, ideal: float, undisturbed: bool) -> float:
    """The next step, from the one that would have been ideal now.

    As a transient dies away the ideal step keeps growing. Following that trend saves a third of the steps.
    """
    status = m.status[0]
    trend = ideal / status.last_ideal if undisturbed and status.change == UNCHANGED else 1.0
    sustained = min(trend, status.last_trend, _MOST_TREND)
    status.last_ideal, status.last_trend = ideal, _MOST_TREND if status.change == JUMPED else trend
    return ideal * max(sustained, 1.0)


@compiled
def prepare(m: Model) -> bool:
    """Take the rates and the Jacobian where the step starts. True if the rates drift with time."""
    count, matrix = m.work.shape[1], m.jacobian.matrix
    copy(m.work[START], m.tape.values)
    set_weights(m)
    linearise(m, m.work[RATE])
    drifts = False
    for entry in range(unsigned(len(matrix) - count), unsigned(len(matrix))):
        drifts |= matrix[entry] != 0
    return drifts


@compiled
def _take_step(m: Model, room: float) -> float:
    """Find a step of at most `room` that meets the tolerance. Returns its length, or 0."""
    status = m.status[0]
    check_within = prepare(m) or status.change != UNCHANGED
    wanted = min(status.step, status.longest_step, status.duration / _FEWEST_STEPS)
    if status.change == JUMPED:
        wanted = min(wanted, m.first_steps[status.cause])
    growth = _MOST_GROWTH
    while wanted > _SHORTEST_STEP:
        step = room if room <= 1.05 * wanted else min(wanted, room / 2)
        error, status.culprit = attempt(m, status.time, step)
        if error <= 1 and check_within:
            within, culprit = error_within(m, status.time, step)
            if within > error:
                error, status.culprit = within, culprit
        if error <= 1:
            # A step that a breakpoint cut short does not hold back the next.
            status.step = min(_foresee(m, step * _resize(error), growth > 1), max(step * growth, wanted))
            if status.change == JUMPED:
                m.first_steps[status.cause] = status.step
            return step
        status.rejections += 1
        wanted, growth = step * _resize(error) * _CAUTION, 1.0
    return 0.0


@compiled
def _retake(m: Model, span: Span, crossing: float) -> Span:
    """Take the step again, to end just past a crossing that it overshot.

    A step is far more accurate at its end than within, and a thermostat never forgets an error in its timing.
    """
    share = crossing * _JUST_PAST
    if attempt(m, span.time, span.length * share)[0] > 1:
        share = 1.0  # the longer step's dense output is still there
    return next_span(m, span.time, span.length * share, span.begin / share)


@compiled
def _keep(m: Model, span: Span) -> int:
    """Observe a span, and begin the next at its end. Returns a channel that is not finite, or -1."""
    culprit = accumulate(m, span)
    if culprit < 0:
        judge(m, span)
        copy(m.probes.samples[0], m.probes.samples[LAST])
        if len(m.probes.moments):
            record_moments(m, span)
        elif len(m.probes.history):
            record(m, span, m.status[0].change == JUMPED and span.begin == 0)
    return culprit


@compiled
def _follow(m: Model, length: float) -> tuple[Span, int]:
    """Observe an accepted step span by span, up to its first crossing. Returns the last span, and why it is."""
    status, retaken = m.status[0], False
    status.stretch += 1
    span = Span(status.time, length, 0.0, 0.0)
    for _ in range(MOST_SPANS):
        span = next_span(m, span.time, span.length, span.reach)
        crossing = first_crossing(m, span)
        if _JUST_PAST - 1 < crossing < 1 / _JUST_PAST and not retaken:
            span, retaken = _retake(m, span, crossing), True
            crossing = first_crossing(m, span)
        if crossing < span.reach:
            span = Span(span.time, span.length, span.begin, crossing)
            sample(m, span)
        status.culprit = _keep(m, span)
        if status.culprit >= 0:
            return span, NOT_FINITE
        if crossing <= 1 or span.reach == 1:
            return span, CROSSED if crossing <= 1 else REACHED
    return span, REACHED


@compiled
def _move_on(m: Model, span: Span) -> int:
    """Move to the end of a step's last span."""
    status, values, temperatures = m.status[0], m.tape.values, m.probes.temperatures
    status.time += span.reach * span.length
    status.steps += 1
    move_within(m, span.reach, status.time)
    restore_probes(m)
    for node in range(len(temperatures)):
        if values[temperatures[node]] < _COLDEST:
            status.culprit = node
            return BELOW_ZERO
    return REACHED


@compiled
def _step(m: Model, end: float) -> int:
    status = m.status[0]
    length = _take_step(m, end - status.time)
    if length == 0:
        return STALLED
    if length != end - status.time:
        status.free_steps += 1
        if status.free_steps % _STEP_WINDOW == 0:
            if status.time - status.step_window < status.duration * _STEP_WINDOW / _MOST_STEPS:
                return STALLED
            status.step_window = status.time
    span, ending = _follow(m, length)
    if ending == NOT_FINITE:
        return ending
    arrives = span.length == end - status.time and span.reach == 1
    outcome = _move_on(m, span)
    if arrives:
        status.time = end
    status.change = BENT if ending == CROSSED else UNCHANGED
    status.fresh = not (ending == CROSSED or arrives)
    return outcome


@inlined
def _watch_fires(m: Model) -> bool:
    for index in range(len(m.probes.watches)):
        watch = m.probes.watches[index]
        if watch.armed and watch.sign * m.tape.values[watch.slot] > watch.level:
            return True
    return False


@compiled
def advance(m: Model, stop: float, pause: float) -> int:
    """Step to `stop`. After a step that passes `pause`, return early: that changes no result."""
    status = m.status[0]
    for _ in range(1 + _WORK_PER_CALL // len(m.tape.values)):
        if status.time >= status.duration:
            return REACHED
        if not status.fresh:
            outcome = settle(m)
            if outcome != REACHED:
                return outcome
            status.fresh = True
        if _watch_fires(m):
            return CROSSED
        if stop - status.time <= instant(stop):
            status.time = stop
            return REACHED
        if status.time > pause or 0 < len(m.probes.history) <= status.rows + ROWS_FOR_A_STEP:
            return PAUSED
        outcome = _step(m, stop if status.next_break > stop - instant(stop) else status.next_break)
        if outcome != REACHED:
            return outcome
    return PAUSED
