"""`cosim new` and `cosim check`."""

import json
import re
import shlex
from importlib import resources
from pathlib import Path

from cosim.cli import common
from cosim.errors import Place, shorten, suggest
from cosim.faults import blaming
from cosim.mission.documents import shipped_missions
from cosim.results.clock import clock
from cosim.studies.monte_carlo.uncertainty import read_uncertainty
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


def check(mission: str, set_: list[str] | None, as_json: bool) -> None:
    with common.reporting(as_json):
        loaded = common.assemble_mission(mission, set_).mission
        warnings = [*loaded.context.warnings, *read_uncertainty(loaded).warnings]
    if as_json:
        common.print_json({"format": 1, "mission": loaded.name, "verdict": "valid", "warnings": warnings})
        return
    sizes = {"subsystems": loaded.subsystems, "links": loaded.links, "events": loaded.timeline, "limits": loaded.limits}
    counts = ", ".join(f"{label}: {len(items):,}" for label, items in sizes.items())
    lines = [f"{loaded.name} is valid ({clock(loaded.duration)}; {counts})", *(f"warning: {w}" for w in warnings)]
    console().print(inert("\n".join(lines)), soft_wrap=True)
