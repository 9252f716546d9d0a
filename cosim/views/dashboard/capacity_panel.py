"""The dashboard's capacity margins, thinnest first: one line in a small window, and a row for each in a tall one."""

from rich.cells import cell_len

from cosim.results.capacities import CapacityResult
from cosim.results.clock import short_clock
from cosim.views.dashboard.lines import Glyphs, Line, fit, heading, meter, width_of
from cosim.views.dashboard.readings import Reading
from cosim.views.run import capacity_words as words
from cosim.views.terminal.console import one_line

_FIGURES = "{:>8}{:>8}{:>12}{:>10}"
_LONGEST_NAME = 30


def capacity_lines(reading: Reading, width: int, rows: int, duration: float, glyphs: Glyphs) -> list[Line]:
    """With no `rows` to spare, a single line."""
    capacities = words.listed(reading.capacities)
    if not capacities:
        return []
    if not rows:
        return [_in_one_line(capacities, reading, width)]
    shown = capacities[:rows]
    names = min(max(cell_len(one_line(words.name(capacity))) for capacity in shown), _LONGEST_NAME, width // 3)
    title = "Capacity" + (f" ({len(capacities) - rows} more)" if len(capacities) > rows else "")
    top = heading(title, width, glyphs, _FIGURES.format("used", "peak", "at", "over").lstrip())
    return [top, *(_row(capacity, reading, names, width, duration, glyphs) for capacity in shown)]


def _style(margin: float, is_over: bool) -> str:
    return "bold red" if is_over else "yellow" if margin < words.TIGHT else ""


def _in_one_line(capacities: list[CapacityResult], reading: Reading, width: int) -> Line:
    """Their use now, since one early peak would fill the line for the rest of the run. Longest over comes first."""
    line: Line = [("in use", "dim")]
    for at, capacity in enumerate(sorted(capacities, key=lambda capacity: -capacity.time_over)):
        used = reading.values[capacity.channel]
        shown = (words.percent(used).rjust(5), _style(1 - used, used > 1) or "bold")
        past = (
            f"over for {words.lasted(capacity)}" if capacity.time_over else f"peak {words.percent(1 - capacity.margin)}"
        )
        entry = [(f"  {one_line(capacity.part)} ", ""), shown, (f" ({past})", "red" if capacity.time_over else "dim")]
        if at and width_of([*line, *entry]) > width:
            break
        line += entry
    return line


def _row(capacity: CapacityResult, reading: Reading, names: int, width: int, duration: float, glyphs: Glyphs) -> Line:
    used = reading.values[capacity.channel]
    figures = _FIGURES.format(
        words.percent(used),
        words.percent(1 - capacity.margin),
        short_clock(capacity.time, duration),
        words.lasted(capacity) if capacity.time_over else "-",
    )
    colour = "red" if used > 1 else "yellow" if used > 1 - words.TIGHT else "green"
    return [
        (f"{fit(one_line(words.name(capacity)), names, glyphs)} ", ""),
        *meter(used, max(width - names - 1 - len(figures), 0), (glyphs.full, colour), glyphs.empty),
        (figures, _style(capacity.margin, capacity.first_over is not None)),
    ]
