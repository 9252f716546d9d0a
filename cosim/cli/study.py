"""`cosim study`."""

import shlex
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cosim.cli import common

if TYPE_CHECKING:
    from cosim.views.study_words import StudyWords

_TOLERANCE = "0.01 K"


def study(
    mission: common.MissionArgument,
    samples: Annotated[
        int | None, typer.Option(metavar="N", help="By default 1,000, or more if the requirement needs them.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same samples.")] = 1,
    jobs: Annotated[int | None, typer.Option(metavar="N", help="Processes to use; by default one a core.")] = None,
    cluster: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")] = None,
    sobol: Annotated[bool, typer.Option("--sobol", help="Fly more runs, for Sobol indices.")] = False,
    set_: common.SetOption = None,
    as_json: common.JsonOption = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the report and results here, and resume from here.")
    ] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write JUnit XML, for CI.")] = None,
    markdown: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a summary for a CI job's page.")] = None,
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fail if a margin has fallen against this result.json.")
    ] = None,
    max_drop: Annotated[
        list[str] | None,
        typer.Option(metavar="[CHANNEL=]AMOUNT", help="How far a margin may fall, as 0.5K or 5%; by default 1%."),
    ] = None,
    units: common.UnitsOption = None,
    tolerance: common.ToleranceOption = _TOLERANCE,
) -> None:
    """Fly a mission many times, and find how surely its limits hold."""
    from cosim.results.destinations import check_file
    from cosim.studies import running
    from cosim.views.study_progress import ProgressBar
    from cosim.views.study_words import StudyWords

    command = _run_command(mission, set_ or [], tolerance)
    try:
        with common.reporting(as_json), ProgressBar() as progress:
            loaded = common.load_mission(mission, set_)
            for option, path in (("--junit", junit), ("--markdown", markdown)):
                if path is not None:
                    check_file(path, option)
            result = running.study(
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
        raise typer.Exit(common.INTERRUPTED) from None
    _show(words, as_json)
    raise typer.Exit(common.HELD if result.held else common.BROKEN)


def _run_command(mission: str, assignments: list[str], tolerance: str) -> str:
    options = [word for assignment in assignments for word in ("--set", assignment)]
    options += [] if tolerance == _TOLERANCE else ["--tolerance", tolerance]
    return shlex.join(["cosim", "run", mission, *options])


def _write(words: "StudyWords", junit: Path | None, markdown: Path | None) -> None:
    from cosim.results.destinations import writing
    from cosim.views.study_files import write_study_junit
    from cosim.views.study_summary import study_markdown

    if junit is not None:
        write_study_junit(words, junit)
    if markdown is not None:
        with writing(markdown, "--markdown"):  # in place, as a CI runner may have mounted this very file
            markdown.write_text(study_markdown(words), encoding="utf-8", errors="replace")


def _show(words: "StudyWords", as_json: bool) -> None:
    from cosim.views.study_summary import replay_lines, study_summary
    from cosim.views.terminal import console

    if as_json:
        common.print_json(words.result.to_dict())
        if not words.result.held:  # so that a log says why
            console(stderr=True).print(" ".join(words.sentences()), soft_wrap=True)
        return
    terminal = console()
    terminal.print(study_summary(words, terminal.width))
    for line in replay_lines(words):
        terminal.print(line, soft_wrap=True)
