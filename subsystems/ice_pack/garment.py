"""What feeds the exchanger: the garment's loop with its bypass valve, or a test stand."""

from collections.abc import Sequence
from dataclasses import dataclass

import cosim
from subsystems.ice_pack import physics
from subsystems.ice_pack.exchanger import Exchanger

_VALVE_TIME = 1.0  # s; assumed
_VALVE_SPAN = 500.0  # W of error that drive the valve over its whole travel
_START_TEMPERATURE = 297.6  # K: the garment's outlet at the mean load


@dataclass(frozen=True, eq=False)
class Wearer:
    """Someone in a garment. `load` is the heat to be removed, W; `warming` is how far the body is above normal, K."""

    name: str
    body: cosim.Node
    load: cosim.Signal
    warming: cosim.Signal


class Circuit:
    """The water's way through an exchanger. `load` is what it is asked to remove; `running` is 1 in use."""

    load: cosim.Signal
    garment_temperature: cosim.Signal
    water_temperature: cosim.Signal  # as it comes from the garment or the supply
    available: cosim.Signal | None = None  # W that it could remove now; a fixed flow has no rating

    def __init__(self, pack: cosim.Subsystem, wearers: Sequence[Wearer] = ()) -> None:
        self._pack, p = pack, pack.p
        self.worn_by = {wearer: pack.net.variable() for wearer in wearers}
        self.running = cosim.as_signal(1.0) if p.on_stand else cosim.total(self.worn_by.values())
        self._pumping = self.running * (1 - pack.failed("pump"))
        if p.inlet_temperature is None:
            self._close_loop()
        else:
            self._supply()

    def _supply(self) -> None:
        pack, p = self._pack, self._pack.p
        inlet = pack.net.boundary(pack.signal("inlet_temperature"), "supply")
        self.water_temperature = inlet.temperature
        if p.load is None:
            flow = p.garment_flow if p.flow is None else pack.mass_flow("flow", physics.WATER_DENSITY)
            self.exchanger = Exchanger(pack, inlet, self._pumping * flow)
            self.load, self.garment_temperature = self.exchanger.heat, self.exchanger.outlet_temperature
        else:
            self.load = pack.signal("load")
            self._bypass(inlet, self.load, _first_opening(pack, p.inlet_temperature.initial, p.load.initial))
            self.available = self._most_heat(inlet.temperature)

    def _close_loop(self) -> None:
        """The valve holds the garment's inlet at the comfort temperature for the load."""
        pack, net, p = self._pack, self._pack.net, self._pack.p
        stream = p.garment_flow * physics.WATER_SPECIFIC_HEAT
        if p.load is None:
            self.load = cosim.total(worn * cosim.maximum(wearer.load, 0.0) for wearer, worn in self.worn_by.items())
            start, opening = _START_TEMPERATURE, _first_opening(pack, _START_TEMPERATURE, physics.MEAN_LOAD)
        else:
            self.load = pack.signal("load")
            start = physics.comfort_temperature(p.load.initial).value + p.load.initial / stream
            opening = _first_opening(pack, start, p.load.initial)
        water = net.node(p.garment_capacity, start)
        self.water_temperature, comfort = water.temperature, physics.comfort_temperature(self.load)
        self._bypass(water, stream * (water.temperature - comfort), opening)
        self.available = self._most_heat(comfort + self.load / stream)
        if p.load is None:  # the water cannot come back warmer than the skin
            self.available = cosim.minimum(self.available, stream * (physics.SKIN_TEMPERATURE - comfort))
        if p.load is not None:
            net.heat(water, self.load)
        conductance = self._pumping * cosim.minimum(physics.garment_conductance(self.load), stream)
        for wearer, worn in self.worn_by.items():
            skin = physics.SKIN_TEMPERATURE + wearer.warming
            net.transfer(wearer.body, water, worn * conductance * (skin - self.garment_temperature))

    def _most_heat(self, inlet: cosim.Signal) -> cosim.Signal:
        """With the valve wide open, and the water as warm as it is while the load is held.

        A chest that fades reads as a dead one at the worst, and so not as thousands of per cent.
        """
        pack, exchanger = self._pack, self.exchanger
        flow = cosim.where(pack.failed("valve"), exchanger.flow, self._pumping * pack.p.garment_flow)
        now, fresh = exchanger.most_heat(inlet, flow)
        return cosim.maximum(now, cosim.minimum(self.load / 2, fresh))

    def _bypass(self, inlet: cosim.Node, wanted: cosim.Signal, first_opening: float) -> None:
        """Send as much of the loop's flow through the chest as gives up the `wanted` heat."""
        pack, whole = self._pack, self._pack.p.garment_flow
        opening = pack.net.integrator(first_opening, scale=0.05)
        self.exchanger = exchanger = Exchanger(pack, inlet, self._pumping * cosim.clip(opening, 0.0, 1.0) * whole)
        aim = cosim.clip(opening + (wanted - exchanger.heat) / _VALVE_SPAN, 0.0, 1.0)
        opening.gain(exchanger.pressed * (1 - pack.failed("valve")) * (aim - opening) / _VALVE_TIME)
        self.garment_temperature = physics.cooled(inlet.temperature, exchanger.heat, whole)


def _first_opening(pack: cosim.Subsystem, inlet: float, load: float) -> float:
    """Where the valve stands for a fresh chest, by bisection, so that a run does not begin with its travel."""
    p = pack.p
    contact = p.contact * physics.SEGMENT_AREA * p.bladder_pressure.initial / physics.RATED_PRESSURE
    low, high = 0.0, 1.0
    for _ in range(12):
        middle = (low + high) / 2
        flow = middle * p.garment_flow
        stream = flow * physics.WATER_SPECIFIC_HEAT
        enough = stream * physics.effectiveness(flow, contact).value * (inlet - p.chest_temperature) > load
        low, high = (low, middle) if enough else (middle, high)
    return high
