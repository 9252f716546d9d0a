"""Capacity margins: how near each part came to running out, and when."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from cosim.parameters.channels import Channel
from cosim.results.limits import LimitResult

CAPACITY_CHANNEL = "capacity_used"
CAPACITY_USED = Channel("", "what is asked of it over what it can do, or the share spent", share=True)


@dataclass(frozen=True)
class CapacityResult:
    """`margin` is 1 less the peak of the part's `capacity_used`, and `time` is that of the peak.

    A part is over while it is overloaded, and a store while it is empty. `store` names what a store holds.
    """

    part: str
    margin: float
    time: float
    time_over: float
    first_over: float | None
    store: str
    phase: str | None = None  # that of the peak, in a mission with phases
    longest_over_in: str | None = None  # the phase in which it was over for longest

    @property
    def channel(self) -> str:
        return f"{self.part}.{CAPACITY_CHANNEL}"


def thinnest_first(outcomes: Iterable[LimitResult], stores: Mapping[str, str]) -> list[CapacityResult]:
    """From how each `capacity_used` fared against 1. `stores` gives the substance of those that are a store's."""
    found = [
        CapacityResult(
            part=outcome.channel.rpartition(".")[0],
            margin=outcome.margin,
            time=outcome.time,
            time_over=outcome.time_in_violation,
            first_over=outcome.first_violation,
            store=stores.get(outcome.channel, ""),
            phase=outcome.phase,
        )
        for outcome in outcomes
        if outcome.margin is not None and outcome.time is not None
    ]
    return sorted(found, key=lambda capacity: (capacity.margin, capacity.time, capacity.part))
