"""Nusselt numbers in a tube, from laminar through turbulent flow."""

import cosim
from subsystems.fluids.properties import Fluid

LAMINAR_TO, TURBULENT_FROM = 2300.0, 4000.0  # Reynolds numbers
DEVELOPED = 3.66  # laminar flow, far from the entrance


def hausen(graetz: cosim.Value) -> cosim.Signal:
    """The mean Nusselt number of laminar flow in a tube at one wall temperature; Gz = Re Pr D / L."""
    graetz = cosim.as_signal(graetz)
    return DEVELOPED + 0.0668 * graetz / (1 + 0.04 * graetz ** (2 / 3))


def gnielinski(reynolds: cosim.Signal, prandtl: cosim.Signal) -> cosim.Signal:
    """Turbulent flow in a smooth tube, with Petukhov's friction factor. Re 10,000 and Pr 7 give 79.5."""
    eighth = (0.79 * cosim.log(reynolds) - 1.64) ** -2 / 8
    return eighth * (reynolds - 1000) * prandtl / (1 + 12.7 * eighth**0.5 * (prandtl ** (2 / 3) - 1))


def turbulent_gain(
    fluid: Fluid, rate: cosim.Signal, temperature: cosim.Signal, perimeter: float, laminar: cosim.Signal
) -> cosim.Signal:
    """What turbulence adds to a `laminar` Nusselt number, with `rate` kg/s in a duct of that wetted perimeter.

    It is nothing up to a Reynolds number of 2300, and blends into Gnielinski's by 4000.
    """
    viscosity = fluid.viscosity(temperature)
    reynolds = rate * (4 / perimeter) / viscosity
    prandtl = fluid.specific_heat(temperature) * viscosity / fluid.conductivity(temperature)
    turbulent = gnielinski(cosim.maximum(reynolds, LAMINAR_TO), prandtl)
    share = cosim.clip((reynolds - LAMINAR_TO) / (TURBULENT_FROM - LAMINAR_TO), 0.0, 1.0)
    return share * cosim.maximum(turbulent - laminar, 0.0)
