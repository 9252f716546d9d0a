"""Fortran's arithmetic and comparisons, as trees."""

import math
import re
from dataclasses import dataclass
from typing import TypeAlias

from cosim.errors import shorten

DEEPEST_EXPRESSION = 40
_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:\d+(?:\.(?![A-Za-z]{2,5}\.)\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?)"""
    r"""|(?P<name>[A-Za-z_]\w*(?::\w+)*)|(?P<text>'[^']*'|"[^"]*")"""
    r"""|(?P<sign>\.[A-Za-z]{2,5}\.|\*\*|[<>=/]=|[-+*/(),<>:]))""",
    re.ASCII,
)
_SPELT = {"==": ".EQ.", "/=": ".NE.", "<": ".LT.", "<=": ".LE.", ">": ".GT.", ">=": ".GE."}
_LEVELS = ((".OR.",), (".AND.",), tuple(_SPELT.values()), ("+", "-"), ("*", "/"))
_NEGATION, _SIGNS = 2, 3  # the levels at which .NOT. and a leading sign bind


class UnsupportedError(ValueError):
    """Valid in a deck, perhaps, but not something that a mission can say."""


@dataclass(frozen=True)
class Name:
    name: str  # in capitals
    arguments: "tuple[Expression, ...] | None" = None


@dataclass(frozen=True)
class Chain:
    """Operations of one rank, from left to right. A long sum thus adds no depth."""

    first: "Expression"
    rest: "tuple[tuple[str, Expression], ...]"


Expression: TypeAlias = int | float | str | Name | Chain


def parse_expression(text: str) -> Expression:
    """Raises ValueError."""
    parser = _Parser(text)
    expression = parser.level(0)
    if parser.ahead:
        raise ValueError(f"{shorten(parser.ahead)} is out of place")
    return expression


def split_list(text: str) -> list[str]:
    """At the commas that are in no brackets or quotes."""
    parts, depth, begun = [], 0, 0
    for mark in re.finditer(r"""'[^']*'|"[^"]*"|[(),]""", text):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark[0] == "," and not depth:
            parts.append(text[begun : mark.start()].strip())
            begun = mark.end()
    return [*parts, text[begun:].strip()]


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._at, self._depth = text.strip(), 0, 0
        self.ahead = self._kind = ""
        self._take()

    def _take(self) -> str:
        taken, found = self.ahead, _TOKEN.match(self._text, self._at)
        if found is None and self._at < len(self._text):
            raise ValueError(f"{shorten(self._text[self._at :].strip(), 20)} cannot be read")
        self.ahead = self._kind = ""
        if found and found.lastgroup:
            self._at, self._kind, token = found.end(), found.lastgroup, found[found.lastgroup]
            self.ahead = token if self._kind == "text" else _SPELT.get(token, token.upper())
        return taken

    def _expect(self, sign: str) -> None:
        if self._take() != sign:
            raise ValueError(f"a {sign} is missing")

    def level(self, level: int) -> Expression:
        if level == len(_LEVELS):
            return self._power()
        if level == _NEGATION and self.ahead == ".NOT.":
            self._take()
            return Chain(self._deeper(level), ((".EQ.", 0),))
        first = 0 if level == _SIGNS and self.ahead in _LEVELS[level] else self.level(level + 1)
        rest = []
        while self.ahead in _LEVELS[level]:
            rest.append((self._take(), self.level(level + 1)))
        return Chain(first, tuple(rest)) if rest else first

    def _deeper(self, level: int) -> Expression:
        self._depth += 1
        if self._depth > DEEPEST_EXPRESSION:
            raise ValueError(f"it is nested more than {DEEPEST_EXPRESSION} deep, which is the limit")
        inner = self.level(level)
        self._depth -= 1
        return inner

    def _power(self) -> Expression:
        if self.ahead in ("+", "-"):  # as in 2 * -3, which compilers allow
            return Chain(0, ((self._take(), self._deeper(len(_LEVELS))),))
        base = self._atom()
        return Chain(base, ((self._take(), self._deeper(len(_LEVELS))),)) if self.ahead == "**" else base

    def _atom(self) -> Expression:
        kind, token = self._kind, self._take()
        if kind == "number":
            if not math.isfinite(number := float(token.replace("D", "E"))):
                raise ValueError(f"{shorten(token)} is too large")
            return int(number) if token.isdecimal() else number
        if kind == "text":
            return token[1:-1]
        if token in (".TRUE.", ".FALSE."):
            return int(token == ".TRUE.")
        if token == "(":
            inner = self._deeper(0)
            self._expect(")")
            return inner
        if kind != "name":
            raise ValueError(f"{shorten(token)} is out of place" if token else "a value is missing")
        return Name(token, self._arguments() if self.ahead == "(" else None)

    def _arguments(self) -> tuple[Expression, ...]:
        arguments: list[Expression] = []
        while self.ahead in ("(", ",", ":") and (self.ahead == "(") == (not arguments):
            self._take()
            arguments.append(1 if self.ahead == ":" else self._deeper(0))  # NAME(:2) is NAME(1:2)
        self._expect(")")
        return tuple(arguments)
