"""The files of a sweep."""

from collections.abc import Iterator
from pathlib import Path

from cosim.mission.mission import Mission
from cosim.studies.sweep.sweep_result import SweepResult, SweptLimit
from cosim.studies.varied_parameter import DATE
from cosim.views.account import guard_cases
from cosim.views.junit import Case, write_junit
from cosim.views.report.sweep_page import sweep_report
from cosim.views.spreadsheets import write_csv
from cosim.views.sweep.wording import SweepWords
from cosim.views.terminal.study_summary import study_markdown
from cosim.writing import check_folder, write_atomically, write_json, writing

RESULT, LIMITS, RUNS, SUMMARY, REPORT = NAMES = "result.json", "limits.csv", "runs.csv", "summary.md", "report.html"


def check_sweep_folder(folder: Path, mission: Mission) -> None:
    check_folder(folder, "--out", NAMES, mission.context.files.contents)


def write_sweep_files(result: SweepResult, folder: Path, run_command: str) -> None:
    words = SweepWords(result, run_command)
    units = {
        address: {DATE: "UTC", "1": None}.get(unit := result.unit_of(address) or "1", unit) for address in result.varied
    }
    where = ["run", "case", *(_headed(address, unit) for address, unit in units.items())]
    figures = ["channel", "bound", "meaning", "unit", "limit", "required margin", "worst", "margin", "time [s]", "held"]
    by_run = [
        _headed(f"{limit.key} {what}", limit.channel.unit) for limit in result.limits for what in ("worst", "margin")
    ]
    by_run += [f"{capacity.part} capacity margin" for capacity in result.capacities]
    with writing(folder, "--out"):
        write_json(folder / RESULT, result.to_dict())
        write_csv(folder / LIMITS, [*figures, *where], _limit_rows(result))
        write_csv(folder / RUNS, [*where, "held", *by_run, "warnings", "error"], _run_rows(result))
        write_atomically(folder / SUMMARY, study_markdown(words))
        write_atomically(folder / REPORT, sweep_report(words))


def _headed(name: str, unit: str | None) -> str:
    return f"{name} [{unit}]" if unit else name


def _where(result: SweepResult, number: int) -> list[object]:
    return [number, result.runs[number].case, *result.runs[number].values.values()]


def _limit_rows(result: SweepResult) -> Iterator[list[object]]:
    for limit in result.limits:
        seen = limit.worst
        stated = [seen.channel, seen.bound, seen.meaning, limit.channel.unit or "1", seen.limit, seen.required_margin]
        yield [*stated, seen.worst, seen.margin, seen.time, int(seen.held), *_where(result, limit.worst_run)]


def _run_rows(result: SweepResult) -> Iterator[list[object]]:
    for number, run in enumerate(result.runs):
        limits = (limit.by_run.get(number) for limit in result.limits)
        figures = [figure for seen in limits for figure in ((seen.worst, seen.margin) if seen else (None, None))]
        figures += [each.by_run[number].margin if number in each.by_run else None for each in result.capacities]
        yield [*_where(result, number), int(run.held), *figures, "; ".join(run.warnings), run.error]


def write_sweep_junit(words: SweepWords, path: Path) -> None:
    """A case for each limit, and one that every run is finished."""
    result = words.result
    unfinished = [f"{words.run_name(number)}: {run.error}" for number, run in enumerate(result.runs) if run.error]
    cases = [_case(words, limit) for limit in result.limits]
    cases.append(Case("every run is finished", error="\n".join(unfinished)))
    with writing(path, "--junit"):
        write_junit(path, words.title, cases + guard_cases(result.crashes, result.warnings, result.strict))


def _case(words: SweepWords, limit: SweptLimit) -> Case:
    if limit.worst.margin is None:
        return Case(limit.key, skipped="the limit never applied")
    said = f"{words.limit_sentence(limit)}\nTo fly that run: {words.replay(limit.worst_run)}"
    return Case(limit.key, failure=said) if limit.broken_runs else Case(limit.key, output=said)
