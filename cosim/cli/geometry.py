"""`cosim geometry`."""

from pathlib import Path

from rich.console import Console

from cosim.cli import common
from cosim.errors import Fault, InputError, Place, SimulationError
from cosim.results.scene import SceneRecord
from cosim.simulation.assembly import Assembly
from cosim.simulation.simulation import Simulation
from cosim.views.geometry import faces
from cosim.views.geometry.viewer import geometry_page
from cosim.views.terminal.console import console, inert, table
from cosim.writing import check_file, write_atomically, writing

_NOTHING = "has no geometry. Give a surface `corners`, or add a box, panel, cylinder or mesh."


def geometry(
    mission: str, set_: list[str] | None, as_json: bool, out: Path | None, units: str | None, case: str | None
) -> None:
    with common.reporting(as_json):
        assembly = common.assemble_mission(mission, set_, case)
        scene, name, units = assembly.scene, assembly.mission.name, units or assembly.mission.units
        warnings = assembly.journal.all_warnings()
        if out is not None:
            if scene is None:
                raise InputError(Fault(Place("--out"), "", f"{name} {_NOTHING}"))
            out = out if out.suffix.lower() in (".html", ".htm") else out / "geometry.html"
            _write_view(assembly, scene, out, units)
    if as_json:
        common.print_json(faces.document(name, scene, warnings))
        return
    screen = console()
    if scene is None:
        screen.print(inert(f"{name} {_NOTHING}"), soft_wrap=True)
        return
    _print_faces(screen, scene, units)
    ending = f"Wrote {out}" if out else "For a view in 3-D, add --out geometry.html"
    screen.print(inert("\n".join([*(f"warning: {warning}" for warning in warnings), ending])), soft_wrap=True)


def _write_view(assembly: Assembly, scene: SceneRecord, path: Path, units: str) -> None:
    """The mission is flown, for the colours over time. A run that cannot go on is shown as far as it got."""
    check_file(path, "--out", assembly.mission.context.files.contents)
    simulation = Simulation(assembly)
    try:
        result = simulation.finish()
    except SimulationError as error:
        result = simulation.result().after_failure(str(error))
    with writing(path, "--out"):
        write_atomically(path, geometry_page(result, scene, units))


def _print_faces(screen: Console, scene: SceneRecord, units: str) -> None:
    sheet = faces.sheet(scene, units)
    shown = table(*sheet.headings, left=sheet.left)
    for row in sheet.rows:
        shown.add_row(*map(inert, row))
    screen.print(shown)
    screen.print(sheet.note, soft_wrap=True)
