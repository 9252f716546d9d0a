"""From the rows of a study to its result."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cosim.errors import InputError
from cosim.network.tables import Floats
from cosim.parameters.channels import Channel
from cosim.results.capacities import CAPACITY_USED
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
    CapacityStudy,
    FlowStudy,
    LimitStudy,
    Statistics,
    StoreStudy,
    StudyResult,
)
from cosim.studies.monte_carlo.uncertainty import assemble_sample
from cosim.studies.workers.accuracy import solver_error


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
        tolerance=campaign.tolerance,
        requirement=campaign.uncertainty.requirement,
        confidence=campaign.confidence,
        outcome=outcome,
        samples_needed=needed,
        pass_probability=together,
        limits=studied,
        stores=list(_stores(rows, gauges.values())),
        flows=list(_flows(rows)),
        worst_sample=_worst(studied, rows),
        warnings=[*_warnings(campaign, studied, sobol_rows), *rows.warnings()],
        inputs=campaign.uncertainty.inputs,
        rows=rows,
        resumed=resumed,
        capacities=_capacities(campaign, rows, sobol_rows),
        crashes=[table.crashes[index] for table in (rows, sobol_rows) for index in sorted(table.crashes)],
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
    held = int((rows.flown & ~rows.broken[key]).sum())
    size = max(abs(limit.value), np.nanmax(np.abs(rows.margins[key]), initial=0.0))
    noise = solver_error(channel.unit, size, campaign.tolerance)
    return LimitStudy(
        key=key,
        channel=channel,
        **_spread(campaign, rows.values, rows.margins[key], rows.broken[key], sobol_rows.margins[key], noise),
        limit=limit,
        held=held,
        pass_probability=Probability.of(held, rows.count, campaign.confidence),
    )


def _capacities(campaign: Campaign, rows: OutcomeTable, sobol_rows: OutcomeTable) -> list[CapacityStudy]:
    noise = solver_error("", 1.0, campaign.tolerance)
    studied = [
        CapacityStudy(
            key=f"{part} capacity",
            channel=CAPACITY_USED,
            **_spread(campaign, rows.values, margins, rows.over[part], sobol_rows.capacities[part], noise),
            part=part,
        )
        for part, margins in rows.capacities.items()
    ]
    return sorted(studied, key=lambda each: (np.nanmin(each.values), np.nanmean(each.values), each.part))


def _spread(
    campaign: Campaign, drawn: Floats, margins: Floats, beyond: NDArray[np.bool_], sobol_margins: Floats, noise: float
) -> dict[str, Any]:
    """The fields that all kinds of margin share."""
    drivers, explained = find_drivers(campaign.uncertainty.inputs, drawn, margins, noise)
    # With `allow`, the thinnest margin need not be one that broke the limit.
    among = np.where(beyond, margins, np.nan) if beyond.any() else margins
    return {
        "values": margins,
        "beyond": beyond,
        "noise": noise,
        "margin": Statistics.of(margins),
        "worst_sample": int(np.nanargmin(among)) if np.isfinite(among).any() else None,
        "drivers": drivers,
        "explained": explained,
        "sobol": campaign.sobol.indices(sobol_margins, noise) if campaign.sobol else None,
    }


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


def _warnings(campaign: Campaign, limits: list[LimitStudy], sobol_rows: OutcomeTable) -> Iterator[str]:
    yield from (*campaign.mission.recipe.warnings, *campaign.uncertainty.warnings)
    if not limits:
        yield "the mission has no limits, so every sample that finishes holds"
    if sobol_rows.errors:
        yield (
            f"{len(sobol_rows.errors):,} of the {sobol_rows.count:,} runs for the Sobol indices were not finished, and "
            f"the indices leave them out. The first: {sobol_rows.errors[min(sobol_rows.errors)]}"
        )
