"""The least-squares search: SciPy's trust-region method, with the runs for each Jacobian flown together."""

from dataclasses import dataclass

import numpy as np

from cosim.network.tables import Floats
from cosim.studies.fit.misfit import Misfit

_STEP = 0.03  # of a finite difference: far above the solver's error, and yet nearly straight
_LOOSE = 30.0  # the sd of a pull towards the start, which holds only what the data leave free
_LEAP = 2.3  # a factor of ten
_MOST_STEPS, _MOST_SEARCHES = 100, 4


@dataclass(frozen=True)
class Optimum:
    """`jacobian` is of the `residuals`, by central differences."""

    point: Floats
    residuals: Floats
    jacobian: Floats
    converged: bool


class Search:
    def __init__(self, misfit: Misfit, tolerance: float) -> None:
        self._misfit, self._noise = misfit, misfit.noise(tolerance)
        self._low, self._high = np.array([unknown.ends for unknown in misfit.unknowns]).T
        self._last: tuple[bytes, Floats | None] = (b"", None)

    @property
    def start(self) -> Floats:
        return self._inside(np.zeros(len(self._low)))

    def can_start(self) -> bool:
        return self._residuals(self.start) is not None

    def run(self) -> Optimum:
        """A search can stall where a parameter has ceased to matter, so each is followed by a look further afield."""
        point, converged = self.start, False
        for _ in range(_MOST_SEARCHES):
            point, converged = self._descend(point)
            residuals = self._residuals(point)
            assert residuals is not None
            if (better := self._better_nearby(point, residuals)) is None:
                break
            point, converged = better, False
        residuals = self._residuals(point)
        assert residuals is not None
        return Optimum(point, residuals, self._jacobian(point, central=True), converged)

    def _inside(self, point: Floats) -> Floats:
        """On a bound, SciPy's first step would be vanishingly short."""
        room = np.minimum(_STEP, (self._high - self._low) / 10)
        return np.asarray(np.clip(point, self._low + room, self._high - room))

    def _residuals(self, point: Floats) -> Floats | None:
        if self._last[0] != point.tobytes():
            self._last = point.tobytes(), self._misfit.residuals([point])[0]
        return self._last[1]

    def _descend(self, start: Floats) -> tuple[Floats, bool]:
        from scipy.optimize import least_squares  # slow to import

        # SciPy's first trust region is as large as its starting vector, so that is made of ones.
        def point_at(shifted: Floats) -> Floats:
            return np.asarray(start + (shifted - 1.0))

        def pulled(shifted: Floats) -> Floats:
            residuals = self._residuals(point_at(shifted))
            beyond_reach = np.full(len(self._noise), np.inf)  # upon which SciPy takes a shorter step
            return np.concatenate([beyond_reach if residuals is None else residuals, point_at(shifted) / _LOOSE])

        def slopes(shifted: Floats) -> Floats:
            return np.vstack([self._jacobian(point_at(shifted), central=False), np.eye(len(start)) / _LOOSE])

        bounds = self._low - start + 1.0, self._high - start + 1.0
        found = least_squares(pulled, np.ones(len(start)), slopes, bounds, ftol=1e-6, xtol=1e-5, max_nfev=_MOST_STEPS)
        return point_at(found.x), bool(found.success)

    def _better_nearby(self, point: Floats, residuals: Floats) -> Floats | None:
        leaps = [point + way * _LEAP * axis for axis in np.eye(len(point)) for way in (1, -1)]
        leaps += [np.where(axis, 0.0, point) for axis in np.eye(len(point), dtype=bool) if abs(point[axis]) > _LEAP]
        tried = [self._inside(leap) for leap in leaps]
        costs = [np.inf if found is None else float(found @ found) for found in self._misfit.residuals(tried)]
        is_better = min(costs) < 0.99 * (residuals @ residuals) - self._noise @ self._noise
        return tried[int(np.argmin(costs))] if is_better else None

    def _jacobian(self, point: Floats, central: bool) -> Floats:
        """Beside a bound, or a point that cannot be flown, a difference is taken on the other side."""
        here = self._residuals(point)
        assert here is not None
        step = np.minimum(_STEP, (self._high - self._low) / 4)
        ahead, behind = np.minimum(point + step, self._high), np.maximum(point - step, self._low)
        first, second = np.where(ahead - point < step / 2, [behind, ahead], [ahead, behind])
        wanted = [(at, end[at]) for end in (first, second)[: 1 + central] for at in range(len(point))]
        found = self._along(point, wanted)
        if not central:
            found |= self._along(point, [(at, second[at]) for at in range(len(point)) if (at, first[at]) not in found])
        columns = []
        for at in range(len(point)):
            seen = {point[at]: here} | {end: residuals for (axis, end), residuals in found.items() if axis == at}
            change = seen[max(seen)] - seen[min(seen)]
            is_felt = (np.abs(change) > self._noise).any()
            columns.append(change / (max(seen) - min(seen)) if is_felt else np.zeros(len(here)))
        return np.column_stack(columns)

    def _along(self, point: Floats, moves: list[tuple[int, float]]) -> dict[tuple[int, float], Floats]:
        """The residuals with one position moved, for those moves that can be flown."""
        points = [np.where(np.arange(len(point)) == at, end, point) for at, end in moves]
        flown = zip(moves, self._misfit.residuals(points), strict=True)
        return {move: residuals for move, residuals in flown if residuals is not None}
