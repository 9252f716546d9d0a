"""The value of every name in a deck, as its logic has left them so far."""

import copy
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from cosim.errors import Place, shorten
from cosim.reading.esatan.curves import Curve, Temperature
from cosim.reading.esatan.deck import CONDUCTORS, Assigned, Conductor, Deck, Formula, Node, conductor_key
from cosim.reading.esatan.evaluation import Value, evaluate
from cosim.reading.esatan.expressions import Name, UnsupportedError
from cosim.reading.esatan.source import Omission, Statement

MOST_WORK = 20_000_000  # operations, and points of tables
_DEEPEST_REFERENCE = 5
_ATTRIBUTE = re.compile(r"(T|C|Q[ISAER]|A|ALP|EPS|F[XYZ])([0-9]{1,9})")
_DEFAULTS: dict[str, Value] = {"TABS": 273.15, "TIMEO": 0.0, "TIMEND": 0.0}
_CLOCKS = ("TIMEN", "TIMEM", "TIMEO")


class State:
    def __init__(self, deck: Deck, omissions: list[Omission]) -> None:
        self.deck, self._omissions = deck, omissions
        self.names: dict[str, Value] = dict(_DEFAULTS)
        self.whole_numbers: set[str] = set()
        self.unsure: dict[str, Statement] = {}  # the names that logic which is not read may change
        self.clock: Value | None = None  # while a solver runs
        self.follows_temperatures = self.has_solved = False
        self._statement, self._depth = Statement(Place(), ""), 0
        self._work = [0]  # shared with its branches
        for name, formula in deck.constants:
            if formula.statement.kind == "INTEGER":
                self.whole_numbers.add(name)
            self._declare(name, [formula], is_array=False)
        for name, formulas in deck.arrays.items():
            self._declare(name, formulas, is_array=True)

    def _declare(self, name: str, formulas: list[Formula], is_array: bool) -> None:
        try:
            values = [self.work_out(formula) for formula in formulas]
            kind = int if formulas and formulas[0].statement.kind == "INTEGER" else float
            self.assign(name, tuple(kind(as_number(value)) for value in values) if is_array else values[0])
        except UnsupportedError as error:
            self.omit(formulas[0].statement, str(error), matters=False)
        except ValueError as error:
            formulas[0].statement.refuse(f"{error}.")

    def branch(self) -> "State":
        """A copy for one call of a solver to change."""
        twin = copy.copy(self)
        nodes = {number: replace(node, attributes=dict(node.attributes)) for number, node in self.deck.nodes.items()}
        conductors = {key: [replace(one) for one in parallel] for key, parallel in self.deck.conductors.items()}
        twin.deck = replace(self.deck, nodes=nodes, conductors=conductors)
        twin.names, twin.unsure, twin.has_solved = dict(self.names), dict(self.unsure), False
        return twin

    def assign(self, name: str, value: Value) -> None:
        if isinstance(value, int | float):
            value = int(value) if name in self.whole_numbers else float(value)
        self.names[name] = value

    def number(self, name: str) -> float:
        value = self.names.get(name)
        return float(value) if isinstance(value, int | float) else 0.0

    def omit(self, statement: Statement, reason: str, matters: bool = True) -> None:
        self._omissions.append(Omission(statement, reason, matters))

    def doubt(self, reason: str) -> None:
        self.omit(self._statement, reason)

    def spend(self, work: int) -> None:
        self._work[0] += work
        if self._work[0] > MOST_WORK:
            self._statement.refuse(f"working the deck out takes over {MOST_WORK:,} operations, which is the limit.")

    @contextmanager
    def reading(self, statement: Statement) -> Iterator[None]:
        earlier, self._statement = self._statement, statement
        try:
            yield
        finally:
            self._statement = earlier

    def work_out(self, given: Formula | Assigned) -> Value:
        """Raises ValueError."""
        if isinstance(given, Assigned):
            return given.value
        if self._depth > _DEEPEST_REFERENCE:
            raise UnsupportedError("it refers to itself, or through too many other values")
        self._depth += 1
        try:
            with self.reading(given.statement):
                return evaluate(given.expression, self)
        finally:
            self._depth -= 1

    def value_of(self, name: Name) -> Value | None:
        if name.name in self.unsure:
            self.doubt(f"line {self.unsure[name.name].place.line} may change {name.name}, which is taken as unchanged")
        if name.name in _CLOCKS and name.arguments is None:
            return self.names["TIMEO"] if self.clock is None else self.clock
        if name.name in self.names:
            return self.names[name.name] if name.arguments is None else self._part_of(self.names[name.name], name)
        if conductor := self.conductor(name):
            return self.work_out(conductor.value)
        if found := self.attribute(name):
            node, number, key = found
            if key == "T" and node.status == "D" and self.follows_temperatures:
                return Temperature(((number, 1.0),))
            if key == "T" and node.status == "D" and self.has_solved and self.clock is None:
                raise UnsupportedError("it reads a temperature that a solver has found")
            return self.work_out(node.attributes[key]) if key in node.attributes else 0.0
        return None

    def _part_of(self, whole: Value, name: Name) -> Value:
        at = self._indices(name)
        if isinstance(whole, str) and len(at) == 2:
            return whole[at[0] - 1 : at[1]]
        position = at[0] if len(at) == 1 else 2 * (at[1] - 1) + at[0]
        if not isinstance(whole, tuple) or len(at) > 2 or not 1 <= position <= len(whole):
            raise UnsupportedError(f"{shorten(name.name)} has no such element")
        return whole[position - 1]

    def _indices(self, name: Name) -> list[int]:
        return [int(as_number(evaluate(argument, self))) for argument in name.arguments or ()]

    def attribute(self, name: Name) -> tuple[Node, int, str] | None:
        """The node, its number and the attribute that a name such as QI10 means."""
        found = _ATTRIBUTE.fullmatch(name.name)
        if found is None or name.name in self.names or int(found[2]) not in self.deck.nodes:
            return None
        return self.deck.nodes[int(found[2])], int(found[2]), found[1]

    def conductor(self, name: Name) -> Conductor | None:
        """A third number picks one of several between the same nodes."""
        if name.name not in CONDUCTORS or len(at := self._indices(name)) not in (2, 3):
            return None
        parallel, turn = self.deck.conductors.get(conductor_key(name.name, at[0], at[1]), []), [*at, 1][2]
        if not 1 <= turn <= len(parallel):
            raise UnsupportedError("the deck has no such conductor")
        return parallel[turn - 1]


def as_number(value: Value) -> float:
    if isinstance(value, int | float):
        return float(value)
    raise UnsupportedError(
        "it follows time or temperature" if isinstance(value, Curve | Temperature) else "it is no number"
    )
