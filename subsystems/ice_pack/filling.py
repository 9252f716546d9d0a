"""The ice, water or slush of one chest, wherever the chest is."""

import cosim
from subsystems.ice_pack import physics

DREGS = 0.01  # of a full chest: the wicks hold this much, and it does not boil


def can_boil(pack: cosim.Subsystem) -> bool:
    return pack.p.mode == "boil" or any(event.action == "boil" for event in pack.events)


class Filling:
    """Room for one chest's mass, in equal cells. A chest moves by pouring one filling into another."""

    def __init__(self, pack: cosim.Subsystem, cells: int, full: bool) -> None:
        net, p = pack.net, pack.p
        material, mass = p.melting, p.chest_mass * full
        # Sealed chests trade no water with the ledger, and a mass that is no state costs the solver nothing.
        self.mass = net.store(mass, scale=0.01 * p.chest_mass) if can_boil(pack) else net.variable(mass)
        # Every cell is given the whole mass, so its curve holds only its share of the enthalpy.
        curve = cosim.Curve([h / cells for h in material.curve.enthalpy], material.curve.temperature)
        self.cells = [net.enthalpy_node(curve, self.mass, p.chest_temperature) for _ in range(cells)]
        for cell in self.cells:
            cell.state.settles = False  # a steady or periodic start leaves the ice as stated
        latent = material.enthalpy_of_melting
        self.cells_melted = [cosim.clip(cell.specific_enthalpy * cells / latent, 0.0, 1.0) for cell in self.cells]
        self.specific_enthalpy = cosim.total(cell.specific_enthalpy for cell in self.cells)
        self.melted = cosim.total(self.cells_melted) / cells
        self.temperature = cosim.total(cell.temperature for cell in self.cells) / cells
        self.ice = self.mass * (1 - self.melted)
        self.heat_to_melt = self.ice * latent
        self.heat_to_boil = cosim.maximum(self.mass - DREGS * p.chest_mass, 0.0) * physics.HEAT_OF_BOILING
        self.charge = (self.mass if p.mode == "boil" else self.ice) / p.chest_mass
        """What is left of a fresh chest, from 0 to 1."""

    def contents(self) -> tuple[float, float]:
        """For agents: its mass and its enthalpy."""
        return self.mass.value, sum(cell.state.value for cell in self.cells)

    def add(self, mass: float, enthalpy: float) -> None:
        self.mass.add(mass)
        for cell in self.cells:
            cell.add_heat(enthalpy / len(self.cells))

    def empty(self) -> None:
        for state in (self.mass, *(cell.state for cell in self.cells)):
            state.set(0.0)
