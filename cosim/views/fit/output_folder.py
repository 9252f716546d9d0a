"""The files of a fit."""

from collections.abc import Iterator
from pathlib import Path

from cosim.reading.input_files import Files
from cosim.studies.fit.fit_result import FitResult
from cosim.views.fit.fitted_mission import fitted_mission
from cosim.views.fit.wording import FitWords
from cosim.views.report.fit_page import fit_report
from cosim.views.spreadsheets import write_csv
from cosim.views.terminal.study_summary import study_markdown
from cosim.writing import check_folder, write_atomically, write_json, writing

RESULT, READINGS, SUMMARY, REPORT, MISSION = "result.json", "readings.csv", "summary.md", "report.html", "fitted.yaml"
_NAMES = (RESULT, READINGS, SUMMARY, REPORT, MISSION)
_HEADER = ("set", "use", "channel", "unit", "time [s]", "measured", "predicted before", "predicted", "spike")


def check_fit_folder(folder: Path, files: Files) -> None:
    check_folder(folder, "--out", _NAMES, files.contents)


def write_fit_files(result: FitResult, folder: Path) -> None:
    words = FitWords(result, folder / MISSION)
    with writing(folder, "--out"):
        write_json(folder / RESULT, result.to_dict())
        write_csv(folder / READINGS, _HEADER, _rows(result))
        write_atomically(folder / SUMMARY, study_markdown(words))
        write_atomically(folder / REPORT, fit_report(words))
        if result.parameters:
            write_atomically(folder / MISSION, fitted_mission(result, folder))


def _rows(result: FitResult) -> Iterator[list[object]]:
    for compared in result.measured:
        for sensor in compared.measured.sensors:
            predicted = [
                [None] * len(sensor.times) if prediction.error else prediction.at_readings(sensor).tolist()
                for prediction in (compared.before, compared.after)
            ]
            times, spikes = (sensor.times + compared.after.shift).tolist(), (~sensor.used).astype(int).tolist()
            for row in zip(times, sensor.values.tolist(), *predicted, spikes, strict=True):
                yield [compared.name, compared.use, sensor.name, sensor.channel.unit or "1", *row]
