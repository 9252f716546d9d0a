"""What a thermal engineer means by a unit's name, where pint reads it otherwise, or people differ."""

import re
from collections.abc import Sequence

from cosim.errors import shorten

_CELSIUS = ("c", "oc", "degc", "degreec", "celsius", "centigrade", "degree_celsius")
_FAHRENHEIT = ("f", "of", "degf", "degreef", "fahrenheit", "degree_fahrenheit")
ZERO_AT = dict.fromkeys(_CELSIUS, 273.15) | dict.fromkeys(_FAHRENHEIT, 459.67 / 1.8)  # K
_ANY_CASE = {
    **dict.fromkeys([*_CELSIUS, "k", "degk", "kelvin"], "kelvin"),
    **dict.fromkeys([*_FAHRENHEIT, "r", "degr", "rankine"], "degree_Rankine"),
    **dict.fromkeys(["btu", "btus"], "Btu_it"),
    **dict.fromkeys(["lb", "lbm", "lbs"], "pound"),
    **dict.fromkeys(["h", "hs", "hr", "hrs"], "hour"),
    **dict.fromkeys(["min", "mins"], "minute"),
    **dict.fromkeys(["s", "sec", "secs"], "second"),
    **dict.fromkeys(["wk", "wks"], "week"),
    **dict.fromkeys(["°", "deg"], "degree"),
    **dict.fromkeys(["psi", "psia"], "psi"),
    **{symbol.lower(): symbol for symbol in ("kg", "km", "cm", "ft", "kW", "kJ", "W", "J", "Wh", "kWh", "Pa", "kPa")},
    **{symbol.lower(): symbol for symbol in ("au", "hPa", "mmHg", "inHg")},
    **{f"{symbol}s": symbol for symbol in ("kg", "km", "cm", "mm")},
    **dict.fromkeys(["dy", "dys"], "day"),
    **dict.fromkeys(["mo", "mos"], "month"),
    **dict.fromkeys(["rev", "revs"], "revolution"),
    **dict.fromkeys(["%", "pct"], "percent"),
    **dict.fromkeys(["gal", "gals"], "gallon"),
    **dict.fromkeys(["gm", "gms"], "gram"),
    **dict.fromkeys(["mil", "mils"], "thou"),
    **dict.fromkeys(["kcal", "kcals"], "kilocalorie"),
    "btuh": "Btu_it/hour",
    "cfm": "foot**3/minute",
    "day": "day",
    "gph": "gallon/hour",
    "gpm": "gallon/minute",
    "in": "inch",
    "kwhr": "kWh",
    "lph": "liter/hour",
    "lpm": "liter/minute",
    "nmi": "nautical_mile",
    "pph": "pound/hour",
    "rads": "radian",
    "rph": "revolution/hour",
    "rpm": "revolution/minute",
    "whr": "Wh",
    "g0": "standard_gravity",
}
# pint takes the s of these for a plural.
_EXACT = {f"{unit}s": f"{unit}*s" for unit in ("W", "kW", "mW", "N", "Pa", "mPa")}
_EXACT |= {"NM": "nautical_mile", "MM": "mm", "mTorr": "mtorr", "cP": "centipoise", "cp": "centipoise"}

_CALORIES = "the food Calorie (write kcal) or the small one, of 4.184 J (write cal_th)"
_TWO_READINGS = {
    r"nms?": "nautical miles (write nmi) or nanometres (write nanometer)",
    r"(?i:mbtu(?:s|h)?|mbh)": "a thousand or a million Btu (write kBtu or megaBtu)",
    r"(?i:(?:kilo|k)?tons?)": "a metric ton (write tonne), a short one (short_ton) or a long one (long_ton)",
    r"(?i:mt)": "a metric ton (write tonne) or a million of them (write megatonne)",
    r"(?i:grs?)": "grams (write g) or grains (write grain)",
    r"(?i:grads?)": "degrees (write deg) or a four-hundredth of a turn (write gon)",
    r"(?i:bbls?|barrels?)": "42 gallons (write oil_barrel) or 31.5 (write the gallons)",
    r"(?i:cwt|hundredweights?)": "100 lb or 112 lb (write the pounds)",
    r"(?i:mlbs?)": "a thousandth of a pound, a thousand or a million (write the pounds)",
    r"M[Ll]|Mbar|MBAR": "a thousandth (write a small m) or a million (write megaliter or megabar)",
    r"ds": "days (write d) or tenths of a second (write decisecond)",
    r"Cals?|CALS?|Calories?|CALORIES?": _CALORIES,
}
_MEGA = re.compile(r"m(?!et|i[cln]|on)")  # Mcal is not mcal, but Meters are meters
_TIMES = ("second", "minute", "hour", "day", "week", "month", "year")
_PREFIXES_OF_SECONDS = ("pico", "nano", "micro", "milli", "kilo", "mega")
_CUSTOMARY = ("foot", "inch", "yard", "mile", "pound", "ounce", "gallon", "thou", "percent")
_CONSTANTS = ("fine_structure_constant", "zeta", "tansec", "eulers_number", "speed_of_light")


def name_for_pint(symbol: str, others: Sequence[str]) -> str:
    """`others` are the rest of its compound unit. Raises ValueError for a name with two readings."""
    for pattern, readings in _TWO_READINGS.items():
        if re.fullmatch(pattern, symbol):
            raise ValueError(f"{shorten(symbol)} could be {readings}")
    lower = symbol.lower()
    is_a_diet = any(re.fullmatch(r"(?i)d|days?", other) for other in others)
    is_a_rate = all(re.fullmatch(r"(?i)h|hrs?|hours?|mins?|minutes?", other) for other in others)
    if (lower in ("cal", "cals") and is_a_diet) or (lower in ("calorie", "calories") and (is_a_diet or is_a_rate)):
        raise ValueError(f"{shorten(symbol)} could be {_CALORIES}")
    is_word = len(symbol) > 3 and (symbol.isupper() or symbol.istitle()) and not _MEGA.match(lower)
    return _EXACT.get(symbol) or _ANY_CASE.get(lower, lower if is_word else symbol)


def refuse_accident(symbol: str, prefix: str, unit: str) -> None:
    """pint puts any prefix on any unit, so that a slip such as `hh` or `dd` reads as a unit that nobody uses."""
    is_spelt_out = bool(prefix) and symbol.lower().startswith(prefix)
    if unit == "second":
        is_accident = prefix not in ("", *_PREFIXES_OF_SECONDS)
    elif unit in _CUSTOMARY:
        is_accident = prefix not in ("", "kilo", "micro")
    else:
        is_accident = bool(prefix) and unit in _TIMES
    if is_accident and not is_spelt_out:
        raise ValueError(f"{shorten(symbol)} could be {unit}s (write {unit}) or {prefix}{unit}s (write {prefix}{unit})")
    if unit in _CONSTANTS:
        raise ValueError(f"{shorten(symbol)} is not a unit that cosim knows")
