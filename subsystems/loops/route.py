"""The way that coolant takes through a list of parts, and what can be wrong with it."""

from dataclasses import dataclass

import cosim
from subsystems.fluids import LoopPart
from subsystems.fluids.part import Passage
from subsystems.loops.valves import Valve


@dataclass(frozen=True)
class Station:
    """One entry of a loop's parts: a part, or one side of it."""

    part: LoopPart
    side: str = ""

    @property
    def passage(self) -> Passage:
        return self.part.coolant_passages[self.side]

    def __str__(self) -> str:
        return f"{self.part.name}.{self.side}".rstrip(".")


def find_station(asker: cosim.Subsystem, key: str, address: str) -> Station:
    """The part that an entry of the list `key` names."""
    name, _, side = address.partition(".")
    part = asker.partner(key, cosim.Subsystem, name or ".")
    if not isinstance(part, LoopPart):
        asker.refuse(key, f"no coolant flows through {name}. To cool a node, list a cold_plate that is on it.")
    if side not in (part.sides or ("",)):
        choices = ", ".join(f"{name}.{side}" for side in part.sides) or name
        asker.refuse(key, f"{address[:60]!r} is not a way through {name}. Write {choices}.")
    return Station(part, side)


def check_route(asker: cosim.Subsystem, key: str, stations: list[Station]) -> None:
    """Refuse the list `key` unless each station is free and every branch returns."""
    seen: set[Station] = set()
    for station in stations:
        if station in seen:
            asker.refuse(key, f"has {station} twice. Coolant passes each part once.")
        if taken := station.part.seats.get(station.side):
            asker.refuse(key, f"{station} is in the loop {taken.name} already. Join two loops by an exchanger.")
        seen.add(station)
    _check_branches(asker, key, [station for station in stations if isinstance(station.part, Valve)])


def _check_branches(asker: cosim.Subsystem, key: str, valves: list[Station]) -> None:
    """Every split must join again, the innermost first."""
    apart: list[LoopPart] = []
    for station in valves:
        if station.side == "split":
            apart.append(station.part)
        elif station.part not in apart:
            asker.refuse(key, f"has {station} with no {station.part.name}.split before it. Put that first.")
        elif station.part is not apart[-1]:
            asker.refuse(key, f"does not close: {apart[-1].name}.join must come before {station}.")
        elif station.side == "join":
            apart.pop()
    if apart:
        name = apart[-1].name
        asker.refuse(key, f"does not close: what {name} splits off never returns. Add {name}.join.")
