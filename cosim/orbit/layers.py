"""A section of the mission that the timeline may set whole, or key by key."""

from typing import Any, Generic, TypeVar

from cosim.mission.declarations import Parameters

P = TypeVar("P", bound=Parameters)


class Layers(Generic[P]):
    """Setting the whole hides the keys that were set before it. They show again if it is reverted."""

    def __init__(self, whole: P) -> None:
        self._whole, self._since = whole, 0.0
        self._keys: dict[str, tuple[Any, float]] = {}

    @property
    def present(self) -> P:
        shown = {key: value for key, (value, since) in self._keys.items() if value is not None and since >= self._since}
        return self._whole.model_copy(update=shown) if shown else self._whole

    def value(self, key: str) -> Any:
        """What to hand back to `change` for a revert. The key "" is the whole; None is a key that is not set."""
        return self._keys.get(key, (None, 0.0))[0] if key else self._whole

    def change(self, key: str, value: Any, since: float) -> None:
        if key:
            self._keys[key] = value, since
        else:
            self._whole, self._since = value, since
