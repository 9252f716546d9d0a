"""What a fit has to say, as sentences and plain tables, for the terminal, Markdown and the report."""

import math
from itertools import combinations
from pathlib import Path

from cosim.studies.fit.fit_result import COMPARED, ComparedSet, Errors, FitResult, FittedParameter
from cosim.studies.fit.keys import CHECK, FIT
from cosim.studies.fit.measured import Sensor
from cosim.views.account import NO_VERDICT, NOT_FINISHED, command_line, crash_sentences
from cosim.views.display import Display
from cosim.views.run.wording import counted
from cosim.views.tables import Sheet
from cosim.views.varied_values import display_of, value_text

_STRONG = 0.5  # a correlation
_TITLES = {FIT: "Fitted to", CHECK: "Checked against"}


def _name(compared: ComparedSet) -> str:
    return f"set {compared.name}" if compared.name.isdecimal() else compared.name


class FitWords:
    def __init__(self, result: FitResult, fitted_mission: Path | None = None) -> None:
        self.result, self._units, self._fitted_mission = result, result.mission.units, fitted_mission
        self.title, self.warnings = result.mission.name, result.warnings

    @property
    def word(self) -> str:
        is_whole = not any(compared.after.error for compared in self.result.measured)
        return NO_VERDICT if self.result.crashes else self.result.outcome.upper() if is_whole else NOT_FINISHED

    def sentences(self) -> list[str]:
        result, lines = self.result, crash_sentences(self.result.crashes)
        if result.parameters:
            sensors = [sensor for each in result.measured if each.use == FIT for sensor in each.measured.sensors]
            readings = counted(sum(int(sensor.used.sum()) for sensor in sensors), "reading")
            lines.append(
                f"{counted(len(result.parameters), 'parameter')} fitted to {readings}, in {result.runs:,} runs."
            )
        for use in (FIT, CHECK):
            if flown := [each for each in result.measured if each.errors and each.use == use]:
                lines.append(self._worst_sentence(flown))
        return lines + [
            f"For {_name(each)}, {each.after.error.rstrip('.')}." for each in result.measured if each.after.error
        ]

    def _worst_sentence(self, sets: list[ComparedSet]) -> str:
        """Of sets that have one use."""
        compared = max(sets, key=lambda each: (each.pooled[0].channel.unit == "K", each.errors and each.errors.rms))
        shown = self.error_display(compared.pooled[0])
        before, after = (Errors.of(prediction, compared.pooled) for prediction in (compared.before, compared.after))
        is_kept_out = compared.use == CHECK and bool(self.result.parameters)
        among = f", the worst of {len(sets)}{' kept out of the fit' * is_kept_out},"
        kept_out = among if sets[1:] else ", which was kept out of the fit," * is_kept_out
        was = f", from {shown.text(before.rms)}" if before and self.result.parameters else ""
        return f"The rms error in {_name(compared)}{kept_out} is {shown.text(after.rms if after else math.nan)}{was}."

    def next_step(self) -> tuple[str, str] | None:
        if self._fitted_mission is None or not self.result.parameters:
            return None
        has_spreads = any(parameter.sd for parameter in self.result.parameters.values())
        command = command_line(["cosim", "study" if has_spreads else "run", str(self._fitted_mission)])
        return f"To fly the fitted model{' with these spreads' if has_spreads else ''}:", command

    def error_display(self, sensor: Sensor) -> Display:
        return Display.of_channel(sensor.channel, self._units, difference=True)

    def sheets(self) -> list[Sheet]:
        sheets = [self.parameters(), self.strong_correlations(), self.sensors(FIT), self.sensors(CHECK)]
        return [sheet for sheet in sheets if sheet.rows]

    def parameters(self) -> Sheet:
        rows = [[name, *self._figures(parameter)] for name, parameter in self.result.parameters.items()]
        return Sheet("Parameters", ["parameter", "before", "fitted", "sd"], rows)

    def _figures(self, parameter: FittedParameter) -> list[str]:
        target, sd = parameter.unknown.target, parameter.sd
        shown = display_of(target, self._units, parameter.unknown.typed)
        start = value_text(target, parameter.start, shown)
        if sd is None:
            return [start, value_text(target, parameter.value, shown, 4), "unknown"]
        step = Display(shown.unit, difference=True)
        size, width = abs(shown.number(parameter.value)) or 1.0, step.number(sd) or 1e-30
        digits = min(max(math.floor(math.log10(size)) - math.floor(math.log10(width)) + 2, 2), 7)
        return [
            start,
            value_text(target, parameter.value, shown, digits),
            f"{float(f'{width:.2g}'):g} {shown.unit}".rstrip(),
        ]

    def strong_correlations(self) -> Sheet:
        matrix = self.result.correlations
        pairs = sorted(combinations(matrix, 2), key=lambda pair: -abs(matrix[pair[0]][pair[1]]))
        rows = [[a, b, f"{matrix[a][b]:+.3f}"] for a, b in pairs if abs(matrix[a][b]) >= _STRONG]
        return Sheet("Strong correlations", ["parameter", "with", "correlation"], rows, left=2)

    def correlations(self) -> Sheet:
        matrix = self.result.correlations
        rows = [
            [f"{at}. {name}", *(f"{value:+z.2f}" for value in row.values())]
            for at, (name, row) in enumerate(matrix.items(), 1)
        ]
        return Sheet("Correlations", ["correlation", *map(str, range(1, len(rows) + 1))], rows if rows[1:] else [])

    def sensors(self, use: str) -> Sheet:
        """The sets of one use. An error is predicted less measured."""
        was_fitted = self.result.outcome != COMPARED
        rows = [
            ["" if at else compared.name, sensor.name, *self._errors(compared, sensor, was_fitted)]
            for compared in self.result.measured
            for at, sensor in enumerate(compared.measured.sensors)
            if compared.use == use
        ]
        figures = ["bias", "rms", "worst", *(["bias before", "rms before", "worst before"] if was_fitted else [])]
        title = _TITLES[use] if was_fitted or use == CHECK else "Compared with"
        return Sheet(title, [title.lower(), "sensor", *figures], rows, left=2)

    def _errors(self, compared: ComparedSet, sensor: Sensor, with_before: bool) -> list[str]:
        shown, cells = self.error_display(sensor), []
        for prediction in [compared.after, compared.before][: 1 + with_before]:
            found = Errors.of(prediction, [sensor])
            cells += (
                [shown.text(found.bias, signed=True), shown.text(found.rms), shown.text(found.worst)]
                if found
                else ["none", "", ""]
            )
        return cells
