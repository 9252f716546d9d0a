"""The progress of a study, a sweep or a fit, on standard error."""

import time
from types import TracebackType
from typing import Self

from rich import progress as bars

from cosim.studies.workers.progress import Progress
from cosim.views.study.wording import percent
from cosim.views.terminal.console import console

_REDRAW_SECONDS = 0.2
_LOG_SECONDS = 30.0


class ProgressBar:
    """A bar on a terminal, and a line now and then in a log. It starts no thread, so workers can be forked."""

    def __init__(self) -> None:
        self._console, self._shown_at = console(stderr=True), time.monotonic()
        self._bar = bars.Progress(
            bars.BarColumn(),
            bars.MofNCompleteColumn(),
            bars.TimeRemainingColumn(),
            bars.TextColumn("{task.description}", markup=False),
            console=self._console,
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        if self._bar.tasks:
            self._bar.stop()

    def __call__(self, progress: Progress) -> None:
        if progress.notice:
            self._console.print(progress.notice, soft_wrap=True)
        live = self._console.is_interactive
        if live and not self._bar.tasks:
            self._bar.add_task("", total=progress.total or None, completed=progress.runs)
            self._bar.start()
        if time.monotonic() - self._shown_at < (_REDRAW_SECONDS if live else _LOG_SECONDS):
            return
        self._shown_at = time.monotonic()
        estimate = f"{percent(progress.held / progress.samples)} hold so far" if progress.samples else progress.state
        if live:
            self._bar.update(self._bar.task_ids[0], completed=progress.runs, description=estimate, refresh=True)
        else:
            whole = f" of {progress.total:,}" if progress.total else ""
            self._console.print(f"{progress.runs:,}{whole} runs; {estimate or 'none finished yet'}")
