"""Write the pages that are made from the code: the reference, and the validation with its plots."""

import html
import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from cosim.mission.registry import Registry
from cosim.studies.validation.points import Compared, Comparison, compare, point_sets
from cosim.studies.validation.predictions import predictions_in
from cosim.views.reference import LIVE_NOTE, Description, describe_sections, describe_type
from cosim.views.validation import HEADINGS, PREDICTION_HEADINGS, prediction_row, remarks, row, tally

DOCS = Path(__file__).parent
NOTICE = "<!-- Made by `make docs`. Edit the declarations or the points, not this page. -->"
PREDICTIONS = """\
A prediction is a measurement that was not used to choose a parameter, and that the model could have missed. The rows of
one curve are one prediction, shown here at its worst point. A set point that a controller holds, a bound that was
met and an on-or-off check are none. Each link leads to the points, and to what is known of a miss."""
FLIGHT_DATA = """\
Two further comparisons stand apart:

- **Flight data.** A model of a BIRDS-3 cubesat, with five parameters fitted to one pass, predicts seven others within
  1.35 K rms on the battery and 1.91 K on the mean of the panels. It is not a blind test: [flight data](flight-data.md)
  has the method and each pass. The data are the BIRDS team's (© 2022 Kyushu Institute of Technology, MIT licence).
- **The Moon's ground** [meets Diviner's temperatures](#lunar-ground) with nothing fitted here. It counts as a check,
  because the published properties of the regolith were themselves drawn from that instrument."""
VALIDATION_METHOD = """\
`cosim validate` flies the test stands in `missions/validation`, and this page is its output. `cosim validate SET`
runs one set, and `--json` gives the figures unrounded.

- **Basis.** A reference is *measured* in a test, a *closed form*, or *computed* by the report or another solver. Only
  the first kind is evidence about hardware; the others check the arithmetic.
- **Calibrated on** marks a point that was used to choose a parameter. Its agreement is no prediction.
- **Within** is the source's stated uncertainty or, where it states none, one that we assumed. The error against a range
  is from its nearer end.
- **Plots** set predicted against reference values, for each unit with three or more points. Hollow marks were
  calibrated on, crosses disagree, and bars are the uncertainty."""
_PANEL, _MARGIN, _SIDE = 270, 50, 200  # px


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *([_plain(cell) for cell in cells] for cells in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _plain(text: str) -> str:
    return re.sub(r"([|*<])", r"\\\1", " ".join(text.split()))


def _section(described: Description) -> str:
    parts = [f"## {described.name}", described.text]
    for listing in described.listings:
        rows = [(re.sub(r"^\S+", r"`\g<0>`", first), *rest) for first, *rest in listing.rows]
        parts.append(_table((listing.title, *listing.headings[1:]), rows))
    return "\n\n".join(parts)


def reference_page() -> str:
    registry, sections = Registry(), describe_sections()
    kinds = {name: registry.find(name) for name in registry.names}
    types = [describe_type(name, kind) for name, kind in kinds.items() if kind.__module__.startswith("subsystems.")]
    contents = [
        f"**{title}:** " + ", ".join(f"[{each.name}](#{each.name})" for each in group)
        for title, group in (("Sections", sections.values()), ("Types", types))
    ]
    lead = (
        "Every key of a mission. `cosim describe NAME` prints the same. [The mission file](missions.md) gives the "
        "syntax, and [studies](studies.md) the keys of `uncertain` and `require`. Units here are SI; a mission may "
        f"use any of the same dimension. A default's source follows it in brackets.\n\n{_plain(LIVE_NOTE)}"
    )
    return "\n\n".join(["# Reference", NOTICE, lead, *contents, *map(_section, [*sections.values(), *types])]) + "\n"


def _ticks(low: float, high: float) -> list[float]:
    magnitude = 10 ** math.floor(math.log10((high - low) / 2))
    step = next(step for step in (magnitude, 2 * magnitude, 5 * magnitude) if (high - low) / step <= 5)
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _panel(unit: str, points: list[Compared], left: int) -> Iterable[str]:
    values = [value for point in points for value in (*point.measured, point.predicted)]
    spare = 0.08 * (max(values) - min(values)) + max(point.within for point in points)
    low, high = min(values) - spare, max(values) + spare

    def across(value: float) -> int:
        return round(_SIDE * (value - low) / (high - low))

    yield f'<g transform="translate({left + _MARGIN} 10)">'
    yield f'<path d="M0 0H{_SIDE}V{_SIDE}H0ZM0 {_SIDE}L{_SIDE} 0" fill="none" stroke="#aaa"/>'
    for tick in _ticks(low, high):
        yield f'<text x="{across(tick)}" y="{_SIDE + 14}" text-anchor="middle">{tick:g}</text>'
        yield f'<text x="-4" y="{_SIDE - across(tick) + 4}" text-anchor="end">{tick:g}</text>'
    yield f'<text x="{_SIDE // 2}" y="{_SIDE + 32}" text-anchor="middle">reference, {html.escape(unit or "1")}</text>'
    yield '<text x="6" y="14">predicted</text>'
    for point in points:
        x, y = across(sum(point.measured) / 2), _SIDE - across(point.predicted)
        bar = across(point.measured[0] - point.within), across(point.measured[1] + point.within)
        yield f'<path d="M{bar[0]} {y}H{bar[1]}" stroke="#9ab"/>'
        if point.agrees:
            yield f'<circle cx="{x}" cy="{y}" r="3" stroke="#06a" fill="{"#fff" if point.calibration else "#06a"}"/>'
        else:
            yield f'<path d="M{x - 4} {y - 4}l8 8m0 -8l-8 8" stroke="#c40" stroke-width="2"/>'
    yield "</g>"


def parity_plot(comparison: Comparison) -> str | None:
    by_unit: dict[str, list[Compared]] = {}
    for point in comparison.points:
        by_unit.setdefault(point.unit, []).append(point)
    panels = [(unit, points) for unit, points in by_unit.items() if len(points) >= 3]
    if not panels:
        return None
    size = f'width="{_PANEL * len(panels)}" height="{_SIDE + 50}"'
    marks = [mark for index, panel in enumerate(panels) for mark in _panel(*panel, index * _PANEL)]
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="11">'
    return "\n".join([opening, f'<rect {size} fill="#fff"/>', *marks, "</svg>\n"])


def validation_pages(comparisons: Sequence[Comparison]) -> dict[str, str]:
    rows = [(f"[{each.title}](#{each.set})", *prediction_row(each)[1:]) for each in predictions_in(comparisons)]
    pages, parts = {}, ["# Validation", NOTICE, tally(comparisons), "## Predictions", PREDICTIONS]
    parts += [_table(PREDICTION_HEADINGS, rows), FLIGHT_DATA, "## Every point", VALIDATION_METHOD]
    counts = [
        (
            f"[{c.title}](#{c.name})",
            str(len(c.points)),
            str(sum(p.agrees for p in c.points)),
            str(sum(p.calibration for p in c.points)),
        )
        for c in comparisons
    ]
    parts.append(_table(("set", "points", "agree", "calibrated on"), counts))
    for comparison in comparisons:
        parts += [f"## {comparison.name}", f"{_plain(comparison.title)}. Source: {_plain(comparison.source)}."]
        if plot := parity_plot(comparison):
            pages[f"parity/{comparison.name}.svg"] = plot
            parts.append(f"![Predicted against reference values](parity/{comparison.name}.svg)")
        parts.append(_table(HEADINGS, map(row, comparison.points)))
        if noted := remarks(comparison):
            parts.append("\n".join(f"- {_plain(remark)}" for remark in noted))
    return {"validation.md": "\n\n".join(parts) + "\n", **pages}


if __name__ == "__main__":
    made = {"reference.md": reference_page(), **validation_pages([compare(path) for path in point_sets().values()])}
    (DOCS / "parity").mkdir(exist_ok=True)
    for old in (DOCS / "parity").glob("*.svg"):
        old.unlink()
    for name, text in made.items():
        (DOCS / name).write_text(text, encoding="utf-8")
