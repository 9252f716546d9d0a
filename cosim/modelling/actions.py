"""Actions: the methods of a subsystem that the timeline's `do` can call."""

from collections.abc import Callable, Generator
from typing import Any, TypeAlias, TypeVar

import simpy

from cosim.mission.subsystem_type import Action
from cosim.parameters import fields
from cosim.parameters.declarations import Parameters

Agent: TypeAlias = Generator[simpy.Event, Any, Any]
Method = TypeVar("Method", bound=Callable[..., Agent | None])


def action(order: type[Parameters] = Parameters, *, logged: bool = True) -> Callable[[Method], Method]:
    """Make a method an action. It is given an `order`: the event's own keys, declared like parameters.

    A method that yields runs as a SimPy process. To take the event's `for`, declare a key "for".
    With `logged` false, the method writes its own entry in the event log.
    """

    def mark(method: Method) -> Method:
        meaning = (method.__doc__ or "").strip().partition("\n")[0]
        method.__dict__["cosim_action"] = Action(order, meaning, method.__name__, logged)
        return method

    return mark


class Repair(Parameters):
    part: str | None = fields.setting("the part, where there is a choice", default=None)


class Failure(Repair):
    lasts: float | None = fields.quantity("s", "the time until it is repaired", default=None, above=0, key="for")
