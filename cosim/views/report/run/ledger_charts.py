"""Where the heat and the water went: each ledger as a flow diagram and a table."""

from collections.abc import Iterator
from typing import TypeAlias

from cosim.network.states import ENERGY
from cosim.results.ledgers import ELECTRICITY, IN_JOULES, Ledger
from cosim.results.result import Result
from cosim.views.display import Display
from cosim.views.report.figures import COLOURS, Figure, embed, figure, label
from cosim.views.report.page import Html, folded, note, table, tag

Entry: TypeAlias = tuple[str, float]  # a name and an amount, J or kg; positive if it came in

_MOST_BRANCHES, _MOST_ROWS = 9, 200
_SLIGHT, _ROUNDING = 0.004, 1e-9  # of the whole


def ledgers(result: Result, units: str) -> Iterator[Html]:
    for substance, ledger in result.ledgers.items():
        is_heat = substance in IN_JOULES
        entries = _heat_entries(ledger) if is_heat else _mass_entries(ledger)
        whole = sum(amount for _, amount in entries if amount > 0)
        entries = sorted((e for e in entries if abs(e[1]) > _ROUNDING * whole), key=lambda entry: -abs(entry[1]))
        if not entries or whole <= 0 or not (is_heat or ledger.flows):
            continue
        total = Display.of("J" if is_heat else "kg", units)
        shown, per = (Display.of("W", units), result.flown) if is_heat else (total, 1.0)
        if substance == ELECTRICITY:
            total, shown = Display("Wh"), Display("W")
        title = "Heat" if substance == ENERGY else substance.replace("_", " ").capitalize()
        yield tag("h3", title, tag("small", "net, as a mean over the run" if is_heat else "over the whole run"))
        yield embed(_sankey(entries, whole, shown, per, COLOURS[1 if is_heat else 0]), f"{title}: where it went")
        rows = (
            [name, "in" if amount > 0 else "out", total.text(abs(amount)), f"{100 * abs(amount) / whole:.1f} %"]
            for name, amount in entries[:_MOST_ROWS]
        )
        closing = f"closes to {ledger.imbalance:.0e} of its throughput" if ledger.imbalance else "closes exactly"
        more = note("The smaller entries are in result.json.") if len(entries) > _MOST_ROWS else None
        yield folded(["The ledger", tag("small", closing)], table(("", "way", "amount", "share"), rows, (2, 3)), more)


def _outside(ledger: Ledger) -> list[Entry]:
    return [(f"{flow.subsystem}: {flow.label}", flow.amount) for flow in ledger.flows]


def _heat_entries(ledger: Ledger) -> list[Entry]:
    stored = [(f"{owner}: {'stored' if gain > 0 else 'released'}", -gain) for owner, gain in ledger.stored.items()]
    return [*_outside(ledger), *stored]


def _mass_entries(ledger: Ledger) -> list[Entry]:
    return [*_outside(ledger), ("aboard at the start", ledger.initial), ("left at the end", -ledger.final)]


def _branches(entries: list[Entry], whole: float) -> list[Entry]:
    """The large ones, and the rest together."""
    large = [entry for entry in entries if abs(entry[1]) >= _SLIGHT * whole][:_MOST_BRANCHES]
    rest = entries[len(large) :]
    return entries if len(rest) < 2 else [*large, (f"{len(rest)} others", sum(amount for _, amount in rest))]


def _sankey(entries: list[Entry], whole: float, shown: Display, per: float, colour: str) -> Figure:
    """All that came in joins in the middle, since a ledger does not say which part of it went where."""
    sides = [_branches([entry for entry in entries if sign * entry[1] > 0], whole) for sign in (1, -1)]
    branches = [*sides[0], *sides[1]]
    hub = len(branches)
    labels = [label(f"{name}  {shown.text(abs(amount) / per)}") for name, amount in branches]
    node = {"label": [*labels, ""], "color": [*[colour] * hub, COLOURS[-1]], "pad": 14, "thickness": 10}
    link = {
        "source": [at if amount > 0 else hub for at, (_, amount) in enumerate(branches)],
        "target": [hub if amount > 0 else at for at, (_, amount) in enumerate(branches)],
        "value": [abs(amount) / whole for _, amount in branches],
        "color": f"{colour}30",
    }
    trace = {"type": "sankey", "node": node | {"line": {"width": 0}}, "link": link, "valueformat": ".1%"}
    trace |= {"arrangement": "fixed", "textfont": {"shadow": "none"}}
    return figure([trace], 90 + 26 * max(map(len, sides)), margin={"l": 8, "r": 8, "t": 10, "b": 10})
