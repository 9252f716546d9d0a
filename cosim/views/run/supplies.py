"""Water, power and the cabin's air as tables, for the summary and the report alike."""

from cosim.network.states import WATER
from cosim.results.clock import clock, span
from cosim.results.ledgers import ELECTRICITY, Flow, Gauge
from cosim.results.phases import PhaseSpan
from cosim.results.result import Result
from cosim.views.display import Display
from cosim.views.run import wording
from cosim.views.tables import Sheet

_IN_THE_AIR, _RECOVERED, _SPILT = ("vapour", "condensed"), "recovered", "vented"  # labels in the water ledger
_DAY, _YEAR = 86400.0, 365 * 86400.0
_SLIGHT = 0.005  # of the whole
_ROUNDING = 1e-9
_MOST_LOADS = 8


def phases(result: Result) -> Sheet:
    rows = [[p.name, _where(p, result), clock(p.start), span(p.stop - p.start)] for p in result.phases]
    return Sheet("Phases", ["phase", "where", "from", "for"], rows, left=2)


def _where(phase: PhaseSpan, result: Result) -> str:
    """An entry takes the craft from the phase's own place, until it has landed in an ambient."""
    place, log = phase.kind.replace("_", " "), result.events
    entered = next((e.time for e in log if e.event == "enter" and phase.start <= e.time < phase.stop), None)
    if entered is None:
        return place
    if phase.kind != "ambient":
        return f"{place}, then entry" if entered > phase.start else "entry"
    has_landed = any(e.event == "landed" and entered < e.time < phase.stop for e in log)
    return "entry, then ambient" if has_landed else "entry"


def stores(result: Result, units: str, from_start: bool = False) -> Sheet:
    """`from_start` needs the history."""
    rows = []
    for gauge in result.gauges:
        c = result.channels[gauge.channel]
        levels = (c.min if gauge.full >= gauge.empty else c.max, c.final)
        start = [result.series[gauge.channel][0]] if from_start else []
        amounts = (wording.amount_left(gauge, c.channel, level, units) for level in (*start, *levels))
        rows.append([wording.store_name(gauge), gauge.substance, *amounts, _lasts(gauge, result)])
    headings = ["store", "of", *["at the start"] * from_start, "least left", "left at the end", "lasts another"]
    columns = len(headings) - (not any(row[-1] for row in rows))
    return Sheet("Stores", headings[:columns], [row[:columns] for row in rows], left=2)


def _lasts(gauge: Gauge, result: Result) -> str:
    """At the mean net rate of the run. Only a mass in a ledger is used up for good: ice, wax and charge come back."""
    channel, ledger = result.channels[gauge.channel], result.ledgers.get(gauge.substance)
    gain = ledger.stored.get(wording.store_name(gauge)) if ledger and channel.channel.unit == "kg" else None
    if gain is None:
        return ""
    left = abs(channel.final - gauge.empty)
    if left <= _ROUNDING * abs(gain):
        return ""
    if gain >= -_ROUNDING * left:
        return "not falling"
    seconds = left / -gain * result.flown
    return "over a year" if seconds > _YEAR else f"{seconds / _DAY:.1f} d" if seconds > _DAY / 2 else span(int(seconds))


def water(result: Result, units: str) -> Sheet:
    """By source and user. What only passes through the cabin's air is one line, if it is worth any."""
    mass, ledger = Display.of("kg", units), result.ledgers[WATER]
    flows = [flow for flow in ledger.flows if flow.label not in _IN_THE_AIR]
    in_air = sum(flow.amount for flow in ledger.flows if flow.label in _IN_THE_AIR)
    if abs(in_air) > _SLIGHT * sum(abs(flow.amount) for flow in flows):
        flows.append(Flow("air", "vapour less condensate", in_air))
    columns = 3 if result.flown >= _DAY else 2
    rows = [
        [f"{flow.subsystem}: {flow.label}", *(mass.text(flow.amount * per, True) for per in (1, _DAY / result.flown))]
        for flow in sorted(flows, key=lambda flow: -flow.amount)
    ]
    if rows:
        rows = [["at the start", mass.text(ledger.initial), ""], *rows, ["left", mass.text(max(ledger.final, 0.0)), ""]]
    recovered = sum(flow.amount for flow in flows if flow.label == _RECOVERED)
    used = -sum(flow.amount for flow in flows if flow.amount < 0 and flow.label != _SPILT)
    share = f", {100 * recovered / used:.0f} % of what was used" if used else ""
    note = f"{mass.text(recovered)} was recovered{share}." if recovered else ""
    return Sheet("Water", ["water", "amount", "a day"][:columns], [row[:columns] for row in rows], note=note)


def power(result: Result) -> Sheet:
    """Electric power is in W and Wh in either system of units."""
    ledger = result.ledgers.get(ELECTRICITY)
    entries = [(f"{flow.subsystem}: {flow.label}", flow.amount) for flow in ledger.flows] if ledger else []
    for owner, gain in ledger.stored.items() if ledger else ():
        entries.append((f"{owner}: {'charged' if gain > 0 else 'discharged'}", -gain))
    whole = sum(joules for _, joules in entries if joules > 0)
    sources = sorted((entry for entry in entries if entry[1] > 1e-6 * whole), key=lambda entry: -entry[1])
    loads = sorted((entry for entry in entries if entry[1] < -1e-6 * whole), key=lambda entry: entry[1])
    if len(loads) > _MOST_LOADS + 1:
        loads[_MOST_LOADS:] = [(f"{len(loads) - _MOST_LOADS} others", sum(j for _, j in loads[_MOST_LOADS:]))]
    watts, energy = Display("W"), Display("kWh" if whole > 3.6e7 else "Wh")
    rows = [[name, watts.text(j / result.flown, True), energy.text(j, True)] for name, j in (*sources, *loads)]
    return Sheet("Electric power", ["power", "mean", "energy"], rows)


def cabin(result: Result, units: str) -> Sheet:
    rows = []
    for name in wording.vital_signs(result.channels):
        c = result.channels[name]
        rows.append([name, *map(Display.of_channel(c.channel, units).text, (c.min, c.mean, c.max))])
    return Sheet("Cabin, crew and power", ["conditions", "min", "mean", "max"], rows)
