"""The summary, the units that it is shown in, and a result in a notebook."""

import io
import re
import sys

import pytest
from rich.console import Console
from views.missions import AWKWARD, RAMP

import cosim
from cosim.results.clock import span
from cosim.views.display import Display
from cosim.views.terminal.run_summary import summary


def at_80_columns(result):
    console = Console(file=io.StringIO(), width=80)
    console.print(summary(result))
    return console.file.getvalue()


def test_the_summary_gives_the_verdict_the_cause_and_the_margin():
    text = at_80_columns(cosim.run(RAMP))
    assert "1 of 2 limits broken over 4.17 min." in text
    assert "First to break: block.temperature, at 00:01:20." in text  # 8 K at 0.1 K/s
    assert re.search(r"FAIL block.temperature +max 8.0 °C +10.0 °C +-2.00 K +00:01:40", text)


def test_a_pass_names_the_thinnest_margin():
    result = cosim.run(cosim.load(RAMP, {"limits.block.temperature.max": "13 degC"}))
    assert "Thinnest temperature margin: block.temperature, +3.00 K." in result.summary()
    assert "+5.40 °F" in result.summary("us")


def test_a_long_name_does_not_break_up_the_numbers():
    name = "a" * 60
    mission = {"duration": "20 d", "subsystems": {name: RAMP["subsystems"]["block"]}}
    text = at_80_columns(cosim.run(mission | {"limits": {f"{name}.temperature": {"max": "1 degC"}}}))
    assert f"{name}.temperature" in text
    assert re.search(r"max 1.0 °C +0.0 °C +\+1.00 K", text)


@pytest.mark.parametrize(
    ("channel", "value", "si", "us"),
    [
        (cosim.Channel("m", "altitude", us_unit="nmi"), 370_400, "370.4 km", "200.0 nmi"),
        (cosim.Channel("m", "thickness", us_unit="in"), 0.0254, "25.4 mm", "1.00 in"),
        (cosim.Channel("", "the share that is liquid", share=True), 0.25, "25.0 %", "25.0 %"),
        (cosim.Channel("", "the spares left"), 3, "3.00", "3.00"),
        (cosim.Channel("K", "a temperature"), 273.15, "0.0 °C", "32.0 °F"),
        (cosim.Channel("K", "a rise", difference=True), 5, "5.00 K", "9.00 °F"),
    ],
)
def test_values_are_shown_in_units_of_their_size(channel, value, si, us):
    assert [Display.of_channel(channel, system).text(value) for system in ("si", "us")] == [si, us]


def test_spans_read_as_people_write_them():
    assert [span(seconds) for seconds in (0.5, 90, 5400, 7200, 14 * 86400)] == [
        "0.5 s",
        "90 s",
        "90 min",
        "2 h",
        "14 d",
    ]


def test_a_notebook_shows_the_summary_with_text_as_text(flown):
    assert AWKWARD in flown.summary()
    assert "A [/bold] &lt;/script&gt;&lt;b&gt;" in flown._repr_html_()
    assert "cabin.temperature" in flown._repr_html_()


def test_plot_gives_a_plotly_figure_on_one_time_axis(flown):
    figure = flown.plot()
    curves = {trace.name: trace for trace in figure.data if trace.mode == "lines"}
    assert {name: trace.yaxis for name, trace in curves.items()} == {"cabin.temperature": "y", "wax.temperature": "y2"}
    assert {trace.xaxis for trace in figure.data} == {None}
    water = flown.plot("potable.mass", units="us").data[-1]
    assert water.y[0] == pytest.approx(40 / 0.45359237)
    with pytest.raises(ValueError, match=r"Did you mean cabin\.temperature"):
        flown.plot("cabin.temp")


def test_the_frame_is_in_si(flown):
    pytest.importorskip("pandas")
    frame = flown.to_frame()
    assert frame["cabin.temperature"].iloc[0] == pytest.approx(293.15)
    assert (frame.index[-1], frame.attrs["units"]["cabin.temperature"]) == (2 * 86400, "K")


def test_without_pandas_the_frame_says_what_to_install(flown, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        flown.to_frame()


@pytest.mark.parametrize(("minutes", "typed"), [(335 * 60, "13 d 23 h"), (140, "2 h 20 min"), (84 * 60, "3.5 d")])
def test_a_typed_span_is_not_rounded_into_another(minutes, typed):
    assert span(60.0 * minutes) == typed


def test_a_subsystem_that_has_failed_is_not_also_said_to_have_no_failure():
    parts = {"dry": {"type": "tank", "initial_mass": "1 kg", "demand": "2 kg/hr"}}
    parts["full"] = {"type": "tank", "initial_mass": "1 kg"}
    text = at_80_columns(cosim.run({"duration": "1 h", "subsystems": parts}))
    assert "ok   no other outright failure of full" in text
    assert re.search(r"dry +water +0.00 kg +0.00 kg *\n", text)
