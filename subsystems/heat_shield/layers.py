"""A stack of layers that conducts in one dimension."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from subsystems.heat_shield.materials import LIMITS, MATERIALS, Material, lump

_OWN_PROPERTIES = ("density", "conductivity", "specific_heat", "properties")
_GRADING = 2.0  # the outermost layer's cells grow by e to this power, from the surface to its back


class Row(cosim.Parameters):
    """A material's properties at one temperature."""

    temperature: float = cosim.quantity("K", "the temperature", at_most=4000)
    conductivity: float = cosim.quantity("W/m/K", "the conductivity there", above=0)
    specific_heat: float = cosim.quantity("J/kg/K", "the specific heat there", above=0)


class Layer(cosim.Parameters):
    """A slab of a named material, or of one given by its properties; or another subsystem, set into the stack."""

    name: str | None = cosim.setting("its name in channels and ports; by default layer1, layer2 ...", default=None)
    thickness: float | None = cosim.quantity("m", "its thickness", default=None, at_least=1e-6)
    material: str | None = cosim.choice(MATERIALS, "a named material, in place of its properties", default=None)
    density: float | None = cosim.quantity("kg/m^3", "its density", default=None, above=0)
    conductivity: float | None = cosim.quantity("W/m/K", "its conductivity", default=None, above=0)
    specific_heat: float | None = cosim.quantity("J/kg/K", "its specific heat", default=None, above=0)
    properties: list[Row] | None = cosim.setting("conductivity and specific heat by rising temperature", default=None)
    cells: int | None = cosim.count(
        "the cells across it; by default from its thickness and diffusivity", default=None, at_least=1, at_most=500
    )
    max_temperature: float | None = cosim.quantity(
        "K", "where it is destroyed; by default a named material's limit, and else none", default=None, above=0
    )
    node: str | None = cosim.reference("a heat_sponge or any other port, in place of a slab", default=None)
    contact: float = cosim.quantity(
        "W/m^2/K", "the joint on each side of `node`", default="1000 W/m^2/K", source="assumed", above=0
    )

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        if self.name is not None and not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", self.name):
            raise cosim.RefusalError("name", "must be a letter, then letters, digits or underscores.")
        if self.node is not None:
            self._refuse_any(("thickness", "material", "cells", *_OWN_PROPERTIES), "node")
        elif self.thickness is None:
            raise cosim.RefusalError("thickness", "is missing. Give it, such as 5 cm, or name a sponge as node.")
        elif self.material is not None:
            self._refuse_any(_OWN_PROPERTIES, "material")
        else:
            self._check_properties()
        return self

    def _refuse_any(self, keys: tuple[str, ...], other: str) -> None:
        for key in keys:
            if getattr(self, key) is not None:
                raise cosim.RefusalError(key, f"is given as well as {other}. Keep one of the two.")

    def _check_properties(self) -> None:
        for key in ("density",) if self.properties else ("density", "conductivity", "specific_heat"):
            if getattr(self, key) is None:
                message = "is missing. Give a material, or else density, conductivity and specific_heat."
                raise cosim.RefusalError(key, message)
        if self.properties:
            self._refuse_any(("conductivity", "specific_heat"), "properties")
            if any(first.temperature >= second.temperature for first, second in pairwise(self.properties)):
                raise cosim.RefusalError("properties", "has rows out of order. Their temperatures must rise.")

    @property
    def substance(self) -> Material:
        if self.material is not None:
            return MATERIALS[self.material]
        assert self.density is not None
        if self.properties:
            rows = tuple((row.temperature, row.conductivity, row.specific_heat) for row in self.properties)
            return Material(self.density, rows)
        assert self.conductivity is not None and self.specific_heat is not None
        return Material.constant(self.density, self.conductivity, self.specific_heat)

    @property
    def limit(self) -> float:
        if self.max_temperature is not None:
            return self.max_temperature
        return LIMITS.get(self.material or "", math.inf)

    def widths(self, outermost: bool) -> list[float]:
        """Of its cells. They are finer where the layer is thick for the depth that heat reaches in a second."""
        assert self.thickness is not None
        depths = self.thickness / math.sqrt(self.substance.diffusivity)
        cells = self.cells or min(max(math.ceil(3 * math.sqrt(depths)), 1), 40)
        shares = np.exp(np.arange(cells) / cells * _GRADING * outermost)
        return [float(width) for width in self.thickness * shares / shares.sum()]


@dataclass(frozen=True)
class _Cell:
    """Joins two nodes, each of which holds half of its mass."""

    material: Material
    width: float


@dataclass(frozen=True)
class Stack:
    faces: list[cosim.Node]  # the outer face of each layer, then the back of the last
    heat_out: cosim.Signal  # through the back, W


def build_stack(shield: cosim.Subsystem, layers: list[Layer], area: float, temperature: float) -> Stack:
    """Nodes lie on the cells' boundaries, so each face has a temperature of its own."""
    net = shield.net
    cells: list[_Cell | Layer] = []
    starts = []
    for layer in layers:
        starts.append(len(cells))
        substance = None if layer.node else layer.substance
        cells += [_Cell(substance, width) for width in layer.widths(not cells)] if substance else [layer]
    nodes = []
    for index in range(len(cells) + 1):
        beside = [cell for cell in cells[max(index - 1, 0) : index + 1] if isinstance(cell, _Cell)]
        halves = [(cell.material, cell.material.density * area * cell.width / 2) for cell in beside]
        nodes.append(lump(net, halves, temperature))
    flows = [_conduct(shield, cell, area, *ends) for cell, ends in zip(cells, pairwise(nodes), strict=True)]
    return Stack([nodes[index] for index in (*starts, -1)], flows[-1] - nodes[-1].heat)


def _conduct(
    shield: cosim.Subsystem, cell: _Cell | Layer, area: float, outer: cosim.Node, inner: cosim.Node
) -> cosim.Signal:
    """Returns the heat that reaches `inner`."""
    if isinstance(cell, Layer):
        insert = shield.port("layers", cell.node)
        shield.net.conductor(outer, insert, cell.contact * area)
        return shield.net.conductor(insert, inner, cell.contact * area)
    drop = cell.material.potential(outer.temperature) - cell.material.potential(inner.temperature)
    return shield.net.transfer(outer, inner, drop * (area / cell.width))
