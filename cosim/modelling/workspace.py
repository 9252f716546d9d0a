"""What all the parts of one run write into while they are built."""

from dataclasses import dataclass
from typing import Any

from cosim.mission.mission import Mission
from cosim.modelling.scheduler import Scheduler
from cosim.network.signals import Signal
from cosim.network.states import Network
from cosim.parameters.channels import Channel
from cosim.results.journal import Journal
from cosim.results.ledgers import Gauge
from cosim.results.limits import Limit


@dataclass(frozen=True, eq=False)
class Published:
    signal: Signal
    channel: Channel


class Workspace:
    """One network, one clock, and the records that the run will keep."""

    def __init__(self, mission: Mission) -> None:
        self.mission = mission
        self.network, self.scheduler = Network(), Scheduler(mission.duration)
        self.journal = Journal(list(mission.context.warnings))
        self.channels: dict[str, Published] = {}
        self.gauges: list[Gauge] = []
        self.gates: dict[str, Signal] = {}
        self.built_in_limits: list[Limit] = []
        self.changing: dict[tuple[str, str], list[Any]] = {}  # the values that the timeline gives each parameter
        for change in (change for event in mission.timeline for change in event.changes):
            self.changing.setdefault((change.target, change.key), []).append(change.value)
