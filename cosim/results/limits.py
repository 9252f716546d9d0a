"""Limits: what a mission or a type demands of a channel, and how the run fared against it."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any, Protocol

from cosim.network.signals import Condition, Signal, Value, as_signal
from cosim.solver.layout import Judged

_ROUNDING = 1e-9  # of the bound: a channel that starts on it, or is held on it, has not passed it


@dataclass(frozen=True)
class LimitResult:
    """`margin` is the worst distance from the bound, negative beyond it.

    A violation is any time closer than `required_margin`. `worst`, `time` and `margin` are None
    for a limit that has not applied yet. `meaning` is set on the limits that a type brings.
    """

    channel: str
    bound: str
    limit: float
    worst: float | None
    time: float | None
    margin: float | None
    first_violation: float | None
    time_in_violation: float
    held: bool
    required_margin: float
    longest_violation: float
    allow: float
    after: float
    until: float | None
    meaning: str
    phase: str | None = None  # that of the worst margin, in a mission with phases
    condition: str | None = None  # its `while`
    during: tuple[str, ...] = ()  # the phases in which it applies
    spans: tuple[tuple[float, float], ...] = ()  # the mission times of those

    @property
    def windows(self) -> tuple[tuple[float, float], ...]:
        """The stretches of mission time in which it can apply. The last may have no end."""
        return self.spans or ((self.after, self.until or math.inf),)

    @property
    def never_applied(self) -> bool:
        """Of the mission's own limits. A built-in one may well have had nothing to judge."""
        return self.worst is None and not self.meaning

    def to_dict(self) -> dict[str, Any]:
        """As in JSON."""
        return asdict(self) | {"during": list(self.during), "spans": [list(span) for span in self.spans]}


@dataclass(frozen=True, eq=False)
class Limit:
    channel: str
    bound: str  # "min" or "max"
    value: float
    margin: float = 0.0
    after: float = 0.0
    until: float | None = None
    allow: float = 0.0
    window: Value = 1.0
    meaning: str = ""
    broken: Condition | None = None
    condition: str | None = None
    during: tuple[str, ...] = ()
    spans: tuple[tuple[float, float], ...] = ()

    @property
    def _sign(self) -> float:
        return 1.0 if self.bound == "max" else -1.0

    def judged(self, signal: Signal, gates: Mapping[str, Signal]) -> Judged:
        worse = signal * self._sign
        threshold = self._sign * self.value - self.margin + _ROUNDING * max(abs(self.value), 1e-3)
        excess = worse - threshold if self.broken is None else self.broken.excess
        return Judged(worse, excess, as_signal(self.window) * gates.get(self.channel, 1.0))

    def outcome(self, record: Any) -> LimitResult:
        worst = self._sign * float(record["worst"]) + 0.0 if math.isfinite(record["worst"]) else None
        first, longest = float(record["first_violation"]), float(record["longest_excursion"])
        return LimitResult(
            channel=self.channel,
            bound=self.bound,
            limit=self.value,
            worst=worst,
            time=None if worst is None else float(record["worst_time"]),
            margin=None if worst is None else self._sign * (self.value - worst) + 0.0,
            first_violation=first if math.isfinite(first) else None,
            time_in_violation=float(record["time_in_violation"]),
            held=longest <= self.allow * (1 + _ROUNDING),
            required_margin=self.margin,
            longest_violation=longest,
            allow=self.allow,
            after=self.after,
            until=self.until,
            meaning=self.meaning,
            condition=self.condition,
            during=self.during,
            spans=self.spans,
        )


def unjudged_warnings(limits: Iterable[LimitResult], duration: float) -> list[str]:
    """For a whole run. A limit that begins after its phase or the mission has ended was warned of on loading."""
    warnings = []
    for limit in limits:
        is_late = not limit.spans if limit.during else limit.after >= duration
        if limit.never_applied and not is_late:
            why = f"`while: {limit.condition}` never held" if limit.condition else "the channel never had a meaning"
            when = " in its time" * bool(limit.during or limit.after or limit.until)
            warnings.append(f"limits.{limit.channel}: it was never judged, as {why}{when}. Change it, or remove it.")
    return list(dict.fromkeys(warnings))


class Bounded(Protocol):
    @property
    def channel(self) -> str: ...
    @property
    def bound(self) -> str: ...


def limit_keys(limits: Iterable[Bounded]) -> list[str]:
    """Such as `box.temperature max`, and `box.temperature max 2` for a second limit of that kind."""
    seen, keys = Counter[str](), []
    for limit in limits:
        key = f"{limit.channel} {limit.bound}"
        seen[key] += 1
        keys.append(key if seen[key] == 1 else f"{key} {seen[key]}")
    return keys
