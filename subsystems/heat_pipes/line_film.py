"""The film coefficient in the panel's fluid line."""

import math

import cosim
from subsystems.fluids import Stream
from subsystems.fluids.films import DEVELOPED, turbulent_gain

_RATED_FLOW = 312.8  # m; flow x specific heat / conductivity for 0.4 gpm of MIL-H-5606


def line_nusselt(stream: Stream, bore: float, rated: cosim.Value, exponent: float) -> cosim.Signal:
    """The Nusselt number in a smooth tube that is cooled in short lengths.

    In laminar flow it is `rated` x (Graetz number / that of the rated flow) ** `exponent`, and at least 3.66.
    """
    fluid, temperature = stream.fluid, stream.temperature
    graetz_ratio = cosim.maximum(stream.capacity_rate / fluid.conductivity(temperature) / _RATED_FLOW, 1e-9)
    laminar = cosim.maximum(graetz_ratio**exponent * rated, DEVELOPED)
    return laminar + turbulent_gain(fluid, stream.rate, temperature, math.pi * bore, laminar)
