"""Food at one temperature, which carries its enthalpy with it when it is moved."""

from dataclasses import dataclass

import cosim
from subsystems.food_store.properties import FOOD

LEDGER = "food"
_CRUMB = 1e-6  # kg; the least thermal mass, so that an empty shelf keeps the temperature of its last food


@dataclass(frozen=True)
class Parcel:
    mass: float
    enthalpy: float  # J


class Shelf:
    def __init__(self, net: cosim.Builder, mass: float, temperature: float) -> None:
        self.mass = net.store(mass, LEDGER)
        self.stocked = net.variable(float(mass > 0))
        self._thermal_mass = net.variable(max(mass, _CRUMB))
        self.node = net.enthalpy_node(FOOD.curve, self._thermal_mass, temperature)
        self.node.state.settles = False  # a steady or periodic start leaves the food as it was loaded
        self.thawed = FOOD.melted(self.node)

    def take(self, mass: float) -> Parcel:
        """For agents."""
        held = self.node.state.value
        return Parcel(mass, self._change(-mass, held * max(self.mass.value - mass, _CRUMB) / self._thermal_mass.value))

    def put(self, parcel: Parcel) -> None:
        """For agents."""
        self._change(parcel.mass, self.node.state.value + parcel.enthalpy)

    def _change(self, gained_mass: float, enthalpy: float) -> float:
        """Returns the enthalpy that was lost."""
        mass, lost = self.mass.value + gained_mass, self.node.state.value - enthalpy
        self.mass.add(gained_mass)
        self._thermal_mass.set(max(mass, _CRUMB))
        self.node.add_heat(-lost)
        self.stocked.set(float(mass > _CRUMB))
        return lost
