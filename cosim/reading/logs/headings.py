"""A column's heading: its name, and what it says of its unit."""

import re
from collections.abc import Iterable

from cosim.reading.units import plain

_OPENING = re.compile(r" ?[(\[]|(?:,| /| in) ")
_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\]")
_MULTIPLIER = re.compile(
    r"(?<![a-z])(?:[x*] ?(?:10+|0?\.0*1)\b|10+ ?[x*]|10\^|1e-?\d|tenths|hundredths|raw|counts)|/ ?10+\b", re.I
)
_SUBSCRIPTS = ("c", "f", "r", "R", "in", "IN", "L", "l", "t", "a", "hp")  # or right, inlet, heat pipe
_SCALES = ("C", "F", "K")


def split_heading(heading: str) -> tuple[str, str]:
    """`Power (W)` is the name Power with the label W. A label of several parts keeps its brackets."""
    spelt = plain(heading[:200])
    opening = _OPENING.search(spelt)
    if opening is None:
        return spelt, ""
    label = spelt[opening.end() - (opening[0][-1] in "([") :].strip()
    whole = _BRACKETED.fullmatch(label)
    return spelt[: opening.start()], (whole[1] or whole[2] or "").strip() if whole else label


def key_of(name: str) -> str:
    return re.sub(r"[\s_]", "", plain(name[:200]).casefold())


def parts_of(label: str) -> list[str]:
    """Where the unit may stand in a label that holds more, as in `°C (S/N 1111)` or `W, mean`."""
    inside = [found[1] or found[2] or "" for found in _BRACKETED.finditer(label)]
    leading = "" if label.startswith(("(", "[")) else _BRACKETED.split(label)[0]
    return [part.strip() for piece in (leading, *inside) for part in re.split(r"[,;]| - ", piece) if part.strip()]


def has_multiplier(heading: str) -> bool:
    """As `Temp (C) x10`, which does not say whether the values have been multiplied or are to be."""
    return bool(_MULTIPLIER.search(plain(heading[:200])))


def hides_prefix(heading: str, unit: str) -> bool:
    """In a heading that is all in capitals, MW is as likely to be mW."""
    return heading.isupper() and re.match(r"M(?!IN|S\b|SEC|\b|\d)", unit) is not None


def suffix_of(heading: str, others: Iterable[str]) -> str:
    """The W of power_W, unless it has a second reading. `others` are the file's other headings."""
    if sign := re.search(r"(?:°|\bdeg ?)[CF]\b", plain(heading[:200])):
        return sign[0]
    if elapsed := re.search(r"Elapsed(Secs|Days)$", heading):  # as GMAT has it
        return elapsed[1]
    if over := re.fullmatch(r"[^/_]+/([^/_]+)", heading):  # t/s and T/K, but not T/C, which is a thermocouple
        return "" if over[1] in (*_SUBSCRIPTS, "C", "F") or hides_prefix(heading, over[1]) else over[1]
    stem, mark, suffix = heading.rpartition("_")
    if not mark or suffix in _SUBSCRIPTS or hides_prefix(heading, suffix):
        return ""
    letters = {other[-1] for other in others if other[:-1] == f"{stem}_"}
    is_one_of_a_row = suffix in ("C", "F") and letters.difference(_SCALES)  # TEMP_A, TEMP_B, TEMP_C
    return "" if is_one_of_a_row else "ms" if suffix == "MS" else suffix
