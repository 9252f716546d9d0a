"""The isochore of any fill and any share of ammonia, blended from those of a grid that are kept on disk."""

import json
from importlib import resources
from importlib.util import find_spec
from typing import Any

import numpy as np

import cosim
from subsystems.heat_sponge.isochore import Floats, Isochore, Regime
from subsystems.heat_sponge.mixture import tabulate_mixture
from subsystems.heat_sponge.pure import tabulate_pure

_REVISION = 1  # of the grids and of the methods that fill them
# Finer at the ends, where the temperature of the corner changes fastest.
_FILLS = np.round(np.concatenate([np.geomspace(1, 10, 25)[:-1], np.arange(10, 90), np.linspace(90, 100, 41)]) / 100, 6)
_FRACTIONS = np.arange(101) / 100
_PURE = {0.0: "Water", 1.0: "Ammonia"}
_REPORTED_AMMONIA = 0.28  # reported_charge.json has what `tabulate_mixture` gives for it, by fill


class NoPropertiesError(ValueError):
    """teqp, which has no build for Linux or Windows on ARM, is not installed."""


def isochore(fill: float, ammonia: float) -> Isochore:
    """Below the grid's least fill, the charge is that one's, at a pressure in proportion."""
    weights, found = [], []
    hottest = 700.0 if ammonia else 1000.0  # K
    for fraction, fraction_weight in _neighbours(_FRACTIONS, ammonia):
        for index, fill_weight in _neighbours(_FILLS, fill):
            weights.append(fraction_weight * fill_weight)
            found.append(_tabulated(float(_FRACTIONS[fraction]), index, hottest))
    densities, ends_as_liquid, two_phase, one_phase = zip(*found, strict=True)
    thinning = min(fill / _FILLS[0], 1.0)
    wet, dry = (np.tensordot(weights, np.array(rows), 1).T * [[1], [1], [thinning]] for rows in (two_phase, one_phase))
    return Isochore(np.dot(weights, densities), np.dot(weights, ends_as_liquid) > 0.5, Regime(*wet), Regime(*dry))


def highest_pressure(ammonia: float) -> float:
    """Where the equation of state's range ends, Pa."""
    return 1e9 if ammonia in _PURE else 40e6


def _coldest(ammonia: float) -> float:
    """About where the liquid freezes (an assumed curve), but not below the report's 432 degR."""
    return max(273.16 - 90 * ammonia - 350 * ammonia**2, 240.0)


def _neighbours(grid: Floats, value: float) -> list[tuple[int, float]]:
    """The one or two points to interpolate between, and their weights."""
    position = round(float(np.interp(value, grid, np.arange(len(grid)))), 9)
    below, share = int(position), position % 1
    return [(below, 1 - share), (below + 1, share)] if share else [(below, 1.0)]


def _tabulated(ammonia: float, index: int, hottest: float) -> Any:
    """CoolProp is slow to import and quick to run, so it does every fill at once; teqp does those asked for."""
    limits, fills = (_coldest(ammonia), hottest), _FILLS.tolist()
    if fluid := _PURE.get(ammonia):
        table = cosim.cached(
            "sponge",
            (_REVISION, fluid, limits),
            lambda: [tabulate_pure(fluid, fill, *limits) for fill in fills],
            ["CoolProp"],
        )
        return table[index]
    if find_spec("teqp") is None:
        return _shipped(ammonia, fills[index])
    key = (_REVISION, ammonia, fills[index], limits)
    return cosim.cached("sponge", key, lambda: tabulate_mixture(ammonia, fills[index], *limits), ["CoolProp", "teqp"])


def _shipped(ammonia: float, fill: float) -> Any:
    by_fill = json.loads(resources.files(__package__).joinpath("reported_charge.json").read_text("utf-8"))
    if ammonia != _REPORTED_AMMONIA or str(fill) not in by_fill:
        raise NoPropertiesError(
            "this ammonia-water charge needs the library teqp, which is not installed. Run `pip install teqp` (on ARM"
            " it needs a C++ compiler), or use water, pure ammonia, or ammonia: 0.28 with a fill of 45 to 55 %."
        )
    return by_fill[str(fill)]
