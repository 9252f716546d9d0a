"""Heat budgets: by which paths heat came into a subsystem and left it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class HeatPath:
    """W into the subsystem; negative out of it. The last two are None where it has no temperature."""

    name: str
    mean: float
    at_hottest: float | None
    at_coldest: float | None


@dataclass(frozen=True)
class HeatBudget:
    """`channel` is the temperature that was highest at the time `hottest` and lowest at `coldest`, if it has one."""

    subsystem: str
    paths: list[HeatPath]
    channel: str | None
    hottest: float | None
    coldest: float | None
