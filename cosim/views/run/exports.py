"""The channels and the events as CSV, and the mission as it was flown."""

import hashlib
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from cosim.errors import Place, shorten
from cosim.faults import blaming
from cosim.mission.mission import Mission
from cosim.mission.named_values import without_unused
from cosim.network.tables import Floats
from cosim.reading.durations import read_duration
from cosim.reading.tree import without
from cosim.results.clock import clock
from cosim.results.history import resample
from cosim.results.journal import LoggedEvent
from cosim.results.result import Result
from cosim.version import __version__
from cosim.views.display import Display
from cosim.views.mission_text import mission_text, with_paths
from cosim.views.spreadsheets import csv_text, write_csv
from cosim.writing import open_atomically

INPUTS = "inputs"  # the folder of the files that a saved mission reads
_USUAL_ROWS, _MOST_ROWS = 5_000, 5_000_000
_ROUND_INTERVALS = (0.001, 0.01, 0.1, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400)  # s
_VALUES_AT_ONCE = 200_000


def read_interval(text: str | None, mission: Mission) -> float:
    """The time between the rows of channels.csv, in s. Raises InputError."""
    if text is None:
        return next(float(step) for step in _ROUND_INTERVALS if mission.duration / step <= _USUAL_ROWS)
    with blaming(Place("--interval"), ""):
        interval = read_duration(text, mission.context.orbit_period)
        if interval <= 0:
            raise ValueError(f"{shorten(text)} must be above zero, as 10min.")
        if mission.duration / interval > _MOST_ROWS:
            raise ValueError(f"{shorten(text)} makes over {_MOST_ROWS:,} rows, the limit. Give a longer interval.")
    return interval


def write_channels(path: Path, result: Result, units: str, interval: float) -> None:
    """A row at each multiple of `interval`, and one at the end."""
    shown = {name: Display.of_channel(c.channel, units) for name, c in result.channels.items()}
    header = ["time [s]", *(f"{name} [{display.typed or '1'}]" for name, display in shown.items())]
    row = ",".join(["%.12g", *["%.8g"] * len(shown)]) + "\r\n"
    time = result.time
    with open_atomically(path) as file:
        file.write(csv_text(header))
        for times in _row_times(result.flown, interval, _VALUES_AT_ONCE // len(header) + 1) if len(time) else ():
            columns = [
                display.number(resample(time, result.series[name], times, bool(result.channels[name].channel.states)))
                for name, display in shown.items()
            ]
            file.writelines(row % tuple(values) for values in (np.column_stack([times, *columns]) + 0.0).tolist())


def _row_times(end: float, interval: float, at_once: int) -> Iterator[Floats]:
    count = max(math.ceil(end / interval - 1e-9), 1) + 1
    for first in range(0, count, at_once):
        yield np.minimum(np.arange(first, min(first + at_once, count)) * interval, end)


def write_events(path: Path, result: Result) -> None:
    stop = [LoggedEvent(result.flown, "run", "stopped", "these results are partial")] if result.partial else []
    rows = ((round(e.time, 6), clock(e.time), e.source, e.event, e.detail) for e in (*result.events, *stop))
    write_csv(path, ("time [s]", "clock", "source", "event", "detail"), rows)


def resolved_mission(result: Result) -> tuple[str, dict[str, str | bytes]]:
    """The mission as one YAML text, and the content of each file that it reads, by the path that it now has."""
    files, inputs = result.mission.context.files, dict[str, str | bytes]()
    contents = files.contents

    def moved(text: str, _key: str) -> str | None:
        if (path := files.resolve(text)) not in contents:
            return None
        inputs[kept := _kept_as(Path(path), contents[path])] = contents[path]
        return kept

    # A run reads no file that only these name, and a second case would be laid over the one that was flown.
    text = mission_text(with_paths(without_unused(without(result.mission.document, ["measured", "cases"])), moved))
    heading = (
        f"# Flown by cosim {__version__} with --tolerance {result.tolerance:g}K. Overrides and `extends` are applied.\n"
    )
    return heading + text, inputs


def _kept_as(path: Path, content: str | bytes) -> str:
    """The name holds a digest of the content, so it replaces no other file."""
    digest = "-" + hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()[:8]
    return f"{INPUTS}/{path.stem.removesuffix(digest)}{digest}{path.suffix}"
