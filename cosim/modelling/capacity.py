"""The formula of `capacity_used`, and the level at which a part has run out."""

from cosim.network.signals import Signal, Value, as_signal, clip, maximum, where
from cosim.results.limits import Limit

DEAD = 2.0  # what a part reads that is under load and can do nothing
_MOST = 100.0  # a capacity that fades to nothing would take the share to infinity
_NOTHING = 1e-9  # in the part's own unit
_EMPTY = 1 - 1e-6  # a store is drawn down ever more slowly, or stops at a located crossing


def share_used(asked: Value, available: Value) -> Signal:
    """The formula of `report_capacity`, for a type that reports the worst of several."""
    alive = clip(asked / maximum(available, _NOTHING), 0.0, _MOST)
    return where(as_signal(available) > _NOTHING, alive, where(as_signal(asked) > _NOTHING, DEAD, 0.0))


def running_out(address: str, used: Signal, is_store: bool) -> Limit:
    """What the solver follows for a capacity margin. It has no part in the verdict."""
    return Limit(address, "max", 1.0, broken=used > _EMPTY if is_store else None)
