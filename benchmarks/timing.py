"""Measuring time, and showing it."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence

_ROUNDS, _FEWEST_ROUNDS = 9, 3
_ENOUGH = 2.0  # s of rounds, for each work


def cpu_time(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


def in_turn(*works: Callable[[], object]) -> list[float]:
    """The median CPU time of each, in s. They take turns, so that a drift in the machine's speed falls on all."""
    rounds: list[list[float]] = []
    while len(rounds) < _FEWEST_ROUNDS or (len(rounds) < _ROUNDS and sum(map(sum, rounds)) < _ENOUGH * len(works)):
        rounds.append([cpu_time(work) for work in works])
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:#.2g}".rstrip(".")


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterable[str]:
    """Markdown, a line at a time, so that each row shows as soon as it is measured."""
    yield f"| {' | '.join(headings)} |"
    yield "|---" * len(headings) + "|"
    for row in rows:
        yield f"| {' | '.join(row)} |"
