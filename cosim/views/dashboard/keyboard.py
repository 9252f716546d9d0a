"""Single keys from the terminal, without waiting for Enter."""

import os
import re
import select
import sys
import time
from contextlib import suppress
from typing import Any

from cosim.views.terminal.console import is_terminal

if sys.platform == "win32":
    import msvcrt
else:
    import termios
    import tty

_KEY = re.compile(r"\x1b[\[O][0-9;]*.|.", re.DOTALL)
_ARROWS = {"A": "up", "B": "down", "C": "right", "D": "left"}
_WINDOWS_KEY = re.compile(r"[\x00\xe0].|.", re.DOTALL)
_WINDOWS_ARROWS = {"H": "up", "P": "down", "M": "right", "K": "left"}


def in_foreground(descriptor: int) -> bool:
    """False for a job that a shell runs in the background, which must leave the terminal alone."""
    if sys.platform != "win32":
        with suppress(OSError):
            return os.tcgetpgrp(descriptor) == os.getpgrp()
    return True


class Keyboard:
    """A context in which keys can be read. With `spare_typing`, a command typed ahead is left for the shell."""

    def __init__(self, spare_typing: bool) -> None:
        self._spare_typing = spare_typing
        self._settings: Any = None
        self.listening = False

    def __enter__(self) -> "Keyboard":
        self.listening = is_terminal(sys.stdin) and in_foreground(sys.stdin.fileno())
        if self.listening and sys.platform != "win32":
            self._settings = termios.tcgetattr(sys.stdin)
            tty.setcbreak(sys.stdin, termios.TCSANOW)
            self.listening = not (self._spare_typing and select.select([sys.stdin], [], [], 0)[0])
        return self

    def __exit__(self, *failure: object) -> None:
        if self._settings is not None and sys.platform != "win32":
            with suppress(termios.error):  # the terminal may have gone
                termios.tcsetattr(sys.stdin, termios.TCSANOW, self._settings)
            self._settings = None

    def read(self, wait: float) -> list[str]:
        """The keys that have been pressed, after waiting up to `wait` seconds for one."""
        typed = ""
        if not self.listening:
            time.sleep(wait)
        elif sys.platform == "win32":
            time.sleep(wait)
            while msvcrt.kbhit():
                typed += msvcrt.getch().decode("latin-1")  # `kbhit` does not see the second half of a wide key
        elif select.select([sys.stdin], [], [], wait)[0]:
            typed = os.read(sys.stdin.fileno(), 256).decode(errors="ignore")
            self.listening = bool(typed)
        return keys_in(typed, from_windows=sys.platform == "win32")


def keys_in(typed: str, from_windows: bool) -> list[str]:
    """A special key is an escape sequence, or on Windows a pair that begins with 0 or 224."""
    pattern, arrows = (_WINDOWS_KEY, _WINDOWS_ARROWS) if from_windows else (_KEY, _ARROWS)
    return [arrows.get(key[-1], "") if len(key) > 1 else key.lower() for key in pattern.findall(typed)]
