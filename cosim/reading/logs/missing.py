"""What loggers write where they have no reading: words, and numbers that no sensor gives."""

import re
import statistics
from collections.abc import Collection

WORDS = {
    *("-", "--", "---", "----", "nan", "na", "n/a", "#n/a", "null", "none", "unavailable", "unknown", "no data"),
    *("inf", "+inf", "-inf", "infinity", "-infinity", "ol", "ovld", "overload", "overflow", "+over", "-over"),
    *("burnout", "open"),
}
_ALWAYS = 1e20  # SCPI instruments write 9.9e37, and single precision ends at 3.4e38
_NINES = re.compile(r"9{3,}(?:\.9*0*)?")
_ENDS_OF_RANGE = {6999, 7999, 8888, *(2**bits - less for bits in (15, 16, 31, 32) for less in (0, 1))}
_APART = 5  # times every true reading
_FAR_APART = 1e6  # times the usual reading


def find_codes(numbers: Collection[float]) -> set[float]:
    """Those of a column's numbers that stand for an overload or a missing value."""
    codes = {number for number in numbers if abs(number) >= _ALWAYS}
    suspects = {number for number in numbers if abs(number) >= 999 and _is_suspect(abs(number))} - codes
    if not suspects:
        return codes
    readings = [number for number in numbers if number not in codes and number not in suspects]
    if not any(readings):  # a load that is either off or 9999 W
        return codes | {number for number in suspects if readings and (number < 0 or number >= 1e9)}
    largest, usual = max(map(abs, readings)), statistics.median(abs(number) for number in readings if number)
    for number in suspects:
        if _is_code(abs(number)):
            is_apart = abs(number) > _APART * largest or number < _APART * min(0, *readings)
        else:
            is_apart = abs(number) > _FAR_APART * usual
        if is_apart:
            codes.add(number)
    return codes


def _is_code(size: float) -> bool:
    return size in _ENDS_OF_RANGE or _NINES.fullmatch(f"{size:.6f}") is not None


def _is_suspect(size: float) -> bool:
    return size >= 1e8 or _is_code(size)
