"""The pressure that a loop loses, and which of its pumps make it up."""

import cosim
from subsystems.loops.pump import Pump
from subsystems.loops.route import Station
from subsystems.loops.valves import Valve

_DRIVEN = 0.9  # the least share of the flow that must pass a running pump; assumed, to allow for a valve's leak


def pressure_drop(stations: list[Station]) -> cosim.Signal:
    """Parts in series add. Of two parallel branches the harder counts, since the valve throttles the other."""
    branches: list[list[list[cosim.Value]]] = [[[]]]  # the drops in each branch of each open split
    for station in stations:
        side = station.side if isinstance(station.part, Valve) else ""
        if side == "split":
            branches.append([[]])
        elif side == "bypass":
            branches[-1].append([])
        elif side == "join":
            hardest = cosim.maximum(*map(cosim.total, branches.pop()))
            branches[-1][-1].append(hardest)
        branches[-1][-1].append(station.passage.drop)
    return cosim.total(branches[0][0])


def _pumps(stations: list[Station]) -> tuple[list[Pump], list[Pump]]:
    """All of them, and those in the main line."""
    depth, in_line, pumps = 0, [], []
    for station in stations:
        if isinstance(station.part, Valve):
            depth += (station.side == "split") - (station.side == "join")
        elif isinstance(station.part, Pump):
            pumps.append(station.part)
            in_line += [] if depth else [station.part]
    return pumps, in_line


def load_pumps(stations: list[Station], drop: cosim.Signal) -> None:
    """The heads of pumps in the main line add. One in a branch helps no other."""
    pumps, in_line = _pumps(stations)
    for pump in pumps:
        pump.push_against(drop, cosim.total(other.lift for other in in_line if other is not pump))


def watch_drive(loop: cosim.Subsystem, stations: list[Station], flow: cosim.Signal) -> None:
    """Any running pump keeps up the imposed flow, but one in a branch could not drive the others."""
    pumps, in_line = _pumps(stations)
    if len(pumps) > len(in_line):
        loop.warn_when(
            cosim.total(pump.driven for pump in pumps) < _DRIVEN * flow,
            "part of its flow passes no running pump. The flow stays imposed, where the real one would stop or "
            "turn back. Close that branch, or put a pump in the main line.",
        )
