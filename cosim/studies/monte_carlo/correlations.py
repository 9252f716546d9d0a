"""Correlated draws, by a Gaussian copula: each input keeps its own distribution."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from cosim.errors import Place, shorten, suggest
from cosim.faults import Faults, blaming
from cosim.network.tables import Floats
from cosim.parameters.checking import validate
from cosim.parameters.context import Context
from cosim.reading.tree import place_of
from cosim.studies.monte_carlo.distributions import inside, normal_score, normal_share
from cosim.studies.monte_carlo.keys import CorrelationKeys

CORRELATIONS = "correlations"
_KEY = f"uncertain.{CORRELATIONS}"
_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False)
class Group:
    """Inputs that correlations join, in the order of their names, and the square root of their matrix."""

    names: tuple[str, ...]
    root: Floats

    def correlate(self, shares: Mapping[str, float]) -> dict[str, float]:
        scores = self.root @ np.array([normal_score(shares[name]) for name in self.names])
        return {name: inside(normal_share(score)) for name, score in zip(self.names, scores.tolist(), strict=True)}


def read_correlations(items: Any, names: Collection[str], place: Place, context: Context) -> list[Group]:
    """Raises InputError."""
    faults, pairs = Faults(), dict[frozenset[str], float]()
    if not isinstance(items, list):
        faults.add(place, _KEY, "must be a list of items such as {between: [a.power, b.power], coefficient: 0.8}.")
        faults.raise_any()
    for number, item in enumerate(items):
        key, where = f"{_KEY}.{number}", place_of(items, [number])
        with faults.gathering(), blaming(where, f"{key}.between"):
            _add_pairs(validate(CorrelationKeys, item, context, key, where), names, pairs)
    faults.raise_any()
    with blaming(place, _KEY):
        return [_group(sorted(members), pairs) for members in _connected(pairs)]


def _add_pairs(keys: CorrelationKeys, names: Collection[str], pairs: dict[frozenset[str], float]) -> None:
    for name in keys.between:
        if name not in names:
            raise ValueError(f"{shorten(name)} has no distribution in `uncertain`. {suggest(name, names)}")
    for first, second in combinations(keys.between, 2):
        if pairs.setdefault(frozenset((first, second)), keys.coefficient) != keys.coefficient:
            raise ValueError(f"the correlation of {first} and {second} is given twice. Keep one.")


def _connected(pairs: Mapping[frozenset[str], float]) -> list[frozenset[str]]:
    groups: list[frozenset[str]] = []
    for pair in (pair for pair, coefficient in pairs.items() if coefficient):
        touched = [group for group in groups if group & pair]
        groups = [*(group for group in groups if not group & pair), pair.union(*touched)]
    return groups


def _group(names: list[str], pairs: Mapping[frozenset[str], float]) -> Group:
    matrix = np.array([[pairs.get(frozenset((a, b)), float(a == b)) for a in names] for b in names])
    values, vectors = np.linalg.eigh(matrix)
    if values[0] < -_ROUNDING:
        raise ValueError(
            f"these correlations of {', '.join(names)} are impossible together: their matrix is not positive "
            "semi-definite. Weaken them, or state the pairs that are missing, which count as 0."
        )
    return Group(tuple(names), (vectors * np.sqrt(np.where(values > _ROUNDING, values, 0.0))) @ vectors.T)
