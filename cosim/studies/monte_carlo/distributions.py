"""Distributions in SI. Each turns a uniform draw into a value, so one draw serves any of them."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from statistics import NormalDist
from typing import Protocol

_STANDARD = NormalDist()
_EDGE = 2.0**-53


def inside(share: float) -> float:
    """Strictly between 0 and 1, where every quantile is finite."""
    return min(max(share, _EDGE), 1 - _EDGE)


def normal_score(share: float) -> float:
    return _STANDARD.inv_cdf(inside(share))


def normal_share(score: float) -> float:
    return 0.5 * math.erfc(-score / math.sqrt(2))


class Distribution(Protocol):
    def quantile(self, share: float) -> float:
        """The value below which this share of the draws lies."""

    def below(self, value: float) -> float:
        """The share of the draws that lies below this value."""


@dataclass(frozen=True)
class Normal:
    mean: float
    sd: float

    def quantile(self, share: float) -> float:
        return self.mean + self.sd * normal_score(share)

    def below(self, value: float) -> float:
        return normal_share((value - self.mean) / self.sd)


@dataclass(frozen=True)
class LogNormal:
    median: float
    sigma: float  # the sd of its logarithm

    @classmethod
    def of_moments(cls, mean: float, sd: float) -> "LogNormal":
        variance = math.log1p((sd / mean) ** 2)
        return cls(mean * math.exp(-variance / 2), math.sqrt(variance))

    def quantile(self, share: float) -> float:
        return self.median * math.exp(self.sigma * normal_score(share))

    def below(self, value: float) -> float:
        return normal_share(math.log(value / self.median) / self.sigma) if value > 0 else 0.0


@dataclass(frozen=True)
class Uniform:
    low: float
    high: float

    def quantile(self, share: float) -> float:
        return self.low + share * (self.high - self.low)

    def below(self, value: float) -> float:
        return min(max((value - self.low) / (self.high - self.low), 0.0), 1.0)


@dataclass(frozen=True)
class Triangular:
    low: float
    mode: float
    high: float

    def quantile(self, share: float) -> float:
        width = self.high - self.low
        if share * width < self.mode - self.low:
            return self.low + math.sqrt(share * width * (self.mode - self.low))
        return self.high - math.sqrt((1 - share) * width * (self.high - self.mode))

    def below(self, value: float) -> float:
        width = self.high - self.low
        if not self.low < value < self.high:
            return float(value >= self.high)
        if value < self.mode:
            return (value - self.low) ** 2 / (width * (self.mode - self.low))
        return 1 - (self.high - value) ** 2 / (width * (self.high - self.mode))


@dataclass(frozen=True)
class Fixed:
    """What any distribution becomes when it has no width."""

    value: float

    def quantile(self, share: float) -> float:
        return self.value

    def below(self, value: float) -> float:
        return float(value > self.value)


@dataclass(frozen=True)
class Truncated:
    """The part of a distribution between two values. Nothing piles up at the ends."""

    whole: Distribution
    low: float
    high: float

    @property
    def kept(self) -> float:
        return self.whole.below(self.high) - self.whole.below(self.low)

    def quantile(self, share: float) -> float:
        value = self.whole.quantile(self.whole.below(self.low) + share * self.kept)
        return min(max(value, self.low), self.high)

    def below(self, value: float) -> float:
        return (self.whole.below(min(max(value, self.low), self.high)) - self.whole.below(self.low)) / self.kept


def pick(weights: tuple[float, ...], share: float) -> int:
    """The position of the option on which a draw falls."""
    edges = list(accumulate(weights))
    return min(bisect_right(edges, share * edges[-1]), len(weights) - 1)
