"""`cosim study`."""

from pathlib import Path

from cosim.cli import many_runs
from cosim.studies.monte_carlo.study import study as run_study
from cosim.views.study.output_folder import write_study_junit
from cosim.views.study.wording import StudyWords


def study(
    mission: str,
    *,
    samples: int | None,
    seed: int,
    jobs: int | None,
    cluster: str | None,
    sobol: bool,
    case: str | None,
    set_: list[str] | None,
    strict: bool,
    as_json: bool,
    out: Path | None,
    junit: Path | None,
    markdown: Path | None,
    baseline: Path | None,
    max_drop: list[str] | None,
    units: str | None,
    tolerance: str,
) -> None:
    command = many_runs.run_command(mission, set_, tolerance, case)
    with many_runs.flying("study", as_json, out) as progress:
        loaded = many_runs.load_mission(mission, set_, units, case)
        many_runs.check_outputs(loaded, junit=junit, markdown=markdown)
        result = run_study(
            loaded,
            samples,
            seed,
            jobs=jobs,
            cluster=cluster,
            sobol=sobol,
            out=out,
            baseline=baseline,
            max_drop=max_drop or (),
            tolerance=tolerance,
            progress=progress,
            run_command=command,
            strict=strict,
        )
        words = StudyWords(result, command)
        if junit is not None:
            write_study_junit(words, junit)
        many_runs.write_markdown(words, markdown)
    many_runs.conclude(words, result.to_dict, as_json, result.crashes)
