"""The phase in which each limit had its worst margin."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from cosim.modelling.actions import Agent
from cosim.modelling.workspace import Workspace
from cosim.results.limits import LimitResult
from cosim.results.phases import phases_of


class PhaseTally:
    """Keeps the worst values as each phase ends. A time alone cannot tell which side of a phase's end it is on."""

    def __init__(self, workspace: Workspace, outcomes: Callable[[], list[LimitResult]]) -> None:
        self._phases, self._env, self._outcomes = phases_of(workspace.mission), workspace.scheduler, outcomes
        self._worst_by_end: list[list[float | None]] = []
        if self._phases:
            self._env.start(self._keep(), "phases")

    def _keep(self) -> Agent:
        for phase in self._phases[:-1]:
            yield self._env.at(phase.stop)
            self._worst_by_end.append([outcome.worst for outcome in self._outcomes()])

    def placed(self, outcomes: Sequence[LimitResult]) -> list[LimitResult]:
        if not self._phases:
            return list(outcomes)
        return [replace(outcome, phase=self._phase(at, outcome.worst)) for at, outcome in enumerate(outcomes)]

    def _phase(self, limit: int, worst: float | None) -> str | None:
        reached = (at for at, values in enumerate(self._worst_by_end) if values[limit] == worst)
        return None if worst is None else self._phases[next(reached, len(self._worst_by_end))].name
