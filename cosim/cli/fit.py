"""`cosim fit`."""

from pathlib import Path

from cosim.cli import many_runs
from cosim.studies.fit.fit import fit as run_fit
from cosim.views.fit.output_folder import MISSION
from cosim.views.fit.wording import FitWords


def fit(
    mission: str,
    *,
    vary: list[str] | None,
    jobs: int | None,
    cluster: str | None,
    set_: list[str] | None,
    as_json: bool,
    out: Path | None,
    markdown: Path | None,
    units: str | None,
    tolerance: str,
) -> None:
    with many_runs.flying("fit", as_json, out) as progress:
        loaded = many_runs.load_mission(mission, set_, units)
        many_runs.check_outputs(loaded, markdown=markdown)
        result = run_fit(loaded, vary, jobs=jobs, cluster=cluster, out=out, tolerance=tolerance, progress=progress)
        words = FitWords(result, None if out is None else out / MISSION)
        many_runs.write_markdown(words, markdown)
    many_runs.conclude(words, result.to_dict, as_json, result.crashes)
