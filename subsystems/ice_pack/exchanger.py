"""The chest on its heat exchanger: eight segments in series, and the steam vents."""

import math
from itertools import pairwise

import cosim
from subsystems.ice_pack import physics
from subsystems.ice_pack.filling import DREGS, Filling, can_boil

_PLATE_CAPACITY = 40.0  # J/K: a segment's area of 1.1 mm aluminium; assumed
_STEAM_CONDUCTANCE = 2000.0  # W/K between cells: enough to keep them at the one vapour pressure
_SETTLING_TIME = 30.0  # s in which a sink that is held comes to the triple point


def contact_coefficient(pack: cosim.Subsystem) -> cosim.Signal:
    """W/m^2/K. Joints made in vacuum conducted nearly in proportion to their pressure (the report's table I)."""
    pressure = pack.signal("bladder_pressure") * (1 - pack.failed("bladder"))
    return pressure * float(pack.p.contact / physics.RATED_PRESSURE)


class Exchanger:
    """Takes heat from water that comes from `inlet` at `flow`. Agents set `pressed` and `boiling`."""

    def __init__(self, pack: cosim.Subsystem, inlet: cosim.Node, flow: cosim.Signal) -> None:
        self._pack, net, p = pack, pack.net, pack.p
        self.filling = Filling(pack, physics.SEGMENTS, full=p.on_stand)
        self.pressed = net.variable(p.on_stand)
        self.boiling = net.variable(p.on_stand and p.mode == "boil")
        self.boiling_at_plate = self.boiling * physics.share_boiling_at_plate(pack.outside_pressure)
        self.flow = flow
        self._contact = self.pressed * contact_coefficient(pack) * physics.SEGMENT_AREA
        self._plates = plates = [net.node(_PLATE_CAPACITY, p.chest_temperature) for _ in range(physics.SEGMENTS)]
        for plate, neighbour in pairwise(plates):
            net.conductor(plate, neighbour, p.lateral_conductance)
        self.heat, self.outlet_temperature = self._cool_water(inlet, plates)
        dry = net.switch(self.filling.mass < DREGS * p.chest_mass, initial=not p.on_stand)
        heats = self._melt(plates, 1 - dry)
        if can_boil(pack):
            self._boil(heats, (1 - dry) * self.boiling)
            pack.log_when(dry * self.boiling > 0.5, "boiled dry")

    def most_heat(self, inlet: cosim.Signal, flow: cosim.Signal) -> tuple[cosim.Signal, cosim.Signal]:
        """What another stream would give up, W: to the plates as they are now, and to a fresh chest."""
        p, stream = self._pack.p, flow * physics.WATER_SPECIFIC_HEAT
        conductance, water = physics.segment_conductance(flow, self._contact), inlet
        for plate in self._plates:
            water = physics.cooled(water, conductance * (water - plate.temperature), flow)
        frozen = p.cell_conductance[0]
        to_ice = self._contact * frozen / cosim.maximum(self._contact + frozen, 1e-9)
        return stream * (inlet - water), stream * physics.effectiveness(flow, to_ice) * (inlet - p.melting.melts_from)

    def _cool_water(self, inlet: cosim.Node, plates: list[cosim.Node]) -> tuple[cosim.Signal, cosim.Signal]:
        conductance = physics.segment_conductance(self.flow, self._contact)
        water, heats = inlet.temperature, []
        for plate in plates:
            heats.append(self._pack.net.transfer(inlet, plate, conductance * (water - plate.temperature)))
            water = physics.cooled(water, heats[-1], self.flow)
        return cosim.total(heats), water

    def _melt(self, plates: list[cosim.Node], wet: cosim.Signal) -> list[cosim.Signal]:
        """The melt front recedes from each plate. Water boils at the plate itself, as if nothing had melted."""
        frozen, melted = self._pack.p.cell_conductance
        fall = (1 - self.boiling_at_plate) * (frozen - melted)
        return [
            self._pack.net.conductor(plate, cell, wet * (frozen - fall * share))
            for plate, cell, share in zip(plates, self.filling.cells, self.filling.cells_melted, strict=True)
        ]

    def _boil(self, heats: list[cosim.Signal], venting: cosim.Signal) -> None:
        """The steam's flow is what the vents pass, but at the triple point no more than the cells' `heats` make."""
        pack, net, p, filling = self._pack, self._pack.net, self._pack.p, self.filling
        assert isinstance(filling.mass, cosim.State)
        heat = cosim.total(heats)
        area = p.orifices * p.discharge_coefficient * math.pi / 4 * p.orifice**2
        steam = p.melting.enthalpy_of_melting + physics.vapour_enthalpy(filling.temperature)
        above = filling.temperature - physics.TRIPLE_POINT
        settling = filling.mass * physics.WATER_SPECIFIC_HEAT * above / _SETTLING_TIME
        held = (heat + settling) / (steam - filling.specific_enthalpy)
        rate = venting * cosim.clip(held, 0.0, physics.vented_flow(filling.temperature, area, pack.outside_pressure))
        net.transfer(filling.mass, net.account("boiled", cosim.WATER), rate)
        for cell, own in zip(filling.cells, heats, strict=True):
            # A cell that is heated more than the mean makes that much more of the steam.
            surplus = venting * (own - heat / physics.SEGMENTS)
            net.transfer(cell, net.account("boiled"), rate * steam / physics.SEGMENTS + surplus)
        for cell, neighbour in pairwise(filling.cells):
            net.conductor(cell, neighbour, venting * _STEAM_CONDUCTANCE)
        self._doubt_vents(venting, area)

    def _doubt_vents(self, venting: cosim.Signal, area: float) -> None:
        pack, outside = self._pack, self._pack.outside_pressure
        pack.warn_when(
            (venting > 0.5) & (outside > physics.MOST_OUTSIDE_PRESSURE),
            "its vents are open in air of over 3 kPa, where water cannot boil cold enough to cool the garment.",
        )
        least_load = physics.vented_flow(physics.TRIPLE_POINT, area, outside) * physics.HEAT_OF_BOILING
        pack.warn_when(
            (venting > 0.5) & (self.filling.temperature < physics.TRIPLE_POINT + 0.05) & (self.heat < least_load),
            lambda: (
                f"the boiling sink is at the triple point, and is held there: its {self.heat.value:.0f} W is less than "
                f"the {least_load.value:.0f} W that the vents pass. A real chest would freeze. Use a smaller orifice."
            ),
            lasting=physics.FREEZING_TIME,
        )
