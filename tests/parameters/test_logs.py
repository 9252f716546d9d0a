"""Logs in the shapes that instruments, dashboards and planning tools give them."""

from datetime import datetime, time, timedelta

import openpyxl
import pytest
from pytest import approx

import cosim

START = "2026-03-14T08:00:00Z"  # Unix 1773475200, serial 46095 1/3, MJD 61113 1/3
POINTS = ((0, 1800, 3600), (10, 40, 20))


@pytest.fixture
def logged(tmp_path):
    def logged(text, start=START, kind="power", name="log.csv", **keys):
        if text is not None:
            (tmp_path / name).write_text(text, encoding="utf-8")
        profile = {"file": str(tmp_path / name), "column": "Value"} | ({"unit": "W"} if kind == "power" else {}) | keys
        part = {"type": "node", "capacity": "1 MJ/K"} if kind == "power" else {"type": "boundary"}
        return {"start": start, "duration": "1 h", "subsystems": {"a": part | {kind: profile}}}

    return logged


def read(source):
    mission = cosim.load(source)
    parameters = mission.subsystems["a"].parameters
    profile = parameters.temperature if mission.subsystems["a"].type_name == "boundary" else parameters.power
    return (profile.times, profile.values), mission.context.warnings


def table(header, *stamps, between=","):
    return "\n".join([header, *(f"{stamp}{between}{value}" for stamp, value in zip(stamps, POINTS[1], strict=True))])


def at(form, hours=0):
    return [format(datetime(2026, 3, 14, 8 + hours) + timedelta(seconds=second), form) for second in POINTS[0]]


ISO, SECONDS = "%Y-%m-%d %H:%M:%S", table("Time (s),Value", *POINTS[0])
SERIALS = [f"{46095 + (8 + second / 3600) / 24:.8f}" for second in POINTS[0]]
SHAPES = {
    "an offset in the heading": (table('"Date Time, GMT-06:00",Value', *at(ISO, -6)), {}),
    "an offset in brackets": (table("Time (UTC+2),Value", *at(ISO, 2)), {}),
    "a bare offset": (table("Time [+09:00],Value", *at(ISO, 9)), {}),
    "an abbreviation": (table("time_EST,Value", *at(ISO, -5)), {}),
    "a place": (table("Time (America/New_York),Value", *at(ISO, -4)), {}),  # summer time began on 8 March
    "a zone whose sign is reversed": (table("Time (Etc/GMT+5),Value", *at(ISO, -5)), {}),
    "a zone in words": (table("Time (Pacific Daylight Time),Value", *at(ISO, -7)), {}),
    "a zone run into the heading": (table("TimeJST,Value", *at(ISO, 9)), {}),
    "a column for each part": (table("Year,Month,Day,Hour,Minute,Value", *at("%Y,%m,%d,%H,%M")), {}),
    "parts with the day of the year": (table("YEAR,DOY,HR,MIN,SEC,Value", *at("%Y,%j,%H,%M,%S")), {}),
    "AM and PM apart": (table("Date,Time,Half,Value", *at("%m/%d/%Y,%I:%M,%p", 12)), {"zone": "+12:00"}),
    "a clock with dots": (table("Date,Time,Value", *at("%d.%m.%Y,%H.%M.%S")), {"time": ["Date", "Time"]}),
    **{
        f"dates as {form}": (table("Time,Value", *at(f'"{form}"')), {})
        for form in (
            *("%Y%m%d%H%M", "%Y%m%d%H%M%S", "%Y%m%d_%H%M%S", "%a %b %d %H:%M:%S %Y", "%b %d, %Y @ %H:%M:%S.000"),
            *("%a %b %d %Y %H:%M:%S GMT+0000 (Coordinated Universal Time)", f"{ISO}:%f"),
        )
    },
    **{
        f"elapsed days as {days}": (table("MET,Value", *(days + clock for clock in at("%H:%M:%S", -8))), {})
        for days in ("000:", "0/", "0.")
    },
    "units after a slash": (table("t/s,P/W", *POINTS[0]), {"column": "P/W", "unit": None}),
    "GMAT's elapsed seconds": (table("Sat.ElapsedSecs,Value", *POINTS[0]), {}),
    "a column of units": ("t (s),Value,Unit\n0,10000,mW\n1800,40000,mW\n3600,20000,mW", {"unit": None}),
    "units that change with the range": ("t (s),Value,Unit\n0,10000,mW\n1800,40,W\n3600,20,W", {}),
    "a column that names the unit under test": ("t (s),Value,Unit\n0,10,FM\n1800,40,FM\n3600,20,FM", {}),
    "a zone under the heading": (table("Time,Value\nCET,W", *at(ISO, 1)), {}),
    "a zone in the title": (table("Time zone: UTC+01:00\nTime,Value", *at(ISO, 1)), {}),
    "a zone in each cell": (table("Time,Value", *at(f"{ISO} PDT", -7)), {}),
    "a column of zones": (table("Time,Zone,Value", *at(f"{ISO},+03:00", 3)), {}),
    "a cell's zone before the heading's": (table("Time (CET),Value", *at(f"{ISO}Z")), {}),
    "a stated zone": (table("Time (local),Value", *at(ISO, 1)), {"zone": "Europe/Berlin"}),
    "time_zero in the file's zone": (table("Time (CET),Value", *at(ISO, 1)), {"time_zero": "2026-03-14 09:00"}),
    "date and time apart": (table("Date,Time,Value", *at("%Y-%m-%d,%H:%M:%S")), {}),
    "the date named": (table("No,Date,Time (CET),Value", *at("1,%d.%m.%Y,%H:%M", 1)), {"time": "Date"}),
    "the clock named": (table("Date,Time,Value", *at("%m/%d/%Y,%I:%M:%S %p")), {"time": "Time"}),
    "the clock first": (table("Time,Date,Value", *at("%H:%M:%S,%Y-%m-%d")), {}),
    "dates at midnight beside a clock": (table("Date,Time,Value", *at("%Y-%m-%d 00:00:00,%H:%M:%S")), {}),
    "the date once": (table("Date,Time,Value", "2026-03-14,08:00", ",08:30", ",09:00"), {"time": ["Date", "Time"]}),
    "a serial day beside a clock": (table("Date,Time,Value", *at("46095,%H:%M:%S")), {}),
    "milliseconds after a colon": (table("Time,Value", *at("%m/%d/%Y %H:%M:%S:000")), {}),
    "fixed columns": (table("Sat.UTCGregorian            Value", *at("%d %b %Y %H:%M:%S.000"), between="    "), {}),
    "dates between single spaces": (table("Time Value", *at("%d %b %Y %H:%M:%S.000"), between=" "), {}),
    "a report with rules and statistics": (
        table(
            "Satellite-A: Power\n\n   Time (UTCG)      Value (W)\n---------------    ---------",
            *at("%d %b %Y %H:%M"),
            between="    ",
        )
        + "\n\nGlobal Statistics\n-----------------\nMax Value    14 Mar 2026 08:30    40\nMean         23.3\n",
        {"time": "Time"},
    ),
    **{
        f"Unix times with {zeros} more digits": (
            table("t,Value", *(f"{1773475200 + s}{'0' * zeros}" for s in POINTS[0])),
            {},
        )
        for zeros in (0, 3, 9)
    },
    "Unix times in seconds": (table("t (s),Value", *(1773475200 + second for second in POINTS[0])), {}),
    "serial dates": (table("Time,Value", *SERIALS), {}),
    "stated serial dates": (table("t,Value", *SERIALS), {"time_unit": "serial"}),
    "modified Julian dates": (table("MJD,Value", *(float(serial) + 15018 for serial in SERIALS)), {}),
    "GMAT's Julian dates": (table("Sat.UTCModJulian,Value", *(float(serial) - 14981.5 for serial in SERIALS)), {}),
    "a totals row": (f"{SECONDS}\nTotal,70\nAverage,23.3", {}),
    "a totals row with no label": (f"{SECONDS}\n,70", {}),
    "a label in another column": ("Note,Time (s),Value\n,0,10\n,1800,40\n,3600,20\nMean,,23.3", {"time": "Time"}),
    **{
        f"the heading {heading}": (SECONDS.replace("Value", f'"{heading}"'), {"unit": None})
        for heading in (
            "Value, W (S/N: 1, P/N: 2)",
            "Value (W) #12",
            "Value [W] (mean)",
            "Value (mean) [W]",
            "Value (W, rms)",
        )
    },
    "a state beside the values": ("Time (s),State,Value\n0,idle,10\n1800,busy,40\n3600,idle,20", {}),
    "one of several series": (
        "Series,Time (s),Value\na,0,10\nb,0,1\na,1800,40\nb,1800,off\nA,3600,20",
        {"time": "Time", "rows": {"series": "a"}},
    ),
    "rows that are declared one series": ("Time (s),Sensor,Value\n0,a,10\n1800,b,40\n3600,a,20", {"rows": "all"}),
    "stated marks of no value": (SECONDS.replace("1800,", "900,85\n1800,"), {"missing": [85, -127]}),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_points(logged, shape):
    text, keys = SHAPES[shape]
    (times, values), warnings = read(logged(text, **keys))
    assert (times, values, warnings) == (approx(POINTS[0], abs=0.01), POINTS[1], [])


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("Time (s),What,Value\n0,a,2\n0,b,40\n60,a,2\n60,b,40", "What"),
        ("Time (s),Bay,Value\n0,1,2\n0,2,40\n60,1,2\n60,2,40", "Bay"),
        ("Time (s),entity_id,Value\n0,s.a,2\n70,s.a,3\n5,s.b,unavailable\n9,s.b,on", "entity_id"),
        ("Time (s),Where,Value\n0,a,2\n70,a,3\n5,b,40\n75,b,41", "Where"),
        ("Time (s),Channel,Value\n0,101,2\n1,102,40\n60,101,2\n61,102,40", "Channel"),
        ("Time (s),sensorId,Value\n0,a,2\n0,b,40", "sensorId"),
    ],
)
def test_several_series_in_one_column_are_refused(logged, refusal, text, column):
    assert f"Pick one with `rows: {{{column}: " in refusal(logged(text))


def test_switchings_with_a_state_are_one_series(logged):
    text = "Time (s),Heater,Value\n0,OFF,0\n60,OFF,0\n60,ON,8\n90,ON,8\n90,OFF,0\n"
    assert read(logged(text)) == (((0, 60, 60, 90, 90), (0, 0, 8, 8, 0)), [])
    assert cosim.run(logged(text, between="steps")).channels["a.power"].mean == approx(8 * 30 / 3600)


@pytest.mark.parametrize(
    "code",
    ["9.9E+37", "-9.9e37", "9.91E37", "3.4e38", "-9999", "99999.9", "-32768", "65535", "1e9", "1e6", "3276.7", "-99.9"],
)
def test_an_overload_is_left_out_with_its_line(logged, code):
    points, warnings = read(logged(SECONDS.replace("1800,", f"900,{code}\n1800,")))
    assert points == POINTS
    assert f"line 3: '{code}' was taken for an overload" in warnings[0]


@pytest.mark.parametrize("mark", ["#DIV/0!", "+++++++", "-1.#IND00", "Over Range", "-nan(ind)"])
def test_a_mark_of_no_value_is_left_out_with_its_line(logged, mark):
    points, warnings = read(logged(SECONDS.replace("1800,", f"900,{mark}\n1800,")))
    assert points == POINTS
    assert "from line 3" in warnings[0]


def test_on_and_off_are_one_count_and_none(logged):
    log = logged("Time (min),Value\n0,off\n20,ON\n26,off", unit="8 W", between="steps")
    assert cosim.run(log).channels["a.power"].mean == approx(8 * 6 / 60)


def test_hours_in_a_run_of_digits_are_no_unix_times(logged):
    assert read(logged("Time,Value\n2026031408,1\n2026031500,2")) == (((0, 16 * 3600), (1, 2)), [])


def test_a_true_reading_of_nines_is_kept(logged):
    assert read(logged("Time (s),Value\n0,800\n1,999\n2,0")) == (((0, 1, 2), (800, 999, 0)), [])


@pytest.mark.parametrize(
    ("header", "keys", "celsius"),
    [
        ("T_C", {}, 50),
        ("T_F", {}, 10),
        ("T_K", {}, -223.15),
        ("T_R", {"unit": "degC"}, 50),
        ("T_K", {"unit": "degC"}, 50),
        ("T (R)", {"unit": "degC"}, 50),
        ("T °F", {}, 10),
        ("T", {"unit": "0.1 degC"}, 5),
        ("T (°C)", {"unit": "0.1 degC"}, 5),
        ("T (0.1 °C)", {}, 5),
        ("T (1/10 degC)", {}, 5),
    ],
)
def test_a_temperatures_unit(logged, header, keys, celsius):
    points, warnings = read(logged(f"TIME_S,{header}\n0,50", kind="temperature", column=header, **keys))
    assert (points[1], warnings) == (approx((celsius + 273.15,)), [])


@pytest.mark.parametrize(
    ("text", "keys", "says"),
    [
        ("TIME_S,POWER_MW\n0,1", {"column": "POWER_MW", "unit": None}, "milli or mega"),
        ("TIME (S),POWER (MW)\n0,1", {"column": "POWER", "unit": None}, "milli or mega"),
        ("t_s,Q_hp\n0,1", {"column": "Q_hp", "unit": None}, "has no unit"),
        ("t (s),Value,Units\n0,68,F", {"kind": "temperature", "unit": "degC"}, "is in F, but `unit` says degC"),
        (",t (s),Value\n0,0,1", {}, "name it with `time`"),
        ("TIME_S,T_R\n0,1", {"column": "T_R", "kind": "temperature"}, "has no unit"),
        ("TIME_S,T_C,T_A,T_B\n0,1,2,3", {"column": "T_C", "kind": "temperature"}, "has no unit"),
        ("t (s),Value (W) x10\n0,1", {"unit": None}, "speaks of a factor"),
        ("t (s),Value (W) [kW]\n0,1", {"unit": None}, "not a unit such as W"),
        ("Time,Value\n46095,1\n46096,2", {}, "it is `serial`"),
        ("Date,Time,Value\n2026-03-14,0800,1\n2026-03-14,0900,2", {}, "time: [Date, Time]"),
        (SECONDS, {"rows": {"Series": "a"}}, "no column 'Series'"),
        ("t (s),Id,Value\n0,payload,1", {"rows": {"Id": "paylod"}}, "Did you mean payload?"),
        (table("Time,Value", *at(ISO)), {"zone": "CST"}, "does not name one zone"),
        (table("Time,Value", *at(ISO)), {"zone": "Europe/Atlantis"}, "not a known zone"),
        ("t (s),Value\n0,9.9e37", {}, "every value"),
        (SECONDS, {"sheet": "A"}, "is for an .xlsx"),
        (SECONDS, {"name": "log.xlsx"}, "not a whole .xlsx"),
    ],
)
def test_a_second_reading_is_refused(logged, refusal, text, keys, says):
    assert says in refusal(logged(text, **keys))


@pytest.mark.parametrize(
    ("text", "keys", "warns"),
    [
        (table("Time (CST),Value", *at(ISO)), {}, "read as UTC. Add `zone`"),
        (table("local_time,Value", *at(ISO)), {}, "read as UTC. Add `zone`"),
        ("t (s),Value\n0,2\n0,40\n60,2\n60,40", {}, "may be two series"),
        (table("Time SAST,Value", *at(ISO)), {}, "read as UTC. Add `zone`"),
        (table("Time Australian Eastern Standard Time,Value", *at(ISO)), {}, "read as UTC. Add `zone`"),
        ("t (s),Bay,Value\n0,1,2\n1,2,40\n60,1,2\n61,2,40\n120,1,2\n121,2,40", {}, "may be several series"),
        ("t (s),P_kW\n0,1", {"column": "P_kW"}, "not in kW"),
        ("t (s),Value (°C)\n0,235", {"kind": "temperature", "scale": 0.1}, "`unit: 0.1 degC`"),
        ("t (s),What,Value\n0,a,2\n1,b,40\n60,a,2\n61,b,40", {}, "may be several series"),
    ],
)
def test_a_likely_misreading_warns(logged, text, keys, warns):
    assert warns in read(logged(text, **keys))[1][0]


def test_the_hour_that_comes_twice_in_autumn(logged):
    text = table("Time (Europe/Berlin),Value", "2026-10-25 02:15", "2026-10-25 02:45", "2026-10-25 02:15")
    assert read(logged(text, start="2026-10-25T00:15Z")) == (POINTS, [])


def test_a_clock_beside_changing_dates_counts_them(logged):
    text = "Date,Time,Value\n2026-03-14,08:00:00,1\n2026-03-15,09:00:00,2"
    assert read(logged(text, time="Time"))[0][0] == (0, 25 * 3600)


@pytest.fixture
def workbook(tmp_path):
    def workbook(**sheets):
        book = openpyxl.Workbook()
        book.active.append(["A sheet of notes"])
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "log.xlsx")

    return workbook


@pytest.mark.parametrize(
    ("header", "stamp"),
    [
        (["Time"], lambda second: [datetime(2026, 3, 14, 8) + timedelta(seconds=second)]),
        (["Date", "Time"], lambda second: [datetime(2026, 3, 14), time(8 + second // 3600, second // 60 % 60)]),
        (["Elapsed"], lambda second: [timedelta(seconds=second)]),
        (["Time (h)"], lambda second: [second / 3600]),
    ],
)
def test_a_workbook(logged, workbook, header, stamp):
    rows = [[*stamp(second), value] for second, value in zip(*POINTS, strict=True)]
    workbook(data=[["Bench 4"], [], [*header, "Value"], *rows, ["Total", *[None] * (len(header) - 1), 70]])
    assert read(logged(None, name="log.xlsx")) == (POINTS, [])


def test_a_table_away_from_the_corner_with_notes_beside_it(logged, workbook):
    rows = [[None, second, value, None, "checked"] for second, value in zip(*POINTS, strict=True)]
    workbook(data=[[], [None, "t (s)", "Value"], *rows, [None, "Total", "=SUM(C3:C5)"]])
    assert read(logged(None, name="log.xlsx")) == (POINTS, [])


def test_a_formula_with_no_saved_value_is_refused(logged, workbook, refusal):
    workbook(data=[["t (s)", "Value"], [0, 10], [1800, "=4*B2"], [3600, 20]])
    assert "line 3: this formula was saved with no value" in refusal(logged(None, name="log.xlsx"))


def test_a_workbook_with_two_fitting_sheets_needs_one_named(logged, workbook, refusal):
    workbook(hot=[["t (s)", "Value"], [0, 5]], cold=[["t (s)", "Value"], [0, 1], [1, "x"]])
    assert "Pick one with `sheet`" in refusal(logged(None, name="log.xlsx"))
    assert read(logged(None, name="log.xlsx", sheet="hot"))[0][1] == (5,)
    assert "line 3: 'x' is not a number" in refusal(logged(None, name="log.xlsx", sheet="cold"))


def test_what_was_understood_is_one_line(logged):
    text = table('"Date Time, GMT-06:00","Value, °C (S/N 1)"', *at(ISO, -6))
    (line,) = cosim.load(logged(text, kind="temperature")).context.files.understood
    assert line.endswith(
        "'Value, °C (S/N 1)' in °C; time 'Date Time, GMT-06:00' (dates, UTC-06:00, from 2026-03-14 08:00:00 UTC);"
        " 3 rows; 0 to 60 min; 10 to 40 °C"
    )


def test_headings_that_differ_only_in_case_are_told_apart(logged):
    mission = cosim.load(logged("t (s),T (K)\n0,280\n3600,290\n", kind="temperature", column="T", time="t"))
    assert mission.subsystems["a"].parameters.temperature.values == (280, 290)
