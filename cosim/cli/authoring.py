"""`cosim new` and `cosim check`."""

import json
import re
import shlex
from importlib import resources
from pathlib import Path

import typer

from cosim.cli import common, exit_status
from cosim.errors import Place, shorten, suggest
from cosim.faults import blaming
from cosim.mission.documents import shipped_missions
from cosim.mission.mission import Mission
from cosim.results.clock import span
from cosim.simulation.loading import check_cases
from cosim.studies.fit.measured import read_measured
from cosim.studies.monte_carlo.uncertainty import read_uncertainty
from cosim.views.run.wording import title, with_warnings
from cosim.views.terminal.console import console, inert


def new(name: str, source: str | None) -> None:
    path = Path(name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml")
    with common.reporting(), blaming(Place(), ""):
        shipped = shipped_missions()
        if source is not None and source not in shipped:
            raise ValueError(f"there is no shipped mission {shorten(source)}. {suggest(source, shipped)}")
        text = (shipped[source] if source else resources.files("cosim.cli") / "starter.yaml").read_text("utf-8")
        text = re.sub(r"(?m)^name: .*$", lambda _: f"name: {json.dumps(path.stem, ensure_ascii=False)}", text, count=1)
        text = re.sub(r"(?m)^(extends: \S+)\.yaml", r"\1", text)  # its base is shipped, not beside the copy
        try:
            with path.open("x", encoding="utf-8") as file:
                file.write(text)
        except FileExistsError:
            raise ValueError(f"{path} is already there. Choose another name.") from None
        except OSError as error:
            raise ValueError(f"cannot write {path}: {error.strerror}.") from None
    print(inert(f"Wrote {path}. Fly it with: cosim run {shlex.quote(str(path))}"))


def check(mission: str, set_: list[str] | None, as_json: bool, strict: bool = False, case: str | None = None) -> None:
    with common.reporting(as_json):
        assembly = common.assemble_mission(mission, set_, case)
        loaded = assembly.mission
        logs = read_measured(loaded).context
        doubts = [*read_uncertainty(loaded).warnings, *logs.warnings]
        warnings = list(dict.fromkeys([*assembly.journal.warnings, *loaded.context.warnings, *doubts]))
        if case is None:  # every case is checked, and speaks only of what the mission itself does not
            warnings += [found for found in check_cases(loaded) if found.partition(": ")[2] not in warnings]
    files = list(dict.fromkeys([*loaded.context.files.understood, *logs.files.understood]))
    if as_json:
        common.print_json(
            {"format": 1, "mission": loaded.name, "verdict": "valid", "warnings": warnings, "files": files}
        )
    else:
        lines = [_headline(loaded, warnings, strict), *files, *(f"warning: {warning}" for warning in warnings)]
        console().print(inert("\n".join(lines)), soft_wrap=True)
    if strict and warnings:
        raise typer.Exit(exit_status.BROKEN)


def _headline(loaded: Mission, warnings: list[str], strict: bool) -> str:
    sizes = {"subsystems": loaded.subsystems, "links": loaded.links, "events": loaded.timeline, "limits": loaded.limits}
    counts = ", ".join(f"{label}: {len(items):,}" for label, items in sizes.items())
    return f"{title(loaded)} is valid ({span(loaded.duration)}; {counts}){with_warnings(warnings, strict)}"
