"""The separate predictions among the points, which alone are evidence that a model is right about hardware."""

from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from cosim.mission.documents import shipped_folder
from cosim.reading.tree import to_python
from cosim.reading.yaml_reader import read_yaml
from cosim.studies.validation.points import Compared, Comparison


@dataclass(frozen=True)
class Prediction:
    title: str
    set: str
    points: list[Compared]

    @property
    def worst(self) -> Compared:
        return max(self.points, key=lambda point: abs(point.error))

    @property
    def agrees(self) -> bool:
        return all(point.agrees for point in self.points)


def predictions_in(comparisons: Sequence[Comparison]) -> list[Prediction]:
    path, sets = shipped_folder() / "validation" / "predictions.yaml", {each.name: each for each in comparisons}
    predictions = []
    for entry in to_python(read_yaml(path.read_text("utf-8"), str(path))):
        if entry["set"] in sets:
            measured = (p for p in sets[entry["set"]].points if p.basis == "measured" and not p.calibration)
            points = [point for point in measured if fnmatchcase(point.name, entry["points"])]
            predictions.append(Prediction(entry["title"], entry["set"], points))
    return predictions
