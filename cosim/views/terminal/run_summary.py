"""The summary of a run: did it hold, where is the margin thinnest, and what was used."""

from collections.abc import Iterator
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from cosim.results.clock import short_clock
from cosim.results.limits import LimitResult
from cosim.results.result import Result
from cosim.views.display import Display
from cosim.views.run import capacity_words, supplies, wording
from cosim.views.tables import Sheet
from cosim.views.terminal.console import inert, is_terminal, one_line, table

_MOST_TEMPERATURES = 12
_STILL = 0.05  # K; a temperature that moves less goes last
_USUAL_CAPACITIES, _MOST_CAPACITIES = 6, 20
_VERDICT_COLOURS = {"PASS": "green", "FAIL": "red", "PARTIAL": "yellow"}


def summary(result: Result, units: str | None = None, strict: bool = False) -> RenderableType:
    units = units or result.mission.units
    verdict = _verdict(result, units, strict)
    parts: list[RenderableType | None] = [verdict]
    if result.channels:
        parts += [_Limits(result, units), _temperatures(result, units), _capacities(result)]
        sheets = [supplies.phases(result), supplies.stores(result, units), supplies.water(result, units)]
        sheets += [supplies.power(result), supplies.cabin(result, units)]
        parts += [_sheet(sheet) for sheet in sheets if sheet.rows]
    parts += [Text(f"warning: {inert(warning)}", "yellow") for warning in result.warnings]
    whole = Group(*(part for part in parts if part is not None), _footer(result))
    return _VerdictInSight(whole, verdict)


@dataclass(frozen=True)
class _VerdictInSight:
    """A summary that is taller than the terminal scrolls its verdict away, and so ends with it again."""

    whole: RenderableType
    verdict: Text

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[RenderableType]:
        yield self.whole
        if is_terminal(console.file) and len(console.render_lines(self.whole, options, pad=False)) >= console.height:
            yield Text("\n") + self.verdict[:-1]


def _verdict(result: Result, units: str, strict: bool) -> Text:
    word = wording.verdict(result, strict)
    badge = (f" {word} ", f"bold reverse {_VERDICT_COLOURS[word]}")
    sentences = "".join(f"{inert(line)}\n" for line in wording.headline(result, units, strict))
    return Text.assemble(badge, " ", (one_line(wording.title(result.mission)), "bold"), "\n", sentences)


class _Limits:
    """A line for each limit. Notes run under the whole line, which a table cannot do, so numbers never wrap."""

    _INDENT = 5

    def __init__(self, result: Result, units: str) -> None:
        self._headings = ("limit", "bound", "worst", "margin", "at", *(["in"] if result.phases else []))
        self._duration = result.mission.duration
        self._quiet = [limit for limit in result.limits if limit.meaning and limit.held]
        listed = [limit for limit in result.limits if not (limit.meaning and limit.held)]
        self._rows = [(limit, wording.LimitWords.of(limit, result, units)) for limit in listed]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[RenderableType]:
        if self._rows:
            yield from self._table(options.max_width, "-" if options.ascii_only else "─")
        if self._quiet:
            owners = ", ".join(dict.fromkeys(inert(limit.channel.partition(".")[0]) for limit in self._quiet))
            count = wording.counted(len(self._quiet), "built-in limit")
            other = "other " * any(limit.meaning for limit, _ in self._rows)
            line = Table.grid()
            words = Text.assemble(f"no {other}outright failure of {owners} ", (f"({count})", "dim"))
            line.add_row(Text("ok".ljust(self._INDENT), "green", no_wrap=True), words)
            yield line
        if self._rows or self._quiet:
            yield Text()

    def _table(self, room: int, rule: str) -> Iterator[RenderableType]:
        cells = [self._cells(limit, words) for limit, words in self._rows]
        widths = [max(map(len, column)) for column in zip(self._headings, *cells, strict=True)]
        gap = 2 if self._INDENT + sum(widths) + 2 * len(widths[1:]) <= room else 1
        widths[1:] = [width + gap for width in widths[1:]]
        numbers = sum(widths[1:])
        widths[0] = max(min(widths[0], room - self._INDENT - numbers), len(self._headings[0]))
        yield self._line(Text(), self._headings, widths, "bold")
        yield Text(rule * min(self._INDENT + widths[0] + numbers, room), "dim")
        terms = [(limit.channel, words.terms) for limit, words in self._rows]
        for at, ((limit, words), row) in enumerate(zip(self._rows, cells, strict=True)):
            mark = Text("-", "yellow") if limit.never_applied else Text("ok", "green")
            yield self._line(mark if limit.held else Text("FAIL", "bold red"), row, widths)
            notes = [Text(inert(words.violation), "yellow" if limit.held else "red")]
            if terms[at] not in terms[at + 1 : at + 2]:  # a band's two bounds share theirs
                notes.append(Text(inert(", ".join(words.terms)), "dim"))
            yield from (Padding(note, (0, 0, 0, self._INDENT + 2), expand=False) for note in notes if note)

    def _cells(self, limit: LimitResult, words: wording.LimitWords) -> tuple[str, ...]:
        at = "" if limit.time is None else short_clock(limit.time, self._duration)
        cells = inert(limit.channel), words.bound, words.worst or "never applied", words.margin, at
        return (*cells, one_line(limit.phase or ""))[: len(self._headings)]

    def _line(self, mark: Text, cells: tuple[str, ...], widths: list[int], style: str = "") -> Text:
        """A name that is too long has a line to itself."""
        name = Text(cells[0])
        spare = widths[0] - name.cell_len
        name.append(" " * spare if spare >= 0 else "\n" + " " * (self._INDENT + widths[0]))
        numbers = (cell.rjust(width) for cell, width in zip(cells[1:], widths[1:], strict=True))
        return Text.assemble(mark, " " * (self._INDENT - len(mark)), name, *numbers, style=style)


def _temperatures(result: Result, units: str) -> Table | None:
    """For a mission that states no limits, so that its summary still says something."""
    names = wording.main_temperatures({name: c.channel for name, c in result.channels.items()})
    names.sort(key=lambda name: result.channels[name].max - result.channels[name].min < _STILL)
    if not names or any(not limit.meaning for limit in result.limits):
        return None
    made, shown = table("temperature", "min", "mean", "max", "final"), Display.of("K", units)
    for name in names[:_MOST_TEMPERATURES]:
        c = result.channels[name]
        made.add_row(Text(inert(name)), *map(shown.text, (c.min, c.mean, c.max, c.final)))
    if len(names) > _MOST_TEMPERATURES:
        made.add_row(f"and {len(names) - _MOST_TEMPERATURES} more in --json")
    return made


def _capacities(result: Result) -> Table | None:
    """The thinnest few, and every part that was over. Stores alone have a table of their own."""
    parts = capacity_words.listed(result.capacities)
    if all(capacity.store and capacity.first_over is None for capacity in parts):
        return None
    over = sum(capacity.first_over is not None for capacity in parts)
    shown = len(parts) if len(parts) <= _USUAL_CAPACITIES + 1 else min(max(over, _USUAL_CAPACITIES), _MOST_CAPACITIES)
    made = table(
        "capacity", "peak used", "margin", "at", *(["in"] if result.phases else []), *(["time over"] if over else [])
    )
    for capacity in parts[:shown]:
        is_over = capacity.first_over is not None
        made.add_row(
            Text(inert(capacity_words.name(capacity))),
            capacity_words.percent(1 - capacity.margin),
            capacity_words.percent(capacity.margin, signed=True),
            short_clock(capacity.time, result.mission.duration),
            *([Text(inert(capacity.phase))] if result.phases else []),
            *([capacity_words.lasted(capacity)] if is_over else []),
            style="red" if is_over else "yellow" if capacity.margin < capacity_words.TIGHT else "",
        )
    if len(parts) > shown:
        made.add_row(f"and {len(parts) - shown} more in --json", style="dim")
    return made


def _sheet(sheet: Sheet) -> RenderableType:
    made = table(*sheet.headings, left=sheet.left)
    for row in sheet.rows:
        made.add_row(*(Text(inert(cell)) for cell in row))
    if not sheet.note:
        return made
    made.caption = None
    return Group(made, Text(f"{sheet.note}\n", "dim"))


def _footer(result: Result) -> Text:
    work = f"{wording.counted(len(result.events), 'event')}, {wording.counted(result.steps, 'step')}"
    return Text(f"{work}; ledgers close {wording.closure(result)}", "dim")
