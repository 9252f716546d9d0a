"""What a bus is given, and the checks that nothing hangs on it twice."""

from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, WithJsonSchema, model_validator

import cosim

ALL = "all"
_SCHEMA = {"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}]}


def covers(listed: str, name: str) -> bool:
    """A subsystem's name stands for its parts too."""
    return name == listed or name.startswith(f"{listed}.")


def _overlap(name: str, others: Iterable[str]) -> str | None:
    return next((other for other in others if covers(name, other) or covers(other, name)), None)


def _as_names(given: Any) -> tuple[str, ...]:
    names = [given] if isinstance(given, str) else given
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise ValueError("must be a name, or a list of names such as [radio, heater].")
    for index, name in enumerate(names):
        if (other := _overlap(name, names[:index])) is not None:
            twice = f"{name!r} is named twice" if other == name else f"{other!r} and {name!r} name the same part"
            raise ValueError(f"{twice}. Name each once.")
    return tuple(names)


Names = Annotated[tuple[str, ...], BeforeValidator(_as_names), WithJsonSchema(_SCHEMA)]


class Wiring(cosim.Parameters):
    loads: Names = cosim.setting(
        "the subsystems or parts that draw on it; all is every one that no other bus names",
        default=ALL,
        source="assumed",
    )
    sources: Names = cosim.setting("its solar arrays and fuel cells, in order of use", default=[], source="none")
    battery: str | None = cosim.reference("the battery that covers what the sources cannot", default=None)
    ground_power: bool = cosim.setting(
        "whether, in an ambient, the ground serves its loads and charges its battery", default=False, source="none"
    )
    cycle: float | None = cosim.quantity(
        "s",
        "the span over which its arrays' capacity is judged; by default an orbit, or else a day",
        default=None,
        at_least=60,
    )

    @model_validator(mode="after")
    def _has_power(self) -> Self:
        if not self.sources and self.battery is None:
            raise cosim.RefusalError("sources", "is missing, and there is no battery. Give one of the two, or both.")
        if not self.loads:
            raise cosim.RefusalError("loads", "is empty. Name what draws on the bus, or write loads: all.")
        if ALL in self.loads and len(self.loads) > 1:
            raise cosim.RefusalError("loads", "has names as well as all, so it counts them twice. Keep one of the two.")
        return self

    @property
    def takes_all(self) -> bool:
        return self.loads == (ALL,)

    def listed(self, key: str) -> tuple[str, ...]:
        names: tuple[str, ...] | str | None = getattr(self, key)
        return (names,) if isinstance(names, str) else names or ()


def buses_of(mission: cosim.Mission) -> dict[str, Wiring]:
    entries = mission.subsystems.values()
    return {entry.name: entry.parameters for entry in entries if isinstance(entry.parameters, Wiring)}


def refuse_sharing(bus: cosim.Subsystem) -> None:
    """Of two buses that share a load, a source or a battery, the later one is at fault."""
    for other, wiring in buses_of(bus.mission).items():
        if other == bus.name:
            return
        for key in ("loads", "sources", "battery"):
            for name in bus.p.listed(key):
                if _overlap(name, wiring.listed(key)) is not None:
                    bus.refuse(key, f"{name} is on the bus {other} already. Name it on one of the two.")


def find_loads(bus: cosim.Subsystem) -> dict[str, cosim.Signal]:
    """For `connect`: the draw of each part that is on this bus."""
    wiring: Wiring = bus.p
    draws = bus.electric_loads()
    if wiring.takes_all:
        named = [name for other in buses_of(bus.mission).values() if not other.takes_all for name in other.loads]
        return {name: draw for name, draw in draws.items() if not any(covers(listed, name) for listed in named)}
    for listed in wiring.loads:
        bus.partner("loads", cosim.Subsystem, listed)
        if not any(covers(listed, name) for name in draws):
            fix = "Remove it, or name a node, heater, pump or other part that does."
            bus.refuse("loads", f"{listed} draws no power from a bus. {fix}")
    return {name: draw for name, draw in draws.items() if any(covers(listed, name) for listed in wiring.loads)}
