"""Reading a deck's logic for what it sets. Whatever is decided only as it runs is listed instead."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from cosim.reading.esatan.deck import THERMAL, Assigned
from cosim.reading.esatan.evaluation import Value, evaluate
from cosim.reading.esatan.expressions import Name, UnsupportedError, parse_expression, split_list
from cosim.reading.esatan.source import Statement
from cosim.reading.esatan.state import State, as_number

DEEPEST_CALL = 10
_NO_EFFECT = re.compile(
    r"(?:GENMOR|CONTINUE|END|FORMAT\s*\(.*|(?:IMPLICIT|REAL|DOUBLE PRECISION|CHARACTER|LOGICAL|EXTERNAL)\b[^=]*)", re.S
)
_OUTPUT = re.compile(r"(?:WRITE|PRINT|OPEN|CLOSE)\b(?!\s*=)|CALL\s+(?:PR[NTQ]\w*|DMP\w+|STORMM|PTSINK|SAVET)\b")
_THERMAL_NAME = re.compile(r"(?:T|C|Q[ISAER]|G[LRF])(?:\d+|:.*)?|STEFAN|TABS|TIME(?:ND|N|O)")
_CALL = re.compile(r"CALL\s+(\w+)\s*(?:\((.*)\))?", re.S)
_LOOP = re.compile(
    r"DO\s+(\d+)\b|DO\s+\w+\s*=|DO\s*WHILE\b|DO$|WHILE\s*\(|REPEAT$|SELECT\s*CASE\b|(?:AT|AFTER|BEFORE|BETWEEN)\b.*\bDO$"
)
_BLOCK_END = re.compile(r"END\s*(?:IF|DO|WHILE|SELECT)$|UNTIL\s*\(")

Solve = Callable[[Statement, str, list[str]], bool]  # takes a call if it is one of a solver


@dataclass
class _Branch:
    """An IF or a loop that is open. `runs` is None where only a run could tell."""

    runs: bool | None
    has_run: bool | None
    label: str = ""  # of the line that ends a loop


def subroutines_of(statements: Iterable[Statement]) -> dict[str, list[Statement]]:
    """Those that take no arguments."""
    routines: dict[str, list[Statement]] = {}
    body: list[Statement] = []
    for statement in statements:
        if head := re.match(r"(?i)(?:[\w* ]{0,30}\s)?(SUBROUTINE|FUNCTION)\s+(\w+)\s*(\(\s*\w)?", statement.text):
            body = []
            if head[1].upper() == "SUBROUTINE" and not head[3]:
                routines[head[2].upper()] = body
        else:
            body.append(statement)
    return routines


class Logic:
    def __init__(self, state: State, routines: dict[str, list[Statement]], solve: Solve) -> None:
        self._state, self._routines, self._solve = state, routines, solve
        self._calls: list[str] = []

    def read(self, statements: Iterable[Statement], is_sure: bool = True) -> None:
        """With `is_sure` false nothing is set, and all that would be is listed."""
        branches = [_Branch(True if is_sure else None, True)]
        for statement in statements:
            label, text = re.fullmatch(r"(?:(\d+)\s+)?(.*)", statement.text.upper(), re.S).groups()  # type: ignore[union-attr]
            with self._state.reading(statement):
                self._state.spend(20 + len(branches))
                if not self._steer(statement, text, branches):
                    self._act(statement, text, branches)
            while label and branches[-1].label == label:
                branches.pop()

    def _steer(self, statement: Statement, text: str, branches: list[_Branch]) -> bool:
        """Follow a line that opens, turns or closes a block."""
        condition, rest = _condition(text)
        if text.startswith("IF") and rest == "THEN":
            runs = self._holds(condition, branches)
            branches.append(_Branch(runs, runs))
        elif (text == "ELSE" or rest == "THEN") and len(branches) > 1:
            before = branches.pop().has_run
            holds = False if before else True if text == "ELSE" else self._holds(condition, branches)
            runs = None if before is None and holds is not False else holds
            branches.append(_Branch(runs, before or holds or (None if None in (before, holds) else False)))
        elif loop := _LOOP.match(text):
            branches.append(_Branch(None, None, loop[1] or ""))
        elif _BLOCK_END.match(text) and len(branches) > 1:
            branches.pop()
        elif text.startswith("IF") and condition:
            branches.append(_Branch(self._holds(condition, branches), None))
            self._act(statement, rest, branches)
            branches.pop()
        else:
            return False
        return True

    def _holds(self, condition: str, branches: list[_Branch]) -> bool | None:
        if not (runs := _runs(branches)):
            return runs
        if any(word in self._state.unsure for word in re.findall(r"\w+", condition)):
            return None
        try:
            return bool(as_number(self._value(condition)))
        except ValueError:
            return None

    def _value(self, text: str) -> Value:
        return evaluate(parse_expression(text), self._state)

    def _act(self, statement: Statement, text: str, branches: list[_Branch]) -> None:
        runs = _runs(branches)
        if runs is False or _NO_EFFECT.fullmatch(text) or re.match(r"CASE\b(?!\s*=)", text):
            return
        target, equals, expression = text.partition("=")
        if re.match(r"(?:RETURN|STOP)$|GO\s*TO\b", text):
            branches[0].runs = False if runs and not text.startswith("GO") else None
        elif declared := re.fullmatch(r"INTEGER\b([^=]*)", text):
            self._state.whole_numbers.update(re.findall(r"[A-Z_]\w*", declared[1]))
        elif _OUTPUT.match(text) or re.match(r"CALL\s+SETNDR\s*\([^,]*,\s*'T(?:IM)?_M(?:IN|AX)'", text):
            self._state.omit(statement, "output", matters=False)
        elif call := _CALL.fullmatch(text):
            self._call(statement, call[1], split_list(call[2]) if call[2] else [], bool(runs))
        elif equals:
            self._assign(statement, target.strip(), expression, bool(runs))
        else:
            self._state.omit(statement, "this statement is not read")

    def _call(self, statement: Statement, name: str, arguments: list[str], is_sure: bool) -> None:
        if name in self._routines and name not in self._calls and len(self._calls) < DEEPEST_CALL:
            self._calls.append(name)
            self.read(self._routines[name], is_sure)
            self._calls.pop()
        elif not is_sure:
            self._state.omit(statement, "whether it is called is decided as the deck runs")
        elif not (self._set_status(arguments) if name == "STATST" else self._solve(statement, name, arguments)):
            self._state.omit(statement, "this call is not read")

    def _set_status(self, arguments: list[str]) -> bool:
        subject, status = (*(argument.strip("'\" ") for argument in arguments), "", "")[:2]
        if (node := re.fullmatch(r"[NDBX]([0-9]{1,9})", subject)) and status in ("D", "B", "X"):
            if found := self._state.deck.nodes.get(int(node[1])):
                found.status = status
            return found is not None
        try:
            name = parse_expression(subject)
            conductor = self._state.conductor(name) if isinstance(name, Name) else None
        except ValueError:
            return False
        if conductor is None or status not in ("ON", "OFF", "X"):
            return False
        conductor.is_on = status == "ON"
        return True

    def _assign(self, statement: Statement, target: str, expression: str, is_sure: bool) -> None:
        state, name = self._state, re.split(r"[\s(]", target)[0]
        is_thermal = _THERMAL_NAME.fullmatch(name) is not None and (name not in state.names or not name[-1].isdigit())
        try:
            if not is_sure:
                raise UnsupportedError("it is decided as the deck runs")
            self._set(statement, parse_expression(target), self._value(expression), is_thermal)
        except ValueError as error:
            state.omit(statement, str(error) if is_thermal else "a variable of the deck's own", matters=is_thermal)
            if not is_thermal:
                state.unsure.setdefault(name, statement)

    def _set(self, statement: Statement, target: object, value: Value, is_thermal: bool) -> None:
        state = self._state
        if not isinstance(target, Name):
            raise UnsupportedError("this statement is not read")
        if conductor := state.conductor(target):
            conductor.value = Assigned(value, statement)
        elif found := state.attribute(target):
            node, _, key = found
            if key == "T" and node.status == "D" and state.clock is not None:
                raise UnsupportedError("it holds a D node at a temperature")
            if key == "T" and node.status == "D" and state.has_solved:
                raise UnsupportedError("it resets a temperature that a solver has found")
            if key in THERMAL or not is_thermal:
                node.attributes[key] = Assigned(value, statement)
        elif target.arguments is not None or (is_thermal and re.search(r"[\d:]", target.name)):
            raise UnsupportedError("it sets something that the main model does not declare")
        elif is_thermal and state.clock is not None and len(target.name) > 2:
            raise UnsupportedError("it steers the solver as it runs")
        else:
            state.assign("TIMEO" if target.name == "TIMEN" else target.name, value)


def _runs(branches: list[_Branch]) -> bool | None:
    outcomes = {branch.runs for branch in branches}
    return False if False in outcomes else None if None in outcomes else True


def _condition(text: str) -> tuple[str, str]:
    """What stands in the brackets of an IF or ELSE IF, and what follows them."""
    if head := re.match(r"(?:ELSE\s*)?IF\s*(?=\()", text):
        depth = 0
        for mark in re.finditer(r"'[^']*'|[()]", text):
            depth += (mark[0] == "(") - (mark[0] == ")")
            if not depth:
                return text[head.end() : mark.end()], text[mark.end() :].strip()
    return "", ""


def carried_between_steps(
    statements: Iterable[Statement], routines: dict[str, list[Statement]]
) -> dict[str, Statement]:
    """The names that a block reads before it sets them, such as a counter. They change at every step."""
    read: set[str] = set()
    written: set[str] = set()
    carried, pending, unread = {}, list(statements)[::-1], dict(routines)
    while pending:
        statement = pending.pop()
        text = re.sub(r"\s", "", statement.text.upper())
        if call := re.search(r"CALL(\w+)$", text):
            pending += unread.pop(call[1], [])[::-1]
        assignment = re.search(r"(?<![\w(,])([A-Z_]\w*(?:\([\d,]+\))?)=(?!=)", text[:2000])
        others = text.replace(assignment[0], " ", 1) if assignment else text
        read |= set(re.findall(r"G[LRF]\([\d,]+\)|[A-Z_]\w*", others)) - written
        if assignment and assignment[1] in read:
            carried[assignment[1].partition("(")[0]] = statement
        elif assignment:
            written.add(assignment[1])
    return carried
