"""Mission time and lengths of time as text."""

_TIME_UNITS = (("d", 86400.0, 3), ("h", 3600.0, 2), ("min", 60.0, 2))  # each in s, and the fewest that read well


def clock(seconds: float) -> str:
    """Mission time, as `3 d 04:05:06`."""
    minutes, second = divmod(round(seconds), 60)
    hours, minute = divmod(minutes, 60)
    days, hour = divmod(hours, 24)
    return f"{f'{days} d ' if days else ''}{hour:02}:{minute:02}:{second:02}"


def short_clock(seconds: float, duration: float) -> str:
    """Without the seconds, in a mission of days."""
    if duration < 2 * 86400:
        return clock(seconds)
    return f"{'' if round(seconds) >= 86400 else '0 d '}{clock(seconds)[:-3]}"


def time_unit(seconds: float) -> tuple[str, float]:
    """The unit in which a span of time reads best, and its length in s."""
    return next(((name, length) for name, length, fewest in _TIME_UNITS if seconds >= fewest * length), ("s", 1.0))


def span(seconds: float) -> str:
    """A length of time to three figures, as `14 d` or `90 min`; or exactly, if it is typed as `13 d 23 h`."""
    whole = ((name, length) for name, length, _ in _TIME_UNITS if seconds in (length, 2 * length))
    name, length = next(whole, time_unit(seconds))
    rounded = float(f"{seconds / length:.3g}")
    if rounded * length != seconds and seconds > 3600 and seconds % 60 == 0:
        counts = {"d": seconds // 86400, "h": seconds % 86400 // 3600, "min": seconds % 3600 // 60}
        return " ".join(f"{count:g} {unit}" for unit, count in counts.items() if count)
    return f"{rounded:g} {name}"
