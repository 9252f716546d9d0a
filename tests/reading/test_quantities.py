"""Expected values follow from the definitions of the units (NIST SP 811)."""

import math
from datetime import UTC, datetime

import pytest
from pytest import approx

from cosim.reading.dates import read_date
from cosim.reading.durations import read_duration
from cosim.reading.units import to_si

BTU, LB, FT = 1055.05585262, 0.45359237, 0.3048
SPELLINGS = [
    ("K", 294.2611111, ["70°F", "70 F", "70 f", "70 °F", "70° F", "70 degF", "70 deg F", "70 deg. F", "70℉", "70 ºF"]),
    ("K", 294.2611111, ["70 degrees Fahrenheit", "70 degree_Fahrenheit", "529.67 R", "70 (degF)", "70 DEGF"]),
    ("K", 293.15, ["20 C", "20 ℃", "20\u00a0°C", "20degC", "20 Celsius", "20 oC", "20 degree_Celsius", "293.15 K"]),
    ("K", 263.15, ["\u221210 degC", "\u201310 degC", "- 10 degC", "-1e1 degC"]),
    ("W", 1000 * BTU / 3600, ["1000 BTU/hr", "1,000 Btu/h", "1 000 btu per hour", "1e3 BTUH", "1000 BTU/HR"]),
    ("W", 1500, ["1.5 kW", "1.5KW", "1500 Watts", "1.5×10³ W", "1.5 x 10^3 W", "+1500. W", "1,500.0 J/s"]),
    ("kg", 2 * LB, ["2 lb", "2 lbm", "2 LBS", "2 pounds", "32 oz"]),
    ("m^2", 3 * FT**2, ["3 ft2", "3 ft²", "3 ft^2", "3 ft**2", "3 sq ft", "3 square feet", "432 in²"]),
    ("m^2", 0.5, ["0.5 m²", ".5 m**2", "5000 cm²", "0.5 m ^ 2"]),
    ("J/K", 200e3, ["200,000 J/K", "200 kJ/°C", "200 kJ/C", "200 kJ K⁻¹", "200 kJ·K^-1", "200 kJ K^(-1)"]),
    ("W/m/K", 2, ["2 W/mK", "2 W/m-K", "2 W/(m K)", "2 W/m/K", "2 W/m°C", "2 W m-1 K-1", "0.02 W/cm.K"]),
    ("W/m^2/K", BTU / 3600 / FT**2 * 1.8, ["1 Btu/hr-ft2-F", "1 Btu/(hr ft² °F)", "1 Btu/hr/ft^2/degF"]),
    ("J/kg/K", 4186.8, ["1 Btu/lb°F", "4.1868 kJ/kgK", "4.1868 J/g°C"]),
    ("m^3/s", 3.785411784e-3 / 60, ["1 gpm", "1 GPM", "1 gal/min"]),
    ("J", 3.6e6, ["1 kWh", "1 KWH", "1000 W-hr", "0.001 MWh", f"{3.6 / 4.184} Mcal"]),
    ("rad/s", math.pi / 30, ["1 rpm", "1 RPM", "60 rph", "1 rev/min", "6 deg/s", "6°/s"]),
    ("1/s", 2, ["2 1/s", "2 /s", "120 per min", "2 Hz"]),
    ("", 1e-5, ["1e-5", "1E-5", "0.001 %", "0.001%", "1×10⁻⁵"]),
    ("s", 86400, ["24 hs", "24 HS", "24 hrs", "1 days", "86.4 ks", "864000 decisecond", "0.24 hectohour"]),
    ("m", 1852, ["1 nmi", "1 NM", "1.852e12 nanometer"]),
    ("W", 4184 / 86400, ["1 kcal/day", "1 Kcal/d", "1000 cal_th/day", f"{1000 / 86400} cal/s"]),
    ("J/kg/K", 4184, ["1 cal/g/K", "1 calorie/g/K"]),
    ("J", 7200, ["7200 Ws", "2 Whr"]),
    ("Pa*s", 1e-3, ["1 mPas", "1 cP", "0.001 Pa s"]),
    ("m^3/s", FT**3 / 60, ["1 cfm", "1 CFM"]),
    ("kg", 1000, ["1 tonne", "1 t", "1e6 gm"]),
    ("m", 149597870700, ["1 AU", "1 au", "149597870.7 kms"]),
    ("W/m/K", 400, ["4 W/cmK", "0.4 W/mmK", "400 W/mC", "400 W/mk"]),
    ("J/kg/K", 4186.8, ["1 Btu/lbF", "4186.8 J/kgC", "4186.8 J/KgK"]),
    ("Pa", 101325, ["760000 mTorr", "1013.25 hpa"]),
    ("", 8, ["08", "8.", "+8"]),
]


@pytest.mark.parametrize(("text", "unit", "value"), [(t, unit, v) for unit, v, texts in SPELLINGS for t in texts])
def test_a_quantity_as_people_type_it(text, unit, value):
    assert to_si(text, unit) == approx(value, rel=1e-9)


def test_degrees_in_a_difference_have_no_zero():
    assert to_si("9 degF", "K", difference=True) == to_si("5 °C", "K", difference=True) == approx(5)


@pytest.mark.parametrize(
    ("text", "unit", "says"),
    [
        ("400", "K", "400 K, 400 degC or 400 degF"),
        ("30", "rad", "30 deg"),
        ("5 kg", "W", "wrong dimension"),
        ("1,5 W", "W", "comma"),
        ("1,5000 W", "W", "comma"),
        ("0,500 W", "W", "comma"),
        ("1.500,5 W", "W", "comma"),
        ("1.5.1 W", "W", "one number"),
        ("10-1 W", "W", "one number"),
        ("2 1 W", "W", "one number"),
        ("10² W", "W", "one number"),
        ("10 dBm", "W", "not a unit"),
        ("16 degRe", "K", "not a unit"),
        ("14 psig", "Pa", "not a unit"),
        ("3 MBtu", "J", "thousand or a million"),
        ("60 nm", "m", "write nmi.*write nanometer"),
        *(
            (f"2500 {unit}", "W", "write kcal.*write cal_th")
            for unit in ("Calories/day", "Cal/h", "cal/d", "calories/hr")
        ),
        *((f"2 {unit}", "kg", "write tonne") for unit in ("ton", "tons", "MT", "mt")),
        *((f"2 {unit}", "s", "could be") for unit in ("ds", "hh", "dd", "mh", "kd", "mmin", "das", "cs", "as")),
        *((f"2 {unit}", "m", "could be") for unit in ("mft", "pin", "mmi")),
        ("500 ML", "m^3", "a thousandth.*or a million"),
        ("5 Mbar", "Pa", "a thousandth.*or a million"),
        ("5 gr", "kg", "write g.*write grain"),
        ("90 grad", "rad", "write deg"),
        ("100 Ws", "W", "wrong dimension"),
        ("0.9 alpha", "", "not a unit"),
        ("1 W/(m)*K", "W/m/K", "not a unit"),
        ("5 W/", "W", "not a unit"),
        ("nan W", "W", "not a number"),
        ("1e999 W", "W", "too large"),
        ("1 Ym^9 Ym^9 m^-9 m^-8", "m", "too large"),
        ("1 lambda", "W", "not a unit|dimension"),
    ],
)
def test_a_doubtful_quantity_is_refused(text, unit, says):
    with pytest.raises(ValueError, match=says):
        to_si(text, unit)


@pytest.mark.parametrize(
    "text",
    [
        *("90 min", "1.5h", "01:30:00", "1:30:00.0", "1 hour 30 minutes", "1 Hour and 30 Mins", "1h30m", "1 h, 30 min"),
        *("PT1H30M", "pt90m", "P0DT1.5H", "5,400 s", "5.4e3 sec", "0 d 01:30:00", "0.9 orbits", "5400000 ms"),
    ],
)
def test_a_duration_as_people_type_it(text):
    assert read_duration(text, orbit_period=6000) == approx(5400)


@pytest.mark.parametrize(
    ("text", "says"),
    [("12:30", "hours or minutes"), ("5 m", "metres"), ("2 orbits", "needs an orbit"), ("1 h -5 min", "sign")],
)
def test_a_doubtful_duration_is_refused(text, says):
    with pytest.raises(ValueError, match=says):
        read_duration(text)


@pytest.mark.parametrize(
    "text",
    [
        *("2026-03-14T15:04:00Z", "2026-03-14 15:04", "2026-3-14 15:04:00.000 UTC", "2026/03/14 3:04 PM"),
        *("2026-03-14T17:04:00+02:00", "2026-03-14 10:04 -0500", "20260314T150400Z", "2026-073T15:04:00"),
        *("14.03.2026 15:04", "14/03/2026 15:04", "3/14/2026 3:04:00 pm", "14-Mar-26 15:04", "14 March 2026, 15:04"),
        *("Mar 14, 2026 3:04 PM", "Sat, 14 Mar 2026 15:04:00 GMT", "March 14th 2026 at 15:04", "14Mar2026 15:04"),
    ],
)
def test_a_date_as_people_type_it(text):
    assert read_date(text) == datetime(2026, 3, 14, 15, 4, tzinfo=UTC)


@pytest.mark.parametrize(
    "text",
    ["01/02/2026", "14/03/26", "2026-02-30", "2026-366", "2026-03-14 25:00", "2026-03-14 15:04 EST", "0001-01-01 0+05"],
)
def test_a_doubtful_date_is_refused(text):
    with pytest.raises(ValueError, match="Write it as"):
        read_date(text)
