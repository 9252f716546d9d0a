"""Keeping the last thing that was built for a mission, so that its next run need not build it again."""

from typing import Generic, TypeVar

from cosim.mission.mission import Mission

T = TypeVar("T")


class Spare(Generic[T]):
    """It holds one thing, and hands it out once."""

    def __init__(self) -> None:
        self._kept: dict[int, tuple[Mission, T]] = {}

    def keep(self, mission: Mission, built: T) -> None:
        """Not for a mission with a plug-in, whose `build` may read anything and is owed a call for each run."""
        is_own = all(entry.kind.__module__.startswith("subsystems.") for entry in mission.subsystems.values())
        self._kept = {id(mission): (mission, built)} if is_own else {}

    def take(self, mission: Mission) -> T | None:
        return self._kept.pop(id(mission), (mission, None))[1]
