"""What every shell does with its tiles: nodes, conduction, loads and finishes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

import cosim
from subsystems.finish import Finish, aged
from subsystems.shells.parameters import ShellParameters, WallParameters
from subsystems.shells.side import Covered, Covering, Side, cover, mean
from subsystems.shells.tiles import MOST_TILES, Tile, joints

TEMPERATURES = {
    "temperature": cosim.Channel("K", "its mean temperature, by area"),
    "hottest": cosim.Channel("K", "the temperature of its hottest node"),
    "coldest": cosim.Channel("K", "the temperature of its coldest node"),
}
_TILE = cosim.Channel("K", "the temperature of one tile")
_LIKE_ALL = WallParameters()


@dataclass(frozen=True, eq=False)
class Wall:
    tiles: Sequence[Tile]
    nodes: Sequence[cosim.Node]
    sheet_conductance: float  # conductivity x thickness, W/K


class Shell(cosim.Subsystem):
    """A type makes its tiles, and then calls `build_hollow`, or else `lay` and covers the walls itself."""

    p: Any
    channels = {**TEMPERATURES, "power": cosim.Channel("W", "its load")}

    def check_divisions(self, key: str, count: int) -> None:
        if count > MOST_TILES:
            self.refuse(key, f"gives {count:,} tiles, and the limit is {MOST_TILES:,}. Use fewer.")

    def lay(self, walls: Mapping[str, Sequence[Tile]]) -> dict[str, tuple[cosim.Subsystem, Wall]]:
        """Make the nodes of each wall, which becomes a part; one with no name is the shell itself."""
        p: ShellParameters = self.p
        whole_area = sum(tile.area for tiles in walls.values() for tile in tiles)
        owns = {name: getattr(p, name, None) or _LIKE_ALL for name in walls}
        per_area = {name: self._capacity(own) + p.extra_capacity / whole_area for name, own in owns.items()}
        single = None
        if p.isothermal:
            capacity = sum(per_area[name] * tile.area for name, tiles in walls.items() for tile in tiles)
            single = self.net.node(capacity, p.initial_temperature)
            self.expose("body", single)
        laid, load = dict[str, tuple[cosim.Subsystem, Wall]](), self.signal("power")
        for name, tiles in walls.items():
            part, own = self.add(name, Side) if name else self, owns[name]
            nodes = [single or part.net.node(per_area[name] * tile.area, p.initial_temperature) for tile in tiles]
            own_load = self.signal(f"{name}.power") if own.power else cosim.as_signal(0.0)
            flux = self.signal("power") / whole_area + own_load / sum(tile.area for tile in tiles)
            for tile, node in zip(tiles, nodes, strict=True):
                self.net.heat(node, flux * tile.area)
            load += own_load
            conductivity = own.material.conductivity if own.material else p.conductivity or 0.0
            wall = Wall(tiles, nodes, conductivity * (own.thickness or p.thickness))
            _offer(part, wall)
            laid[name] = part, wall
        self._join([wall for _, wall in laid.values()])
        self.draw_power(cosim.maximum(self.publish("power", load), 0.0))
        return laid

    def _capacity(self, own: WallParameters) -> float:
        material = own.material or self.p.material
        return float(material.density * material.specific_heat * (own.thickness or self.p.thickness))

    def _join(self, walls: Sequence[Wall]) -> None:
        """Centre to centre across each shared edge."""
        tiles, nodes = [tile for w in walls for tile in w.tiles], [node for w in walls for node in w.nodes]
        sheets = [wall.sheet_conductance for wall in walls for _ in wall.tiles]
        _report_temperatures(self, tiles, nodes)
        conductances: dict[tuple[int, int], float] = {}
        for a, b, length, reach_a, reach_b in () if self.p.isothermal else joints(tiles):
            if sheets[a] and sheets[b]:
                conductances[a, b] = conductances.get((a, b), 0.0) + length / (
                    reach_a / sheets[a] + reach_b / sheets[b]
                )
        for (a, b), conductance in conductances.items():
            self.net.conductor(nodes[a], nodes[b], conductance)

    def covering(self, *keys: str) -> Covering:
        """Each property from the first of those finishes that gives it. The last is the one that should.

        A first that has both absorptivity and emissivity is whole, and shares no blanket.
        """
        finishes: dict[str, Finish] = {key: finish for key in keys if (finish := self._finish_at(key))}

        def source(name: str) -> str | None:
            return next((key for key, finish in finishes.items() if getattr(finish, name) is not None), None)

        bright, glowing, wrapped = source("absorptivity"), source("emissivity"), source("mli_emittance")
        own = next(iter(finishes))
        if wrapped not in (None, own) and own == bright == glowing:  # as a radiator in a blanket's window
            wrapped = None
        elif wrapped not in (None, own) and own in (bright, glowing):
            self.warn(
                f"{own} lies under the blanket of {wrapped}. If it is bare, give it a coating, or both absorptivity "
                "and emissivity. If not, confirm that with its own mli_emittance."
            )
        if glowing is None:
            self.refuse(next(reversed(finishes)), "has no emissivity. Give it one, or a coating such as white_paint.")
        emissivity = self.signal(f"{glowing}.emissivity")
        absorptivity = self.signal(f"{bright}.absorptivity") if bright else None
        # A wall with a coating of its own does not age like the shell's, nor bear its name.
        upper = list(finishes)[: list(finishes).index(bright) + 1] if bright else []
        ageing = next((key for key in upper if finishes[key].end_of_life_absorptivity is not None), None)
        if ageing and absorptivity is not None:
            absorptivity = aged(self, finishes[ageing], absorptivity)
        coating = finishes[bright].coating if bright else None
        return Covering(
            absorptivity, emissivity, self.signal(f"{wrapped}.mli_emittance") if wrapped else None, coating or ""
        )

    def _finish_at(self, key: str) -> Finish | None:
        found = self.p
        for word in key.split("."):
            found = getattr(found, word, None)
        return found  # type: ignore[no-any-return]

    def build_hollow(self, walls: Mapping[str, Sequence[Tile]], is_closed: bool) -> None:
        """Walls that look outwards, each a part with the channels of its outside."""
        outer, inner = [], []
        is_lined = self.p.inside or not is_closed
        for name, (part, wall) in self.lay(walls).items():
            assert isinstance(part, Side)
            outside = self.covering(f"{name}.outside", "outside")
            front, back = cover(part, wall.tiles, wall.nodes, outside), Covered([], cosim.as_signal(0.0))
            if is_lined:
                inside = self.covering(f"{name}.inside", "inside" if self.p.inside else "outside")
                back = cover(part, wall.tiles, wall.nodes, inside, "inside", reverse=True)
            elif self._finish_at(f"{name}.inside"):
                self.refuse("inside", f"is missing, though {name} has one. Give the finish of the other walls too.")
            part.show(front, outside, back.heat)
            outer += front.faces
            inner += back.faces
        if is_closed:
            self.scene.close(outer, inner)


def _offer(part: cosim.Subsystem, wall: Wall) -> None:
    """A wall's ports and temperatures. Its first port is the tile nearest its middle."""
    centres = np.array([np.concatenate(tile.outlines).mean(axis=0) for tile in wall.tiles])
    distances = np.linalg.norm(centres - centres.mean(axis=0), axis=1)
    part.expose("body", wall.nodes[int((distances <= distances.min() * (1 + 1e-9)).argmax())])
    _report_temperatures(part, wall.tiles, wall.nodes)
    for tile, node in zip(wall.tiles, wall.nodes, strict=True):
        if tile.name:
            part.expose(tile.name, node)
            if node is not wall.nodes[0] or node is not wall.nodes[-1]:
                part.publish(f"{tile.name}.temperature", node.temperature, _TILE)


def _report_temperatures(part: cosim.Subsystem, tiles: Sequence[Tile], nodes: Sequence[cosim.Node]) -> None:
    temperatures = [node.temperature for node in nodes]
    values = dict.fromkeys(TEMPERATURES, temperatures[0])
    if len(set(nodes)) > 1:
        values = {"temperature": mean(temperatures, [tile.area for tile in tiles])}
        values |= {"hottest": _extreme(cosim.maximum, temperatures), "coldest": _extreme(cosim.minimum, temperatures)}
    for name, value in values.items():
        part.publish(name, value, TEMPERATURES[name])


def _extreme(pick: Callable[..., cosim.Signal], values: Sequence[cosim.Signal]) -> cosim.Signal:
    """In pairs, so that the formula stays shallow."""
    half = len(values) // 2
    return pick(_extreme(pick, values[:half]), _extreme(pick, values[half:])) if half else values[0]
