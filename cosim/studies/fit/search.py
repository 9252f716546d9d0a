"""Finding the lowest minimum, where a descent can end on a plateau, or with a thermostat out of step."""

from collections.abc import Iterator

import numpy as np

from cosim.network.tables import Floats
from cosim.studies.fit.descent import Descent, Minimum
from cosim.studies.fit.misfit import Misfit

_LEAP = 2.5  # a little over a factor of ten
_HORIZONS = (0.05, 0.1, 0.2, 0.35, 0.6)  # shares of each log
_SCATTERED, _MOST_STARTS = 8, 4  # points for each unknown, and how many of them are descended from
_ALIKE = 0.02  # of the cost
_NEGLIGIBLE = 0.02  # an rms error, in stated uncertainties
_MOST_RUNS = 150  # for each unknown and set, after which no further way is begun


def search(descent: Descent, misfit: Misfit) -> Minimum | None:
    """Other ways down are tried until only noise is left, or two end alike. None if the start cannot be flown."""
    start = descent.inside(np.zeros(len(misfit.unknowns)))
    if descent.residuals(start) is None:
        return None
    found: list[Minimum] = []
    for minimum in _minima(descent, misfit, start):
        found.append(minimum)
        best = min(found, key=lambda each: each.cost)
        alike = [each for each in found if each.cost <= (1 + _ALIKE) * best.cost]
        is_plausible = np.abs(best.point).max() < 2 * _LEAP
        if _is_noise(best, descent, misfit) or len(alike) >= (2 if is_plausible else 3):
            break
        if misfit.runs > _MOST_RUNS * len(start) * len(misfit.fitted):
            break
    # Where the data leave a direction free, all minima are alike, and the nearest to the start is the most useful.
    return next(each for each in found if each.cost <= (1 + 1e-4) * best.cost)


def _minima(descent: Descent, misfit: Misfit, start: Floats) -> Iterator[Minimum]:
    yield descent.descend(start)
    yield _by_stages(descent, misfit, start)
    starts = _promising(descent, misfit)
    yield from (descent.descend(point) for point in starts[:1])
    for point in starts:
        yield _by_stages(descent, misfit, point)


def _promising(descent: Descent, misfit: Misfit) -> list[Floats]:
    from scipy.stats import qmc  # slow to import

    count = len(misfit.unknowns)
    shares = qmc.Halton(count, scramble=False).random(_SCATTERED * count + 1)[1:]
    points = [descent.inside(point) for point in (2 * shares - 1) * _LEAP]
    flown = [(float(found @ found), at) for at, found in enumerate(misfit.residuals(points)) if found is not None]
    return [points[at] for _, at in sorted(flown)[:_MOST_STARTS]]


def _by_stages(descent: Descent, misfit: Misfit, point: Floats) -> Minimum:
    """Ever more of each log is fitted, so that a cycle is caught in step before it has drifted."""
    elapsed = np.concatenate([np.linspace(0.0, 1.0, sensor.used.sum()) for sensor in misfit.sensors])
    for horizon in _HORIZONS:
        point = descent.descend(point, (elapsed <= horizon).astype(float)).point
    return descent.descend(point)


def _is_noise(minimum: Minimum, descent: Descent, misfit: Misfit) -> bool:
    """The errors are negligible; or they jump from reading to reading, within any stated uncertainty."""
    residuals = minimum.residuals
    if minimum.cost <= 10 * descent.noise @ descent.noise:
        return True
    are_all_stated = all(sensor.stated_uncertainty is not None for sensor in misfit.sensors)
    if are_all_stated and minimum.cost < _NEGLIGIBLE**2 * len(residuals):
        return True
    is_stated = any(sensor.stated_uncertainty is not None for sensor in misfit.sensors)
    is_white = len(residuals) > 10 * len(minimum.point) and np.diff(residuals) @ np.diff(residuals) > 1.4 * minimum.cost
    return bool(is_white and not (is_stated and minimum.cost > 4 * len(residuals)))
