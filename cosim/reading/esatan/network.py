"""The nodes and links that a solver would be given, in SI, from the deck's state at its call."""

import math
from dataclasses import dataclass, field, replace

from cosim.network.builder import STEFAN_BOLTZMANN
from cosim.reading.esatan.curves import Curve, Temperature
from cosim.reading.esatan.deck import LOADS, Assigned, Conductor, Formula, Node
from cosim.reading.esatan.evaluation import Value, add
from cosim.reading.esatan.expressions import UnsupportedError
from cosim.reading.esatan.state import State, as_number


@dataclass(frozen=True)
class Lump:
    """A node, or with no capacity at all a boundary. Temperatures are in K."""

    label: str
    temperature: float | Curve
    capacity: float | None = None
    power: float | Curve = 0.0


@dataclass(frozen=True)
class Link:
    kind: str
    ends: tuple[int, int]
    value: float | Curve  # a curve of temperature has its xs in K


@dataclass
class Network:
    lumps: dict[int, Lump] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)


def network_of(state: State) -> Network:
    """Raises InputError."""
    builder, nodes = _Builder(state), state.deck.nodes
    links = []
    for parallel in state.deck.conductors.values():
        live = [c for c in parallel if c.is_on and all(nodes[end].status != "X" for end in c.ends)]
        links += builder.links(live)
    joined = {end for link in links for end in link.ends[link.kind == "GF" :]}
    lumps = {n: builder.lump(node, n in joined) for n, node in nodes.items() if node.status != "X"}
    return Network(lumps, links)


class _Builder:
    def __init__(self, state: State) -> None:
        self._state, self._zero = state, state.number("TABS")
        stated = state.number("STEFAN") / STEFAN_BOLTZMANN
        self._radiation_scale = stated if stated and abs(stated - 1) > 1e-8 else 1.0

    def lump(self, node: Node, is_joined: bool) -> Lump:
        attributes, state = node.attributes, self._state
        temperature = self._in_time(attributes.get("T"))
        temperature = temperature.scaled(1, self._zero) if isinstance(temperature, Curve) else temperature + self._zero
        if min(temperature.ys if isinstance(temperature, Curve) else [temperature]) < 0:
            attributes.get("T", node).statement.refuse("this temperature is below absolute zero. Check TABS.")
        if node.status == "B":
            return Lump(node.label, temperature)
        capacity, power = self._constant(attributes.get("C")), self._power(node)
        if capacity < 0:
            attributes["C"].statement.refuse("this heat capacity is negative.")
        if not (capacity or is_joined):
            state.omit(node.statement, "with no capacity and no conductor it is held at its temperature", bool(power))
            return Lump(node.label, temperature)
        return Lump(node.label, _start(temperature), capacity, power)

    def _power(self, node: Node) -> float | Curve:
        total: Value = 0.0
        for load in (node.attributes[key] for key in LOADS if key in node.attributes):
            try:
                total = add(total, self._in_time(load), self._state)
            except ValueError as error:
                self._state.omit(load.statement, f"{error}, so this load is missing")
        return total if isinstance(total, Curve) else as_number(total)

    def links(self, parallel: list[Conductor]) -> list[Link]:
        values = [(conductor, self._conductance(conductor)) for conductor in parallel]
        links = [Link(c.kind, c.ends, value) for c, value in values if isinstance(value, Curve)]
        if total := sum(value for _, value in values if not isinstance(value, Curve)):
            links.append(Link(parallel[0].kind, parallel[0].ends, total))
        if any(min(link.value.ys if isinstance(link.value, Curve) else [link.value]) < 0 for link in links):
            self._state.omit(parallel[0].value.statement, "a negative conductor is left out")
            return []
        return links

    def _conductance(self, conductor: Conductor) -> float | Curve:
        value, given = self._value(conductor.value), conductor.value
        if (
            isinstance(value, Curve)
            and value.of
            and conductor.kind == "GL"
            and (table := self._by_mean(value, conductor))
        ):
            return table
        value = self._in_time(given)
        scale = self._radiation_scale if conductor.kind == "GR" else 1.0
        return value.scaled(scale) if isinstance(value, Curve) else value * scale

    def _by_mean(self, curve: Curve, conductor: Conductor) -> Curve | None:
        """Against the mean temperature of its ends, in K, if that is what the curve follows."""
        weights, xs = dict(curve.of), curve.xs
        for end in conductor.ends:  # a boundary's share has already become a number
            node = self._state.deck.nodes[end]
            if end not in weights and node.status == "B":
                held = self._in_time(node.attributes.get("T"))
                if not isinstance(held, Curve):
                    weights[end], xs = 0.5, tuple(x + 0.5 * held for x in xs)
        xs = tuple(x + self._zero for x in xs)
        if weights != dict.fromkeys(conductor.ends, 0.5) or xs[0] < -1e-9 or len(set(xs)) < len(xs) or len(xs) < 2:
            return None
        if len(xs) > 2:
            reason = "its table is integrated between the two ends, where ESATAN reads it at their mean"
            self._state.omit(conductor.value.statement, reason)
        return replace(curve, xs=tuple(max(x, 0.0) for x in xs))

    def _value(self, given: Formula | Assigned | None) -> Value | None:
        try:
            return 0.0 if given is None else self._state.work_out(given)
        except UnsupportedError:
            return None
        except ValueError as error:
            assert given is not None
            given.statement.refuse(f"{error}.")

    def _in_time(self, given: Formula | Assigned | None) -> float | Curve:
        value = self._value(given)
        if isinstance(value, Curve) and not value.of:
            return value if len(set(value.ys)) > 1 else value.ys[0]
        return self._constant(given)

    def _constant(self, given: Formula | Assigned | None) -> float:
        """What it is at the start, if it is no constant."""
        value, state = self._value(given), self._state
        if given is None or isinstance(value, int | float):
            return as_number(value or 0.0)
        running = state.clock, state.follows_temperatures
        state.clock, state.follows_temperatures = None, False
        try:
            start = self._at_start(state.work_out(given))
            state.omit(given.statement, f"it changes as the deck runs, and is held at its first value, {start:.6g}")
        except ValueError as error:
            start = 0.0
            state.omit(given.statement, f"{error}, so it is taken as 0")
        state.clock, state.follows_temperatures = running
        return start

    def _at_start(self, value: Value) -> float:
        if not isinstance(value, Curve | Temperature):
            return as_number(value)
        nodes, weights = self._state.deck.nodes, value.of if isinstance(value, Curve) else value.weights
        given = ((nodes[number].attributes.get("T"), weight) for number, weight in weights)
        x = math.fsum(as_number(self._state.work_out(start)) * weight for start, weight in given if start)
        return value.at(x) if isinstance(value, Curve) else x + value.offset


def _start(value: float | Curve) -> float:
    return value.at(0.0) if isinstance(value, Curve) else value
