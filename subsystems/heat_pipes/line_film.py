"""The film coefficient in the panel's fluid line."""

import math

import cosim
from subsystems.fluids import Stream

_DEVELOPED = 3.66  # laminar flow, far from the entrance
_RATED_FLOW = 312.8  # m; flow x specific heat / conductivity for 0.4 gpm of MIL-H-5606
_LAMINAR_TO, _TURBULENT_FROM = 2300.0, 4000.0


def line_nusselt(stream: Stream, bore: float, rated: cosim.Value, exponent: float) -> cosim.Signal:
    """The Nusselt number in a smooth tube that is cooled in short lengths.

    Laminar: `rated` x (Graetz number / that of the rated flow) ** `exponent`, and at least 3.66.
    Turbulent: Gnielinski's correlation. The two are blended between Reynolds numbers of 2300 and 4000.
    """
    fluid, temperature = stream.fluid, stream.temperature
    conductivity, viscosity = fluid.conductivity(temperature), fluid.viscosity(temperature)
    graetz_ratio = cosim.maximum(stream.capacity_rate / conductivity / _RATED_FLOW, 1e-9)
    laminar = cosim.maximum(graetz_ratio**exponent * rated, _DEVELOPED)
    reynolds = stream.rate * (4 / (math.pi * bore)) / viscosity
    prandtl = fluid.specific_heat(temperature) * viscosity / conductivity
    turbulent = gnielinski(cosim.maximum(reynolds, _LAMINAR_TO), prandtl)
    share = cosim.clip((reynolds - _LAMINAR_TO) / (_TURBULENT_FROM - _LAMINAR_TO), 0.0, 1.0)
    return laminar + share * cosim.maximum(turbulent - laminar, 0.0)


def gnielinski(reynolds: cosim.Signal, prandtl: cosim.Signal) -> cosim.Signal:
    """Turbulent flow in a smooth tube, with Petukhov's friction factor. Re 10,000 and Pr 7 give 79.5."""
    eighth = (0.79 * cosim.log(reynolds) - 1.64) ** -2 / 8
    return eighth * (reynolds - 1000) * prandtl / (1 + 12.7 * eighth**0.5 * (prandtl ** (2 / 3) - 1))
