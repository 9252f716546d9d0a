"""The folder of a run's results: what `--out` writes."""

from pathlib import Path

from cosim.mission.mission import Mission
from cosim.results.result import Result
from cosim.views.report.run.run_page import report
from cosim.views.run import exports as files
from cosim.writing import check_folder, refuse_to_replace, write_atomically, write_bytes_atomically, write_json, writing

RESULT, CHANNELS, EVENTS, MISSION, REPORT = "result.json", "channels.csv", "events.csv", "resolved.yaml", "report.html"
NAMES = (RESULT, CHANNELS, EVENTS, MISSION, REPORT)
_OPTION = "--out"


class Folder:
    """Making one checks all that can be checked before the run, and raises InputError."""

    def __init__(self, path: Path, mission: Mission, interval: str | None = None) -> None:
        self.path, self._interval = path, files.read_interval(interval, mission)
        for name in NAMES:
            if name != MISSION:  # a saved mission may be flown again into its own folder
                refuse_to_replace(path / name, mission.context.files.contents, _OPTION)
        check_folder(path, _OPTION, NAMES)

    def write(self, result: Result, units: str) -> Path:
        """Returns the path of the report."""
        mission, inputs = files.resolved_mission(result)
        with writing(self.path, _OPTION):
            write_json(self.path / RESULT, result.to_dict())
            files.write_channels(self.path / CHANNELS, result, units, self._interval)
            files.write_events(self.path / EVENTS, result)
            write_atomically(self.path / REPORT, report(result, units))
            for name, content in inputs.items():
                (self.path / name).parent.mkdir(exist_ok=True)
                write_bytes_atomically(self.path / name, content.encode() if isinstance(content, str) else content)
            write_atomically(self.path / MISSION, mission)
        return self.path / REPORT
