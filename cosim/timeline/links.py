"""The mission's own links between ports."""

from __future__ import annotations

from typing import TYPE_CHECKING

from cosim.mission.model import LinkEntry
from cosim.mission.tree import place_of
from cosim.mission.validation import blaming
from cosim.network.builder import Builder
from cosim.timeline.settings import Settings

if TYPE_CHECKING:
    from cosim.timeline.assembly import Assembly


class BuiltLink:
    def __init__(self, assembly: Assembly, entry: LinkEntry) -> None:
        self.p = entry.link
        net = Builder(assembly.network, entry.key)
        self.settings = Settings(assembly, entry.key, net, self)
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
