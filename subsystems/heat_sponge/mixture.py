"""Ammonia-water at constant volume, from Tillner-Roth and Friend's Helmholtz energy in teqp.

A phase is given by its two concentrations in mol/m^3: ammonia, then water.
"""

import math
from typing import Any, NamedTuple

import numpy as np

import cosim
from subsystems.heat_sponge.isochore import FILLING_TEMPERATURE, Floats, sample_one_phase, sample_two_phase

MOLAR_MASSES = np.array([17.03026e-3, 18.015268e-3])  # kg/mol
_GAS_CONSTANT = 8.314471  # J/mol/K, as the formulation has it
_LONGEST_STRIDE, _SHORTEST_STRIDE = 8.0, 1e-4  # K

# The ideal-gas part, which teqp leaves out. In 500 K / T: Einstein terms for water, and powers for ammonia.
_WATER_TERMS = ((0.012436, 1.666), (0.97315, 4.578), (1.2795, 10.018), (0.96956, 11.964), (0.24873, 35.6))
_AMMONIA_TERMS = ((10.69955, 1 / 3), (-1.775436, -1.5), (0.82374034, -1.75))


def ideal_gas_energies(temperature: float) -> Floats:
    """Of ammonia and of water, J/mol. Each has its own zero, which a sealed charge does not feel."""
    tau = 500 / temperature
    ammonia = -1 + sum(a * power * tau**power for a, power in _AMMONIA_TERMS)
    water = 3.00632 + sum(a * theta * tau / math.expm1(theta * tau) for a, theta in _WATER_TERMS)
    return np.array([ammonia * _GAS_CONSTANT * temperature, water * _GAS_CONSTANT * temperature])


class Fluid:
    """One phase."""

    def __init__(self) -> None:
        import teqp  # slow to import

        self._model = teqp.AmmoniaWaterTillnerRoth()

    def pressure(self, temperature: float, phase: Floats) -> float:
        return float(_GAS_CONSTANT * temperature * phase.sum() + self._model.get_pr(temperature, phase))

    def energy(self, temperature: float, phase: Floats) -> float:
        """J/m^3."""
        moles = phase.sum()
        residual = self._model.get_Ar10(temperature, moles, phase / moles) * _GAS_CONSTANT * temperature
        return float(residual * moles + ideal_gas_energies(temperature) @ phase)

    def potentials(self, temperature: float, phase: Floats) -> tuple[Floats, Floats]:
        """What phases in equilibrium share, and its slopes in the logarithm of each concentration.

        These are the logarithms of the two fugacities and the pressure, each of them over RT.
        """
        thermal = _GAS_CONSTANT * temperature
        fugacities = np.log(phase) + self._model.build_Psir_gradient_autodiff(temperature, phase) / thermal
        slopes = np.eye(2) + self._model.build_Psir_Hessian_autodiff(temperature, phase) * phase / thermal
        return np.append(fugacities, self.pressure(temperature, phase) / thermal), np.vstack([slopes, phase @ slopes])

    def bubble_point(self, temperature: float, ammonia: float) -> tuple[Floats, Floats]:
        """The saturated liquid of that mass fraction, and its vapour, taken as ideal. For low pressures."""
        moles = np.array([ammonia, 1 - ammonia]) / MOLAR_MASSES
        liquid = moles * (1050 - 350 * ammonia)  # denser than the root, so that Newton's method finds the liquid's
        for _ in range(12):
            potentials, slopes = self.potentials(temperature, liquid)
            vapour = np.exp(potentials[:2])
            liquid = liquid * math.exp((vapour.sum() - potentials[2]) / slopes[2].sum())
        return liquid, vapour


class Split(NamedTuple):
    """Two phases in equilibrium."""

    temperature: float
    unknowns: Floats  # the logarithms of the liquid's and the vapour's concentrations, and the vapour's share of volume

    @property
    def phases(self) -> tuple[Floats, Floats, float]:
        return np.exp(self.unknowns[:2]), np.exp(self.unknowns[2:4]), float(self.unknowns[4])

    @property
    def contrast(self) -> float:
        """It falls to zero at a critical point, and is zero in the false solution of two equal phases."""
        liquid, vapour, _ = self.phases
        return math.log(liquid.sum() / vapour.sum())


class Vessel:
    """A fixed volume with fixed amounts in it."""

    def __init__(self, fluid: Fluid, amounts: Floats) -> None:
        self._fluid, self._amounts = fluid, amounts
        self._density = float(amounts @ MOLAR_MASSES)

    def flash(self, temperature: float, guess: Floats) -> Split | None:
        """Newton's method on equal potentials and conserved amounts. None if it does not settle."""
        split = Split(temperature, guess)
        for _ in range(30):
            liquid, vapour, share = split.phases
            (first, first_slopes), (second, second_slopes) = (
                self._fluid.potentials(temperature, phase) for phase in (liquid, vapour)
            )
            misses = np.append(first - second, (1 - share) * liquid + share * vapour - self._amounts)
            jacobian = np.zeros((5, 5))
            jacobian[:3, :2], jacobian[:3, 2:4] = first_slopes, -second_slopes
            jacobian[3:, :2], jacobian[3:, 2:4] = np.diag((1 - share) * liquid), np.diag(share * vapour)
            jacobian[3:, 4] = vapour - liquid
            try:
                step = np.linalg.solve(jacobian, -misses)
            except np.linalg.LinAlgError:
                return None
            size = float(np.abs(step).max())
            if not math.isfinite(size):
                return None
            split = Split(temperature, split.unknowns + step / max(1.0, size / 0.5))
            if size < 1e-6:  # the error that is left is about the square of this
                return split
        return None

    def march(self, start: Split, end: float) -> list[Split]:
        """Follow the two phases towards a temperature, for as long as both last."""
        path, stride = [start], _LONGEST_STRIDE / 4
        slope = np.zeros(5)
        while stride > _SHORTEST_STRIDE and (last := path[-1]).temperature != end:
            temperature = min(max(end, last.temperature - stride), last.temperature + stride)
            rise = temperature - last.temperature
            found = self.flash(temperature, last.unknowns + slope * rise)
            if found and 0 <= found.phases[2] <= 1 and found.contrast > max(0.7 * last.contrast, 1e-2):
                path.append(found)
                slope, stride = (found.unknowns - last.unknowns) / rise, min(1.5 * stride, _LONGEST_STRIDE)
            else:
                stride /= 4
        return path

    def two_phase(self, temperature: float, path: list[Split]) -> tuple[float, float]:
        """Energy and pressure at a temperature within a path."""
        known = [split.temperature for split in path]
        guess = [np.interp(temperature, known, column) for column in np.array([split.unknowns for split in path]).T]
        split = path[-1] if temperature >= known[-1] - 1e-9 else self.flash(temperature, np.array(guess))
        if split is None:
            raise cosim.ModelError(f"no equilibrium of ammonia and water was found at {temperature:.2f} K")
        liquid, vapour, share = split.phases
        energy = (1 - share) * self._fluid.energy(temperature, liquid) + share * self._fluid.energy(temperature, vapour)
        return energy / self._density, self._fluid.pressure(temperature, vapour)

    def one_phase(self, temperature: float) -> tuple[float, float]:
        energy = self._fluid.energy(temperature, self._amounts)
        return energy / self._density, self._fluid.pressure(temperature, self._amounts)


def tabulate_mixture(ammonia: float, fill: float, coldest: float, hottest: float) -> list[Any]:
    """The fields of an Isochore, as plain data."""
    fluid = Fluid()
    liquid, vapour = fluid.bubble_point(FILLING_TEMPERATURE, ammonia)
    vessel = Vessel(fluid, fill * liquid)
    start = vessel.flash(FILLING_TEMPERATURE, np.append(np.log([liquid, vapour]), 1 - fill))
    if start is None:
        raise cosim.ModelError("no equilibrium of ammonia and water was found at the filling temperature")
    path = vessel.march(start, coldest)[:0:-1] + vessel.march(start, hottest)
    first, last = path[0], path[-1]
    return [
        float(liquid @ MOLAR_MASSES),
        last.phases[2] < 0.5,
        sample_two_phase(lambda temperature: vessel.two_phase(temperature, path), first.temperature, last.temperature),
        sample_one_phase(vessel.one_phase, last.temperature, hottest),
    ]
