"""An unforeseen error gets an exit status of its own, since Python's and Typer's is that of a broken limit."""

import contextlib
import json
import os
import platform
import shlex
import sys
import tempfile
import traceback
from typing import Any

import typer
from typer.core import TyperGroup

from cosim.cli import exit_status
from cosim.version import __version__

_LONGEST_CAUSE = 200  # characters


class GuardedGroup(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        as_json = "--json" in ctx.args
        try:
            try:
                return super().invoke(ctx)
            finally:
                if sys.stdout is not None:
                    sys.stdout.flush()  # a closed pipe or a full disk would otherwise show only at exit
        except (Exception, SystemExit) as error:
            if isinstance(error, typer.Exit) or hasattr(error, "format_message"):  # a verdict, or a usage error
                raise
            if isinstance(error, BrokenPipeError) or isinstance(error.__context__, BrokenPipeError):
                _discard_output()
                raise typer.Exit(exit_status.PIPE_CLOSED) from None
            _report(error, as_json)
            raise typer.Exit(exit_status.CRASHED) from None


def _report(error: BaseException, as_json: bool) -> None:
    cause = ascii(error)[:_LONGEST_CAUSE]
    lines = [
        f"cosim met an unforeseen error, so there is no verdict: {cause}",
        log_traceback("".join(traceback.format_exception(error))),
    ]
    with contextlib.suppress(OSError):
        print(*lines, sep="\n", file=sys.stderr)
    try:
        if as_json:
            print(json.dumps({"format": 1, "verdict": "error", "exit": exit_status.CRASHED, "errors": lines}, indent=1))
        sys.stdout.flush()
    except OSError:
        _discard_output()


def log_traceback(trace: str) -> str:
    """Write the traceback, and say where it is."""
    heading = (
        f"cosim {__version__}, Python {platform.python_version()}, {platform.platform()}\n{shlex.join(sys.argv)}\n"
    )
    try:
        with tempfile.NamedTemporaryFile("wb", prefix="cosim-crash-", suffix=".log", delete=False) as file:
            file.write((heading + trace).encode(errors="backslashreplace"))
    except OSError as refusal:
        return f"No log could be written: {refusal.strerror}. Free some space, and run it again."
    return f"Please report it, with the log: {file.name}"


def _discard_output() -> None:
    """Or Python would try to write it once more at exit, and change the status."""
    with contextlib.suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
