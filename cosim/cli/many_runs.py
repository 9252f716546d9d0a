"""What `study`, `sweep` and `fit` share: the progress bar, Ctrl-C, the summary and the exit status."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import typer

from cosim.cli import common, exit_status
from cosim.cli.crashes import log_traceback
from cosim.mission.mission import Mission
from cosim.simulation.simulation import DEFAULT_TOLERANCE
from cosim.views.account import NOT_FINISHED, TONES, Account, command_line, crash_sentences
from cosim.views.terminal.console import console, inert
from cosim.views.terminal.progress_bar import ProgressBar
from cosim.views.terminal.study_summary import study_markdown, study_summary
from cosim.writing import check_file, writing


@contextmanager
def flying(what: str, as_json: bool, out: Path | None) -> Iterator[ProgressBar]:
    try:
        with common.reporting(as_json), ProgressBar() as progress:
            yield progress
    except KeyboardInterrupt:
        kept = "The same command resumes it." if out else "With --out, it could have been resumed."
        print(f"the {what} was interrupted. {kept}", file=sys.stderr)
        raise typer.Exit(exit_status.INTERRUPTED) from None


def load_mission(source: str, assignments: list[str] | None, units: str | None, case: str | None = None) -> Mission:
    loaded = common.assemble_mission(source, assignments, case).mission
    return replace(loaded, units=str(units or loaded.units))


def check_outputs(mission: Mission, **paths: Path | None) -> None:
    """Each keyword is an option that names a file. Raises InputError."""
    for option, path in paths.items():
        if path is not None:
            check_file(path, f"--{option}", mission.context.files.contents)


def run_command(mission: str, assignments: list[str] | None, tolerance: str, case: str | None = None) -> str:
    options = [] if case is None else ["--case", case]
    options += [word for assignment in assignments or () for word in ("--set", assignment)]
    options += [] if tolerance == DEFAULT_TOLERANCE else ["--tolerance", tolerance]
    return command_line(["cosim", "run", mission, *options])


def write_markdown(words: Account, path: Path | None) -> None:
    if path is not None:
        with writing(path, "--markdown"):  # in place, as a CI runner may have mounted this very file
            path.write_text(study_markdown(words), encoding="utf-8", errors="replace")


def conclude(words: Account, document: Callable[[], dict[str, Any]], as_json: bool, crashes: Sequence[str]) -> NoReturn:
    """Show the result, and exit as its word says."""
    passed = TONES[words.word] in ("pass", "idle")
    errors = [*crash_sentences(crashes), log_traceback(crashes[0])] if crashes else []
    if as_json:
        common.print_json(document() | ({"exit": exit_status.CRASHED, "errors": errors} if crashes else {}))
        if not passed:  # so that a log says why
            console(stderr=True).print(inert(" ".join(words.sentences())), soft_wrap=True)
    else:
        _show(words)
    if crashes:
        print(errors[-1], file=sys.stderr)
        raise typer.Exit(exit_status.CRASHED)
    if words.word == NOT_FINISHED:
        raise typer.Exit(exit_status.STOPPED)
    raise typer.Exit(exit_status.HELD if passed else exit_status.BROKEN)


def _show(words: Account) -> None:
    terminal = console()
    terminal.print(study_summary(words, terminal.width))
    if step := words.next_step():  # apart from the summary, so that no line break is put into the command
        terminal.print(inert(f"{step[0]}\n  {step[1]}"), soft_wrap=True)
