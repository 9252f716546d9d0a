"""The files of a study."""

import math
from collections.abc import Iterator
from pathlib import Path

from cosim.mission.mission import Mission
from cosim.studies.monte_carlo.study_result import MET, StudyResult
from cosim.studies.monte_carlo.uncertain_inputs import Choice, Input
from cosim.studies.varied_parameter import DATE, date_text
from cosim.views.account import OK, guard_cases
from cosim.views.junit import Case, write_junit
from cosim.views.report.study_page import study_report
from cosim.views.spreadsheets import write_csv
from cosim.views.study.wording import StudyWords, option_text
from cosim.views.terminal.study_summary import study_markdown
from cosim.writing import check_folder, write_atomically, write_json, writing

RESULT, SAMPLES, SUMMARY, REPORT = "result.json", "samples.csv", "summary.md", "report.html"


def check_study_folder(folder: Path, mission: Mission) -> None:
    check_folder(folder, "--out", [RESULT, SAMPLES, SUMMARY, REPORT], mission.context.files.contents)


def write_study_files(result: StudyResult, folder: Path, run_command: str) -> None:
    words = StudyWords(result, run_command)
    with writing(folder, "--out"):
        write_json(folder / RESULT, result.to_dict())
        write_csv(folder / SAMPLES, _header(result), _rows(result))
        write_atomically(folder / SUMMARY, study_markdown(words))
        write_atomically(folder / REPORT, study_report(words))


def _header(result: StudyResult) -> list[str]:
    inputs = [(entry.name, "UTC" if entry.unit == DATE else entry.unit) for entry in result.inputs]
    margins = [(f"{limit.key} margin", limit.channel.unit) for limit in result.limits]
    stores = [(f"{s.name} left {when}", s.channel.unit) for s in result.stores for when in ("least", "final")]
    flows = [(key, "kg") for key in sorted(result.rows.flows)]
    named = [f"{name} [{unit}]" if unit else name for name, unit in inputs + margins + stores + flows]
    return ["sample", "held", *named, "broken", "error", *(f"{capacity.key} margin" for capacity in result.capacities)]


def _rows(result: StudyResult) -> Iterator[list[object]]:
    rows = result.rows
    columns = [*result.margins.values(), *(kept[s.name] for s in result.stores for kept in (rows.least, rows.final))]
    columns += [rows.flows[key] for key in sorted(rows.flows)]
    for sample in range(result.samples):
        error = rows.errors.get(sample)
        values = map(_input_cell, result.inputs, rows.values[sample].tolist())
        amounts = (None if error else _number(float(column[sample])) for column in columns)
        broken = "; ".join(limit.key for limit in result.limits if rows.broken[limit.key][sample])
        capacities = (_number(float(capacity.values[sample])) for capacity in result.capacities)
        yield [sample, int(rows.held[sample]), *values, *amounts, broken, error, *capacities]


def _input_cell(entry: Input, value: float) -> object:
    if isinstance(entry, Choice):
        return option_text(entry.options[int(value)])
    return date_text(value) if entry.unit == DATE else _number(value)


def _number(value: float) -> float | None:
    return value if math.isfinite(value) else None


def write_study_junit(words: StudyWords, path: Path) -> None:
    """A case for all limits together, one for each, and one for each margin against the baseline."""
    result = words.result

    def case(name: str, passed: bool, sentences: list[str], worst: int | None = None) -> Case:
        text = " ".join(sentences) + ("" if worst is None else f"\nThe worst sample: {words.replay(worst)}")
        return Case(name, output=text) if passed else Case(name, failure=text)

    unfinished = [f"\nSample {sample}: {error}" for sample, error in words.failures().rows]
    cases = [case("all limits together", result.outcome == MET, words.sentences() + unfinished, result.worst_sample)]
    for limit in result.limits:
        said = [
            f"{words.mark(limit)}: {words.limit_name(limit)}.",
            words.held_sentence(limit.held, limit.pass_probability),
        ]
        cases.append(case(limit.key, words.mark(limit) == OK, said, limit.worst_sample))
    for compared in result.baseline or ():
        cases.append(
            case(f"{compared.key} against the baseline", not compared.fallen, [words.baseline_sentence(compared)])
        )
    with writing(path, "--junit"):
        write_junit(path, words.title, cases + guard_cases(result.crashes, result.warnings, result.strict))
