"""A deck's text as the statements of each block, with included files in place and comments gone."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn

from cosim.errors import Fault, InputError, Place, shorten
from cosim.reading.input_files import Files
from cosim.reading.tree import Text, located

LARGEST_DECK = 32 * 2**20  # characters, with all that it includes
DEEPEST_INCLUDE = 10
MOST_INCLUDES = 1000
DATA_BLOCKS = ("LOCALS", "NODES", "CONDUCTORS", "CONSTANTS", "ARRAYS", "EVENTS")
LOGIC_BLOCKS = ("SUBROUTINES", "INITIAL", "VARIABLES1", "VARIABLES2", "EXECUTION", "OUTPUTS")
_KINDS = ("REAL", "INTEGER", "CHARACTER", "CONTROL", "TABLE", "TIMESTEP", "OUTPUT", "PERIOD")
_KEYWORD = re.compile(r"\s*\$([A-Za-z_]\w*)(.*)")
_CODE = re.compile(r"""(?:[^#!'"]+|'[^']*'|"[^"]*")*+""")
_STATEMENT = re.compile(r"""(?:[^;'"]+|'[^']*'|"[^"]*")*+""")
_LOOP, _LOOP_END = re.compile(r"\s*FOR\s+\w+\s*=", re.I), re.compile(r"\s*END\s?DO\b", re.I)


@dataclass(frozen=True)
class Statement:
    place: Place
    text: str
    kind: str = ""  # the latest of $REAL, $INTEGER and the like

    def refuse(self, message: str) -> NoReturn:
        raise InputError(Fault(self.place, "", f"{shorten(self.text, 60)}: {message}"))


@dataclass(frozen=True)
class Omission:
    """Something that the mission does not carry over, or not exactly. It `matters` if a temperature could change."""

    statement: Statement
    reason: str
    matters: bool = True


@dataclass
class Source:
    name: str = ""
    blocks: defaultdict[str, list[Statement]] = field(default_factory=lambda: defaultdict(list))
    omissions: list[Omission] = field(default_factory=list)


def read_source(path: str, files: Files) -> Source:
    """Raises InputError."""
    splitter = _Splitter()
    for place, line in _Includer(files).lines(located(Text(path), Place()), []):
        splitter.add(place, line)
    return splitter.finish(files.resolve(path))


class _Includer:
    def __init__(self, files: Files) -> None:
        self._files, self._size, self._count = files, 0, 0

    def lines(self, name: Text, chain: list[str]) -> Iterator[tuple[Place, str]]:
        path = self._files.resolve(name)
        try:
            text = self._files.read(name, LARGEST_DECK)
            self._size, self._count = self._size + len(text), self._count + 1
            if path in chain:
                raise ValueError(f"{shorten(name)} includes itself. Break the cycle.")
            if len(chain) > DEEPEST_INCLUDE or self._count > MOST_INCLUDES:
                raise ValueError(f"the limit is {MOST_INCLUDES:,} included files, {DEEPEST_INCLUDE} deep.")
            if self._size > LARGEST_DECK:
                raise ValueError(f"with what it includes, the deck is over {LARGEST_DECK // 2**20} MB, the limit.")
        except ValueError as error:
            raise InputError(Fault(name.place, "$INCLUDE" if chain else "", str(error))) from None
        for number, line in enumerate(text.replace("\xa0", " ").split("\n"), 1):
            if included := re.match(r"""\s*\$INCLUDE\s+["']?([^"'#]+)""", line, re.I):
                yield from self.lines(located(Text(included[1].strip()), Place(path, number)), [*chain, path])
            else:
                yield Place(path, number), line


class _Splitter:
    def __init__(self) -> None:
        self._source, self._block, self._kind = Source(), "", ""
        self._models = self._loops = 0  # that are open
        self._ended = False
        self._parts: list[str] = []  # of the statement so far
        self._begun = Place()

    def add(self, place: Place, line: str) -> None:
        if self._is_comment(place, line):
            return
        code = line[: _CODE.match(line).end()]  # type: ignore[union-attr]  # it matches the empty text
        if line[len(code) : len(code) + 1] in ("'", '"'):  # left open: a later message will show it
            code = line
        if (keyword := _KEYWORD.match(code)) and not self._continues(code):
            self._keyword(Statement(place, code.strip()), keyword[1].upper(), keyword[2])
        elif self._models == 1 and code.strip():
            (self._add_logic if self._block in LOGIC_BLOCKS else self._add_data)(place, code)

    def finish(self, path: str) -> Source:
        if not self._ended:
            cause = "$ENDMODEL is missing, so the deck may be cut short" if self._models else "there is no $MODEL line"
            raise InputError(Fault(Place(path), "", f"{cause}. Give a whole ESATAN deck, a .d file."))
        return self._source

    def _is_comment(self, place: Place, line: str) -> bool:
        if line[:1] not in ("C", "c", "*"):
            return False
        if self._block in DATA_BLOCKS:
            return not line[1:2].strip() and "=" not in line and not self._parts
        if self._models == 1 and re.match(r"(?i)CALL\s+\w+\s*(\(|$)|C\w*\s*=[^=]*$", line):
            self._omit(Statement(place, line.strip()), "a C in the first column makes it a comment")
        return True

    def _continues(self, code: str) -> bool:
        if self._block not in LOGIC_BLOCKS or not self._parts:
            return False
        is_marked = code[:5] == " " * 5 and code[5:6].strip("0 ") and not code[5].isalpha()
        return code.lstrip().startswith("&") or bool(is_marked and not re.match(r"\$[A-Za-z]{4}", code[5:]))

    def _keyword(self, statement: Statement, word: str, rest: str) -> None:
        if self._models == 1:
            self._close()
        if word == "MODEL":
            self._open_model(statement, rest)
        elif word == "ENDMODEL" and self._models:
            self._models -= 1
            self._ended = not self._models
        elif self._models != 1:
            return
        elif word in _KINDS and self._block in DATA_BLOCKS and (word != "CONTROL" or self._block == "CONSTANTS"):
            self._kind = word
            self._add_data(statement.place, re.sub(r"^\s*\*\s*\d+", "", rest))
        elif word in DATA_BLOCKS or word in LOGIC_BLOCKS or word == "CONTROL":
            self._block, self._kind = ("CONSTANTS", word) if word == "CONTROL" else (word, "")
            if rest.strip():
                self.add(statement.place, f"      {rest}".replace("$", ""))
        else:
            self._block = ""
            self._omit(statement, "this block is not read")

    def _open_model(self, statement: Statement, rest: str) -> None:
        if self._ended:
            statement.refuse("this is a second model. Keep one in a file.")
        self._models += 1
        if self._models == 2:
            self._omit(statement, "a submodel is not read: its nodes, loads and conductors are missing")
        elif self._models == 1:
            self._source.name, _, options = rest.strip().partition(",")
            if options.strip():
                self._omit(statement, "what it takes from other files, such as orbital fluxes, is not read")

    def _add_logic(self, place: Place, code: str) -> None:
        if self._continues(code):
            self._parts.append(code.lstrip()[1:])
        else:
            self._close()
            self._parts, self._begun = [code], place

    def _add_data(self, place: Place, code: str) -> None:
        if _LOOP.match(code):
            if not self._loops:
                self._omit(Statement(place, code.strip()), "a loop is not read: what it defines is missing")
            self._loops += 1
        if self._loops or not self._block:
            self._loops -= bool(self._loops and _LOOP_END.match(code))
            return
        at = 0
        while at < len(code):
            end = _STATEMENT.match(code, at).end()  # type: ignore[union-attr]  # it matches the empty text
            if code[end : end + 1] not in ("", ";"):
                Statement(place, code.strip()).refuse("a quote is left open. Close it.")
            if part := code[at:end].strip():
                self._begun = self._begun if self._parts else place
                self._parts.append(part)
            if end < len(code):
                self._emit()
            at = end + 1

    def _close(self) -> None:
        if self._parts and self._block in DATA_BLOCKS:
            Statement(self._begun, " ".join(self._parts)).refuse("its semicolon is missing.")
        self._loops = 0
        self._emit()

    def _emit(self) -> None:
        if self._parts:
            text = " ".join(part.strip() for part in self._parts)
            text = text.removesuffix(";").rstrip()  # which logic needs none of
            self._source.blocks[self._block].append(Statement(self._begun, text, self._kind))
        self._parts = []

    def _omit(self, statement: Statement, reason: str) -> None:
        self._source.omissions.append(Omission(statement, reason))
