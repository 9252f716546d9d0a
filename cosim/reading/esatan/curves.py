"""What a deck's value can follow: time or temperature, in straight lines between points."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from itertools import pairwise

from cosim.reading.esatan.expressions import UnsupportedError

MOST_POINTS = 100_000


@dataclass(frozen=True)
class Curve:
    """Its ends hold. An x that is given twice is a jump.

    x is the mission's time, or with `of` a weighted sum of those nodes' temperatures, in the deck's scale.
    """

    xs: tuple[float, ...]
    ys: tuple[float, ...]
    period: float = math.inf
    of: tuple[tuple[int, float], ...] = ()

    def at(self, x: float, before: bool = False) -> float:
        upper = (bisect_left if before else bisect_right)(self.xs, x)
        if upper in (0, len(self.xs)):
            return self.ys[0 if upper == 0 else -1]
        share = (x - self.xs[upper - 1]) / (self.xs[upper] - self.xs[upper - 1])
        return self.ys[upper - 1] + share * (self.ys[upper] - self.ys[upper - 1])

    def scaled(self, factor: float, offset: float = 0.0) -> "Curve":
        return replace(self, ys=tuple(y * factor + offset for y in self.ys))

    def plus(self, other: "Curve") -> "Curve":
        if (self.period, self.of) != (other.period, other.of):
            raise UnsupportedError("it adds tables of different periods or arguments")
        points = []
        for x in sorted({*self.xs, *other.xs}):
            before, after = (self.at(x, side) + other.at(x, side) for side in (True, False))
            points += [(x, after)] if math.isclose(before, after) else [(x, before), (x, after)]
        return self._through(points)

    def looked_up_in(self, table: "Curve") -> "Curve":
        """table(self(x)), with a point wherever this passes one of the table's."""
        points = [(self.xs[0], table.at(self.ys[0]))]
        for (x0, y0), (x1, y1) in pairwise(zip(self.xs, self.ys, strict=True)):
            if x1 > x0:
                passed = range(bisect_right(table.xs, min(y0, y1)), bisect_left(table.xs, max(y0, y1)))
                for at in passed if y1 > y0 else reversed(passed):
                    points.append((x0 + (x1 - x0) * (table.xs[at] - y0) / (y1 - y0), table.ys[at]))
            points.append((x1, table.at(y1, before=y1 > y0)))
            if len(points) > MOST_POINTS:
                break
        return self._through(points)

    def modulo(self, period: float) -> "Curve":
        """Of a rising straight line in time."""
        if (
            len(self.xs) != 2
            or self.of
            or math.isfinite(self.period)
            or not 0 <= self.ys[0] < self.ys[1]
            or period <= 0
        ):
            raise UnsupportedError("only the time itself can be made to repeat")
        slope, phase = (self.ys[1] - self.ys[0]) / (self.xs[1] - self.xs[0]), self.ys[0] % period
        if not phase:
            return Curve((0.0, period / slope), (0.0, period), period / slope)
        wraps = (period - phase) / slope
        return Curve((0.0, wraps, wraps, period / slope), (phase, period, 0.0, phase), period / slope)

    def _through(self, points: list[tuple[float, float]]) -> "Curve":
        if len(points) > MOST_POINTS:
            raise UnsupportedError(f"its table has over {MOST_POINTS:,} points, which is the limit")
        xs, ys = zip(*points, strict=True)
        return replace(self, xs=xs, ys=ys)


@dataclass(frozen=True)
class Temperature:
    """A weighted sum of nodes' temperatures, and an offset."""

    weights: tuple[tuple[int, float], ...]
    offset: float = 0.0

    def scaled(self, factor: float, offset: float = 0.0) -> "Temperature":
        weights = tuple((node, weight * factor) for node, weight in self.weights)
        return Temperature(weights, self.offset * factor + offset)

    def plus(self, other: "Temperature") -> "Temperature":
        weights = dict(self.weights)
        for node, weight in other.weights:
            weights[node] = weights.get(node, 0.0) + weight
        return Temperature(tuple(sorted(weights.items())), self.offset + other.offset)

    def looked_up_in(self, table: Curve) -> Curve:
        return Curve(tuple(x - self.offset for x in table.xs), table.ys, of=self.weights)
