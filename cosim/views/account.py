"""What a study, a sweep or a fit has to say, in the form that the terminal, Markdown and a report all show."""

import shlex
import subprocess
import sys
from collections.abc import Sequence
from typing import Protocol

from cosim.parameters.channels import Channel
from cosim.results.clock import span
from cosim.results.limits import Limit, LimitResult
from cosim.views.display import Display
from cosim.views.junit import Case
from cosim.views.run.wording import counted
from cosim.views.tables import Sheet

OK, FAIL, UNSURE, IDLE = "ok", "FAIL", "not shown", "-"  # the marks of a row
NO_VERDICT, NOT_FINISHED = "NO VERDICT", "NOT FINISHED"
TONES = {
    **dict.fromkeys([OK, "PASS", "FITTED"], "pass"),
    **dict.fromkeys([FAIL, NO_VERDICT, NOT_FINISHED], "fail"),
    **dict.fromkeys([UNSURE, IDLE, "NOT SHOWN", "NOT CONVERGED"], "warn"),
    "COMPARED": "idle",
}


class Account(Protocol):
    @property
    def word(self) -> str:
        """One of TONES."""

    @property
    def title(self) -> str: ...

    @property
    def warnings(self) -> list[str]: ...

    def sentences(self) -> list[str]: ...

    def sheets(self) -> list[Sheet]:
        """For a summary: those that have rows."""

    def next_step(self) -> tuple[str, str] | None:
        """A sentence, and the command that it leads to."""


def command_line(words: Sequence[str]) -> str:
    """Quoted for this platform's shell. cmd.exe knows no single quotes."""
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


def limit_name(limit: Limit | LimitResult, channel: Channel, units: str) -> str:
    """With all that tells it from another on its channel."""
    bound, kept = (limit.value, limit.margin) if isinstance(limit, Limit) else (limit.limit, limit.required_margin)
    terms = {
        f" during {', '.join(limit.during)}": limit.during,
        f" while {limit.condition}": limit.condition,
        f", keeping {Display.of_channel(channel, units, difference=True).text(kept)}": kept,
        f", allowing {span(limit.allow)}": limit.allow,
        f" ({limit.meaning})": limit.meaning,
    }
    stated = f"{limit.channel} {limit.bound} {Display.of_channel(channel, units).text(bound)}"
    return stated + "".join(words for words, applies in terms.items() if applies)


def crash_sentences(crashes: Sequence[str]) -> list[str]:
    cause = f"cosim met an unforeseen error in {counted(len(crashes), 'run')}, so there is no verdict."
    return [cause] if crashes else []


def strict_sentences(warnings: Sequence[str], strict: bool) -> list[str]:
    return [f"It gives {counted(len(warnings), 'warning')}, which --strict does not allow."] * bool(strict and warnings)


def guard_cases(crashes: Sequence[str], warnings: Sequence[str], strict: bool) -> list[Case]:
    """JUnit cases for what fails the command though the limits may hold."""
    cases = [Case("no unforeseen error", error=f"{crash_sentences(crashes)[0]}\n{crashes[0]}")] if crashes else []
    return cases + ([Case("no warnings", failure="\n".join(warnings))] if strict else [])
