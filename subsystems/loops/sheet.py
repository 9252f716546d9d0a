"""What a radiator rejects once it has settled, in closed form, for its capacity margin."""

from typing import NamedTuple

import cosim

_NEWTON_STEPS = 2  # from the inlet's temperature; one would overstate the heat by up to a tenth


class Sheet(NamedTuple):
    area: cosim.Signal  # m^2, times its emissivity and fin efficiency
    sink: cosim.Signal  # K
    to_air: cosim.Value = 0.0  # W/K
    air: cosim.Value = 0.0  # K


def settled_heat(sheet: Sheet, film: cosim.Signal, capacity_rate: cosim.Signal, inlet: cosim.Signal) -> cosim.Signal:
    """W from coolant at `inlet` K, through `film` W/K, by effectiveness-NTU.

    Radiation is linearised between the sink and the sheet's mean temperature, which Newton's method finds.
    """
    radiating, sink, mean = sheet.area * cosim.STEFAN_BOLTZMANN, sheet.sink, inlet
    to_coolant = 1 / (1 / film + 0.5 / capacity_rate)
    for _ in range(_NEWTON_STEPS):
        lost = radiating * (mean**4 - sink**4) + sheet.to_air * (mean - sheet.air)
        mean -= (lost - to_coolant * (inlet - mean)) / (4 * radiating * mean**3 + sheet.to_air + to_coolant)
    outside = radiating * (mean + sink) * (mean**2 + sink**2) + sheet.to_air
    coldest = sink + sheet.to_air * (sheet.air - sink) / outside
    return capacity_rate * (inlet - coldest) * (1 - cosim.exp(-film * outside / ((film + outside) * capacity_rate)))
