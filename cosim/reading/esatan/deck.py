"""What a deck's data blocks declare: constants, arrays, nodes and conductors."""

import math
import re
from dataclasses import dataclass, field

from cosim.errors import Fault, InputError, Place, shorten
from cosim.reading.esatan.evaluation import Value
from cosim.reading.esatan.expressions import Expression, parse_expression, split_list
from cosim.reading.esatan.source import Omission, Source, Statement

MOST_NODES = 50_000
MOST_ARRAY_VALUES = 2_000_000
LOADS = ("QI", "QS", "QA", "QE", "QR")
THERMAL = ("T", "C", *LOADS)
CONDUCTORS = ("GL", "GR", "GF")
_NODE = re.compile(r"([A-Z])\s*(\d{1,9})\s*(?:=(.*))?", re.I | re.S | re.A)
_CONDUCTOR = re.compile(r"([A-Z]{1,2})\s*\(([^()]*)\)\s*=(.*)", re.I | re.S | re.A)
_NAMED = re.compile(r"([A-Z_]\w*)\s*(?:\*\s*\d+\s*)?(?:\(([^()]*)\))?\s*=(.*)", re.I | re.S | re.A)


@dataclass(frozen=True)
class Formula:
    """As it was declared. It is worked out when the solver is called, since logic may change its constants."""

    expression: Expression
    statement: Statement


@dataclass(frozen=True)
class Assigned:
    value: Value
    statement: Statement


@dataclass
class Node:
    status: str  # D, B or X
    label: str
    statement: Statement
    attributes: dict[str, Formula | Assigned] = field(default_factory=dict)


@dataclass
class Conductor:
    kind: str
    ends: tuple[int, int]
    value: Formula | Assigned
    is_on: bool = True


@dataclass
class Deck:
    constants: list[tuple[str, Formula]] = field(default_factory=list)  # in order, since each may use those before
    arrays: dict[str, list[Formula]] = field(default_factory=dict)
    nodes: dict[int, Node] = field(default_factory=dict)
    conductors: dict[tuple[str, int, int], list[Conductor]] = field(default_factory=dict)


def conductor_key(kind: str, first: int, second: int) -> tuple[str, int, int]:
    return (kind, first, second) if kind == "GF" or first < second else (kind, second, first)


def read_deck(source: Source, path: str) -> Deck:
    """What cannot be carried over joins the source's omissions. Raises InputError."""
    reader = _Reader(source)
    for statement in (*source.blocks["LOCALS"], *source.blocks["CONSTANTS"]):
        reader.constant(statement)
    for statement in source.blocks["ARRAYS"]:
        reader.array(statement)
    for statement in source.blocks["NODES"]:
        reader.node(statement)
    if not any(node.status != "X" for node in reader.deck.nodes.values()):
        message = "its main model has no D or B nodes. Submodels are not read: import each from a file of its own."
        raise InputError(Fault(Place(path), "", message))
    for statement in source.blocks["CONDUCTORS"]:
        reader.conductor(statement)
    source.omissions += [Omission(event, "an event is not read", False) for event in source.blocks["EVENTS"]]
    return reader.deck


def _formula(text: str, statement: Statement) -> Formula:
    try:
        return Formula(parse_expression(text), statement)
    except ValueError as error:
        statement.refuse(f"{error}. Mend it, or check the semicolon before it.")


class _Reader:
    def __init__(self, source: Source) -> None:
        self.deck, self._omissions, self._values = Deck(), source.omissions, 0

    def _omit(self, statement: Statement, reason: str, matters: bool = True) -> None:
        self._omissions.append(Omission(statement, reason, matters))

    def constant(self, statement: Statement) -> None:
        for part in split_list(statement.text):
            named = _NAMED.fullmatch(part)
            if named is None or named[2] is not None:
                statement.refuse("this is not NAME = VALUE.")
            self.deck.constants.append((named[1].upper(), _formula(named[3], statement)))

    def array(self, statement: Statement) -> None:
        named = _NAMED.fullmatch(statement.text)
        if named is None or statement.kind not in ("", "REAL", "INTEGER"):
            self._omit(statement, "only arrays of numbers are read", matters=False)
            return
        values = []
        for item in filter(None, split_list(named[3])):
            repeated = re.fullmatch(r"(\d{1,9})\s*@(.*)", item, re.A | re.S)
            self._values += int(repeated[1]) if repeated else 1
            if self._values > MOST_ARRAY_VALUES:
                statement.refuse(f"the arrays hold over {MOST_ARRAY_VALUES:,} values, which is the limit.")
            values += [_formula(repeated[2], statement)] * int(repeated[1]) if repeated else [_formula(item, statement)]
        sizes = split_list(named[2] or "")
        if all(re.fullmatch(r"[0-9]{1,9}", size) for size in sizes[:4]):
            if math.prod(map(int, sizes[:4])) != len(values):
                self._omit(statement, f"it holds {len(values)} values, which is not its size", matters=False)
                return
            if len(sizes) > 1 and sizes[0] != "2":
                self._omit(statement, "only lists and pairs are read", matters=False)
                return
        self.deck.arrays[named[1].upper()] = values

    def node(self, statement: Statement) -> None:
        head, *items = split_list(statement.text)
        found = _NODE.fullmatch(head)
        if found is None or found[1].upper() not in "DBX":
            self._omit(statement, "only D, B and X nodes with a number are read")
            return
        label, number = (found[3] or "").strip(), int(found[2])
        if label[:1] not in ("", "'", '"'):
            if "=" not in label:
                self._omit(statement, "a node that joins those of submodels is not read")
                return
            label, items = "", [label, *items]
        if number in self.deck.nodes:
            statement.refuse(f"line {self.deck.nodes[number].statement.place.line} has this node too. Keep one.")
        if len(self.deck.nodes) >= MOST_NODES:
            statement.refuse(f"there are more than {MOST_NODES:,} nodes, which is the limit.")
        node = self.deck.nodes[number] = Node(found[1].upper(), label[1:-1], statement)
        for item in filter(None, items):
            named = _NAMED.fullmatch(item) or statement.refuse(f"{shorten(item)} is not NAME = VALUE.")
            node.attributes[named[1].upper()] = _formula(named[3], statement)

    def conductor(self, statement: Statement) -> None:
        found = _CONDUCTOR.fullmatch(statement.text) or statement.refuse("this is not a conductor, as GL(1, 2) = 0.5.")
        kind, ends = found[1].upper(), split_list(found[2])
        if kind not in CONDUCTORS:
            self._omit(statement, "only GL, GR and GF conductors are read", matters=kind != "GV")
        elif len(ends) != 2 or not all(re.fullmatch(r"[0-9]{1,9}", end) for end in ends):
            self._omit(statement, "only conductors between two numbered nodes of the main model are read")
        elif found[3].strip().startswith("*"):
            self._omit(statement, "ESATAN works this conductor out itself")
        elif missing := [end for end in ends if int(end) not in self.deck.nodes]:
            self._omit(statement, f"there is no node {missing[0]}")
        elif int(ends[0]) != int(ends[1]):
            first, second = map(int, ends)
            conductor = Conductor(kind, (first, second), _formula(found[3], statement))
            self.deck.conductors.setdefault(conductor_key(kind, first, second), []).append(conductor)
