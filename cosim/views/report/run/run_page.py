"""The report's sections, in the order in which a reviewer asks."""

from collections.abc import Iterator

from cosim.results.clock import clock, span
from cosim.results.result import Result
from cosim.views.report.page import Html, badge, banner, folded, note, page, table, tag
from cosim.views.report.run.assumptions import assumptions, written
from cosim.views.report.run.capacity_table import capacities
from cosim.views.report.run.channel_charts import Histories
from cosim.views.report.run.charts import Charts
from cosim.views.report.run.ledger_charts import ledgers
from cosim.views.report.run.link_diagram import diagram
from cosim.views.report.run.margin_table import margins
from cosim.views.run import wording

_TONES = {"PASS": "pass", "FAIL": "fail", "PARTIAL": "warn"}
_MOST_EVENTS = 1_000


def report(result: Result, units: str) -> str:
    """The result must have its history."""
    sections: dict[str, object] = {"Margins": [note(warning) for warning in result.warnings]}
    if result.channels:
        charts = Charts(result, units)
        histories = Histories(charts)
        sections = {
            "Margins": margins(result, units),
            "Capacity": capacities(charts),
            "Timeline": [histories.limits(), _events(result)],
            "Stores": [histories.stores(), _stores(result, units)],
            "Heat and water": ledgers(result, units),
            "Links": diagram(result),
            "Channels": histories.every_channel(),
        }
    sections["Assumptions"] = assumptions(result.mission, units)
    return page(f"{wording.verdict(result)}: {result.mission.name}", _banner(result, units), sections)


def _banner(result: Result, units: str) -> Html:
    mission, word = result.mission, wording.verdict(result)
    facts = {"start": f"{mission.start:%Y-%m-%d %H:%M} UTC", "duration": span(mission.duration)}
    if mission.flight is not None:
        facts["orbit"] = written(mission.document["orbit"]).strip("{}").replace(":", "")
    facts |= {"tolerance": f"{result.tolerance:g} K", "ledgers close": wording.closure(result)}
    facts |= {"warnings": str(len(result.warnings) or "none")}
    lead = [" ".join(wording.headline(result, units))]
    lead += [tag("small", mission.description)] if mission.description else []
    return banner(badge(word, _TONES[word]), mission.name, lead, facts)


def _stores(result: Result, units: str) -> Html | None:
    rows = []
    for gauge in result.gauges:
        c = result.channels[gauge.channel]
        levels = (result.series[gauge.channel][0], c.min if gauge.full >= gauge.empty else c.max, c.final)
        amounts = (wording.amount_left(gauge, c.channel, level, units) for level in levels)
        rows.append([wording.store_name(gauge), gauge.substance, *amounts])
    return table(("store", "of", "at the start", "least left", "at the end"), rows, range(2, 5)) if rows else None


def _events(result: Result) -> Iterator[Html]:
    if result.events:
        rows = ([clock(e.time), e.source, e.event, e.detail[:200]] for e in result.events[:_MOST_EVENTS])
        more = note("The rest are in events.csv.") if len(result.events) > _MOST_EVENTS else None
        yield folded(wording.counted(len(result.events), "event"), table(("time", "source", "event", ""), rows), more)
