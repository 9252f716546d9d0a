"""Comparisons with measurements, as rows for the terminal and the manual."""

import math
from collections.abc import Sequence

from cosim.studies.validation.points import Compared, Comparison

HEADINGS = ("point", "basis", "reference", "predicted", "error", "within", "unit", "agrees")


def row(point: Compared) -> tuple[str, ...]:
    low, high = point.measured
    scale = point.within or high - low or abs(high) / 100 or 1.0
    decimals = max(1 - math.floor(math.log10(scale) + 1e-9), 0)
    return (
        point.name,
        point.basis.replace("_", " ") + (", calibrated on" if point.calibration else ""),
        f"{low:z.6g}" if low == high else f"{low:z.6g} to {high:z.6g}",
        f"{point.predicted:z.{decimals}f}",
        f"{point.error:+z.{decimals}f}",
        f"{point.within:.2g}" if 0 < point.within < 10 else f"{point.within:.0f}" if point.within else "the range",
        point.unit,
        "yes" if point.agrees else "NO",
    )


def remarks(comparison: Comparison) -> list[str]:
    """Other sources than the set's, then why points disagree, then the source's own faults."""
    grouped: dict[str, list[str]] = {}
    for point in comparison.points:
        for remark in (f"Source: {point.source}." if point.source != comparison.source else "", point.note):
            if remark:
                grouped.setdefault(remark, []).append(point.name)
    return [*(f"{'; '.join(names)}: {remark}" for remark, names in grouped.items()), *comparison.notes]


def tally(comparisons: Sequence[Comparison]) -> str:
    points = [point for comparison in comparisons for point in comparison.points]
    measured = [point for point in points if point.basis == "measured" and not point.calibration]
    return (
        f"{sum(point.agrees for point in points)} of {len(points)} points agree within their uncertainty. "
        f"{sum(point.calibration for point in points)} were used to calibrate. "
        f"Of the {len(measured)} measurements that were not, {sum(point.agrees for point in measured)} agree."
    )
