"""What the commands share: options, exit statuses, and how failures are shown."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cosim.errors import Fault, InputError, Place, SimulationError

if TYPE_CHECKING:
    from cosim.mission.model import Mission

HELD, BROKEN, BAD_INPUT, STOPPED, INTERRUPTED = 0, 1, 2, 3, 130
_MOST_FAULTS = 50


class Units(StrEnum):
    si = "si"
    us = "us"


MissionArgument = Annotated[
    str, typer.Argument(metavar="MISSION", help="A YAML file, or the name of a shipped mission.")
]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Override a value, as cabin.power=900W.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI, and nothing else.")]
UnitsOption = Annotated[
    Units | None, typer.Option(case_sensitive=False, help="Units to show; by default the mission's.")
]
ToleranceOption = Annotated[str, typer.Option(metavar="KELVIN", help="The accuracy that the solver aims at.")]


@contextmanager
def reporting(as_json: bool = False) -> Iterator[None]:
    """Turn a failure into its message and its exit status."""
    try:
        yield
    except InputError as error:
        lines = [str(fault) for fault in error.faults[:_MOST_FAULTS]]
        more = len(error.faults) - _MOST_FAULTS
        _fail(BAD_INPUT, lines + ([f"and {more} more"] if more > 0 else []), as_json)
    except SimulationError as error:
        _fail(STOPPED, [str(error)], as_json)


def _fail(status: int, lines: list[str], as_json: bool) -> None:
    from cosim.views.terminal import inert

    for line in lines:
        print(inert(line), file=sys.stderr)
    if as_json:
        print_json({"format": 1, "verdict": "error", "exit": status, "errors": lines})
    raise typer.Exit(status) from None


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, allow_nan=False))


def load_mission(source: str, assignments: list[str] | None) -> "Mission":
    from cosim.mission.loading import load

    changes = {}
    for assignment in assignments or []:
        address, equals, value = assignment.partition("=")
        if not equals:
            raise InputError(Fault(Place("--set"), assignment, "has no value. Write KEY=VALUE, as cabin.power=900W."))
        changes[address.strip()] = value.strip()
    return load(source, changes)
