"""The named coolants. Those from CoolProp are tabulated once and kept on disk."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

import cosim
from subsystems.fluids.properties import Fluid

_COOLPROP_KEYS = {"specific_heat": "C", "density": "D", "viscosity": "V", "conductivity": "L"}
_POINTS = 41


def _tabulate(substance: str, pressure: float, temperatures: list[float]) -> dict[str, list[float]]:
    from CoolProp.CoolProp import PropsSI  # takes seconds to import

    return {
        name: [PropsSI(key, "T", temperature, "P", pressure, substance) for temperature in temperatures]
        for name, key in _COOLPROP_KEYS.items()
    }


def _from_coolprop(
    name: str, substance: str, pressure: float, freezes_at: float, valid_to: float, boils_at: float
) -> Fluid:
    temperatures = np.linspace(freezes_at + 0.05, valid_to, _POINTS).tolist()
    key = (substance, pressure, temperatures)
    columns = cosim.cached("fluid", key, lambda: _tabulate(substance, pressure, temperatures), ["CoolProp"])
    return Fluid(name, temperatures, freezes_at=freezes_at, valid_to=valid_to, boils_at=boils_at, **columns)


def _coolanol_25() -> Fluid:
    """NASA CR-73379 gives the pour point, density, conductivity, two specific heats and the viscosity at -30 degF.

    Assumed: that the specific heats belong to -60 and 100 degF, 4 cSt at 100 degF, and that it breaks down at 450 K.
    """
    temperatures = np.linspace(cosim.to_si("-120 degF", "K"), cosim.to_si("250 degF", "K"), 38)
    cold, warm, at_minus_30 = (cosim.to_si(f"{degrees} degF", "K") for degrees in (-60, 100, -30))
    least, most = (cosim.to_si(f"{value} Btu/lb/degF", "J/kg/K") for value in (0.416, 0.45))
    density = cosim.to_si("58 lb/ft^3", "kg/m^3")
    centistokes = [cosim.to_si("0.0404 lb/ft/s", "Pa*s") / density * 1e6, 4.0]
    return Fluid(
        "coolanol_25",
        temperatures.tolist(),
        specific_heat=(least + (most - least) * (temperatures - cold) / (warm - cold)).tolist(),
        density=[density],
        viscosity=[density * nu for nu in _walther([at_minus_30, warm], centistokes, temperatures.tolist())],
        conductivity=[cosim.to_si("0.08 Btu/hr/ft/degF", "W/m/K")],
        freezes_at=float(temperatures[0]),
        valid_to=float(temperatures[-1]),
        boils_at=450.0,
    )


def _mil_h_5606() -> Fluid:
    """Density and three viscosities from the Phillips 66 X/C 5606J data sheet, second-hand. The rest is assumed."""
    temperatures, density = np.linspace(213.15, 408.15, 40).tolist(), 871.0
    kinematic = _walther([233.15, 313.15, 373.15], [495.0, 13.5, 5.1], temperatures)
    return Fluid(
        "mil_h_5606",
        temperatures,
        specific_heat=[1850.0],
        density=[density],
        viscosity=[density * nu for nu in kinematic],
        conductivity=[0.13],
        freezes_at=temperatures[0],
        valid_to=temperatures[-1],
        boils_at=423.15,
    )


def _walther(known_at: list[float], centistokes: list[float], temperatures: list[float]) -> list[float]:
    """An oil's kinematic viscosity in m^2/s: log log (cSt + 0.7) is linear in log T between known points."""
    line = cosim.Table(np.log(known_at), np.log(np.log(np.add(centistokes, 0.7))), extend=True)
    return [float(np.exp(np.exp(line.at(np.log(t)))) - 0.7) * 1e-6 for t in temperatures]


# CoolProp's name, a pressure that keeps it liquid, where the table starts and ends, and where it boils at
# that pressure. The glycols' boiling points follow from water's by Raoult's law.
_COOLPROP = {
    "water": ("Water", 3e5, 273.15, 400.0, 406.7),
    "glycol_water": ("INCOMP::MEG-60%", 3e5, 221.95, 373.15, 419.0),  # 60 % ethylene glycol by mass
    "propylene_glycol_water": ("INCOMP::MPG-50%", 3e5, 240.96, 373.15, 414.0),  # 50 % by mass
    "ammonia": ("Ammonia", 3e6, 195.5, 335.0, 338.9),
    "r134a": ("R134a", 3e6, 169.85, 350.0, 359.4),
    "syltherm_xlt": ("INCOMP::XLT", 3e6, 173.15, 450.0, 533.15),  # the two ends of CoolProp's range for it
}

FLUIDS: dict[str, Callable[[], Fluid]] = {
    **{name: cache(partial(_from_coolprop, name, *facts)) for name, facts in _COOLPROP.items()},
    "coolanol_25": cache(_coolanol_25),
    "mil_h_5606": cache(_mil_h_5606),
}
"""Call an entry for its fluid: `FLUIDS["water"]()`."""
