"""`cosim size`."""

from typing import Annotated

import typer

from cosim.cli import common


def size(
    mission: common.MissionArgument,
    vary: Annotated[str, typer.Option(metavar="KEY", help="The parameter to size, as wax.mass.")],
    between: Annotated[tuple[str, str], typer.Option(metavar="LOW HIGH", help="The range to search, as 10g 200g.")],
    set_: common.SetOption = None,
    as_json: common.JsonOption = False,
    units: common.UnitsOption = None,
    tolerance: common.ToleranceOption = "0.01 K",
) -> None:
    """Find the value of a parameter at which the limits just hold."""
    from cosim.studies import sizing
    from cosim.views.study_size import size_summary
    from cosim.views.terminal import console

    with common.reporting(as_json):
        result = sizing.size(common.load_mission(mission, set_), vary, between, tolerance)
    if as_json:
        common.print_json(result.to_dict())
    else:
        console().print(size_summary(result, between[1], units))
    raise typer.Exit(common.HELD if result.held else common.BROKEN)
