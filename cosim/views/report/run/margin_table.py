"""The margin table: every limit, and how near the run came to it."""

from collections.abc import Iterator

from cosim.results.limits import LimitResult
from cosim.results.result import Result
from cosim.views.report.page import Html, badge, folded, note, table, tag
from cosim.views.run import wording
from cosim.views.run.bands import Band, bands

_HEADINGS = ("", "limit", "bound", "worst", "margin", "at", "range flown")
_WIDTH = 170  # px


def margins(result: Result, units: str) -> Iterator[Html]:
    """The limits that types bring are folded away for as long as they hold."""
    by_channel = {band.channel: band for band in bands(result.limits)}

    def listing(limits: list[LimitResult]) -> Html:
        return table(
            _HEADINGS, (_row(limit, by_channel[limit.channel], result, units) for limit in limits), range(2, 6)
        )

    if all(limit.meaning for limit in result.limits):
        yield note("The mission states no limits of its own.")
    if stated := [limit for limit in result.limits if not (limit.meaning and limit.held)]:
        yield listing(stated)
    if quiet := [limit for limit in result.limits if limit.meaning and limit.held]:
        yield folded(f"{wording.counted(len(quiet), 'built-in limit')} against outright failure held", listing(quiet))
    for warning in result.warnings:
        yield tag("p", badge("WARNING", "warn"), " ", warning)


def _row(limit: LimitResult, band: Band, result: Result, units: str) -> list[object]:
    words = wording.LimitWords.of(limit, result, units)
    mark = (
        badge("BROKEN", "fail") if not limit.held else badge("HELD", "pass") if words.worst else badge("IDLE", "idle")
    )
    terms = ", ".join([f"fails if {limit.meaning}"] if limit.meaning and limit.held else words.terms)
    name = [tag("b", limit.channel), tag("small", terms)]
    name += [tag("small", words.violation, class_=None if limit.held else "broken")] if words.violation else []
    margin = tag("b", words.margin, class_=None if limit.held else "broken")
    at = [words.at, tag("small", limit.phase) if limit.phase else None]
    return [mark, name, words.bound, words.worst or "never applied", margin, at, _reach(limit, band, result)]


def _reach(limit: LimitResult, band: Band, result: Result) -> Html | None:
    """The band as a track, the channel's range as a bar on it, and this limit's worst as a dot."""
    if limit.worst is None:
        return None
    seen = {other.bound: other.worst for other in (*band.limits[::-1], limit) if other.worst is not None}
    channel = result.channels[limit.channel]
    least, most = seen.get("min", channel.min), seen.get("max", channel.max)
    bounds = {other.bound: other.limit for other in (*band.limits[::-1], limit)}
    low, high = min(least, most, *bounds.values()), max(least, most, *bounds.values())

    def x(value: float) -> float:
        return round(6 + (_WIDTH - 12) * ((value - low) / (high - low) if high > low else 0.5), 1)

    def stretch(start: float, end: float, kind: str) -> Html:
        return tag("line", x1=x(start), x2=x(end), y1=8, y2=8, class_=kind)

    parts = [stretch(bounds.get("min", low), bounds.get("max", high), "band"), stretch(least, most, "flown")]
    parts += [tag("line", x1=x(bound), x2=x(bound), y1=1, y2=15, class_="bound") for bound in bounds.values()]
    parts += [tag("circle", cx=x(limit.worst), cy=8, r=4, class_=None if limit.held else "broken")]
    return tag("svg", parts, width=_WIDTH, height=16, class_="reach", aria_hidden="true")
