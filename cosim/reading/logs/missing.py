"""What loggers write where they have no reading: words, and numbers that no sensor gives."""

import re
import statistics
from collections.abc import Collection

_WORDS = {
    *("-", "--", "---", "----", "nan", "na", "n/a", "#n/a", "null", "none", "unavailable", "unknown", "no data"),
    *("inf", "+inf", "-inf", "infinity", "-infinity", "ol", "ovld", "overload", "overflow", "+over", "-over"),
    *("burnout", "open", "err", "error", "fault", "invalid", "missing", "over", "under", "underflow", "nil"),
}
# A recorder's row of signs, a spreadsheet's error, a C library's NaN, and an instrument's words for its range.
_MARK = re.compile(r"[-+*#?]{3,}|#[a-z/0]+[!?]|-?1\.#[a-z]+0*|-?nan\(\w*\)|(?:over|under|out of)[ _-]?range")
_ALWAYS = 1e20  # SCPI instruments write 9.9e37, and single precision ends at 3.4e38
_NINES = re.compile(r"9{3,}\.9*0*|99\.9+0*")
_COUNTS = [2**bits - less for bits in (15, 16, 31, 32) for less in (0, 1)]
_ENDS_OF_RANGE = {6999, 7999, 8888, *(count / 10**places for count in _COUNTS for places in range(3))}
_APART, _APART_WITH_DECIMALS = 5, 2  # times every true reading; 999.9 is less likely to be one than 999
_FAR_APART = 1e6  # times the usual reading
_ROUND, _ROUND_APART = {10.0**power for power in range(6, 20)}, 1e4  # the second is times every true reading


def is_no_value(cell: str) -> bool:
    return cell.lower() in _WORDS or bool(_MARK.fullmatch(cell.lower()))


def find_codes(numbers: Collection[float]) -> set[float]:
    """Those of a column's numbers that stand for an overload or a missing value."""
    codes = {number for number in numbers if abs(number) >= _ALWAYS}
    suspects = {number for number in numbers if not -99 < number < 327 and _is_suspect(abs(number))} - codes
    if not suspects:
        return codes
    readings = [number for number in numbers if number not in codes and number not in suspects]
    if not any(readings):  # a load that is either off or 9999 W
        return codes | {number for number in suspects if readings and (number < 0 or number >= 1e9)}
    largest, usual = max(map(abs, readings)), statistics.median(abs(number) for number in readings if number)
    for number in suspects:
        if _is_code(abs(number)):
            apart = _APART_WITH_DECIMALS if number % 1 else _APART
            is_apart = abs(number) > apart * largest or number < apart * min(0, *readings)
        else:
            is_apart = abs(number) > _FAR_APART * usual or (
                abs(number) in _ROUND and abs(number) > _ROUND_APART * largest
            )
        if is_apart:
            codes.add(number)
    return codes


def _is_code(size: float) -> bool:
    return size in _ENDS_OF_RANGE or _NINES.fullmatch(f"{size:.6f}") is not None


def _is_suspect(size: float) -> bool:
    return size >= 1e8 or size in _ROUND or _is_code(size)
