"""The phase in which each limit had its worst margin, and in which each part was over for longest."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from cosim.modelling.actions import Agent
from cosim.modelling.workspace import Workspace
from cosim.results.capacities import CapacityResult, thinnest_first
from cosim.results.limits import LimitResult
from cosim.results.phases import phases_of


class PhaseTally:
    """Keeps the outcomes as each phase ends. A time alone cannot tell which side of a phase's end it is on."""

    def __init__(self, workspace: Workspace, outcomes: Callable[[], list[LimitResult]]) -> None:
        self._phases, self._env, self._outcomes = phases_of(workspace.mission), workspace.scheduler, outcomes
        self._by_end: list[list[LimitResult]] = []
        if self._phases:
            self._env.start(self._keep(), "phases")

    def _keep(self) -> Agent:
        for phase in self._phases[:-1]:
            yield self._env.at(phase.stop)
            self._by_end.append(self._outcomes())

    def placed(self, outcomes: Sequence[LimitResult]) -> list[LimitResult]:
        if not self._phases:
            return list(outcomes)
        return [replace(outcome, phase=self._phase(at, outcome.worst)) for at, outcome in enumerate(outcomes)]

    def capacities(self, first: int, stores: Mapping[str, str]) -> list[CapacityResult]:
        """From the outcomes that follow the `first`, which are limits."""
        outcomes = self.placed(self._outcomes())
        longest = {outcome.channel: self._longest(at, outcome) for at, outcome in enumerate(outcomes) if at >= first}
        found = thinnest_first(outcomes[first:], stores)
        return [replace(capacity, longest_over_in=longest[capacity.channel]) for capacity in found]

    def _longest(self, limit: int, now: LimitResult) -> str | None:
        if not self._phases or now.first_violation is None:
            return None
        totals = [0.0, *(then[limit].time_in_violation for then in self._by_end), now.time_in_violation]
        lengths = [after - before for before, after in pairwise(totals)]
        return self._phases[lengths.index(max(lengths))].name

    def _phase(self, limit: int, worst: float | None) -> str | None:
        reached = (at for at, then in enumerate(self._by_end) if then[limit].worst == worst)
        return None if worst is None else self._phases[next(reached, len(self._by_end))].name
