"""From the keys of a distribution, as written, to a distribution in SI that keeps to its parameter's range."""

import math
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from cosim.errors import Place, shorten
from cosim.faults import blaming
from cosim.parameters.context import Context
from cosim.reading.tree import place_of
from cosim.studies.monte_carlo.distributions import (
    Distribution,
    Fixed,
    LogNormal,
    Normal,
    Triangular,
    Truncated,
    Uniform,
)
from cosim.studies.monte_carlo.keys import (
    DistributionKeys,
    LogNormalKeys,
    NormalKeys,
    TriangularKeys,
    UniformKeys,
    split_plus_minus,
)
from cosim.studies.monte_carlo.uncertain_inputs import Spread
from cosim.studies.varied_parameter import DATE, Target, is_percentage

_LEAST_KEPT = 1e-6  # of a distribution that is cut off; less is a slip, and beyond the precision of its quantiles
_WORTH_A_WARNING = 1e-6


def read_spread(
    keys: DistributionKeys, tree: Any, target: Target, place: Place, context: Context, warnings: list[str]
) -> Spread:
    """`tree` is what `keys` were read from. Raises InputError."""
    given = getattr(keys, keys.kind)
    texts = split_plus_minus(given) if isinstance(given, str) else getattr(given, "__dict__", {}).values()
    target = target.in_unit_of(text for text in texts if isinstance(text, str))
    reader = _Reader(target, tree, keys.kind, context, warnings)
    read: Callable[[Any], Distribution] = getattr(reader, keys.kind)
    with blaming(place, f"uncertain.{target.address}"):
        distribution = read(given)
    if isinstance(distribution, Fixed):
        return Spread(target.address, place, keys.kind, target, distribution, 0.0)
    low, high = target.range
    slack = 0.5 if target.is_count else 0.0  # what rounds to a whole number in range
    physical = Truncated(distribution, low - slack, high + slack)
    cut = 1 - physical.kept
    with blaming(place, f"uncertain.{target.address}"):
        if physical.kept < _LEAST_KEPT:
            raise ValueError("nearly all of this distribution lies outside the parameter's range. Narrow it.")
    if cut >= _WORTH_A_WARNING:
        allowed = target.declaration.range or "of one sign"
        warnings.append(
            f"{target.address} must be {allowed}: its distribution is truncated there, "
            f"which leaves out {100 * cut:.2g} % of it"
        )
    late = 1 - physical.below(context.duration or math.inf) if target.address.endswith(".at") else 0.0
    if late >= _WORTH_A_WARNING and target.declaration.kind == "time":
        warnings.append(
            f"{target.address} lies past the mission's end in {100 * late:.3g} % of samples, which lack the event"
        )
    return Spread(target.address, place, keys.kind, target, physical, cut)


class _Reader:
    """One method for each kind of distribution, named as its key. They raise ValueError or InputError."""

    def __init__(self, target: Target, tree: Any, kind: str, context: Context, warnings: list[str]) -> None:
        self._target, self._tree, self._kind, self._context, self._warnings = target, tree, kind, context, warnings

    def normal(self, keys: NormalKeys) -> Distribution:
        mean = self._value(keys.mean, "mean")
        sd = self._width(keys.sd, "sd", mean, keys.mean)
        return self._cut_off(Normal(mean, sd) if sd else Fixed(mean), keys.min, keys.max)

    truncated_normal = normal

    def lognormal(self, keys: LogNormalKeys) -> Distribution:
        centre = self._value(keys.mean, "mean") if keys.sd is not None else self._value(keys.median, "median")
        if centre <= 0 or self._target.unit == DATE:
            raise ValueError("a log-normal distribution needs a quantity above zero. Choose another.")
        if keys.sd is None:
            whole = LogNormal(centre, math.log(keys.factor or 1.0))
        else:
            whole = LogNormal.of_moments(centre, min(self._width(keys.sd, "sd", centre, keys.mean), 1e12 * centre))
        return self._cut_off(whole if whole.sigma else Fixed(centre), keys.min, keys.max)

    def uniform(self, keys: UniformKeys) -> Distribution:
        return self._evenly(*self._ends(keys.min, keys.max))

    def triangular(self, keys: TriangularKeys) -> Distribution:
        (low, high), mode = self._ends(keys.min, keys.max), self._value(keys.mode, "mode")
        if not low <= mode <= high:
            given = "the nominal value" if keys.mode is None else f"the mode {shorten(keys.mode)}"
            raise ValueError(f"{given} does not lie between the ends. Write [min, mode, max], in rising order.")
        return Triangular(low, mode, high) if low < high else Fixed(low)

    def plus_minus(self, text: str) -> Distribution:
        written, width = split_plus_minus(text)
        centre = self._value(written or None, "")
        return self._evenly_around(centre, self._width(width, "", centre, written))

    def relative(self, share: float) -> Distribution:
        return self.plus_minus(f"{100 * share:.15g} %")

    def _evenly_around(self, centre: float, width: float) -> Distribution:
        if self._target.is_count:
            width = math.floor(width + 1e-9)
        return self._evenly(centre - width, centre + width)

    def _evenly(self, low: float, high: float) -> Distribution:
        slack = 0.5 if self._target.is_count else 0.0  # so that the ends are as likely as the numbers between
        return Uniform(low - slack, high + slack) if low < high else Fixed(low)

    def _cut_off(self, whole: Distribution, first: str | None, last: str | None) -> Distribution:
        if first is None and last is None:
            return whole
        low, high = self._ends(first, last)
        if low == high or (isinstance(whole, Fixed) and low <= whole.value <= high):
            return Fixed(low) if low == high else whole
        part = Truncated(whole, low, high)
        if part.kept < _LEAST_KEPT:
            raise ValueError("min and max leave next to nothing of the distribution. Move them towards its centre.")
        return part

    def _ends(self, first: str | None, last: str | None) -> tuple[float, float]:
        low = -math.inf if first is None else self._value(first, "min")
        high = math.inf if last is None else self._value(last, "max")
        if low > high and all(self._target.is_share(end or "") for end in (first, last)) and self._target.nominal < 0:
            return high, low
        if low > high:
            raise ValueError(
                f"the bounds are reversed: {shorten(first)} is above {shorten(last)}. Put the lower first."
            )
        return low, high

    def _value(self, text: str | None, key: str) -> float:
        if text is None:
            return self._target.nominal
        with self._blaming(key):
            return self._target.read(text, self._context)

    def _width(self, text: str, key: str, around: float, centre: str | None) -> float:
        """A percentage is of the centre, but `50 % ± 3 %` of a fraction means from 47 to 53 %."""
        if self._target.is_fraction and is_percentage(centre or ""):
            around = 1.0
        with self._blaming(key):
            width = self._target.read_spread(text, self._context, around)
        if is_percentage(text) and self._target.is_temperature:
            self._warnings.append(f"{self._target.address}: {text} of its absolute temperature is {width:.3g} K")
        if is_percentage(text) and not around:
            self._warnings.append(f"{self._target.address} does not vary: {text} of zero is zero")
        return width

    def _blaming(self, key: str) -> AbstractContextManager[None]:
        path = [self._kind, key] if key else []
        return blaming(place_of(self._tree, path), ".".join(["uncertain", self._target.address, *path]))
