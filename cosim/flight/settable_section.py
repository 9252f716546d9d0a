"""A section of the mission as its phases and its timeline leave it."""

from typing import Any, Generic, TypeVar

from cosim.parameters.declarations import Parameters

P = TypeVar("P", bound=Parameters)


class SettableSection(Generic[P]):
    """Setting the whole hides the keys that were set before it. They show again if it is reverted.

    A phase that brings another whole hides all that was set before, for good.
    """

    def __init__(self, base: P) -> None:
        self._base, self._floor = base, 0.0
        self._set: dict[str, tuple[Any, float]] = {}  # the key "" is the whole

    def rebase(self, base: P, since: float) -> None:
        if base is not self._base:
            self._base, self._floor = base, since

    def _whole(self) -> tuple[P, float]:
        whole, since = self._set.get("", (None, 0.0))
        return (whole, since) if whole is not None and since >= self._floor else (self._base, self._floor)

    def _shown(self) -> dict[str, tuple[Any, float]]:
        floor = self._whole()[1]
        return {key: entry for key, entry in self._set.items() if key and entry[0] is not None and entry[1] >= floor}

    @property
    def present(self) -> P:
        whole, shown = self._whole()[0], {key: value for key, (value, _) in self._shown().items()}
        return whole.model_copy(update=shown) if shown else whole

    def origin(self, key: str) -> float:
        """When a key got its present value, from which its profile counts."""
        return self._shown().get(key, self._whole())[1]

    def value(self, key: str) -> Any:
        """What to hand back to `change` for a revert. None is what the timeline has not set."""
        return self._set.get(key, (None, 0.0))[0]

    def change(self, key: str, value: Any, since: float) -> None:
        self._set[key] = value, since
