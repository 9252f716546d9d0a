"""The Sun's and the planet's light on each face that sees outside, past the others, as signals."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from cosim.geometry.arrangement import Arrangement
from cosim.geometry.shading import Shading, shading_of
from cosim.modelling.exposure import Exposure
from cosim.modelling.workspace import Workspace
from cosim.network.builder import Builder
from cosim.network.states import Schedule
from cosim.network.tables import CORNER, JOINT, SMOOTH, Course
from environment.outlook import Outlook
from environment.sampling import bends, beside
from environment.vectors import Floats

_DARK = Course.constant(0.0)
_FEW_SAMPLES = 1_000  # a span with fewer is sampled more closely, since its errors cannot average out
_BEND, _FINE_BEND, _MOST_HALVINGS = 0.08, 0.004, 3  # of the beam's share, off the chord between two neighbours
_SWEEP = 1.6  # of the beam's share within a longest step: a shadow that passes faster ends a step
_MOST_KEPT = 400_000  # faces x samples in tables that are kept for the next run, which is some 60 MB
_FRAMES = 120  # of the 3-D view over the mission; its first and last orbits have half as many each


class ShadedLight:
    def __init__(self, net: Builder, workspace: Workspace, arrangement: Arrangement) -> None:
        self._arrangement, self._scheduler = arrangement, workspace.scheduler
        self.times = _frame_times(workspace.mission.duration, workspace.mission.context.orbit_period)
        self.sun, self.planet = np.zeros((2, len(self.times), 3))
        self.exposures: dict[int, Exposure] = {}
        self._schedules: list[list[Schedule]] = []
        lit = np.flatnonzero(arrangement.open_sky).tolist()
        if not lit:
            return
        orbit = workspace.faces[lit[0]].owner.orbit
        for at in lit:
            beam, *rest = schedules = [net.schedule() for _ in range(1 + 2 * orbit.lighting.bodies)]
            self._schedules.append(schedules)
            discs = list(zip(rest[::2], rest[1::2], strict=True))
            self.exposures[at] = orbit.lighting.exposure(beam, discs, float(arrangement.open_sky[at]))
        orbit.follow(self._follow)

    def _follow(self, outlook: Outlook | None, origin: float) -> None:
        kinds = self._courses(outlook) if outlook else ()
        for face, schedules in enumerate(self._schedules):
            for kind, schedule in enumerate(schedules):
                course = kinds[kind][face] if kind < len(kinds) else _DARK
                if course is not schedule.course or (course is not _DARK and origin != schedule.origin):
                    schedule.follow(course, origin)
        self._note_directions(outlook, origin)

    def _courses(self, outlook: Outlook) -> tuple[Sequence[Course], ...]:
        is_small = len(self._schedules) * len(outlook.times) <= _MOST_KEPT
        return (courses_for if is_small else courses_for.__wrapped__)(self._arrangement, outlook)

    def _note_directions(self, outlook: Outlook | None, origin: float) -> None:
        ahead = self.times >= self._scheduler.now
        self.sun[ahead] = self.planet[ahead] = 0.0
        if outlook is None or (outlook.is_averaged and outlook.spin_axis is None):
            return
        within = np.flatnonzero(ahead & (outlook.repeats | (self.times - origin <= outlook.stop + 1e-6)))
        if len(within):
            scene = outlook.at(np.clip(self.times[within] - origin, 0.0, math.inf if outlook.repeats else outlook.stop))
            self.sun[within] = scene.sun.T
            self.planet[within] = scene.discs[0].toward.T if scene.discs else 0.0


def _frame_times(duration: float, period: float | None) -> Floats:
    whole = np.linspace(0.0, duration, _FRAMES + 1)
    if period is None or duration < 3 * period:
        return whole
    orbit = np.linspace(0.0, period, _FRAMES // 2 + 1)
    return np.concatenate([orbit, whole[(whole > period) & (whole < duration - period)], duration - period + orbit])


@lru_cache(maxsize=6)
def courses_for(arrangement: Arrangement, outlook: Outlook) -> tuple[Sequence[Course], ...]:
    """For each face: the factor on the sunlight, and those on each body's albedo and infrared."""
    shading, times = shading_of(arrangement, outlook.is_averaged, outlook.spin_axis), outlook.times
    scene = outlook.at(times)
    kinds = [_beam_courses(shading, outlook, times, shading.beam(scene.sun))]
    for disc in scene.discs:
        factors = disc.factors(*shading.disc(disc.toward, disc.size, disc.sun))
        kinds += [[_course(outlook, times, row) for row in factor] for factor in factors]
    return tuple(kinds)


def _beam_courses(shading: Shading, outlook: Outlook, times: Floats, shares: Floats) -> list[Course]:
    """Sampled more closely where a shadow's edge passes."""
    is_short = len(times) < _FEW_SAMPLES
    for turn in range(_MOST_HALVINGS + is_short if np.ptp(shares, axis=1).any() else 0):
        bend = bends(times, shares).max(axis=0) / 2
        sharp = (bend > (_FINE_BEND if is_short else _BEND)) | (is_short and not turn)
        rows = np.flatnonzero(beside(sharp)) + 1
        if not len(rows):
            break
        middles = (times[rows - 1] + times[rows]) / 2
        shares = np.insert(shares, rows, shading.beam(outlook.at(middles).sun), axis=1)
        times = np.insert(times, rows, middles)
    # One set of stops serves every face, as the solver ends its step for all at once.
    sweeping = np.abs(np.diff(shares)).max(axis=0) / np.diff(times) * outlook.longest_step > _SWEEP
    stops = np.flatnonzero(np.diff(sweeping)) + 1
    return [_course(outlook, times, row, stops) for row in shares]


def _course(outlook: Outlook, times: Floats, values: Floats, stops: NDArray[np.intp] | None = None) -> Course:
    if np.ptp(values) <= 1e-9:
        return Course.constant(float(values[0])) if values[0] > 1e-12 else _DARK
    course = Course.smooth(times, values, outlook.longest_step / 2)
    joints = course.pieces[-len(times) - 1 : -1, JOINT]  # a view of the samples' rows
    joints[1:-1] = SMOOTH
    if stops is not None:
        joints[stops] = CORNER
    return replace(course, pieces=course.pieces[:-1], period=outlook.stop) if outlook.repeats else course
