"""One pack in use: the agent that fetches its chests and hands them back."""

from collections.abc import Sequence

import simpy

import cosim
from subsystems.ice_pack import physics
from subsystems.ice_pack.garment import Circuit, Wearer
from subsystems.ice_pack.rack import Chest, Rack

_SPENT = 0.99  # melted; the last of the ice goes ever more slowly
_SETTLING_TIME = 10.0  # s in which the plates come to a new chest's temperature


class Backpack:
    """A circuit, and the chest that is on it. Each of `wearers` can use it, one at a time."""

    def __init__(self, pack: cosim.Subsystem, rack: Rack, wearers: Sequence[Wearer] = ()) -> None:
        self._pack, self._rack = pack, rack
        self.circuit = Circuit(pack, wearers)
        self.exchanger = exchanger = self.circuit.exchanger
        self.chest: Chest | None = rack.chests[0] if pack.p.on_stand else None
        self.loaded = pack.net.variable(pack.p.on_stand)
        self.wearer: Wearer | None = None
        self.swapping = pack.net.variable()
        """1 through the planned gap in cooling, which is no overload."""
        self._changing = False
        self._called_off = pack.env.event()
        filling = exchanger.filling
        self.melted = self.loaded * filling.melted
        heat_left = self.loaded * (filling.heat_to_melt + exchanger.boiling_at_plate * filling.heat_to_boil)
        self.time_left = heat_left / cosim.maximum(self.circuit.load, 1.0)
        if pack.p.mode == "melt":
            pack.log_when(self.melted > _SPENT, "spent", rearm=self.melted < _SPENT - 0.01)
        self.frozen = pack.net.variable()
        """1 while the garment's water has been too cold for long enough to freeze."""
        too_cold = (exchanger.outlet_temperature < pack.p.freezing_point - 0.05) & (exchanger.heat > 1.0)
        pack.start(self._freeze(pack.watch(too_cold)))

    def _freeze(self, too_cold: cosim.Watch) -> cosim.Agent:
        pack = self._pack
        while True:
            yield too_cold.holds()
            thawed = too_cold.clears()
            yield thawed | pack.env.timeout(physics.FREEZING_TIME)
            if not thawed.triggered:
                pack.warn(
                    f"the water leaves the chest below {pack.p.freezing_point - 273.15:z.3g} degC. It would freeze in "
                    "the exchanger, but the model's flows on. If it holds antifreeze, give its freezing_point."
                )
                self.frozen.set(1.0)
                yield thawed
                self.frozen.set(0.0)

    @property
    def in_use(self) -> bool:
        return self.wearer is not None or self._pack.p.on_stand

    def put_on(self, wearer: Wearer) -> None:
        self.wearer = wearer
        self.circuit.worn_by[wearer].set(1.0)
        self.change_chest()

    def take_off(self) -> None:
        """Call off any wait or swap, and hand the chest back."""
        assert self.wearer is not None
        chest, contents = self.chest, self.exchanger.filling.contents()
        self._called_off.succeed()
        self._called_off, self._changing = self._pack.env.event(), False
        self.circuit.worn_by[self.wearer].set(0.0)
        self.swapping.set(0.0)
        self.wearer = None
        if chest is not None:
            self._unload(chest, contents)

    def change_chest(self) -> None:
        """Fit the best chest that there is. One who has to wait for it keeps the old one until then."""
        if not self._changing:
            self._changing = True
            self._pack.start(self._change(self._called_off))

    def _change(self, called_off: simpy.Event) -> cosim.Agent:
        pack, whose = self._pack, f" for {self.wearer.name}" if self.wearer else ""
        request = self._rack.ask(better_than=self.exchanger.filling.charge.value)
        if not request.triggered:
            pack.log("no frozen chest", f"waiting{whose}")
        yield request | called_off
        if called_off.triggered:
            self._rack.give_up(request)
            return
        chest = request.value
        assert chest is not None
        swapping = self.chest is not None
        pack.log("swap" if swapping else "fitted", f"{chest.name}{whose}, {chest.filling.melted.value:.0%} melted")
        self._load(chest)
        self.swapping.set(1.0)
        if swapping:
            yield pack.env.timeout(pack.p.swap_time) | called_off
        if not called_off.triggered:
            self.exchanger.pressed.set(1.0)
            self.exchanger.boiling.set(pack.p.mode == "boil" or self.exchanger.boiling.value)
            self._changing = False
            yield pack.env.timeout(_SETTLING_TIME) | called_off
        if not called_off.triggered and self.chest is chest:
            self.swapping.set(0.0)

    def _load(self, chest: Chest) -> None:
        # Everything is read before anything moves, so that no channel sees a chest half way.
        old, new = self.exchanger.filling.contents(), chest.filling.contents()
        if self.chest is not None:
            self._unload(self.chest, old)
        self._rack.take(chest)
        self.exchanger.filling.add(*new)
        self.chest = chest
        self.loaded.set(1.0)

    def _unload(self, chest: Chest, contents: tuple[float, float]) -> None:
        self.exchanger.filling.empty()
        for variable in (self.exchanger.pressed, self.exchanger.boiling, self.loaded):
            variable.set(0.0)
        self._rack.put_back(chest, *contents)
        self.chest = None
