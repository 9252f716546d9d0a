"""Measuring time, and showing it."""

import time
from collections.abc import Callable, Iterable, Sequence

_ENOUGH = 3.0  # s of repeats


def cpu_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The least CPU time of a few runs, in s."""
    times: list[float] = []
    while len(times) < repeats and sum(times) < _ENOUGH:
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times)


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:#.2g}".rstrip(".")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterable[str]:
    """Markdown, a line at a time, so that each row shows as soon as it is measured."""
    yield f"| {' | '.join(headings)} |"
    yield "|---" * len(headings) + "|"
    for row in rows:
        yield f"| {' | '.join(row)} |"
