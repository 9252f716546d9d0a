"""Bringing the network to a consistent state after a breakpoint, a crossing or an agent's change."""

import math

from cosim.network.tables import JOINT, JUMP, KNOT, SMOOTH
from cosim.solver.arrays import (
    BENT,
    JUMPED,
    PROBE,
    REACHED,
    SERVES_FROM,
    SPARE,
    STORM,
    UNBALANCED,
    WEIGHT,
    Array,
    Model,
)
from cosim.solver.kernel.crossings import sample_now
from cosim.solver.kernel.intrinsics import magnitude
from cosim.solver.kernel.jit import compiled
from cosim.solver.kernel.lanes import spread_held
from cosim.solver.kernel.observe import instant
from cosim.solver.kernel.packs import elementwise
from cosim.solver.kernel.rosenbrock import weighted_error
from cosim.solver.kernel.routines import factorise, linearise, solve
from cosim.solver.kernel.tape import evaluate_held

_ROUNDING = 1e-11  # no state is asked to be closer than this share of itself
_FROZEN = 1e30  # a shift that keeps every state with a capacity where it is
_NEWTON_TURNS, _NEWTON_STRIDE = 200, 100.0  # the stride is in K
FLIP_WINDOW, MOST_FLIPS = 5_000, 5e6


@elementwise
def _from_scales(state: int, weights: Array, tolerance: float, values: Array) -> None:
    weights[state] = 1.0 / (tolerance * weights[state] + _ROUNDING * magnitude(values[state]))


@compiled
def set_weights(m: Model) -> None:
    values, tolerance, weights, scales = m.tape.values, m.status[0].tolerance, m.work[WEIGHT], m.rates.scale_slots
    for state in range(len(weights)):
        weights[state] = values[scales[state]]
    _from_scales(len(weights), weights, tolerance, values)


@compiled
def pass_breaks(m: Model) -> None:
    """Move each schedule on to the smooth span that holds the present time."""
    status, pieces = m.status[0], m.tape.pieces
    status.next_break, status.longest_step = math.inf, math.inf
    for index in range(len(m.tape.tables)):
        table = m.tape.tables[index]
        if table.offset_slot < 0:
            break
        while table.next_break <= status.time + instant(status.time):
            change = JUMPED if pieces[table.high, JOINT] == JUMP else BENT
            if change > status.change:
                # Steps up and down mostly alternate, so they are two causes.
                status.change, status.cause = change, 1 + 2 * index + table.high % 2
            if table.high == table.stop - 1:
                table.high, table.cycle = table.start, table.cycle + 1
            table.low = table.cursor = table.high
            m.tape.in_use[index, SERVES_FROM] = math.inf
            table.high += 1
            while pieces[table.high, JOINT] == SMOOTH:
                table.high += 1
            offset = table.origin + (table.cycle * table.period if table.cycle else 0.0)
            m.tape.values[table.offset_slot] = offset
            table.next_break = offset + pieces[table.high, KNOT]
        status.next_break = min(status.next_break, table.next_break)
        if table.next_break < math.inf:
            status.longest_step = min(status.longest_step, table.longest_step)


@compiled
def _balance_massless(m: Model) -> bool:
    """Newton's method on the nodes with no capacity."""
    capacity, change = m.rates.capacity, m.work[SPARE]
    for _ in range(_NEWTON_TURNS):
        linearise(m, change)
        factorise(m, _FROZEN)
        solve(m, change)
        for state in range(len(capacity)):
            if capacity[state] == 0:
                m.tape.values[state] += min(max(change[state], -_NEWTON_STRIDE), _NEWTON_STRIDE)
            else:
                change[state] = 0.0
        error, m.status[0].culprit = weighted_error(change, m.work[WEIGHT])
        if error < 1e-3:
            return True
    return False


@compiled
def _flip_one(m: Model) -> bool:
    status, values, switches = m.status[0], m.tape.values, m.probes.switches
    for switch in range(len(switches)):
        if m.probes.samples[0, switches[switch, 1]] > 0:
            slot = switches[switch, 0]
            values[slot] = 1 - values[slot]
            status.change, status.culprit = JUMPED, switch
            status.cause = len(m.first_steps) - 1 - 2 * switch - int(values[slot])
            status.flips += 1
            return True
    return False


@compiled
def settle(m: Model) -> int:
    """Flip switches, one at a time, until none wants to. Leaves every probe up to date."""
    status = m.status[0]
    m.tape.values[m.work.shape[1]] = status.time
    pass_breaks(m)
    while True:
        evaluate_held(m)
        sample_now(m)
        if status.massless:
            set_weights(m)
            if not _balance_massless(m):
                return UNBALANCED
            sample_now(m)
        if not _flip_one(m):
            if not m.routines[PROBE]:
                spread_held(m)
            return REACHED
        if status.flips % FLIP_WINDOW == 0:
            if status.time - status.flip_window < status.duration * FLIP_WINDOW / MOST_FLIPS:
                return STORM
            status.flip_window = status.time
