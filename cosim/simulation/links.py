"""The mission's own links between ports."""

from cosim.faults import blaming
from cosim.mission.mission import LinkEntry
from cosim.modelling.settings import Settings
from cosim.modelling.subsystem import Neighbours
from cosim.network.builder import Builder
from cosim.reading.tree import place_of


class BuiltLink:
    def __init__(self, assembly: Neighbours, entry: LinkEntry) -> None:
        self.p = entry.link
        net = Builder(assembly.workspace.network, entry.key)
        self.settings = Settings(assembly.workspace, entry.key, net, self)
        try:
            first, second = (assembly.port(address) for address in self.p.between)
        except ValueError:
            with blaming(place_of(entry.tree, ["between"]), f"{entry.key}.between"):
                raise
        if self.p.conductance is not None:
            net.conductor(first, second, self.settings.signal("conductance"))
        if self.p.radiation is not None:
            net.radiation(first, second, self.settings.signal("radiation"))

    def changed(self, key: str) -> None:
        """Its signals follow by themselves."""
