"""One descent to the nearest minimum: SciPy's trust-region method, with the runs for each Jacobian flown together."""

from dataclasses import dataclass

import numpy as np

from cosim.network.tables import Floats
from cosim.studies.fit.misfit import Misfit

_STEP = 0.03  # of a finite difference: far above the solver's error, and yet nearly straight
_LOOSE = 30.0  # the sd of a pull towards the start, which holds only what the data leave free
_TO_THE_END, _ON_THE_WAY = (1e-4, 60), (3e-2, 10)  # the least relative gain of a step, and the most steps


@dataclass(frozen=True)
class Minimum:
    point: Floats
    residuals: Floats
    converged: bool

    @property
    def cost(self) -> float:
        return float(self.residuals @ self.residuals)


class Descent:
    def __init__(self, misfit: Misfit, tolerance: float) -> None:
        self._misfit, self.noise = misfit, misfit.noise(tolerance)
        self._low, self._high = np.array([unknown.ends for unknown in misfit.unknowns]).T
        self._last: tuple[bytes, Floats | None] = (b"", None)

    def inside(self, point: Floats) -> Floats:
        """From a bound, SciPy's first step would be vanishingly short."""
        room = np.minimum(_STEP, (self._high - self._low) / 10)
        return np.asarray(np.clip(point, self._low + room, self._high - room))

    def residuals(self, point: Floats) -> Floats | None:
        if self._last[0] != point.tobytes():
            self._last = point.tobytes(), self._misfit.residuals([point])[0]
        return self._last[1]

    def descend(self, start: Floats, weights: Floats | None = None) -> Minimum:
        """From a point that can be flown. With `weights` on the residuals it is a stage on the way, and ends sooner."""
        from scipy.optimize import least_squares  # slow to import

        weighed = np.ones(len(self.noise)) if weights is None else weights
        gain, steps = _TO_THE_END if weights is None else _ON_THE_WAY

        # SciPy's first trust region is as large as its starting vector, so that is made of ones.
        def point_at(shifted: Floats) -> Floats:
            return np.asarray(start + (shifted - 1.0))

        def pulled(shifted: Floats) -> Floats:
            residuals = self.residuals(point_at(shifted))
            beyond_reach = np.full(len(weighed), np.inf)  # upon which SciPy takes a shorter step
            return np.concatenate(
                [beyond_reach if residuals is None else residuals * weighed, point_at(shifted) / _LOOSE]
            )

        def slopes(shifted: Floats) -> Floats:
            jacobian = self.jacobian(point_at(shifted), central=False)
            return np.vstack([jacobian * weighed[:, None], np.eye(len(start)) / _LOOSE])

        bounds = self._low - start + 1.0, self._high - start + 1.0
        found = least_squares(pulled, np.ones(len(start)), slopes, bounds, ftol=gain, xtol=1e-5, max_nfev=steps)
        residuals = self.residuals(point_at(found.x))
        assert residuals is not None
        return Minimum(point_at(found.x), residuals, bool(found.success))

    def jacobian(self, point: Floats, central: bool) -> Floats:
        """Beside a bound, or a point that cannot be flown, a difference is taken on the other side."""
        here = self.residuals(point)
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
            is_felt = (np.abs(change) > self.noise).any()
            columns.append(change / (max(seen) - min(seen)) if is_felt else np.zeros(len(here)))
        return np.column_stack(columns)

    def _along(self, point: Floats, moves: list[tuple[int, float]]) -> dict[tuple[int, float], Floats]:
        """The residuals with one position moved, for those moves that can be flown."""
        points = [np.where(np.arange(len(point)) == at, end, point) for at, end in moves]
        flown = zip(moves, self._misfit.residuals(points), strict=True)
        return {move: residuals for move, residuals in flown if residuals is not None}
