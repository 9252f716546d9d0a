"""Phases, and limits that apply only at times, in every view."""

import re
from dataclasses import replace

import pytest
from views.test_dashboard import frame_at

import cosim
from cosim.results.journal import LoggedEvent


def chamber(name, temperature):
    return {"name": name, "for": "1 h", "ambient": {"temperature": temperature, "pressure": "0 Pa"}}


# The box is hottest as `soak` ends, and its load highest as `chill` begins: at one and the same time.
CYCLE = {
    "phases": [chamber("soak", "60 degC"), chamber("chill", "-60 degC")],
    "subsystems": {
        "box": {"type": "node", "capacity": "2 kJ/K"},
        "skin": {"type": "surface", "node": "box", "area": "0.1 m^2", "shape": "sphere", "coating": "black_paint"},
    },
    "timeline": [{"during": "chill", "at": "0 s", "set": {"box.power": "1 W"}}],
    "limits": {
        "box.temperature": [{"max": "70 degC"}, {"min": "30 degC", "while": "box.power > 5 W"}],
        "box.power": {"max": "2 W"},
        "skin.heat": {"min": "-500 W", "during": "chill"},
    },
}


@pytest.fixture(scope="module")
def cycled():
    return cosim.run(CYCLE)


def test_a_worst_margin_at_a_phases_end_falls_on_the_right_side(cycled):
    document = cycled.to_dict()
    assert [(phase["name"], phase["stop"]) for phase in document["phases"]] == [("soak", 3600), ("chill", 7200)]
    worst = [(limit["time"], limit["phase"]) for limit in document["limits"][:3]]
    assert worst == [(pytest.approx(3600), "soak"), (None, None), (pytest.approx(3600), "chill")]


def test_the_summary_names_phases_and_conditions(cycled):
    text = cycled.summary()
    assert re.search(r"box.temperature +max 70.0 °C .* 01:00:00 +soak", text)
    assert re.search(r"chill +ambient +01:00:00 +1 h", text)
    assert re.search(r"\n +while box.power > 5 W\n", text)
    assert re.search(r"\n +during chill\n", text)


def test_a_limit_that_never_applied_is_warned_of_and_not_counted(cycled):
    assert [warning for warning in cycled.warnings if "`while: box.power > 5 W` never held" in warning]
    assert "3 of 3 limits held over 2 h; 1 more never applied, with 1 warning." in cycled.summary()


def test_a_phase_with_an_entry_says_so(cycled):
    log = [LoggedEvent(3600, "shield", "enter"), LoggedEvent(4000, "shield", "landed")]
    assert re.search(r"soak +ambient .*\n.*chill +entry, then ambient", replace(cycled, events=log).summary())


def test_the_dashboard_names_the_phase_and_leaves_out_a_limit_that_waits():
    text = "\n".join(frame_at(CYCLE, 7000)())
    assert "chill 2/2" in text
    now, margin = re.search(r"ok +box.temperature +(\S+) °C.* (\S+) +\S+ *\n", text).groups()
    assert float(margin) == pytest.approx(70 - float(now), abs=0.1)


def test_the_report_draws_the_phases_and_no_eclipse_in_a_chamber(cycled, tmp_path):
    cycled.save(tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "soak → chill" in page
    assert '"text":"chill"' in page
    assert '"name":"eclipse"' not in page
