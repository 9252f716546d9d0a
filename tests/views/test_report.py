import base64
import json
import re
from dataclasses import replace
from html import escape, unescape
from itertools import combinations

import numpy as np
import pytest
from views.missions import AWKWARD, PLUGIN, RAMP, STILL
from views.screens import BROWSER, browse

import cosim
from cosim.results.history import Histories
from cosim.views.report.run.charts import joined
from cosim.views.report.run.link_diagram import arrange
from cosim.views.report.run.run_page import report

# Run after the report's own script: unfold everything, zoom one chart, and say what the page then holds.
PROBE = """<script>(async () => {
  const plots = [...document.querySelectorAll(".plot")];
  const until = async (done) => { while (!done()) await new Promise((resume) => setTimeout(resume, 20)); };
  await until(() => document.body.dataset.ready);
  const linked = [...document.querySelectorAll(".linked .plot")];
  await Plotly.relayout(linked[1], {"xaxis.range": [3, 5]});
  document.querySelector("#channels details:nth-of-type(2)").open = true;
  const opened = plots.filter((plot) => !plot.closest("details:not([open])"));
  await until(() => opened.every((plot) => plot.layout));
  await new Promise((resume) => setTimeout(resume, 200));
  document.title = JSON.stringify({
    marks: opened.map((plot) => plot.querySelectorAll(".js-line, .sankey-link").length),
    ranges: linked.filter((plot) => plot.layout).map((plot) => plot.layout.xaxis.range),
    heading: document.querySelector("h1").lastChild.textContent,
    words: [...document.querySelectorAll(".legendtext, .node-label")].map((text) => text.textContent),
  });
})()</script>"""


def figures(page):
    return [json.loads(text) for text in re.findall(r'<script type="application/json">(.*?)</script>', page)]


def array(packed):
    return np.frombuffer(base64.b64decode(packed["bdata"]), packed["dtype"])


@pytest.fixture(scope="module")
def page(saved):
    return (saved / "report.html").read_text(encoding="utf-8")


@pytest.mark.skipif(BROWSER is None, reason="Chromium is not installed")
def test_a_browser_draws_every_plot_on_one_time_axis_without_errors(cabin_path, write, tmp_path):
    plugin = write(PLUGIN, "still.py")
    mission = cosim.load(cabin_path, {"plugins": [str(plugin)], "subsystems.still": {"type": "still"}})
    path = tmp_path / "report.html"
    path.write_text(report(cosim.run(mission), "si") + PROBE, encoding="utf-8")
    done = browse(path, "--dump-dom")
    assert [line for line in done.stderr.splitlines() if ":CONSOLE" in line] == []
    seen = json.loads(unescape(re.search("<title>(.*?)</title>", done.stdout)[1]))
    assert len(seen["marks"]) >= 8
    assert all(seen["marks"])
    assert len(seen["ranges"]) >= 6
    assert all(shown == [3, 5] for shown in seen["ranges"])
    assert seen["heading"] == AWKWARD
    assert AWKWARD in seen["words"]


def test_the_verdict_and_margins_come_first(page):
    assert re.findall("<h2>(.*?)</h2>", page)[:10] == [
        *("Margins", "Capacity", "Timeline", "Stores", "Cabin and power", "Heat and water", "Heat budgets"),
        *("Links", "Channels", "Assumptions"),
    ]
    assert page.index(">FAIL<") < page.index(">BROKEN<") < page.index("<figure")


def test_it_asks_for_nothing_outside_itself(page):
    markup = re.sub("<script.*?</script>", "", page, flags=re.DOTALL)
    assert {link[0] for link in re.findall(r'(?:href|src)="([^"]*)', markup) if link != "data:,"} == {"#"}
    assert "default-src 'none'" in markup


def test_a_chart_holds_the_limits_the_peak_and_the_eclipses(page, flown):
    chart = next(f for f in figures(page) if any(trace.get("name") == "cabin.temperature" for trace in f["data"]))
    traces = {trace["name"]: trace for trace in chart["data"]}
    hottest = flown.channels["cabin.temperature"].max - 273.15
    assert array(traces["cabin.temperature"]["y"]).max() == pytest.approx(hottest, abs=0.02)
    assert {round(s["y0"], 6) for s in chart["layout"]["shapes"] if s["type"] == "rect"} == {0, 35}
    # A cylindrical shadow covers acos(sqrt(h^2 + 2 R h) / ((R + h) cos beta)) / pi of each 92.56 min orbit.
    share = np.arccos(np.sqrt(400**2 + 2 * 6378.137 * 400) / (6778.137 * np.cos(np.radians(30)))) / np.pi
    corners = array(traces["eclipse"]["x"]).reshape(-1, 4)
    assert (corners[:-1, 2] - corners[:-1, 1]) * 60 == pytest.approx(share * 92.56, abs=0.2)


def test_each_ledger_is_drawn_whole(page):
    flows = [f["data"][0]["link"] for f in figures(page) if f["data"][0].get("type") == "sankey"]
    assert len(flows) == 3  # heat, water, and the crew's own water
    for links in flows:
        hub = len(links["value"])
        for end in ("source", "target"):
            assert sum(v for v, at in zip(links["value"], links[end], strict=True) if at == hub) == pytest.approx(1)


def test_the_assumptions_give_values_sources_and_what_is_left_out(page, flown):
    section = page[page.index('id="assumptions"') :]
    assert all(words in section for words in ("400 kJ/K", "environment.albedo", "default: ", "cabin.power: 2500 W"))
    assert escape(flown.mission.subsystems["wax"].kind.__doc__.strip().splitlines()[-1].strip()) in section


def test_a_plugins_words_stay_text(write):
    write(PLUGIN, "still.py")
    page = report(cosim.run(write(STILL)), "us")
    assert "</script><b>" not in page
    assert "\x1b" not in page.partition("<script>")[0]
    assert escape(AWKWARD) in page


def test_a_month_of_many_busy_channels_stays_under_10_mb():
    result = cosim.run({**RAMP, "duration": "30 d"})
    time, noise = np.linspace(0, result.flown, 20_000), np.random.default_rng(1).uniform(270, 280, 20_000)
    names = [f"part{number // 4}.temperature{number}" for number in range(1000)]
    busy = replace(
        result,
        channels=dict.fromkeys(names, result.channels["block.temperature"]),
        limits=[replace(result.limits[0], channel=name) for name in names[:50]],
        history=Histories(time, dict.fromkeys(names, noise), thinned=False),
    )
    assert len(report(busy, "si").encode()) < 10e6


def test_a_run_that_never_began_has_a_report():
    assert "PARTIAL" in report(cosim.Simulation(cosim.load(RAMP)).result(), "si")


def test_no_two_boxes_of_the_diagram_overlap():
    random, names = np.random.default_rng(2), [f"n{number}" for number in range(40)]
    for count in (3, 25, 80):
        spots = list(arrange(names, [tuple(random.choice(names, 2, replace=False)) for _ in range(count)]).values())
        assert len(spots) == len(names)
        assert all(a[0] != b[0] or abs(a[1] - b[1]) > 0.99 for a, b in combinations(spots, 2))


def test_too_many_bars_are_joined_across_their_shortest_gaps():
    assert joined(np.array([[0, 1], [2, 3], [9, 10], [10.5, 11]]), 2).tolist() == [[0, 3], [9, 11]]


def test_the_assumptions_give_a_link_with_its_named_value_filled_in(tmp_path):
    parts = {"box": {"type": "node", "capacity": "1 kJ/K"}, "wall": {"type": "boundary", "temperature": "280 K"}}
    link = {"between": ["box", "wall"], "conductance": "$bolt"}
    mission = {"duration": "1 min", "parameters": {"bolt": "0.7 W/K"}, "subsystems": parts, "links": [link]}
    cosim.run(mission).save(tmp_path)
    assert "conductance: 0.7 W/K" in (tmp_path / "report.html").read_text("utf-8")
