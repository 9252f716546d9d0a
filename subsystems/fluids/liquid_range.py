"""What is reported when a coolant leaves the range in which it is a known liquid."""

import math
from collections.abc import Callable, Iterable

import cosim
from subsystems.fluids.properties import Fluid

COLDEST = cosim.Channel("K", "the coldest coolant")
HOTTEST = cosim.Channel("K", "the hottest coolant")
COLDEST_WALL = cosim.Channel("K", "the coldest wall that the coolant wets")
_SUSPECT = 450.0  # K; few coolants last beyond it


def watch_range(
    owner: cosim.Subsystem,
    fluid: Fluid,
    temperatures: Iterable[cosim.Signal],
    suffix: str = "",
    boils_at: float | None = None,
) -> None:
    """Publish `coldest` and `hottest`, with `suffix`. Freezing or boiling breaks a limit; passing the data warns."""
    distinct = list(dict.fromkeys(temperatures))
    owner.publish(f"coldest{suffix}", _extreme(cosim.minimum, distinct), COLDEST)
    hottest = owner.publish(f"hottest{suffix}", _extreme(cosim.maximum, distinct), HOTTEST)
    owner.require(f"coldest{suffix}", "the coolant freezes", at_least=fluid.freezes_at)
    boils_at = boils_at or fluid.boils_at
    if boils_at < math.inf:
        owner.require(f"hottest{suffix}", "the coolant boils or breaks down", at_most=boils_at)
    if fluid.valid_to < math.inf:
        beyond = f"The data for liquid {fluid.name} end at {fluid.valid_to:.0f} K; their last values are held."
        owner.warn_when(hottest > fluid.valid_to, lambda: f"the coolant reaches {hottest.value:.0f} K. {beyond}")
    elif boils_at == math.inf:
        unknown = f"Nothing says where {fluid.name} boils or breaks down. Give it a boils_at."
        owner.warn_when(hottest > _SUSPECT, lambda: f"the coolant reaches {hottest.value:.0f} K. {unknown}")


def watch_walls(owner: cosim.Subsystem, fluid: Fluid, walls: list[cosim.Signal]) -> None:
    """Publish `coldest_wall`, if there is one. Ice grows on a wall long before the stream freezes."""
    if walls:
        owner.publish("coldest_wall", _extreme(cosim.minimum, list(dict.fromkeys(walls))), COLDEST_WALL)
        owner.require("coldest_wall", "the coolant freezes on a wall", at_least=fluid.freezes_at)


def _extreme(pick: Callable[..., cosim.Signal], values: list[cosim.Signal]) -> cosim.Signal:
    """By halves, so that a loop of any length makes a shallow formula."""
    if len(values) == 1:
        return values[0]
    half = len(values) // 2
    return pick(_extreme(pick, values[:half]), _extreme(pick, values[half:]))
