"""What a study keeps of each sample. Saved samples have these very keys."""

import math
from typing import Any

from cosim.errors import SimulationError
from cosim.results.ledgers import IN_JOULES
from cosim.results.limits import limit_keys
from cosim.results.result import Result


def sample_record(result: Result) -> dict[str, Any]:
    """Without the parts that are empty. Raises SimulationError."""
    limits = dict(zip(limit_keys(result.limits), result.limits, strict=True))
    least, final = {}, {}
    for gauge in result.gauges:
        seen = result.channels[gauge.channel]
        # A store without a unit, such as wax, is told as a share of the whole.
        whole = 1.0 if seen.channel.unit else abs(gauge.full - gauge.empty) or 1.0
        least[gauge.channel] = abs((seen.min if gauge.full >= gauge.empty else seen.max) - gauge.empty) / whole
        final[gauge.channel] = abs(seen.final - gauge.empty) / whole
    flows = {
        f"{substance}: {flow.subsystem}: {flow.label}": flow.amount
        for substance, ledger in result.ledgers.items()
        for flow in (ledger.flows if substance not in IN_JOULES else ())
    }
    if not all(map(math.isfinite, [*least.values(), *final.values(), *flows.values()])):
        raise SimulationError(result.flown, "the ledgers", "an amount is not a number")
    record = {
        "margins": {key: limit.margin for key, limit in limits.items()},
        "broken": [key for key, limit in limits.items() if not limit.held],
        "capacities": {capacity.part: capacity.margin for capacity in result.capacities},
        "over": [capacity.part for capacity in result.capacities if capacity.time_over > 0],
        "least": least,  # left in each store, by its channel
        "final": final,
        "flows": flows,  # kg into the mission
    }
    return {key: value for key, value in record.items() if value}
