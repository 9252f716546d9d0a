"""Where the heat and the water went, and how well the books close."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from cosim.network.states import ENERGY, WATER, State

ELECTRICITY = "electricity"
IN_JOULES = (ENERGY, ELECTRICITY)  # every other ledger is in kg
_NOTHING_MOVED = 1e-4  # of what is held: the least throughput, so that rounding is not judged against nothing


@dataclass(frozen=True)
class Flow:
    """The net amount (J or kg) that came into the mission one way; negative if it left."""

    subsystem: str
    label: str
    amount: float


@dataclass
class Ledger:
    flows: list[Flow] = field(default_factory=list)
    stored: dict[str, float] = field(default_factory=dict)  # each subsystem's gain
    initial: float = 0.0  # held at the start; for energy, from an arbitrary zero
    final: float = 0.0
    imbalance: float = 0.0  # |in - out - stored| / throughput


def close_ledgers(states: Sequence[State], values: Sequence[float]) -> dict[str, Ledger]:
    """A ledger for each substance. Energy and water always have one."""
    grouped: dict[str, list[tuple[State, float]]] = {ENERGY: [], WATER: []}
    for state, value in zip(states, values, strict=True):
        if state.ledger:
            grouped.setdefault(state.ledger, []).append((state, value))
    return {substance: _close(entries) for substance, entries in grouped.items()}


def _close(entries: Sequence[tuple[State, float]]) -> Ledger:
    ledger, gains, held = Ledger(), [], 0.0
    flows: dict[tuple[str, str], float] = {}
    for state, value in entries:
        gain = state.capacity * (value - state.initial)
        gains.append(gain)
        if state.label:
            flows[state.owner, state.label] = flows.get((state.owner, state.label), 0.0) - gain
        else:
            ledger.stored[state.owner] = ledger.stored.get(state.owner, 0.0) + gain
            ledger.initial += state.capacity * state.initial
            ledger.final += state.capacity * value
            held += abs(state.capacity * value)
    ledger.flows = [Flow(owner, label, amount) for (owner, label), amount in sorted(flows.items()) if amount]
    throughput = max(math.fsum(map(abs, gains)) / 2, _NOTHING_MOVED * held)
    ledger.imbalance = abs(math.fsum(gains)) / throughput if throughput else 0.0
    return ledger


@dataclass(frozen=True)
class Gauge:
    """A store as the dashboard and summary show it: the channel reads `empty` or `full` at its ends."""

    channel: str
    substance: str
    empty: float
    full: float
