"""Comparisons with measurements, as rows for the terminal and the manual."""

import math
from collections.abc import Sequence

from cosim.studies.validation.points import Compared, Comparison
from cosim.studies.validation.predictions import Prediction, predictions_in

PREDICTION_HEADINGS = ("prediction", "points", "measured", "predicted", "worst error", "within", "unit", "agrees")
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


def prediction_row(prediction: Prediction) -> tuple[str, ...]:
    """With the figures of its worst point."""
    return (
        prediction.title,
        str(len(prediction.points)),
        *row(prediction.worst)[2:-1],
        "yes" if prediction.agrees else "NO",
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
    predictions = predictions_in(comparisons)
    predicted = {id(point) for prediction in predictions for point in prediction.points}
    checks = [point for point in points if id(point) not in predicted]
    lead = f"{sum(each.agrees for each in predictions)} of {len(predictions)} separate predictions of a measurement"
    return (
        (f"{lead} agree within its uncertainty. The other " if predictions else "These ")
        + f"{len(checks)} points are checks, and no evidence about hardware: {sum(point.agrees for point in checks)}"
        f" agree, and {sum(point.calibration for point in checks)} were used to calibrate."
    )
