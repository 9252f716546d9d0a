"""The summary of a run: did it hold, where is the margin thinnest, and what was used."""

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from cosim.network.states import ENERGY
from cosim.results.display import Display, clock
from cosim.results.limits import LimitResult
from cosim.results.result import Result
from cosim.views.terminal import inert

_MOST_TEMPERATURES = 12


def summary(result: Result, units: str | None = None) -> RenderableType:
    units = units or result.mission.units
    parts = [_verdict(result), _limits(result, units), _temperatures(result, units), _stores(result, units)]
    parts += [_ledgers(result, units), *(Text(f"warning: {inert(warning)}", "yellow") for warning in result.warnings)]
    return Group(*(part for part in parts if part is not None), _footer(result))


def table(*headings: str, left: int = 1) -> Table:
    """The first `left` columns hold words, and the rest numbers."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="bold", caption=" ")
    for index, heading in enumerate(headings):
        made.add_column(heading, justify="left" if index < left else "right", overflow="fold")
    return made


def _verdict(result: Result) -> Text:
    broken, count = sum(not limit.held for limit in result.limits), len(result.limits)
    word, colour = ("PARTIAL", "yellow") if result.partial else ("PASS", "green") if result.held else ("FAIL", "red")
    state = (
        f"{broken} of {count} limits broken" if broken else f"{count} of {count} limits held" if count else "no limits"
    )
    heading = Text.assemble((f" {word} ", f"bold reverse {colour}"), " ", (inert(result.mission.name), "bold"))
    return Text.assemble(heading, f"\n{state} over {clock(result.flown)}\n")


def _limits(result: Result, units: str) -> Table | None:
    if not result.limits or not result.channels:
        return None
    made = table("", "limit", "bound", "worst", "margin", "at", left=2)
    for limit in result.limits:
        channel = result.channels[limit.channel].channel
        value, margin = (Display.of_channel(channel, units, difference) for difference in (False, True))
        name = Text(inert(limit.channel))
        for note in _notes(limit, margin):
            name.append(f"\n  {inert(note)}", "dim" if limit.held else "red")
        seen = ["never applied", "", ""]
        if limit.worst is not None and limit.margin is not None and limit.time is not None:
            seen = [value.text(limit.worst), margin.text(limit.margin, signed=True), clock(limit.time)]
        mark = Text("ok", "green") if limit.held else Text("FAIL", "bold red")
        made.add_row(mark, name, f"{limit.bound} {value.text(limit.limit)}", *seen)
    return made


def _notes(limit: LimitResult, margin: Display) -> list[str]:
    notes = [f"must keep {margin.text(limit.required_margin)}"] if limit.required_margin else []
    if limit.first_violation is not None:
        lasted = limit.time_in_violation
        notes += [limit.meaning] if limit.meaning else []
        notes += [f"from {clock(limit.first_violation)}, for {clock(lasted) if lasted >= 10 else f'{lasted:.3g} s'}"]
        notes += ["within its allowance"] if limit.held else []
    return notes


def _temperatures(result: Result, units: str) -> Table | None:
    """For a mission that states no limits, so that its summary still says something."""
    names = [name for name, c in result.channels.items() if c.channel.unit == "K" and not c.channel.difference]
    if not names or any(not limit.meaning for limit in result.limits):
        return None
    made, shown = table("temperature", "min", "mean", "max", "final"), Display.of("K", units)
    for name in names[:_MOST_TEMPERATURES]:
        c = result.channels[name]
        made.add_row(inert(name), *map(shown.text, (c.min, c.mean, c.max, c.final)))
    if len(names) > _MOST_TEMPERATURES:
        made.add_row(f"and {len(names) - _MOST_TEMPERATURES} more in --json")
    return made


def _stores(result: Result, units: str) -> Table | None:
    if not result.gauges or not result.channels:
        return None
    made = table("store", "of", "least left", "left at the end", left=2)
    for gauge in result.gauges:
        c = result.channels[gauge.channel]
        levels = (c.min if gauge.full >= gauge.empty else c.max, c.final)
        if c.channel.unit:
            shown = [Display.of_channel(c.channel, units).text(abs(level - gauge.empty)) for level in levels]
        else:
            shown = [f"{abs(level - gauge.empty) / abs(gauge.full - gauge.empty):.0%}" for level in levels]
        made.add_row(inert(gauge.channel.rpartition(".")[0]), inert(gauge.substance), *shown)
    return made


def _ledgers(result: Result, units: str) -> Table | None:
    made, mass = table("ledger", "", "amount", left=2), Display.of("kg", units)
    for substance, ledger in result.ledgers.items():
        if substance != ENERGY and ledger.flows:
            made.add_row(inert(substance), "at the start", mass.text(ledger.initial))
            for flow in sorted(ledger.flows, key=lambda flow: -flow.amount):
                made.add_row("", inert(f"{flow.subsystem}: {flow.label}"), mass.text(flow.amount, signed=True))
            made.add_row("", "left", mass.text(max(ledger.final, 0.0)))
    return made if made.rows else None


def _footer(result: Result) -> Text:
    closing = ", ".join(
        f"{inert(s)} to {books.imbalance:.0e}" for s, books in result.ledgers.items() if books.imbalance
    )
    return Text(f"{len(result.events):,} events, {result.steps:,} steps; ledgers close {closing or 'exactly'}", "dim")
