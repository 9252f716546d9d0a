"""The mission's own links between ports."""

from cosim.faults import blaming
from cosim.mission.mission import LinkEntry
from cosim.modelling.actions import Agent
from cosim.modelling.settings import Settings
from cosim.modelling.subsystem import Neighbours
from cosim.modelling.workspace import Published
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.parts import Node
from cosim.network.signals import Condition, Signal, Value, as_signal, is_zero, maximum, minimum, total
from cosim.network.states import Variable
from cosim.network.tables import Table
from cosim.parameters.by_temperature import ByTemperature
from cosim.parameters.channels import Channel
from cosim.parameters.solids import SOLIDS
from cosim.reading.tree import place_of

CHANNELS = {"heat": Channel("W", "the heat through a named link, from its first port to its second")}
_ON_THE_TABLE = 0.01  # K; so that a node that is held at a table's end is not beyond it


class BuiltLink:
    def __init__(self, assembly: Neighbours, entry: LinkEntry) -> None:
        self.p, self._key, self._workspace = entry.link, entry.key, assembly.workspace
        self._net = Builder(self._workspace.network, entry.key)
        self.settings = Settings(self._workspace, entry.key, self._net, self)
        self._in_use: dict[ByTemperature, Variable] = {}
        try:
            self._ends = assembly.port(self.p.between[0]), assembly.port(self.p.between[1])
        except ValueError:
            with blaming(place_of(entry.tree, ["between"]), f"{entry.key}.between"):
                raise
        heat = self._one_way(*self._ends) if self.p.one_way else self._both_ways(*self._ends)
        if self.p.name is not None:
            self._workspace.channels[f"{entry.key}.heat"] = Published(heat, CHANNELS["heat"])

    def changed(self, key: str) -> None:
        """Its signals follow by themselves, but for the choice among tables by temperature."""
        for table, in_use in self._in_use.items():
            in_use.set(table in (self.p.conductance, self.p.conductivity))

    def _both_ways(self, first: Node, second: Node) -> Signal:
        net, count, heats = self._net, self.settings.signal("count"), []
        conductance, by_temperature = self._conduction(count)
        if conductance is not None:
            heats.append(net.conductor(first, second, conductance))
        if not is_zero(by_temperature):
            heats.append(net.transfer(first, second, by_temperature))
        if self.p.radiation is not None:
            heats.append(net.radiation(first, second, count * self.settings.signal("radiation")))
        return total(heats)

    def _one_way(self, first: Node, second: Node) -> Signal:
        """The first port does not feel it, so the heat is booked as coming from outside."""
        count, hot, cold = self.settings.signal("count"), first.temperature, second.temperature
        conductance, heat = self._conduction(count)
        if conductance is not None:
            heat += conductance * (hot - cold)
        if self.p.radiation is not None:
            heat += STEFAN_BOLTZMANN * count * self.settings.signal("radiation") * (hot**4 - cold**4)
        self._net.join(first.owner, second.owner, "heat")
        return self._net.heat(second, heat, "one way")

    def _conduction(self, count: Signal) -> tuple[Signal | None, Signal]:
        """The conductance that does not follow temperature, and the heat by one that does."""
        p = self.p
        size = count if p.area is None or p.length is None else count * (p.area / p.length)
        key = "conductance" if p.conductivity is None else "conductivity"
        tables = self._tables(key)
        if p.resistance is not None:
            return count / self.settings.signal("resistance"), as_signal(0.0)
        if p.material is not None:
            return size * SOLIDS[p.material].conductivity, as_signal(0.0)
        is_only_a_table = tables and (self._key, key) not in self._workspace.changing
        conductance = None if getattr(p, key) is None or is_only_a_table else size * self.settings.signal(key)
        return conductance, total(size * in_use * self._integral(table, in_use) for table, in_use in tables.items())

    def _tables(self, key: str) -> dict[ByTemperature, Value]:
        """Each table that the link ever has, with 1 while it is the one in use."""
        present, later = getattr(self.p, key), self._workspace.changing.get((self._key, key), [])
        tables = [value for value in dict.fromkeys([present, *later]) if isinstance(value, ByTemperature)]
        if not later:
            return dict.fromkeys(tables, 1.0)
        self._in_use = {table: self._net.variable(table == present) for table in tables}
        return dict(self._in_use)

    def _integral(self, table: ByTemperature, in_use: Value) -> Signal:
        """Of the table between the two temperatures, which is the steady heat along a bar of such a material."""
        first, second = (end.temperature for end in self._ends)
        low, high = table.times[0], table.times[-1]
        beyond = (minimum(first, second) < low - _ON_THE_TABLE) | (maximum(first, second) > high + _ON_THE_TABLE)
        self._warn_when(beyond & (as_signal(in_use) > 0.5), f"its table by temperature, {low:g} K to {high:g} K")
        integral = Table(table.times, table.values).integral()
        return integral(first) - integral(second)

    def _warn_when(self, beyond: Condition, table: str) -> None:
        env = self._workspace.scheduler
        watch = env.watch(beyond, self._key)

        def wait() -> Agent:
            yield watch.holds()
            message = f"an end has left {table}. The table's last value holds beyond it: extend the table."
            self._workspace.journal.warn(env.now, self._key, message)

        env.start(wait(), self._key)
