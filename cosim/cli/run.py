"""`cosim run`."""

import typer

from cosim.cli import common


def run(
    mission: common.MissionArgument,
    set_: common.SetOption = None,
    as_json: common.JsonOption = False,
    units: common.UnitsOption = None,
    tolerance: common.ToleranceOption = "0.01 K",
) -> None:
    """Fly a mission and give its verdict."""
    from cosim.timeline.simulation import Simulation
    from cosim.views.summary import summary
    from cosim.views.terminal import console

    with common.reporting(as_json):
        result = Simulation(common.load_mission(mission, set_), tolerance, history=False).finish()
    if as_json:
        common.print_json(result.to_dict())
    else:
        console().print(summary(result, units))
    raise typer.Exit(common.HELD if result.held else common.BROKEN)
