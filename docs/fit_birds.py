"""Fit the BIRDS-3 model to one pass, and predict the others.

The files are workbooks of github.com/BIRDSOpenSource/EPS_dataset, with a sheet for each pass. A CSV file of one pass
will do too, if its name holds the date as 2021-02-13.
"""

import argparse
import csv
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl
import yaml

import cosim

VARIED = [
    "outside.absorptivity",
    "panels.capacity",
    "battery.power",
    "links.frame.conductance",
    "links.mount.conductance",
]
EARTH, ORBIT, GM = 6378.137, 6748.137, 398600.4  # km, and km³/s²
PERIOD = 2 * math.pi * math.sqrt(ORBIT**3 / GM)
LIT = 3000.0  # mV on the best panel, which has about 1,300 in eclipse and 5,000 in the Sun


@dataclass
class Pass:
    name: str
    day: date
    columns: dict[str, np.ndarray]

    def matching(self, pattern: str) -> np.ndarray:
        return np.array([values for heading, values in self.columns.items() if re.match(pattern, heading, re.I)])


def read_passes(path: Path) -> Iterator[Pass]:
    satellite = re.search("raavana|uguisu|nepalisat|$", path.name.lower())[0]
    if path.suffix == ".csv":
        day = date.fromisoformat(re.search(r"\d{4}-\d\d-\d\d", path.name)[0])
        tables = {day: list(csv.reader(path.read_text("utf-8-sig").splitlines()))}
    else:
        sheets = openpyxl.load_workbook(path, read_only=True, data_only=True)
        tables = {_day(sheet.title): list(sheet.values) for sheet in sheets}
    for day, (headings, *rows) in tables.items():
        kept = {at: heading for at, heading in enumerate(headings) if heading and "raw" not in heading}
        rows = [row for row in rows if all(row[at] not in (None, "") for at in kept)]  # noqa: PLW2901
        yield Pass(
            f"{satellite}-{day}", day, {name: np.array([float(row[at]) for row in rows]) for at, name in kept.items()}
        )


def _day(title: str) -> date:
    day, month, year = title.split()
    return datetime.strptime(f"{day} {month[:3]} {year}", "%d %b %Y").date()


def eclipse(flown: Pass) -> tuple[float, float] | None:
    """Its length, and the log's time at its end. One that the log cuts in two is joined across an orbit."""
    (time,), marked = flown.matching("time"), flown.matching("sunlit")
    is_lit = marked[0] > 0 if len(marked) else flown.matching(r"V[pm][xyz] \(mV").max(axis=0) > LIT
    edges = np.flatnonzero(np.diff(is_lit)) + 1
    begins, ends = time[edges[~is_lit[edges]]], time[edges[is_lit[edges]]]
    if len(begins) != 1 or len(ends) != 1:
        return None
    return float((ends[0] - begins[0]) % PERIOD), float(ends[0])


def conditions(flown: Pass, length: float) -> dict[str, str]:
    """Beta from the eclipse's length under a cylindrical shadow, and sunlight from the date."""
    cosine = math.sqrt(1 - (EARTH / ORBIT) ** 2) / math.cos(math.pi * length / PERIOD)
    from_perihelion = 2 * math.pi * (flown.day.timetuple().tm_yday - 3) / 365.25
    solar = 1361 / (1 - 0.0167 * math.cos(from_perihelion)) ** 2
    return {
        "orbit.beta": f"{math.degrees(math.acos(min(cosine, 1.0))):.2f} deg",
        "environment.solar": f"{solar:.0f} W/m^2",
    }


def add_pass(mission: dict[str, Any], flown: Pass, folder: Path, fitted: str) -> None:
    if (shadow := eclipse(flown)) is None:
        print(f"{flown.name} is left out: it does not show one start and one end of an eclipse")
        return
    length, end = shadow
    panels, (battery,) = flown.matching(r"T?[pm][xyz] "), flown.matching("Tbatt|battery \\[")
    rows = np.column_stack([flown.matching("time")[0], panels.mean(axis=0), battery])
    np.savetxt(
        folder / f"{flown.name}.csv", rows, "%g", ",", header="time [s],panels [degC],battery [degC]", comments=""
    )
    mission["cases"][flown.name] = conditions(flown, length)
    mission["measured"][flown.name] = {
        "file": f"{flown.name}.csv",
        "sensors": {"panels.temperature": "panels", "battery.temperature": "battery"},
        "shift": f"{((PERIOD + length) / 2 - end) % PERIOD:.0f} s",
        "case": flown.name,
        "use": "fit" if flown.name == fitted else "check",
        "spikes": "drop",
    }


def main(folder: Path, files: list[Path], fitted: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    mission: dict[str, Any] = {"extends": "validation/birds-3", "cases": {}, "measured": {}}
    for flown in (flown for path in files for flown in read_passes(path)):
        add_pass(mission, flown, folder, fitted)
    (folder / "birds.yaml").write_text(yaml.safe_dump(mission, sort_keys=False), encoding="utf-8")
    if fitted not in mission["measured"]:
        raise SystemExit(f"there is no pass {fitted}. Give --fit one of: {', '.join(mission['measured'])}")
    result = cosim.fit(folder / "birds.yaml", VARIED, out=folder)
    print((folder / "summary.md").read_text("utf-8"))
    checked = [each.to_dict()["sensors"] for each in result.measured if each.use == "check"]
    for name in checked[0] if checked else ():
        before, after = np.sqrt(
            np.mean([[s[name]["before"]["rms"] ** 2, s[name]["rms"] ** 2] for s in checked], axis=0)
        )
        print(f"{name} in the {len(checked)} other passes: {after:.2f} K rms, from {before:.2f} K")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--out", type=Path, default=Path("birds"))
    parser.add_argument("--fit", default="raavana-2021-03-11", help="the pass to fit to")
    arguments = parser.parse_args()
    main(arguments.out, arguments.files, arguments.fit)
