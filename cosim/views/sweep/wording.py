"""What a sweep has to say, as sentences and plain tables, for the terminal, Markdown, JUnit and the report."""

from collections.abc import Iterator

from cosim.results.capacities import CAPACITY_USED
from cosim.results.clock import clock
from cosim.studies.sweep.axes import Setting
from cosim.studies.sweep.sweep_result import SweepResult, SweepRun, SweptLimit, spare
from cosim.views.account import FAIL, IDLE, NO_VERDICT, OK, command_line, crash_sentences, limit_name, strict_sentences
from cosim.views.display import Display
from cosim.views.run import capacity_words
from cosim.views.run.wording import counted, tally
from cosim.views.tables import Sheet
from cosim.views.varied_values import display_of, value_text

_MOST_CAPACITIES, _MOST_RUNS, _MOST_FAILURES, _MOST_NAMED = 8, 24, 10, 3


class SweepWords:
    def __init__(self, result: SweepResult, run_command: str = "cosim run MISSION") -> None:
        self.result, self._units, self._run_command = result, result.mission.units, run_command
        self.title, self.warnings = result.mission.name, result.warnings
        self._where = [*(["case"] if result.cases else []), *result.varied]
        parts = {each.part for each in capacity_words.listed([each.worst for each in result.capacities])}
        self.listed_capacities = [each for each in result.capacities if each.part in parts]
        self.capacity_display = Display.of_channel(CAPACITY_USED, self._units, difference=True)

    @property
    def word(self) -> str:
        result = self.result
        is_refused = result.strict and result.warnings
        return NO_VERDICT if result.crashes else "PASS" if result.held and not is_refused else "FAIL"

    def sentences(self) -> list[str]:
        result, runs = self.result, self.result.runs
        sizes = [counted(len(result.cases), "case")] if result.cases else []
        for address in result.varied:
            sizes.append(f"{counted(len({run.values[address] for run in runs}), 'value')} of {address}")
        lines = [f"{sum(run.held for run in runs):,} of {counted(len(runs), 'run')} held, over {' × '.join(sizes)}."]
        if count := sum(bool(run.error) for run in runs) - len(result.crashes):
            lines.append(f"{count:,} could not be finished, and {'counts' if count == 1 else 'count'} as not holding.")
        if crux := self._crux():
            (worst, margin, _), where = self._figures(crux), self.run_name(crux.worst_run)
            if crux.worst.held:
                lines.append(f"Thinnest temperature margin: {crux.key}, {margin} in {where}.")
            else:
                broken = tally([limit.worst for limit in result.limits])
                lines.append(f"{broken}. In {where}, {crux.worst.channel} reaches {worst}.")
        return [*crash_sentences(result.crashes), *lines, *strict_sentences(result.warnings, result.strict)]

    def _crux(self) -> SweptLimit | None:
        judged = [limit for limit in self.result.limits if limit.worst.margin is not None]
        if broken := [limit for limit in judged if limit.broken_runs]:
            return max(broken, key=lambda limit: ((limit.worst.margin or 0.0) < 0, limit.broken_runs))
        temperatures = (limit for limit in judged if _is_stated_temperature(limit))
        return min(temperatures, key=lambda limit: spare(limit.worst), default=None)

    def next_step(self) -> tuple[str, str] | None:
        crux = self._crux()
        return None if crux is None else (f"To fly run {crux.worst_run} by itself:", self.replay(crux.worst_run))

    def replay(self, number: int) -> str:
        run = self.result.runs[number]
        options = [] if run.case is None else ["--case", run.case]
        for address, setting in run.point.settings.items():
            options += [word for assignment in self._assignments(address, setting) for word in ("--set", assignment)]
        return f"{self._run_command} {command_line(options)}"

    def _assignments(self, address: str, setting: Setting) -> Iterator[str]:
        if setting.target is None or setting.number is None:
            yield f"{address}={setting.typed}"
        elif isinstance(setting.written, dict):
            yield from (f"{address}.{key}={setting.written[key]}" for key in ("scale", "offset"))
        elif isinstance(setting.written, list):
            yield f"{address}=[{', '.join(setting.written)}]"
        else:
            shown = display_of(setting.target, self._units, setting.typed)
            yield f"{address}={value_text(setting.target, setting.number, shown, 11)}"

    def setting_text(self, setting: Setting) -> str:
        if setting.target is None or setting.number is None:
            return setting.typed
        return value_text(setting.target, setting.number, display_of(setting.target, self._units, setting.typed))

    def run_name(self, number: int) -> str:
        run = self.result.runs[number]
        settings = (f"{address} = {self.setting_text(setting)}" for address, setting in run.point.settings.items())
        return f"run {number} ({', '.join([*([] if run.case is None else [run.case]), *settings])})"

    def _cells(self, run: SweepRun) -> list[str]:
        return [*([] if run.case is None else [run.case]), *map(self.setting_text, run.point.settings.values())]

    def margin_display(self, limit: SweptLimit) -> Display:
        return Display.of_channel(limit.channel, self._units, difference=True)

    def limit_name(self, limit: SweptLimit) -> str:
        """As it stands in its worst run."""
        return limit_name(limit.worst, limit.channel, self._units)

    def limit_sentence(self, limit: SweptLimit) -> str:
        worst, margin, at = self._figures(limit)
        broken = f"; broken in {limit.broken_runs:,} of {counted(len(limit.by_run), 'run')}" * bool(limit.broken_runs)
        where = self.run_name(limit.worst_run)
        return f"{self.limit_name(limit)}; worst {worst} at {at} in {where}; margin {margin}{broken}"

    def _figures(self, limit: SweptLimit) -> list[str]:
        worst = limit.worst
        if worst.worst is None or worst.margin is None:
            return ["never applied", "", ""]
        value = Display.of_channel(limit.channel, self._units).text(worst.worst)
        return [value, self.margin_display(limit).text(worst.margin, signed=True), clock(worst.time or 0.0)]

    def sheets(self) -> list[Sheet]:
        sheets = [self.limits(), self.capacities(_MOST_CAPACITIES), self.runs(_MOST_RUNS), self.failures()]
        return [sheet for sheet in sheets if sheet.rows]

    def limits(self) -> Sheet:
        """The table for a design review."""
        rows = []
        for limit in self.result.limits:
            where = self._cells(self.result.runs[limit.worst_run])
            where = [""] * len(where) if limit.worst.margin is None else where
            worst, margin, at = self._figures(limit)
            broken = f"{limit.broken_runs:,} of {len(limit.by_run):,}" if limit.broken_runs else ""
            mark = FAIL if broken else IDLE if limit.worst.margin is None else OK
            rows.append([mark, self.limit_name(limit), worst, margin, *where, at, broken])
        return Sheet("Limits", ["", "limit", "worst", "margin", *self._where, "at", "broken in"], rows, 2, marked=True)

    def capacities(self, most: int | None = None) -> Sheet:
        every = self.listed_capacities
        rows = [
            [
                capacity_words.name(each.worst),
                self.capacity_display.text(each.worst.margin, signed=True),
                *self._cells(self.result.runs[each.worst_run]),
                clock(each.worst.time),
            ]
            for each in every[:most]
        ]
        return Sheet("Capacities", ["capacity", "margin", *self._where, "at"], rows, note=_more(len(every), len(rows)))

    def runs(self, most: int) -> Sheet:
        """Of more than `most`, only those that did not hold."""
        every = list(enumerate(self.result.runs))
        listed = every if len(every) <= most else [(number, run) for number, run in every if not run.held]
        rows = [
            [OK if run.held else FAIL, str(number), *self._cells(run), self._remark(number)]
            for number, run in listed[:most]
        ]
        headings = ["", "run", *self._where, "broken, or thinnest in temperature"]
        return Sheet("Runs", headings, rows, len(headings), marked=True, note=_more(len(every), len(rows)))

    def _remark(self, number: int) -> str:
        if self.result.runs[number].error:
            return "not finished"
        own = [(limit, limit.by_run[number]) for limit in self.result.limits if number in limit.by_run]
        temperatures = [pair for pair in own if _is_stated_temperature(pair[0]) and pair[1].margin is not None]
        named = [pair for pair in own if not pair[1].held] or sorted(temperatures, key=lambda pair: spare(pair[1]))[:1]
        texts = [
            f"{each.key} {self.margin_display(each).text(seen.margin or 0.0, signed=True)}" for each, seen in named
        ]
        return "; ".join(texts[:_MOST_NAMED]) + (f"; {len(texts) - _MOST_NAMED} more" if texts[_MOST_NAMED:] else "")

    def failures(self) -> Sheet:
        rows = [[self.run_name(number), run.error] for number, run in enumerate(self.result.runs) if run.error]
        note = _more(len(rows), _MOST_FAILURES)
        return Sheet("Runs not finished", ["run", "why it was not finished"], rows[:_MOST_FAILURES], 2, note=note)


def _is_stated_temperature(limit: SweptLimit) -> bool:
    return limit.channel.unit == "K" and not limit.worst.meaning


def _more(count: int, shown: int) -> str:
    return f"And {count - shown:,} more, which the JSON result holds." if count > shown else ""
