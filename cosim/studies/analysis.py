"""From the rows of a study to its result."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from cosim.errors import InputError
from cosim.results.limits import Limit
from cosim.studies.confidence import Probability, samples_to_settle
from cosim.studies.drivers import find_drivers
from cosim.studies.flights import limit_keys
from cosim.studies.plan import Plan
from cosim.studies.result import MET, NOT_MET, NOT_SHOWN, FlowStudy, LimitStudy, Statistics, StoreStudy, StudyResult
from cosim.studies.rows import Columns, Rows
from cosim.studies.sampling import sample_mission
from cosim.timeline.assembly import Assembly
from cosim.timeline.channels import Channel, Gauge


def analyse(plan: Plan, rows: Rows, sobol_rows: Rows, resumed: int) -> StudyResult:
    limits: dict[str, tuple[Limit, Channel]] = {}
    gauges: dict[str, tuple[Gauge, Channel]] = {}
    for assembly in _assemblies(plan, rows):
        for key, limit in zip(limit_keys(assembly.limits), assembly.limits, strict=True):
            limits.setdefault(key, (limit, assembly.channels[limit.channel].channel))
        for gauge in assembly.gauges:
            gauges.setdefault(gauge.channel, (gauge, assembly.channels[gauge.channel].channel))
    studied = [_limit(plan, rows, sobol_rows, key, *described) for key, described in limits.items()]
    together = Probability.of(rows.holding, rows.count, plan.confidence)
    outcome, needed = _judge(plan, rows, together)
    return StudyResult(
        mission=plan.mission,
        samples=rows.count,
        seed=plan.seed,
        tolerance=plan.job.tolerance,
        requirement=plan.uncertainty.requirement,
        confidence=plan.confidence,
        outcome=outcome,
        samples_needed=needed,
        pass_probability=together,
        limits=studied,
        stores=list(_stores(rows, gauges.values())),
        flows=list(_flows(rows)),
        worst_sample=_worst(studied, rows),
        warnings=[*plan.uncertainty.warnings, *_warnings(studied, sobol_rows), *rows.warnings()],
        inputs=plan.uncertainty.inputs,
        rows=rows,
        resumed=resumed,
    )


def _assemblies(plan: Plan, rows: Rows) -> Iterator[Assembly]:
    """The nominal mission's, and that of the first sample with each limit or store that it lacks."""
    yield plan.assembly
    firsts = _firsts(rows.margins, limit_keys(plan.assembly.limits))
    firsts |= _firsts(rows.final, [gauge.channel for gauge in plan.assembly.gauges])
    for index in sorted(firsts):
        with suppress(InputError):  # a worker may have a type that is not installed here
            yield Assembly(sample_mission(plan.mission, index, plan.seed))


def _firsts(columns: Columns, known: list[str]) -> set[int]:
    return {int(np.isfinite(column).argmax()) for key, column in columns.items() if key not in known}


def _limit(plan: Plan, rows: Rows, sobol_rows: Rows, key: str, limit: Limit, channel: Channel) -> LimitStudy:
    margins, held = rows.margins[key], int((rows.flown & ~rows.broken[key]).sum())
    statistics = Statistics.of(margins)
    drivers, explained = find_drivers(plan.uncertainty.inputs, rows.values, margins)
    # With `allow`, the thinnest margin need not be one that broke the limit.
    among = np.where(rows.broken[key], margins, np.nan) if rows.broken[key].any() else margins
    return LimitStudy(
        key=key,
        limit=limit,
        channel=channel,
        held=held,
        pass_probability=Probability.of(held, rows.count, plan.confidence),
        margin=statistics,
        worst_sample=int(np.nanargmin(among)) if np.isfinite(among).any() else None,
        drivers=drivers,
        explained=explained,
        sobol=plan.sobol.indices(sobol_rows.margins[key]) if plan.sobol else None,
    )


def _judge(plan: Plan, rows: Rows, together: Probability) -> tuple[str, int | None]:
    required = plan.uncertainty.requirement
    if required is None:
        return MET if rows.holding == rows.count else NOT_MET, None
    if together.settles(required.probability):
        return MET if together.low >= required.probability else NOT_MET, None
    return NOT_SHOWN, samples_to_settle(together.estimate, rows.count, required.probability, required.confidence)


def _worst(limits: list[LimitStudy], rows: Rows) -> int | None:
    """That of the least safe limit."""
    seen = [limit for limit in limits if limit.worst_sample is not None]
    return min(seen, key=LimitStudy.safety).worst_sample if seen else min(rows.errors, default=None)


def _stores(rows: Rows, gauges: Iterable[tuple[Gauge, Channel]]) -> Iterator[StoreStudy]:
    for gauge, channel in gauges:
        least, final = Statistics.of(rows.least[gauge.channel]), Statistics.of(rows.final[gauge.channel])
        if least and final:
            yield StoreStudy(gauge.channel, gauge.substance, channel, least, final)


def _flows(rows: Rows) -> Iterator[FlowStudy]:
    for key in sorted(rows.flows):
        substance, subsystem, label = key.split(": ", 2)
        if amount := Statistics.of(rows.flows[key][rows.flown]):
            yield FlowStudy(substance, subsystem, label, amount)


def _warnings(limits: list[LimitStudy], sobol_rows: Rows) -> Iterator[str]:
    if not limits:
        yield "the mission has no limits, so every sample that finishes holds"
    if sobol_rows.errors:
        yield (
            f"{len(sobol_rows.errors):,} of the {sobol_rows.count:,} runs for the Sobol indices were not finished, and "
            f"the indices leave them out. The first: {sobol_rows.errors[min(sobol_rows.errors)]}"
        )
