"""What all the parts of one run write into while they are built."""

from dataclasses import dataclass
from itertools import chain, count
from typing import Any

from cosim.errors import ModelError
from cosim.mission.mission import Mission
from cosim.modelling.capacity import running_out
from cosim.modelling.outside import Outside
from cosim.modelling.scene import Face
from cosim.modelling.scheduler import Scheduler
from cosim.network.builder import Builder
from cosim.network.signals import Signal
from cosim.network.states import Network
from cosim.parameters.channels import Channel
from cosim.results.capacities import CAPACITY_CHANNEL, CAPACITY_USED
from cosim.results.journal import Journal
from cosim.results.ledgers import Gauge
from cosim.results.limits import Limit
from cosim.results.scene import SceneRecord


@dataclass(frozen=True, eq=False)
class Published:
    signal: Signal
    channel: Channel


class Workspace:
    """One network, one clock, and the records that the run will keep."""

    def __init__(self, mission: Mission) -> None:
        self.mission = mission
        self.network, self.scheduler = Network(), Scheduler(mission.duration)
        self.outside = Outside(Builder(self.network, "ambient"))
        self.journal = Journal(list(mission.context.warnings))
        self.channels: dict[str, Published] = {}
        self.gauges: list[Gauge] = []
        self.stores: dict[str, str] = {}  # the substance behind each `capacity_used` that is a store's
        self.faces: list[Face] = []
        self.scene: SceneRecord | None = None  # made of them, once all is built
        self.electric_loads: dict[str, Signal] = {}
        self.gates: dict[str, Signal] = {}
        self.built_in_limits: list[Limit] = []
        self.changing: dict[tuple[str, str], list[Any]] = {}  # the values that the timeline gives each parameter
        for change in (change for event in mission.timeline for change in event.changes):
            self.changing.setdefault((change.target, change.key), []).append(change.value)

    def publish(self, address: str, published: Published) -> None:
        """A store's `capacity_used` gives way to one that its subsystem publishes itself."""
        displaced = self.channels[address] if address in self.stores else None
        self.channels[address] = published
        if displaced:
            self.add_store(address.rpartition(".")[0], self.stores.pop(address), displaced.signal)

    def add_store(self, part: str, substance: str, spent: Signal) -> None:
        """Publish the share of a store that is spent, under the first name that is free."""
        word = "_".join(substance.split())
        names = chain((part, f"{part}.{word}"), (f"{part}.{word}_{number}" for number in count(2)))
        address = next(free for name in names if (free := f"{name}.{CAPACITY_CHANNEL}") not in self.channels)
        self.channels[address], self.stores[address] = Published(spent, CAPACITY_USED), substance

    def gauged(self, address: str) -> Signal:
        if address not in self.channels:
            raise ModelError(f"`gauge` takes a published channel, and {address} is none")
        return self.channels[address].signal

    def capacity_limits(self) -> list[Limit]:
        """One for each channel named `capacity_used`."""
        return [
            running_out(address, published.signal, address in self.stores)
            for address, published in self.channels.items()
            if address.endswith(f".{CAPACITY_CHANNEL}")
        ]
