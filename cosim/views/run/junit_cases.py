"""A run as JUnit test cases: one for each limit."""

from pathlib import Path

from cosim.results.clock import clock
from cosim.results.limits import LimitResult
from cosim.results.result import Result
from cosim.views.junit import Case, write_junit
from cosim.views.run.capacity_words import in_phase
from cosim.views.run.wording import LimitWords, title
from cosim.writing import writing


def write_cases(path: Path, result: Result, units: str, stopped_by: str = "", strict: bool = False) -> None:
    """A partial run gets one more case, an error, so that no CI server takes it for a pass."""
    cases = [_case(limit, result, units) for limit in result.limits]
    if strict:
        cases.append(Case("there is no warning", failure="\n".join(result.warnings)))
    if result.partial:
        cases.append(Case("the whole mission is flown", error=stopped_by or f"interrupted at {clock(result.flown)}"))
    with writing(path, "--junit"):
        write_junit(path, title(result.mission), cases)


def _case(limit: LimitResult, result: Result, units: str) -> Case:
    name = f"{limit.channel} {limit.bound}" + (f": {limit.meaning}" if limit.meaning else "")
    if limit.worst is None or not result.channels:
        return Case(name, skipped="the limit never applied")
    words = LimitWords.of(limit, result, units)
    seen = f"{', '.join([words.bound, *words.terms])}; worst {words.worst} at {words.at}"
    seen += f"{in_phase(limit.phase)}; margin {words.margin}"
    seen += f"; {words.violation}" if words.violation else ""
    if not limit.held:
        return Case(name, failure=seen)
    return Case(name, output=seen, skipped="held until the run stopped" if result.partial else "")
