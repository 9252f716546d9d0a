"""The compartment in front of the freezer, where each meal thaws."""

import cosim
from subsystems.food_store import properties as known
from subsystems.food_store.design import Design
from subsystems.food_store.shelf import LEDGER, Parcel, Shelf

_LINER_PER_MEAL = 10.0  # assumed: the liner's heat capacity over a frozen meal's
# Assumed, of a shutter: its half band in K, and the share of the wall's conductance when it is shut and open.
_SHUTTER_BAND, _SHUT, _OPEN = 1.0, 0.02, 4.0


class Chiller:
    """A liner with its air, warmed by the cabin and cooled by nothing but the food in it.

    The report gives only its temperature, so the default conductances are those that thaw a
    meal by the next with the air at that temperature. With a set point, a thermostatic shutter
    meters the cabin's heat.
    """

    def __init__(self, net: cosim.Builder, design: Design, cabin: cosim.Node) -> None:
        food = known.FOOD
        thawing = design.meal * (food.latent_heat - food.curve.enthalpy_at(known.COLDEST)) / known.MEAL_INTERVAL
        capacity = design.chiller_capacity or _LINER_PER_MEAL * design.meal * food.solid_specific_heat
        self.air, self.shelf = net.node(capacity, known.CHILLER), Shelf(net, 0.0, food.melts_from - 1.0)
        self.air.state.settles = False
        wall: cosim.Value = design.chiller_conductance or thawing / (known.CABIN - known.CHILLER)
        if (held := design.chiller_set_point) is not None:
            opening = cosim.proportional(self.air.temperature, held + _SHUTTER_BAND, held - _SHUTTER_BAND)
            wall *= _SHUT + (_OPEN - _SHUT) * opening
        # Until the first meal it stays as it was chilled for launch; else it would start that meal warm.
        self._in_use = net.variable()
        self.leak = net.conductor(cabin, self.air, wall * self._in_use)
        contact = thawing / (known.CHILLER - food.melts_from) * (self.shelf.mass / design.meal) ** (2 / 3)
        net.conductor(self.air, self.shelf.node, contact * self.shelf.stocked)
        self._eaten, self._eaten_heat = net.account("eaten", LEDGER), net.account("eaten")

    def exchange(self, parcel: Parcel) -> None:
        """For agents: what has thawed is eaten, and `parcel` takes its place."""
        eaten = self.shelf.take(self.shelf.mass.value)
        self._eaten.add(eaten.mass)
        self._eaten_heat.add(eaten.enthalpy)
        self.shelf.put(parcel)
        self._in_use.set(1.0)
