"""What a type of subsystem declares, which is all that validating a mission needs of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar

from cosim.parameters import declarations
from cosim.parameters.channels import Channel


@dataclass(frozen=True)
class Action:
    order: type[declarations.Parameters]
    meaning: str
    method: str
    logged: bool


class SubsystemType:
    """The declarations of a `cosim.Subsystem`."""

    Parameters: ClassVar[type[declarations.Parameters]] = declarations.Parameters
    ports: ClassVar[Mapping[str, str]] = {}  # name and meaning; the first one exposed is the default
    channels: ClassVar[Mapping[str, Channel]] = {}
    faults: ClassVar[Mapping[str, str]] = {}  # the parts that can fail, and what happens then

    @classmethod
    def actions(cls) -> Mapping[str, Action]:
        return _actions(cls)  # type: ignore[arg-type]


@cache
def _actions(kind: Any) -> dict[str, Action]:
    members = {name: member for base in reversed(kind.__mro__) for name, member in vars(base).items()}
    found = {name: member.cosim_action for name, member in members.items() if hasattr(member, "cosim_action")}
    return {name: action for name, action in found.items() if kind.faults or name not in ("fail", "repair")}
