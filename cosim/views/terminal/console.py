"""Consoles on which users' text stays text."""

import codecs
import io
import locale
import os
import re
import sys
import unicodedata
from typing import IO, Any

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table

if sys.platform == "win32":
    import ctypes
    import msvcrt

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")
_LOOK_ALIKES = {"°": " ", "×": "x", "−": "-", "–": "-", "·": "-", "…": "~", "±": "~", "≤": "<", "≥": ">"}


def inert(text: object) -> str:
    """Control characters are shown, not obeyed."""
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), str(text))


def one_line(text: object) -> str:
    return " ".join(inert(text).split())


def is_terminal(stream: IO[Any] | None) -> bool:
    """On Windows `isatty` is true of any character device, NUL among them; only a console has a mode."""
    if stream is None or not stream.isatty():
        return False
    if sys.platform == "win32":
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True


def in_ci() -> bool:
    return os.environ.get("CI", "").lower() not in ("", "0", "false")


def console(stderr: bool = False) -> Console:
    """It reads no markup, and a character that the terminal lacks is replaced."""
    stream = sys.stderr if stderr else sys.stdout
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="ascii" if is_terminal(stream) and _lacks_unicode() else None, errors="look_alike")
    return Console(
        stderr=stderr,
        markup=False,
        emoji=False,
        highlight=False,
        width=None if is_terminal(stream) else 120,
        color_system=None if in_ci() and not os.environ.get("FORCE_COLOR") else "auto",
    )


def _lacks_unicode() -> bool:
    """Python writes UTF-8 in the C locale, whatever the terminal can show."""
    is_plain = os.name == "posix" and codecs.lookup(locale.getencoding()).name == "ascii"
    return is_plain or os.environ.get("TERM", "").startswith("vt")


def _look_alike(error: Any) -> tuple[str, int]:
    """Each character keeps its width, so that columns stay in line."""

    def replace(character: str) -> str:
        base = _LOOK_ALIKES.get(character) or unicodedata.normalize("NFKD", character)[0]
        return (base if base.isascii() else "?") * cell_len(character)

    return "".join(map(replace, error.object[error.start : error.end])), error.end


codecs.register_error("look_alike", _look_alike)


def table(*headings: str, left: int = 1) -> Table:
    """The first `left` columns hold words, and the rest numbers."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="bold", caption=" ")
    for index, heading in enumerate(headings):
        made.add_column(heading, justify="left" if index < left else "right", overflow="fold")
    return made
