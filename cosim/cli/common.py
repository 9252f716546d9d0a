"""What the commands share: reading `--set`, and how refusals are shown."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import typer

from cosim.cli import exit_status
from cosim.errors import Fault, InputError, Place, SimulationError
from cosim.simulation.assembly import Assembly
from cosim.simulation.loading import assemble
from cosim.views.terminal.console import inert

_MOST_FAULTS = 50


@contextmanager
def reporting(as_json: bool = False) -> Iterator[None]:
    """Turn a failure into its message and its exit status."""
    try:
        yield
    except InputError as error:
        lines = [str(fault) for fault in error.faults[:_MOST_FAULTS]]
        more = len(error.faults) - _MOST_FAULTS
        _fail(exit_status.BAD_INPUT, lines + ([f"and {more} more"] if more > 0 else []), as_json)
    except SimulationError as error:
        _fail(exit_status.STOPPED, [str(error)], as_json)


def _fail(status: int, lines: list[str], as_json: bool) -> None:
    for line in lines:
        print(inert(line), file=sys.stderr)
    if as_json:
        print_json({"format": 1, "verdict": "error", "exit": status, "errors": lines})
    raise typer.Exit(status) from None


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, allow_nan=False))


def assemble_mission(source: str, assignments: list[str] | None, case: str | None = None) -> Assembly:
    return assemble(source, _read_assignments(assignments), case)


def _read_assignments(assignments: list[str] | None) -> dict[str, str]:
    changes = {}
    for assignment in assignments or []:
        address, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(Fault(Place("--set"), assignment, "has no value. Write KEY=VALUE, as cabin.power=900W."))
        changes[address.strip()] = value.strip()
    return changes
