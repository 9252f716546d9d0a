"""Which of a network's states a settled start solves for, and which of its switches are thermostats."""

from collections.abc import Iterable

from cosim.network.signals import SUBTRACT, Signal, constant_of
from cosim.network.states import Network, State, Switch

_NARROWEST_BAND = 1e-3  # any less only keeps a switch from chattering


def unknowns(network: Network) -> tuple[list[int], list[int]]:
    """Positions in `network.states` and in `network.switches`. Stores and running totals are not among them."""
    nodes = {node.state for node in network.nodes}
    free = {state for state in network.states if (state in nodes if state.settles is None else state.settles)}
    integrators = {state for state in network.states if state.settles is None and not state.ledger}
    latches = [switch for switch in network.switches if _has_a_dead_band(switch)]
    felt = _read_by(free, free | integrators) if integrators or latches else set()
    free |= {state for state in integrators & felt if state in _read_by([state], free | integrators)}
    states = [index for index, state in enumerate(network.states) if state in free or state.capacity == 0]
    thermostats = felt.intersection(latches)
    return states, [index for index, switch in enumerate(network.switches) if switch in thermostats]


def _has_a_dead_band(switch: Switch) -> bool:
    """It compares one signal with two levels."""
    on, off = switch.turns_on.excess, switch.turns_off.excess
    if not on.operation == off.operation == SUBTRACT:
        return False
    for sensed, level in ((0, 1), (1, 0)):
        if on.arguments[sensed] is off.arguments[level] and constant_of(on.arguments[sensed]) is None:
            band = constant_of(on.arguments[level] - off.arguments[sensed])
            return band is None or abs(band) >= _NARROWEST_BAND
    return False


def _read_by(states: Iterable[State], moving: set[State]) -> set[Signal]:
    """All that their rates depend on, also by way of switches and of the states that move."""
    found: set[Signal] = set()
    waiting = [rate for state in states for _, rate in state.terms]
    while waiting:
        if (signal := waiting.pop()) in found:
            continue
        found.add(signal)
        waiting += signal.arguments
        if isinstance(signal, Switch):
            waiting += (signal.turns_on.excess, signal.turns_off.excess)
        elif isinstance(signal, State) and signal in moving:
            waiting += (rate for _, rate in signal.terms)
    return found
