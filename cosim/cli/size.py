"""`cosim size`."""

import typer

from cosim.cli import common, exit_status
from cosim.studies.size import sizing
from cosim.views.terminal.console import console
from cosim.views.terminal.size_summary import size_summary


def size(
    mission: str,
    vary: str,
    between: tuple[str, str],
    set_: list[str] | None,
    as_json: bool,
    units: str | None,
    tolerance: str,
    case: str | None,
) -> None:
    with common.reporting(as_json):
        result = sizing.size(common.assemble_mission(mission, set_, case).mission, vary, between, tolerance)
    if as_json:
        common.print_json(result.to_dict())
    else:
        console().print(size_summary(result, between[1], units))
    raise typer.Exit(exit_status.HELD if result.held else exit_status.BROKEN)
