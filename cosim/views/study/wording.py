"""What a study has to say, as sentences and plain tables, for the terminal, Markdown, JUnit and the report."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from cosim.reading.tree import to_python
from cosim.results.capacities import CapacityResult
from cosim.results.clock import clock
from cosim.studies.monte_carlo.baseline import Comparison
from cosim.studies.monte_carlo.confidence import Probability
from cosim.studies.monte_carlo.drivers import Driver
from cosim.studies.monte_carlo.study_result import (
    MET,
    NOT_MET,
    NOT_SHOWN,
    CapacityStudy,
    LimitStudy,
    MarginStudy,
    Statistics,
    StoreStudy,
    StudyResult,
)
from cosim.studies.monte_carlo.uncertain_inputs import Choice, Failure, Input
from cosim.studies.varied_parameter import DATE, date_text
from cosim.views.account import FAIL, NO_VERDICT, OK, UNSURE, crash_sentences, limit_name, strict_sentences
from cosim.views.display import Display
from cosim.views.run.capacity_words import listed
from cosim.views.run.wording import title
from cosim.views.tables import Sheet

_MOST_MARGINS, _MOST_DRIVERS, _MOST_FAILURES = 5, 5, 10
_MOST_CAPACITIES, _MOST_CAPACITY_DRIVERS = 8, 2
_PERCENTILES = ("least margin", "p1", "p5", "median", "worst sample")
_LEAST_SHARE = 0.01
_POOR_FIT = 0.8
_STATISTICS = {"p5": "5th percentile", "p50": "median"}


def percent(share: float, rounding: Callable[[float], int] = round) -> str:
    """With enough digits that what is short of 100 % never reads as that."""
    decimals = 1 if share >= 1 else max(1, math.ceil(-math.log10(100 * (1 - share)) + 0.7))
    return f"{rounding(round(share * 10 ** (decimals + 2), 6)) / 10**decimals:.{decimals}f} %"


def option_text(option: object) -> str:
    return str(to_python(option)).replace("'", "")


def _is_driven(studied: MarginStudy) -> bool:
    return studied.explained is not None or bool(studied.sobol)


class StudyWords:
    def __init__(self, result: StudyResult, run_command: str = "cosim run MISSION") -> None:
        self.result, self._units, self._run_command = result, result.mission.units, run_command
        self.title, self.warnings = title(result.mission), result.warnings
        least = [CapacityResult(c.part, float(np.nanmin(c.values)), 0.0, 0.0, None, "") for c in result.capacities]
        parts = {capacity.part for capacity in listed(least)}
        self.listed_capacities = [capacity for capacity in result.capacities if capacity.part in parts]
        self._inputs = {entry.name: entry for entry in result.inputs}

    @property
    def word(self) -> str:
        result = self.result
        if result.crashes:
            return NO_VERDICT
        if result.fallen or (result.strict and result.warnings):
            return "FAIL"
        return "PASS" if result.held else "NOT SHOWN" if result.outcome == NOT_SHOWN else "FAIL"

    def sentences(self) -> list[str]:
        result = self.result
        if result.crashes:
            return [*crash_sentences(result.crashes), f"Of the other samples, {result.rows.holding:,} held."]
        lines = [self.held_sentence(result.rows.holding, result.pass_probability), self.requirement_sentence()]
        if count := len(result.failures):
            lines.append(f"{count:,} could not be finished, and {'counts' if count == 1 else 'count'} as not holding.")
        if count := result.rows.warned.runs:
            lines.append(f"{count:,} gave a warning.")
        lines += [self.baseline_sentence(comparison) for comparison in result.fallen]
        return lines + strict_sentences(result.warnings, result.strict)

    def held_sentence(self, held: int, probability: Probability) -> str:
        return (
            f"{held:,} of {self.result.samples:,} samples held. The probability is at least "
            f"{percent(probability.low, math.floor)} and at most {percent(probability.high, math.ceil)}, "
            f"each with {100 * self.result.confidence:g} % confidence."
        )

    def requirement_sentence(self) -> str:
        result = self.result
        if result.requirement is None:
            return f"With no requirement stated, every sample must hold: {result.outcome}."
        stated = f"The requirement of {100 * result.requirement.probability:.10g} % is {result.outcome}"
        if result.outcome in (MET, NOT_MET):
            return f"{stated}."
        if result.samples_needed is None:
            return f"{stated}: the estimate lies right on it, and no number of samples is likely to settle that."
        side = "met" if result.pass_probability.estimate > result.requirement.probability else "not met"
        step = 10 ** max(len(str(result.samples_needed)) - 2, 0)
        about = math.ceil(result.samples_needed / step) * step
        return f"{stated}. If this share goes on holding, about {about:,} samples would settle it, as {side}."

    def baseline_sentence(self, comparison: Comparison) -> str:
        before, after, allowed = self._compared(comparison)
        return (
            f"The margin of {comparison.key} has {'fallen' if comparison.fallen else 'held'} against the baseline: its "
            f"{_STATISTICS[comparison.statistic]} went from {before} to {after}, and may drop by {allowed}."
        )

    def replay(self, sample: int) -> str:
        return f"{self._run_command} --sample {sample} --seed {self.result.seed}"

    def next_step(self) -> tuple[str, str] | None:
        worst = self.result.worst_sample
        return None if worst is None else (f"The worst is sample {worst}. To replay it:", self.replay(worst))

    def mark(self, limit: LimitStudy) -> str:
        """How the limit by itself fares against the requirement."""
        required, probability = self.result.requirement, limit.pass_probability
        if required is None:
            return OK if limit.held == self.result.samples else FAIL
        return (
            OK
            if probability.low >= required.probability
            else FAIL
            if probability.settles(required.probability)
            else UNSURE
        )

    def margin_display(self, limit: MarginStudy) -> Display:
        return Display.of_channel(limit.channel, self._units, difference=True)

    def limit_name(self, limit: LimitStudy) -> str:
        return limit_name(limit.limit, limit.channel, self._units)

    def store_display(self, store: StoreStudy) -> Display:
        return Display.of_channel(store.channel, self._units) if store.channel.unit else Display("%")

    def input_display(self, entry: Input, difference: bool = False) -> Display:
        if isinstance(entry, Choice | Failure) or entry.unit == DATE:
            return Display("d" if entry.unit else "", difference)
        declared = entry.target.declaration
        return Display.of(entry.unit, self._units, declared.us_unit, difference or declared.difference)

    def value_text(self, entry: Input, value: float) -> str:
        if isinstance(entry, Choice):
            return option_text(entry.options[int(value)])
        if isinstance(entry, Failure):
            return f"fails at {clock(value)}" if math.isfinite(value) else "does not fail"
        if entry.unit == DATE:
            return date_text(value)
        shown = self.input_display(entry)
        return f"{shown.number(value):.4g} {shown.unit}".rstrip()

    def sheets(self) -> list[Sheet]:
        sheets = [self.limits(), self.capacities(_MOST_CAPACITIES), self.drivers(brief=True), self.sobol(brief=True)]
        sheets += [self.stores(), self.baseline(), self.failures()]
        return [sheet for sheet in sheets if sheet.rows]

    def limits(self) -> Sheet:
        rows = []
        for limit in self.result.limits:
            chances = [percent(limit.pass_probability.estimate), percent(limit.pass_probability.low, math.floor)]
            rows.append([self.mark(limit), self.limit_name(limit), *chances, *self._percentiles(limit)])
        headings = ["", "limit", "holds", "at least", *_PERCENTILES]
        return Sheet("Limits", headings, rows, left=2, marked=True)

    def capacities(self, most: int | None = None) -> Sheet:
        """The thinnest first."""
        every = self.listed_capacities
        rows = [[c.part, percent(c.over / self.result.samples), *self._percentiles(c)] for c in every[:most]]
        note = f"And {len(every) - len(rows):,} more, in the report and the JSON result." if every[len(rows) :] else ""
        return Sheet("Capacities", ["capacity", "runs out in", *_PERCENTILES], rows, note=note)

    def _percentiles(self, studied: MarginStudy) -> list[str]:
        margin, shown = studied.margin, self.margin_display(studied)
        if margin is None:
            return ["none", "", "", "", ""]
        texts = [shown.text(value, signed=True) for value in (margin.min, margin.p1, margin.p5, margin.p50)]
        return [*texts, str(studied.worst_sample)]

    def _varying(self, brief: bool = False) -> list[MarginStudy]:
        """The least safe limits first, and then the thinnest capacities."""
        limits = sorted(filter(_is_driven, self.result.limits), key=LimitStudy.safety)
        capacities: list[CapacityStudy] = list(filter(_is_driven, self.listed_capacities))
        return [*limits[:_MOST_MARGINS], *capacities[:_MOST_CAPACITY_DRIVERS]] if brief else [*limits, *capacities]

    def drivers(self, brief: bool = False) -> Sheet:
        rows, poor = [], False
        for limit in (limit for limit in self._varying(brief) if limit.explained is not None):
            chief = [d for d in limit.drivers[:_MOST_DRIVERS] if d.share >= _LEAST_SHARE]
            cells = [[d.parameter, self.effect(limit, d), f"{100 * d.share:.0f} %"] for d in chief] or [
                ["none", "", ""]
            ]
            rows += [[limit.key, *cells[0], f"{100 * (limit.explained or 0):.0f} %"]]
            rows += [["", *driver, ""] for driver in cells[1:]]
            poor |= (limit.explained or 0) < _POOR_FIT
        note = (
            "What is not explained comes of inputs acting together, or of sharp corners: --sobol shares that out too."
        )
        headings = ["margin", "driven by", "effect on the margin", "share", "explained"]
        notes = [note] if poor and not self.sobol().rows else []
        if len(self._varying(brief)) < len(self._varying()):
            notes.append("The report and the JSON result give the drivers of the safer margins too.")
        return Sheet("Drivers", headings, rows, left=3, note=" ".join(notes))

    def effect(self, limit: MarginStudy, driver: Driver) -> str:
        """For a step that is a power of ten, and no larger than the input's spread."""
        entry, margin = self._inputs[driver.parameter], self.margin_display(limit)
        if isinstance(entry, Choice):
            picked, margins = self.result.values[entry.name], limit.values
            known = np.isfinite(margins)
            worst = min(np.unique(picked[known]), key=lambda option: margins[known & (picked == option)].mean())
            return f"least with {self.value_text(entry, worst)[:40]}"
        if driver.slope is None:
            return "no clear direction"
        if isinstance(entry, Failure):
            return f"{margin.text(driver.slope, signed=True)} if it fails"
        shown = self.input_display(entry, difference=True)
        step = 10.0 ** math.floor(math.log10(2 * shown.number(float(self.result.values[entry.name].std()))))
        change = margin.text(driver.slope * step / shown.number(1.0), signed=True)
        return f"{change} for +{step:g} {shown.unit}".rstrip()

    def sobol(self, brief: bool = False) -> Sheet:
        rows = [
            ["" if place else limit.key, index.parameter, f"{index.first_order:z.2f}", f"{index.total:z.2f}"]
            for limit in self._varying(brief)
            for place, index in enumerate(limit.sobol or ())
            if not place or index.total >= _LEAST_SHARE
        ]
        return Sheet("Sobol indices", ["margin", "input", "first order", "total"], rows, left=2)

    def stores(self) -> Sheet:
        return Sheet(
            "Stores", ["store", "", "least", "p1", "p5", "median", "p95", "most"], list(self._amounts()), left=2
        )

    def _amounts(self) -> Iterator[list[str]]:
        def cells(amount: Statistics, shown: Display) -> list[str]:
            return [shown.text(a) for a in (amount.min, amount.p1, amount.p5, amount.p50, amount.p95, amount.max)]

        for store in self.result.stores:
            shown = self.store_display(store)
            owner = store.name.rpartition(".")[0]
            name = owner if owner == store.substance else f"{owner} ({store.substance})"
            if cells(store.least, shown) != cells(store.final, shown):
                yield [name, "least left", *cells(store.least, shown)]
                name = ""
            yield [name, "left at the end", *cells(store.final, shown)]
        for flow in self.result.flows:
            yield [
                f"{flow.substance} ledger",
                f"{flow.subsystem}: {flow.label}",
                *cells(flow.amount, Display.of("kg", self._units)),
            ]

    def baseline(self) -> Sheet:
        rows = [
            [
                FAIL if comparison.fallen else OK,
                comparison.key,
                _STATISTICS[comparison.statistic],
                *self._compared(comparison),
            ]
            for comparison in self.result.baseline or ()
        ]
        return Sheet("Baseline", ["", "margin", "by its", "baseline", "now", "may drop by"], rows, left=3, marked=True)

    def _compared(self, comparison: Comparison) -> tuple[str, str, str]:
        shown = self.margin_display(next(limit for limit in self.result.limits if limit.key == comparison.key))
        after = "none" if comparison.after is None else shown.text(comparison.after, signed=True)
        return shown.text(comparison.before, signed=True), after, shown.text(comparison.allowed_drop)

    def failures(self) -> Sheet:
        rows = [[str(sample), error] for sample, error in self.result.failures.items()]
        note = f"And {len(rows) - _MOST_FAILURES:,} more, which the JSON result names." if rows[_MOST_FAILURES:] else ""
        return Sheet(
            "Samples not finished", ["sample", "why it was not finished"], rows[:_MOST_FAILURES], left=2, note=note
        )
