"""From the rows of a study to its result."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from cosim.errors import InputError
from cosim.parameters.channels import Channel
from cosim.results.ledgers import Gauge
from cosim.results.limits import Limit, limit_keys
from cosim.simulation.assembly import Assembly
from cosim.studies.monte_carlo.campaign import Campaign
from cosim.studies.monte_carlo.confidence import Probability, samples_to_settle
from cosim.studies.monte_carlo.drivers import find_drivers
from cosim.studies.monte_carlo.outcome_table import Columns, OutcomeTable
from cosim.studies.monte_carlo.study_result import (
    MET,
    NOT_MET,
    NOT_SHOWN,
    FlowStudy,
    LimitStudy,
    Statistics,
    StoreStudy,
    StudyResult,
)
from cosim.studies.monte_carlo.uncertainty import assemble_sample


def analyse(campaign: Campaign, rows: OutcomeTable, sobol_rows: OutcomeTable, resumed: int) -> StudyResult:
    limits: dict[str, tuple[Limit, Channel]] = {}
    gauges: dict[str, tuple[Gauge, Channel]] = {}
    for assembly in _assemblies(campaign, rows):
        for key, limit in zip(limit_keys(assembly.limits), assembly.limits, strict=True):
            limits.setdefault(key, (limit, assembly.channels[limit.channel].channel))
        for gauge in assembly.gauges:
            gauges.setdefault(gauge.channel, (gauge, assembly.channels[gauge.channel].channel))
    studied = [_limit(campaign, rows, sobol_rows, key, *described) for key, described in limits.items()]
    together = Probability.of(rows.holding, rows.count, campaign.confidence)
    outcome, needed = _judge(campaign, rows, together)
    return StudyResult(
        mission=campaign.mission,
        samples=rows.count,
        seed=campaign.seed,
        tolerance=campaign.job.tolerance,
        requirement=campaign.uncertainty.requirement,
        confidence=campaign.confidence,
        outcome=outcome,
        samples_needed=needed,
        pass_probability=together,
        limits=studied,
        stores=list(_stores(rows, gauges.values())),
        flows=list(_flows(rows)),
        worst_sample=_worst(studied, rows),
        warnings=[*campaign.uncertainty.warnings, *_warnings(studied, sobol_rows), *rows.warnings()],
        inputs=campaign.uncertainty.inputs,
        rows=rows,
        resumed=resumed,
    )


def _assemblies(campaign: Campaign, rows: OutcomeTable) -> Iterator[Assembly]:
    """The nominal mission's, and that of the first sample with each limit or store that it lacks."""
    yield campaign.assembly
    firsts = _firsts(rows.margins, limit_keys(campaign.assembly.limits))
    firsts |= _firsts(rows.final, [gauge.channel for gauge in campaign.assembly.gauges])
    for index in sorted(firsts):
        with suppress(InputError):  # a worker may have a type that is not installed here
            yield assemble_sample(campaign.mission, index, campaign.seed)


def _firsts(columns: Columns, known: list[str]) -> set[int]:
    return {int(np.isfinite(column).argmax()) for key, column in columns.items() if key not in known}


def _limit(
    campaign: Campaign, rows: OutcomeTable, sobol_rows: OutcomeTable, key: str, limit: Limit, channel: Channel
) -> LimitStudy:
    margins, held = rows.margins[key], int((rows.flown & ~rows.broken[key]).sum())
    statistics = Statistics.of(margins)
    drivers, explained = find_drivers(campaign.uncertainty.inputs, rows.values, margins)
    # With `allow`, the thinnest margin need not be one that broke the limit.
    among = np.where(rows.broken[key], margins, np.nan) if rows.broken[key].any() else margins
    return LimitStudy(
        key=key,
        limit=limit,
        channel=channel,
        held=held,
        pass_probability=Probability.of(held, rows.count, campaign.confidence),
        margin=statistics,
        worst_sample=int(np.nanargmin(among)) if np.isfinite(among).any() else None,
        drivers=drivers,
        explained=explained,
        sobol=campaign.sobol.indices(sobol_rows.margins[key]) if campaign.sobol else None,
    )


def _judge(campaign: Campaign, rows: OutcomeTable, together: Probability) -> tuple[str, int | None]:
    required = campaign.uncertainty.requirement
    if required is None:
        return MET if rows.holding == rows.count else NOT_MET, None
    if together.settles(required.probability):
        return MET if together.low >= required.probability else NOT_MET, None
    return NOT_SHOWN, samples_to_settle(together.estimate, rows.count, required.probability, required.confidence)


def _worst(limits: list[LimitStudy], rows: OutcomeTable) -> int | None:
    """That of the least safe limit."""
    seen = [limit for limit in limits if limit.worst_sample is not None]
    return min(seen, key=LimitStudy.safety).worst_sample if seen else min(rows.errors, default=None)


def _stores(rows: OutcomeTable, gauges: Iterable[tuple[Gauge, Channel]]) -> Iterator[StoreStudy]:
    for gauge, channel in gauges:
        least, final = Statistics.of(rows.least[gauge.channel]), Statistics.of(rows.final[gauge.channel])
        if least and final:
            yield StoreStudy(gauge.channel, gauge.substance, channel, least, final)


def _flows(rows: OutcomeTable) -> Iterator[FlowStudy]:
    for key in sorted(rows.flows):
        substance, subsystem, label = key.split(": ", 2)
        if amount := Statistics.of(rows.flows[key][rows.flown]):
            yield FlowStudy(substance, subsystem, label, amount)


def _warnings(limits: list[LimitStudy], sobol_rows: OutcomeTable) -> Iterator[str]:
    if not limits:
        yield "the mission has no limits, so every sample that finishes holds"
    if sobol_rows.errors:
        yield (
            f"{len(sobol_rows.errors):,} of the {sobol_rows.count:,} runs for the Sobol indices were not finished, and "
            f"the indices leave them out. The first: {sobol_rows.errors[min(sobol_rows.errors)]}"
        )
