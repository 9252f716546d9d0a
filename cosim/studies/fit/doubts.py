"""The warnings of a fit: what its figures do not show by themselves."""

from collections.abc import Iterator
from itertools import combinations

from cosim.studies.fit.fit_result import NOT_CONVERGED, Errors, FitResult
from cosim.studies.fit.keys import FIT
from cosim.studies.workers.jobs import Outcome

_HARDLY_APART = 0.99  # a correlation
_POOR_FIT = 3.0  # times the stated uncertainty


def doubts(result: FitResult, failures: list[Outcome]) -> Iterator[str]:
    if result.outcome == NOT_CONVERGED:
        yield "the search ended before it converged. Vary fewer parameters, or fit again from these values."
    yield from _of_parameters(result)
    for compared in result.measured:
        yield from (f"measured.{compared.name}: {warning}" for warning in compared.after.warnings)
        for sensor in compared.measured.sensors if result.parameters and compared.use == FIT else ():
            errors, stated = Errors.of(compared.after, [sensor]), sensor.stated_uncertainty
            if errors and stated and errors.rms > _POOR_FIT * stated:
                yield (
                    f"measured.{compared.name}: the fitted model misses {sensor.name} by {errors.rms / stated:.1f} "
                    "times its uncertainty. Something that was not varied is wrong, and the fitted values hide it."
                )
    fitted = {compared.name for compared in result.measured if compared.use == FIT and result.parameters}
    if failures := [outcome for outcome in failures if outcome.series in fitted]:
        first = min(failures, key=lambda outcome: (outcome.series, outcome.error))
        yield (
            f"{len(failures):,} of {result.runs:,} runs were not finished, and the search kept away from their values. "
            f"For one of {first.series}, {first.error}"
        )


def _of_parameters(result: FitResult) -> Iterator[str]:
    for group in result.undetermined:
        if len(group) == 1:
            yield f"the data cannot tell {group[0]}, so its value means little. Fix it, or measure what it acts on."
        else:
            names = f"{', '.join(group[:-1])} and {group[-1]}"
            yield f"the data cannot tell {names} apart: other values fit as well. Fix one, or add another test."
    for first, second in combinations(result.correlations, 2):
        if abs(correlation := result.correlations[first][second]) >= _HARDLY_APART:
            yield f"the data hardly tell {first} and {second} apart: their correlation is {correlation:+.4f}."
    for name in (name for name, parameter in result.parameters.items() if parameter.at_bound):
        yield f"{name} rests at the end of its range, and the data ask for a value beyond it. Check the model."
