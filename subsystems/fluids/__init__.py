"""Coolants, the streams that they flow in, and the base of every part that sits in a loop."""

from subsystems.fluids.custom import fluid_name, fluid_of
from subsystems.fluids.friction import PRESSURE_DROP, RatedDrop, tube_drop
from subsystems.fluids.library import FLUIDS
from subsystems.fluids.part import LoopPart, SupplyParameters
from subsystems.fluids.properties import Fluid
from subsystems.fluids.stream import Stream, Volume

__all__ = [
    "FLUIDS",
    "PRESSURE_DROP",
    "Fluid",
    "LoopPart",
    "RatedDrop",
    "Stream",
    "SupplyParameters",
    "Volume",
    "fluid_name",
    "fluid_of",
    "tube_drop",
]
