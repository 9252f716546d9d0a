"""The bus: it shares the loads out among the sources and the battery."""

import math
from typing import Protocol, runtime_checkable

import cosim
from subsystems.power.battery import ELECTRICITY, Battery
from subsystems.power.solar_array import SolarArray
from subsystems.power.wiring import Wiring, find_loads, refuse_sharing

_UNLIMITED = 1e12  # W
_TRACE = 1e-6  # W; a shortfall below this is rounding
_DAY = 86400.0
_LAST_LOOK = 1e-3  # s before the end, so that a cycle which ends with the mission still counts


@runtime_checkable
class Source(Protocol):
    """What a subsystem needs, to be one of a bus's sources."""

    name: str
    net: cosim.Builder

    @property
    def available(self) -> cosim.Value:
        """The most that it can give now, W. It may be infinite."""

    def follow_bus(self, load: cosim.Signal, unmet: cosim.Signal) -> None:
        """Called once while building: the bus takes `load` W from it, and would take `unmet` W more."""


class Umbilical:
    """Power from the ground: all that is asked in an ambient, and none in an entry or anywhere else."""

    def __init__(self, bus: cosim.Subsystem) -> None:
        self.name, self.net = bus.name, bus.net
        self.available: cosim.Value = 0.0
        phases = bus.mission.flight.itinerary if bus.mission.flight else ()
        if any(phase.ambient for phase in phases):
            starts, is_ambient = [phase.start for phase in phases], [float(not phase.orbit) for phase in phases]
            plugged = cosim.Course.steps(starts, is_ambient)
            self.available = bus.net.schedule(plugged, stepped=True) * (1 - bus.in_entry) * _UNLIMITED

    def follow_bus(self, load: cosim.Signal, unmet: cosim.Signal) -> None:
        """The ground is no part of the craft, so nothing follows."""


class PowerBus(cosim.Subsystem):
    """Serves electric loads from its sources in turn, and then from its battery. What is spare charges that.

    A load that is not served is an outright failure. It is not shed, so from then on its heat is
    still in the results. There are no voltages, and no losses in wires or converters.
    """

    Parameters = Wiring
    p: Wiring
    channels = {
        "load": cosim.Channel("W", "the power that its loads ask for", us_unit="W"),
        "unserved": cosim.Channel("W", "the part of it that nothing can supply", us_unit="W"),
        "energy_used": cosim.Channel("J", "the energy that its loads have had so far", us_unit="Wh"),
    }

    def build(self) -> None:
        refuse_sharing(self)
        net = self.net
        self._sources: list[Source] = [Umbilical(self)] if self.p.ground_power else []
        self._sources += [self._source(name) for name in self.p.sources]
        self._battery = self.partner("battery", Battery) if self.p.battery else None
        self._load, self._bar = cosim.Sum(), net.store(0.0, ELECTRICITY, scale=math.inf)
        offers = [cosim.clip(source.available, 0.0, _UNLIMITED) for source in self._sources]
        shares, unserved = _share_out(self._load, offers)
        if self._battery:
            shares, unserved = self._use_battery(self._battery, offers, shares, unserved)
        for source, share in zip(self._sources, shares, strict=True):
            given = net.transfer(source.net.account("generated", ELECTRICITY), self._bar, share)
            source.follow_bus(given, unserved if source is self._sources[-1] else cosim.as_signal(0.0))
        net.transfer(net.account("unserved", ELECTRICITY), self._bar, unserved)
        self.publish("load", self._load)
        self.publish("unserved", unserved)
        self.publish("energy_used", net.total_so_far(self._load - unserved, scale=math.inf))
        self.require("unserved", f"{self._cause()}load is not served", at_most=0.0, broken=unserved > _TRACE)
        self.log_when(unserved > _TRACE, "load unserved", "load served")
        self._judge_arrays(shares)

    def _cause(self) -> str:
        if self._battery is None:
            return ""
        may_die = any(event.action == "fail" for event in self._battery.events)
        return f"the battery is flat{' or dead' * may_die}, and "

    def _source(self, name: str) -> Source:
        source = self.partner("sources", cosim.Subsystem, name)
        if not isinstance(source, Source):
            fix = "Name it as the bus's battery." if isinstance(source, Battery) else "Name a solar_array or fuel_cell."
            self.refuse("sources", f"{name} makes no power. {fix}")
        return source

    def _use_battery(
        self, battery: Battery, offers: list[cosim.Signal], shares: list[cosim.Signal], short: cosim.Signal
    ) -> tuple[list[cosim.Signal], cosim.Signal]:
        """Returns the sources' shares with the charging in them, and the load that is still not served."""
        in_use, can_give = battery.join_bus(cosim.total(offers) - self._load)
        taken, with_charging = cosim.as_signal(0.0), []
        for source, offer, share in zip(self._sources, offers, shares, strict=True):
            most = cosim.minimum(battery.most_charge(isinstance(source, SolarArray)), _UNLIMITED)
            charging = in_use * cosim.clip(most - taken, 0.0, offer - share)
            taken += charging
            with_charging.append(share + charging)
        battery.exchange(self._bar, taken, in_use * short)
        return with_charging, (1 - can_give) * short

    def _judge_arrays(self, shares: list[cosim.Signal]) -> None:
        """An array that refills a battery gives all that it has, however ample. So energy is judged, cycle by cycle."""
        arrays = [source for source in self._sources if isinstance(source, SolarArray)]
        if not arrays:
            return
        asked = self._load - cosim.total(shares[: self._sources.index(arrays[0])])
        available = cosim.total(array.available for array in arrays)
        if self._battery or self._sources[-1] is not arrays[-1]:
            losses = self._battery.heat if self._battery else 0.0
            asked, available = self._cycle_means(asked + losses, available)
        for array in arrays:
            array.report_capacity(asked, available)

    def _cycle_means(self, *powers: cosim.Signal) -> list[cosim.Signal]:
        """The mean of each over the last whole cycle. They are 0 in the first."""
        end = self.mission.duration
        cycle = min(self.p.cycle or self.mission.context.orbit_period or _DAY, end)
        energies = [self.net.total_so_far(power, scale=math.inf) for power in powers]
        means = [self.net.variable() for _ in powers]

        def look() -> cosim.Agent:
            before = [0.0] * len(powers)
            for turn in range(1, int((end + _LAST_LOOK) / cycle) + 1):
                yield self.env.at(max(min(turn * cycle, end - _LAST_LOOK), 0.0))
                now = [energy.value for energy in energies]
                for mean, old, new in zip(means, before, now, strict=True):
                    mean.set((new - old) / cycle)
                before = now

        self.start(look())
        return list(means)

    def connect(self) -> None:
        for name, draw in find_loads(self).items():
            if cosim.constant_of(draw) != 0:
                drawn = cosim.Builder(self.net.network, name).account("drawn", ELECTRICITY)
                self._load.add(self.net.transfer(self._bar, drawn, draw))


def _share_out(load: cosim.Signal, offers: list[cosim.Signal]) -> tuple[list[cosim.Signal], cosim.Signal]:
    """What each offer gives to the load in turn, and what is left of the load."""
    shares = []
    for offer in offers:
        shares.append(cosim.minimum(offer, load))
        load = load - shares[-1]
    return shares, load
