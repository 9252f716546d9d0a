"""What is reported when a coolant leaves the range in which it is a known liquid."""

import math
from collections.abc import Callable, Iterable

import cosim
from subsystems.fluids.properties import Fluid

COLDEST = cosim.Channel("K", "the coldest coolant")
HOTTEST = cosim.Channel("K", "the hottest coolant")


def watch_range(owner: cosim.Subsystem, fluid: Fluid, temperatures: Iterable[cosim.Signal], suffix: str = "") -> None:
    """Publish `coldest` and `hottest`, with `suffix`. Freezing breaks a limit; passing the data is a warning."""
    distinct = list(dict.fromkeys(temperatures))
    owner.publish(f"coldest{suffix}", _extreme(cosim.minimum, distinct), COLDEST)
    hottest = owner.publish(f"hottest{suffix}", _extreme(cosim.maximum, distinct), HOTTEST)
    owner.require(f"coldest{suffix}", "the coolant freezes", at_least=fluid.freezes_at)
    if fluid.valid_to < math.inf:
        beyond = f"The data for liquid {fluid.name} end at {fluid.valid_to:.0f} K; their last values are held."
        owner.warn_when(hottest > fluid.valid_to, lambda: f"the coolant reaches {hottest.value:.0f} K. {beyond}")


def _extreme(pick: Callable[..., cosim.Signal], values: list[cosim.Signal]) -> cosim.Signal:
    """By halves, so that a loop of any length makes a shallow formula."""
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    return pick(_extreme(pick, values[:half]), _extreme(pick, values[half:]))
