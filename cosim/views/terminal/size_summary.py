"""The answer of a sizing, in the terminal."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from itertools import groupby

from rich.console import Group, RenderableType
from rich.text import Text

from cosim.studies.size.sizing import Edge, SizeResult, Trial
from cosim.studies.varied_parameter import DATE, date_text
from cosim.views.display import Display
from cosim.views.run.wording import title
from cosim.views.terminal.console import inert
from cosim.views.terminal.study_summary import heading
from cosim.views.varied_values import display_of

_DIGITS = 4


def size_summary(result: SizeResult, written: str, units: str | None = None) -> RenderableType:
    """Values are shown in the unit of the bound that was `written`, unless `units` is given."""
    words = _Words(result, written, units)
    lines = [Text(inert(line)) for line in words.lines()]
    warnings = [Text(f"warning: {inert(warning)}", "yellow") for warning in result.warnings]
    return Group(heading("PASS" if result.held else "FAIL", title(result.mission)), *lines, *warnings)


class _Words:
    def __init__(self, result: SizeResult, written: str, units: str | None) -> None:
        self._result, self._target, self._units = result, result.target, units or result.mission.units
        self._shown = display_of(self._target, self._units, "" if units else written)

    def lines(self) -> Iterator[str]:
        result, name = self._result, self._target.address
        span = f"{name} from {self._value(result.between[0])} to {self._value(result.between[1])}"
        for edge in result.edges:
            value = self._value(edge.value, ROUND_CEILING if edge.holds == "above" else ROUND_FLOOR)
            yield f"The limits just hold at {name} = {value}, and hold {edge.holds} it."
            yield self._binding(edge)
        if result.edges:
            return
        if result.held:
            yield f"All of the range holds: {span} ({len(result.trials)} values tried). Widen it to find the edge."
            return
        yield f"None of the range holds: {span} ({len(result.trials)} values tried)."
        for cause, group in groupby(result.trials, _cause):
            values = [self._value(trial.value) for trial in group]
            yield f"  {' to '.join(dict.fromkeys([values[0], values[-1]]))}: {cause}"

    def _binding(self, edge: Edge) -> str:
        if edge.limit is None or self._result.run is None:
            return f"Beyond it, {edge.error or 'a limit is broken'}."
        limit = edge.limit
        shown = Display.of_channel(self._result.run.channels[limit.channel].channel, self._units)
        meaning = f" ({limit.meaning})" if limit.meaning else ""
        return f"The limit that binds is {limit.channel} {limit.bound} {shown.text(limit.limit)}{meaning}."

    def _value(self, value: float, rounding: str = ROUND_HALF_EVEN) -> str:
        """An edge is rounded towards the side that holds, so that the value can be used as it is shown."""
        if self._target.unit == DATE:
            return date_text(value)
        if self._target.is_count:
            return str(round(value))
        digits = _DIGITS + self._target.is_temperature
        number = Context(prec=digits, rounding=rounding).create_decimal(f"{self._shown.number(value):.12g}")
        return f"{float(number):.{digits + 2}g} {self._shown.unit}".rstrip()


def _cause(trial: Trial) -> str:
    return f"breaks {', '.join(trial.broken)}" if trial.broken else "cannot be finished"
