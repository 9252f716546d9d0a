"""Profiles, and CSV files as loggers and spreadsheets write them."""

import pytest
from pytest import approx

import cosim

TIMES, WATTS = (0, 30, 90), (1.5, 1200, -2.25)


def mission(power, **sections):
    return {"duration": "90 s", "subsystems": {"a": {"type": "node", "capacity": "1 kJ/K", "power": power}}, **sections}


@pytest.fixture
def logged(tmp_path):
    """A mission whose node takes its power from a file of this text."""

    def logged(text, sections=None, **keys):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        return mission({"file": str(tmp_path / "log.csv"), "time": "Time", "column": "Power"} | keys, **sections or {})

    return logged


def points(source):
    power = cosim.load(source).subsystems["a"].parameters.power
    return power.times, power.values


def dated(*stamps):
    return "Time;Power (W)\n" + "".join(f"{stamp};{watts}\n" for stamp, watts in zip(stamps, WATTS, strict=True))


BARE = "Time,Power\n0,1.5\n30,1200\n90,-2.25\n"
HEAD = "Time (s),Power (W)\n"
CLEAN = BARE.replace("Time,Power\n", HEAD)
FORMS = {
    "units in the mission": (BARE, {"unit": "W", "time_unit": "s"}),
    "units in both": (CLEAN, {"unit": "J/s", "column": "Power (W)"}),
    "units in the name asked for": (BARE, {"time": "Time [s]", "column": "Power [W]"}),
    "other units": ("TIME [min], power / kW\n0, 0.0015\n0.5, 1.2\n1.5, -2.25e-3", {}),
    "a row of units": (BARE.replace("Power\n", "Power\n[s],[W]\n"), {}),
    "units in the cells": ("Time,Power\n0 s,1.5 W\n30s,1.2 kW\n1.5 min,\u22122.25 W\n", {}),
    "units as suffixes": (BARE.replace("Time,Power", "time_s,power_W"), {"time": "time_s", "column": "power_W"}),
    "time in the first column": (CLEAN, {"time": None}),
    "semicolons": ("sep=;\nTime (s);Power (W)\n0;1,5\n30;1.200\n90;-2,25\n", {}),
    "tabs": (CLEAN.replace(",", "\t").replace(".", ","), {}),
    "spaces": ("# Time  Power\n  0   1.5\n 30  1200\n 90 -2.25\n", {"unit": "W", "time_unit": "s"}),
    "quotes": ('"Time (s)","Power\n(W)"\n"0","1.5"\n"30","1,200"\n"90","-2.25"\n', {}),
    "a title": ("Bench 4,,\nTime,Power\nOperator; B\n\n" + CLEAN, {}),
    "a title with figures": ("Run of 2026-03-14,12,7\n" + CLEAN, {}),
    "empty rows and cells": (HEAD + "\n0,1.5,\n,,\n10,\n20\n30,1200\n# paused\n" + HEAD + "90,-2.25\n,\n", {}),
    "other columns": ('Note,Power (W),Power limit (W),Time (s)\nok,1.5,,0\n,1200,9,30\n"a, b",-2.25,9,90', {}),
    "a repeated row": (CLEAN + "90,-2.25\n", {}),
    "newest first": (HEAD + "90,-2.25\n30,1200\n0,1.5\n", {}),
    "a clock": (dated("00:00:00", "0:00:30", "00:01:30"), {}),
    "minutes and seconds": (dated("0:00", "0:30", "1:30.0"), {"time_unit": "mm:ss"}),
    "a twelve-hour clock": (dated("11:59:30 AM", "12:00 PM", "12:01:00 PM"), {"time_zero": "first"}),
    "notes": ('Time (s),Power (W),Note\n0,1.500,"2,5 turns"\n30,1200,"two lines,\nas here, too"\n90,-2.250,\n', {}),
    "a time of day": (dated("12:00:00", "12:00:30", "12:01:30"), {"time_zero": "first"}),
    "unix time": (dated(1700000000, 1700000030, 1700000090), {"time_unit": "s", "time_zero": "1700000000 s"}),
    "iso dates": (dated("2021-04-10T23:59:30Z", "2021-04-11T02:00:00+02:00", "2021-04-11 00:01"), {}),
    "us dates": (dated("4/12/2021 11:59:30 PM", "4/13/2021 12:00 AM", "4/13/2021 12:01 AM"), {}),
    "german dates": (dated("01.02.2021 23:59:30", "02.02.2021", "02.02.2021 00:01"), {}),
    "dates in a stated order": (dated("1/2/21 23:59:30", "2/2/21", "2/2/21 0:01"), {"date_order": "DMY"}),
    "date and time apart": (
        dated("10-Apr-21;8:00:00", "10-Apr-21;8:00:30", "10-Apr-21;8:01:30").replace("Time", "Date;Time"),
        {"time": ["Date", "Time"]},
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_log_is_the_same_profile(logged, form):
    text, keys = FORMS[form]
    source = logged(text, **keys)
    assert points(source) == (approx(TIMES), approx(WATTS))
    assert not cosim.load(source).context.warnings


@pytest.mark.parametrize(
    ("text", "warns"),
    [
        (HEAD + "30,1200\n0,1.5\n90,-2.25\n", "runs back on line 3"),
        (CLEAN.replace("30,", "10,NaN\n20,#N/A\n30,"), "left out: 2, from line 3"),
    ],
)
def test_what_was_mended_is_a_warning(logged, text, warns):
    assert points(logged(text)) == (TIMES, WATTS)
    assert warns in cosim.run(logged(text)).warnings[0]


@pytest.mark.parametrize(
    ("text", "keys", "says"),
    [
        (CLEAN, {"column": "Powr"}, "no column 'Powr'. Did you mean Power (W)?"),
        (CLEAN, {"time": "Tim"}, "no column 'Tim'"),
        (CLEAN, {"colum": "x"}, "Did you mean column?"),
        (CLEAN, {"column": None}, "`column` is missing"),
        (CLEAN, {"unit": "kW"}, "is in W, but `unit` says kW"),
        (CLEAN, {"unit": "kg"}, "not a unit of the right kind"),
        (CLEAN, {"column": "Time"}, "both time and value"),
        (CLEAN, {"repeat": "1 min"}, "times (0 s to 90 s)"),
        (CLEAN.replace("(W)", "(mV)"), {}, "is in mV"),
        (CLEAN.replace("(W)", "(mV)"), {"unit": "W"}, "is in mV, but `unit` says W"),
        (BARE, {"time_unit": "s"}, "'Power' has no unit. Add `unit: W`"),
        (BARE, {"unit": "W"}, "Add `time_unit: s`"),
        ("", {}, "header row"),
        ("0,1\n1,2\n", {}, "header row"),
        (HEAD, {}, "no values"),
        ("Time (s),Power (W),Power (kW)\n0,1,2", {}, "line 1: 'Power' could be"),
        (HEAD + "0,1,5\n", {}, "line 2: there are 3 cells under 2 headings"),
        (HEAD + "0,1\n,2\n", {}, "line 3: this row has a value and no 'Time (s)'"),
        (HEAD + "0,1\n1,HIGH\n", {}, "line 3: 'HIGH' is not a number"),
        (HEAD + "0,1\n1,2 kg\n", {}, "line 3: '2 kg'"),
        (HEAD + "0,1\n#DIV/0!,2\n", {}, "line 3: '#DIV/0!' is not a number"),
        (
            "Note,Time (s),Power (W)\nok,0,1\nok,1,2\n",
            {"time": None},
            "line 2: 'ok' under 'Note' is no time. Name the column of times with `time`",
        ),
        ('Time (s),Power (W),Note\n0,1,"a\n1,2,b\n2,3,c\n', {}, "line 2: a quote opens here"),
        ("Time (s);Power (W)\n0;1.500\n", {}, "line 2: '1.500' could mark decimals or thousands"),
        ("Time (s)\tPower (W)\n0\t1,500\n", {}, "could mark decimals or thousands"),
        ("Time (s);Power (W)\n0;1,5\n1;2.5\n", {}, "line 3: '2.5' has another decimal mark"),
        (HEAD + "0,1\n0,2\n0,3\n", {}, "line 3: this time has another value on line 2"),
        (HEAD + "0,1\n5,2\n0,3\n5,4\n", {}, "line 4: this time has another value on line 2"),
        (dated("23:59:00", "23:59:30", "00:00:00"), {}, "line 4: the clock runs back"),
        (dated("00:00", "00:30", "01:30"), {}, "hours or minutes"),
        (dated("01/02/2021", "02/02/2021", "03/02/2021"), {}, "Add `date_order"),
        (dated("13/02/2021", "02/14/2021", "15/02/2021"), {}, "line 3: '02/14/2021' is not a date"),
        (HEAD + "170000,1\n170001,2\n", {}, "after the mission's end"),
    ],
)
def test_a_doubtful_log_is_refused_with_its_cause(logged, refusal, text, keys, says):
    assert says in refusal(logged(text, **keys))


def test_the_decimal_mark_can_be_stated(logged):
    text = "Time (s);Power (W)\n0;1.500\n"
    assert [points(logged(text, decimal=mark))[1] for mark in ("point", "comma")] == [(1.5,), (1500,)]


def test_a_log_delivers_its_integral_with_jumps_and_repeats(logged):
    result = cosim.run(logged(HEAD + "0,0\n10,6\n10,2\n20,2\n", repeat="30 s"))
    assert result.channels["a.power"].mean == approx((30 + 20 + 20) / 30)


def test_dates_count_from_the_missions_start(logged, refusal):
    text = dated("2021-04-10 12:00:00", "2021-04-10 12:00:30", "2021-04-10 12:01:30")
    result = cosim.run(logged(text, {"start": "2021-04-10T12:00:30Z", "duration": "1 min"}))
    assert result.channels["a.power"].mean == approx((1200 - 2.25) / 2)
    assert "ends before the mission begins" in refusal(logged(text, {"start": "2022-04-10"}))


def test_a_first_row_without_a_value_still_begins_the_log(logged):
    assert points(logged("Time,Power (W)\n2021-04-10 12:00,\n2021-04-10 12:01,5\n2021-04-10 12:02,6"))[0] == (60, 120)


def test_two_dated_logs_need_a_start_to_line_up(logged, refusal, write):
    source = logged(dated("2021-04-10", "2021-04-11", "2021-04-12"))
    later = {"file": str(write(dated("2021-04-11", "2021-04-12", "2021-04-13"), "later.csv")), "column": "Power"}
    source["subsystems"]["b"] = {"type": "node", "capacity": "1 J/K", "power": later}
    assert "Give the mission a `start`" in refusal(source)


def test_dates_in_an_events_profile_stay_dates(refusal):
    steps = {"steps": [["2026-01-01T00:00:30", "0 W"], ["2026-01-01T00:01:00", "3 W"]]}
    event = {"at": "30 s", "set": {"a.power": steps}}
    result = cosim.run(mission("0 W", start="2026-01-01", timeline=[event]))
    assert result.channels["a.power"].mean == approx(1)
    assert "cannot hold dates" in refusal(mission("0 W", start="2026-01-01", timeline=[event | {"every": "9 s"}]))


def test_a_logged_flow_may_be_by_volume(write):
    demand = {"file": str(write("t (s),q (L/min)\n0,6\n", "flow.csv")), "column": "q"}
    tank = {"type": "tank", "initial_mass": "9 kg", "demand": demand}
    assert cosim.run({"duration": "10 s", "subsystems": {"t": tank}}).channels["t.drawn"].final == approx(0.997)


def test_scale_and_offset_keep_to_the_range(refusal):
    assert points(mission({"ramp": [["0 s", "1 W"], ["1 s", "2 W"]], "scale": "200 %", "offset": "1 W"}))[1] == (3, 5)
    wall = {"type": "boundary", "temperature": {"steps": [["0 s", "4 K"]], "offset": "-9 degF"}}
    assert "reaches -1 K" in refusal({"duration": "1 s", "subsystems": {"wall": wall}})


@pytest.mark.parametrize(
    ("power", "says"),
    [
        ([["0 s", "1 W"]], "Write {steps: [...]} or {ramp: [...]}"),
        ({"steps": [["1 s", "1 W"], ["1 s", "2 W"]]}, "Times must rise"),
        ({"steps": [["0 s"]]}, "[time, value] pair"),
        ({"steps": [["0 s", "1 W"]], "ramp": [["0 s", "1 W"]]}, "one of steps, ramp or file"),
        ({"steps": [["0 s", "1 W"]], "unit": "kW"}, "no key 'unit'"),
        ({"ramp": [["0 s", "1 W"], ["1e300 s", "2 W"]]}, "which is the limit"),
        ({"file": "nothing.csv", "column": "P"}, "cannot read"),
    ],
)
def test_a_bad_profile_is_refused(refusal, power, says):
    assert says in refusal(mission(power))
