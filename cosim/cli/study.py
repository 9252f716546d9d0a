"""`cosim study`."""

import shlex
import sys
from dataclasses import replace
from pathlib import Path

import typer

from cosim.cli import common, exit_status
from cosim.simulation.simulation import DEFAULT_TOLERANCE
from cosim.studies.monte_carlo.study import study as run_study
from cosim.views.study.output_folder import write_study_junit
from cosim.views.study.wording import StudyWords
from cosim.views.terminal.console import console
from cosim.views.terminal.progress_bar import ProgressBar
from cosim.views.terminal.study_summary import replay_lines, study_markdown, study_summary
from cosim.writing import check_file, writing


def study(
    mission: str,
    samples: int | None,
    seed: int,
    jobs: int | None,
    cluster: str | None,
    sobol: bool,
    set_: list[str] | None,
    as_json: bool,
    out: Path | None,
    junit: Path | None,
    markdown: Path | None,
    baseline: Path | None,
    max_drop: list[str] | None,
    units: str | None,
    tolerance: str,
) -> None:
    command = _run_command(mission, set_ or [], tolerance)
    try:
        with common.reporting(as_json), ProgressBar() as progress:
            loaded = common.assemble_mission(mission, set_).mission
            for option, path in (("--junit", junit), ("--markdown", markdown)):
                if path is not None:
                    check_file(path, option)
            result = run_study(
                replace(loaded, units=str(units or loaded.units)),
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
            )
            words = StudyWords(result, command)
            _write(words, junit, markdown)
    except KeyboardInterrupt:
        kept = "The same command resumes it." if out else "With --out, it could have been resumed."
        print(f"the study was interrupted. {kept}", file=sys.stderr)
        raise typer.Exit(exit_status.INTERRUPTED) from None
    _show(words, as_json)
    raise typer.Exit(exit_status.HELD if result.held else exit_status.BROKEN)


def _run_command(mission: str, assignments: list[str], tolerance: str) -> str:
    options = [word for assignment in assignments for word in ("--set", assignment)]
    options += [] if tolerance == DEFAULT_TOLERANCE else ["--tolerance", tolerance]
    return shlex.join(["cosim", "run", mission, *options])


def _write(words: StudyWords, junit: Path | None, markdown: Path | None) -> None:
    if junit is not None:
        write_study_junit(words, junit)
    if markdown is not None:
        with writing(markdown, "--markdown"):  # in place, as a CI runner may have mounted this very file
            markdown.write_text(study_markdown(words), encoding="utf-8", errors="replace")


def _show(words: StudyWords, as_json: bool) -> None:
    if as_json:
        common.print_json(words.result.to_dict())
        if not words.result.held:  # so that a log says why
            console(stderr=True).print(" ".join(words.sentences()), soft_wrap=True)
        return
    terminal = console()
    terminal.print(study_summary(words, terminal.width))
    for line in replay_lines(words):
        terminal.print(line, soft_wrap=True)
