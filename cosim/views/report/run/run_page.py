"""The report's sections, in the order in which a reviewer asks."""

from collections.abc import Iterator

from cosim.results.clock import clock, span
from cosim.results.result import Result
from cosim.views.geometry.viewer import geometry
from cosim.views.report.page import Html, badge, banner, folded, note, page, table, tag
from cosim.views.report.run.assumptions import assumptions, written
from cosim.views.report.run.capacity_table import capacities
from cosim.views.report.run.channel_charts import Histories
from cosim.views.report.run.charts import Charts
from cosim.views.report.run.heat_budgets import budgets
from cosim.views.report.run.ledger_charts import ledgers
from cosim.views.report.run.link_diagram import diagram
from cosim.views.report.run.margin_table import margins
from cosim.views.report.study_parts import sheet_table
from cosim.views.run import supplies, wording
from cosim.views.tables import Sheet

_TONES = {"PASS": "pass", "FAIL": "fail", "PARTIAL": "warn"}
_MOST_EVENTS, _MOST_PHASES = 1_000, 12


def report(result: Result, units: str) -> str:
    """The result must have its history."""
    sections: dict[str, object] = {"Margins": [note(warning) for warning in result.warnings]}
    if result.channels:
        charts = Charts(result, units)
        histories = Histories(charts)
        sections = {
            "Margins": margins(result, units),
            "Capacity": capacities(charts),
            "Timeline": [_sheet(supplies.phases(result), titled=False), histories.limits(), _events(result)],
            "Stores": [
                histories.stores(),
                _sheet(supplies.stores(result, units, from_start=True), titled=False),
                _sheet(supplies.water(result, units)),
            ],
            "Cabin and power": [
                _sheet(supplies.cabin(result, units), titled=False),
                histories.vital_signs(),
                _sheet(supplies.power(result)),
            ],
            "Heat and water": ledgers(result, units),
            "Heat budgets": budgets(result, units),
            "Geometry": geometry(result, units),
            "Links": diagram(result),
            "Channels": histories.every_channel(),
        }
    sections["Assumptions"] = assumptions(result.mission, units)
    return page(f"{wording.verdict(result)}: {wording.title(result.mission)}", _banner(result, units), sections)


def _banner(result: Result, units: str) -> Html:
    mission, word = result.mission, wording.verdict(result)
    facts = {"start": f"{mission.start:%Y-%m-%d %H:%M} UTC", "duration": span(mission.duration)}
    for place in ("orbit", "site", "ambient"):
        if mission.resolved.get(place) is not None:
            facts[place] = written(mission.resolved[place]).strip("{}").replace(":", "")
    if result.phases:
        facts["phases"] = " → ".join(phase.name for phase in result.phases[:_MOST_PHASES])
        facts["phases"] += " …" if len(result.phases) > _MOST_PHASES else ""
    facts |= {"tolerance": f"{result.tolerance:g} K", "ledgers close": wording.closure(result)}
    facts |= {"warnings": str(len(result.warnings) or "none")}
    lead = [tag("span", sentence) for sentence in wording.headline(result, units)]
    lead += [tag("small", mission.description)] if mission.description else []
    return banner(badge(word, _TONES[word]), wording.title(mission), lead, facts)


def _sheet(sheet: Sheet, titled: bool = True) -> Iterator[Html]:
    if sheet.rows and titled:
        yield tag("h3", sheet.title)
    yield from sheet_table(sheet)


def _events(result: Result) -> Iterator[Html]:
    if result.events:
        rows = ([clock(e.time), e.source, e.event, e.detail[:200]] for e in result.events[:_MOST_EVENTS])
        more = note("The rest are in events.csv.") if len(result.events) > _MOST_EVENTS else None
        yield folded(wording.counted(len(result.events), "event"), table(("time", "source", "event", ""), rows), more)
