"""The path between an OEM's states, and how far it may be from the true one.

Each state is coasted under gravity to the time of the next. What it misses by tells a coast from a burn, and both
from damage. The miss is then spread over the arc, so that the path goes through every state of the file.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from environment.gravity import Gravity
from environment.vectors import Floats, Mask, Rows, dot, length

DOUBTFUL, UNUSABLE = 5e-4, 5e-3  # of the distance from the nearest body; in a low orbit, 3 km and 34 km
_TRIALS = 40  # arcs on which each model of gravity is tried
_LEAST_SPLIT = 20.0  # m; a burn that bends its arc by less is spread over it
_INSTANT = 1e-3  # s that an impulse is given
_SPREAD_ERROR = 0.03  # of dv x step: the most that a cubic misses by, when a steady burn starts or ends within its arc
_LEAST_JUMP, _LEAST_KICK, _LARGEST_BURN = 1e4, 10.0, 6e3  # m, m/s and m/s
_WIDEST_ARC = math.pi / 2  # rad; advised for a step, as every model of gravity holds over so much


class Path(NamedTuple):
    """Nodes so close that cubics join them; and for each arc between the file's states, its start and its error."""

    times: Floats
    states: Floats  # (9, n): position, velocity and acceleration
    arcs: Floats
    errors: Floats  # m
    shares: Floats  # of the distance from the nearest body; less where that is too far away to matter much
    burns: int


class _Impulses(NamedTuple):
    """The states on each side of each, and the rows before which they go."""

    rows: Rows
    times: Floats
    states: Floats
    errors: Floats


@dataclass(frozen=True, eq=False)
class _Misses:
    """For each arc, what the next state has more than the coasted one."""

    steps: Floats
    position: Floats
    velocity: Floats

    @classmethod
    def of(cls, gravity: Gravity, times: Floats, states: Floats) -> "_Misses":
        miss = states[:, 1:] - gravity.coast(times[:-1], states[:, :-1], times[1:])
        return cls(np.diff(times), miss[:3], miss[3:])

    @property
    def lead(self) -> Floats:
        """How long before the arc's end an impulse would best explain both."""
        return np.clip(dot(self.position, self.velocity) / (dot(self.velocity, self.velocity) + 1e-30), 0, self.steps)

    @property
    def jump(self) -> Floats:
        """The part of the position's miss that no burn explains."""
        return self.position - self.velocity * self.lead

    @property
    def errors(self) -> Floats:
        return np.nan_to_num(length(self.jump) / 2 + _SPREAD_ERROR * length(self.velocity) * self.steps, nan=np.inf)


def bridge(gravity: Gravity, times: Floats, states: Floats) -> Path:
    """Raises ValueError where the states are damaged, or too far apart to tell the path."""
    with np.errstate(all="ignore"):  # a damaged state may fall through a body's centre
        gravity = _best_model(gravity, times, states)
        misses = _Misses.of(gravity, times, states)
        _refuse_damage(gravity, times, states, misses)
        numbers, burns = np.arange(len(times)), _count_burns(misses)
        added, doubts = _impulses(gravity, times, states, misses), np.zeros(len(times))
        steps = misses.steps
        if len(rows := added.rows):
            times, states = np.insert(times, rows, added.times), np.insert(states, rows, added.states, axis=1)
            numbers, doubts = np.insert(numbers, rows, rows - 1), np.insert(doubts, rows, added.errors)
            misses = _Misses.of(gravity, times, states)
        near = gravity.nearest(times, states[:3])
        errors = np.maximum(misses.errors, doubts[:-1])
        shares = errors / np.minimum(near[:-1], near[1:])
        if shares.max() > UNUSABLE:
            row = int((shares > UNUSABLE).argmax())
            raise ValueError(_too_far_apart(numbers[row], steps[numbers[row]], shares[row], near[row], states[:, row]))
        shares *= np.minimum(2 * gravity.largest_disc(times[:-1], states[:3, :-1]), 1.0)
        return Path(*_nodes(gravity, times, states, misses), times[:-1], errors, shares, burns)


def _best_model(gravity: Gravity, times: Floats, states: Floats) -> Gravity:
    """Planning tools often write two-body orbits, and flown paths feel everything."""
    rows = np.unique(np.linspace(0, len(times) - 2, _TRIALS).astype(int))

    def typical_miss(model: Gravity) -> float:
        miss = states[:3, rows + 1] - model.coast(times[rows], states[:, rows], times[rows + 1])[:3]
        return float(np.median(np.nan_to_num(length(miss), nan=np.inf)))

    plain = replace(gravity, full=False)
    return plain if typical_miss(plain) < typical_miss(gravity) / 3 else gravity


def _refuse_damage(gravity: Gravity, times: Floats, states: Floats, misses: _Misses) -> None:
    """A state is damaged if its neighbours agree with each other, and not with it."""
    jump, kick = length(misses.jump), length(misses.velocity)
    odd = ~((jump < _LEAST_JUMP) & (kick < _LEAST_KICK))
    rows = np.flatnonzero(odd[:-1] & odd[1:]) + 1
    if len(rows):
        across = states[:, rows + 1] - gravity.coast(times[rows - 1], states[:, rows - 1], times[rows + 1])
        span = times[rows + 1] - times[rows - 1]
        own = np.fmax(length(misses.position[:, rows - 1]), kick[rows - 1] * span)
        lone = np.fmax(length(across[:3]), length(across[3:]) * span) < 0.1 * own
        if lone.any():
            raise ValueError(
                f"state {rows[lone][0] + 1} of a segment does not lie on one smooth path with those before and after "
                "it. It is damaged: export the file again, or delete that state."
            )
    travel = np.maximum(length(states[3:, :-1]), length(states[3:, 1:])) * misses.steps
    near = gravity.nearest(times[:-1], states[:3, :-1])
    # A flown path jumps a little where one tracking solution gives way to the next.
    broken = (travel < 0.3 * near) & ((jump > 2 * UNUSABLE * near) | (kick > _LARGEST_BURN))
    if broken.any():
        row = int(broken.argmax())
        raise ValueError(
            f"states {row + 1} and {row + 2} of a segment, {misses.steps[row]:g} s apart, do not lie on one smooth "
            "path, and no burn joins them. One is damaged: export the file again, or start a new segment there."
        )


def _is_thrusting(misses: _Misses) -> Mask:
    """Far more than the usual pull that the model of gravity lacks."""
    push = length(misses.velocity) / misses.steps
    return np.asarray((push > max(30 * np.median(np.nan_to_num(push)), 1e-3)) & (length(misses.velocity) > 0.3))


def _count_burns(misses: _Misses) -> int:
    return int(np.count_nonzero(np.diff(_is_thrusting(misses).astype(int), prepend=0) > 0))


def _impulses(gravity: Gravity, times: Floats, states: Floats, misses: _Misses) -> _Impulses:
    """A burn that lies wholly in one arc is an impulse, where the coasts from its two ends meet.

    If it lasted t, that errs by dv t / 8, and the coasts pass about (n t) times so far apart, n being the orbit's rate.
    """
    kick = length(misses.velocity)
    beside = np.fmax(np.append(kick[1:], 0.0), np.append(0.0, kick[:-1]))
    bend = kick * misses.steps / 8
    arcs = np.flatnonzero((bend > _LEAST_SPLIT) & (beside < 0.1 * kick) & (misses.steps > 10 * _INSTANT))
    if not len(arcs):
        return _Impulses(arcs, times[:0], states[:, :0], times[:0])
    first, last = times[arcs], times[arcs + 1]
    moment, before, after = last - misses.lead[arcs], states[:, arcs], states[:, arcs]
    for turn in range(6):
        if turn:
            gap, burn = after[:3] - before[:3], after[3:] - before[3:]
            moment = moment - np.nan_to_num(dot(gap, burn) / dot(burn, burn))
        moment = np.clip(moment, first + _INSTANT, last - 2 * _INSTANT)
        before, after = gravity.coast(first, states[:, arcs], moment), gravity.coast(last, states[:, arcs + 1], moment)
    apart = length(after[:3] - before[:3])
    meet = apart < 0.3 * bend[arcs]
    rate = length(before[3:]) / gravity.nearest(moment, before[:3])
    errors = np.minimum(bend[arcs], np.sqrt(apart * kick[arcs] / rate) / 2)
    after = after + _INSTANT * np.concatenate([after[3:], np.zeros_like(after[3:])])
    sides = np.stack([before[:, meet], after[:, meet]], axis=2).reshape(6, -1)
    moments = (moment[meet, None] + [0.0, _INSTANT]).ravel()
    return _Impulses(np.repeat(arcs[meet] + 1, 2), moments, sides, np.repeat(errors[meet], 2))


def _too_far_apart(number: int, step: float, share: float, distance: float, state: Floats) -> str:
    """The error falls at least as the step does."""
    quarter = _WIDEST_ARC * distance / float(length(state[3:]))
    advised = min(quarter, step * max(DOUBTFUL / share, 0.1) if math.isfinite(share) else math.inf)
    rounded = 10 ** math.floor(math.log10(advised))
    doubt = f"may be {share * distance / 1e3:,.0f} km out" if math.isfinite(share) else "cannot be told"
    return (
        f"states {number + 1} and {number + 2} of a segment, {step:g} s apart, do not lie on one smooth path: between "
        f"them it {doubt}. Unless one is damaged, export it with a step of {advised // rounded * rounded:g} s or less."
    )


def _nodes(gravity: Gravity, times: Floats, states: Floats, misses: _Misses) -> tuple[Floats, Floats]:
    """The file's states, and the steps of each coast with their share of its miss."""
    all_times, all_states = [times], [states]
    for going, reached, found in gravity.steps(times[:-1], states[:, :-1], times[1:]):
        inner = reached < times[going + 1]
        arcs, now, coasted = going[inner], reached[inner], found[:, inner]
        step, position, velocity = misses.steps[arcs], misses.position[:, arcs], misses.velocity[:, arcs]
        s = (now - times[arcs]) / step
        shift = position * s**2 * (3 - 2 * s) + velocity * step * s**2 * (s - 1)
        all_times.append(now)
        all_states.append(coasted + np.concatenate([shift, velocity * s]))  # a jump must not turn the plane
    times, order = np.unique(np.concatenate(all_times), return_index=True)
    states = np.concatenate(all_states, axis=1)[:, order]
    return times, np.concatenate([states, gravity.acceleration(times, states[:3])])
