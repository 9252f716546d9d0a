"""`cosim sweep`."""

from pathlib import Path

from cosim.cli import many_runs
from cosim.studies.sweep.sweep import sweep as run_sweep
from cosim.views.sweep.output_folder import write_sweep_junit
from cosim.views.sweep.wording import SweepWords


def sweep(
    mission: str,
    *,
    vary: list[str] | None,
    case: list[str] | None,
    jobs: int | None,
    cluster: str | None,
    set_: list[str] | None,
    strict: bool,
    as_json: bool,
    out: Path | None,
    junit: Path | None,
    markdown: Path | None,
    units: str | None,
    tolerance: str,
) -> None:
    command = many_runs.run_command(mission, set_, tolerance)
    with many_runs.flying("sweep", as_json, out) as progress:
        loaded = many_runs.load_mission(mission, set_, units)
        many_runs.check_outputs(loaded, junit=junit, markdown=markdown)
        result = run_sweep(
            loaded,
            vary,
            case=case,
            jobs=jobs,
            cluster=cluster,
            out=out,
            tolerance=tolerance,
            strict=strict,
            progress=progress,
            run_command=command,
        )
        words = SweepWords(result, command)
        if junit is not None:
            write_sweep_junit(words, junit)
        many_runs.write_markdown(words, markdown)
    many_runs.conclude(words, result.to_dict, as_json, result.crashes)
