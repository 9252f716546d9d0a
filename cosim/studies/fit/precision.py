"""How well the data tell each fitted parameter: standard deviations, correlations, and what they cannot tell."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cosim.network.tables import Floats
from cosim.studies.fit.descent import Minimum
from cosim.studies.fit.measured import Sensor
from cosim.studies.fit.unknowns import Unknown

_FLAT = 2e-3  # a singular value of unit columns that finite differences cannot tell from zero
_TAKES_PART = 0.02  # the least weight of a parameter in such a direction
_TANGLED = 0.9  # a correlation


@dataclass(frozen=True)
class Precision:
    """By the unknowns' order, and on their scales. An sd is NaN where it is unknown, and so are its correlations."""

    sd: Floats
    correlations: Floats
    unseen: list[int]  # the data could not tell these even if all others were known
    tangled: list[list[int]]  # groups that the data cannot tell apart


def precision(optimum: Minimum, jacobian: Floats, unknowns: Sequence[Unknown], sensors: Sequence[Sensor]) -> Precision:
    """From the curvature at the optimum, so it holds as far as the model is right and nearly straight there."""
    count = len(unknowns)
    variance = _variance(optimum.residuals, sensors, int(jacobian.any(axis=0).sum()))
    sizes = np.linalg.norm(jacobian, axis=0)
    vague = np.array([_vague(unknown, at) for unknown, at in zip(unknowns, optimum.point.tolist(), strict=True)])
    seen = np.flatnonzero(sizes * vague > math.sqrt(1.0 if variance is None else variance))
    sd, correlations, ties = np.full(count, np.nan), np.full((count, count), np.nan), np.zeros((count, count), bool)
    if len(seen):
        unit_columns = jacobian[:, seen] / sizes[seen]
        squares, directions = np.linalg.eigh(unit_columns.T @ unit_columns)
        flat, firm = directions[:, squares < _FLAT**2], directions[:, squares >= _FLAT**2]
        covariance = firm / squares[squares >= _FLAT**2] @ firm.T
        spread, among = np.sqrt(np.diag(covariance)), np.ix_(seen, seen)
        sd[seen] = spread / sizes[seen] * math.sqrt(math.nan if variance is None else variance)
        correlations[among] = np.clip(covariance / np.outer(spread, spread), -1.0, 1.0)
        is_free = np.linalg.norm(flat, axis=1) > _TAKES_PART
        is_vague = sd[seen] > vague[seen]
        ties[among] = np.outer(is_free, is_free) & (np.abs(flat @ flat.T) > _TAKES_PART**2)
        ties[among] |= (is_vague[:, None] | is_vague) & (np.abs(correlations[among]) > _TANGLED)
        sd[seen[is_free | is_vague]] = np.nan
    correlations[np.isnan(sd)] = correlations[:, np.isnan(sd)] = np.nan
    return Precision(sd, correlations, sorted(set(range(count)) - set(seen.tolist())), _groups(ties))


def _vague(unknown: Unknown, position: float) -> float:
    """An sd that says no more than was known before."""
    low, high = unknown.ends
    return min(1.0 if unknown.scale is None else max(1.0, abs(position)), (high - low) / 2)


def _variance(residuals: Floats, sensors: Sequence[Sensor], fitted: int) -> float | None:
    """Of a residual, as if all were independent. It is never less than the stated uncertainties allow.

    Errors that last over many readings, as a model's own do, tell no more than one reading for each such stretch.
    """
    floor = 1.0 if all(sensor.stated_uncertainty is not None for sensor in sensors) else 0.0
    if len(residuals) <= fitted:
        return floor or None
    parts = np.split(residuals, np.cumsum([sensor.used.sum() for sensor in sensors])[:-1])
    return max(floor, sum(float(part @ part) * persistence(part) for part in parts) / (len(residuals) - fitted), 1e-20)


def persistence(errors: Floats) -> float:
    """Over how many readings an error lasts: the autocorrelation, summed on both sides until it first reaches zero."""
    spectrum = np.fft.rfft(errors, 2 * len(errors))
    products = np.fft.irfft(spectrum * spectrum.conj())[: len(errors)]
    lags = int(np.argmax(np.append(products, 0.0) <= 0))
    return float(2 * products[:lags].sum() / products[0] - 1) if lags else 1.0


def _groups(ties: NDArray[np.bool_]) -> list[list[int]]:
    from scipy.sparse.csgraph import connected_components  # slow to import

    labels = connected_components(ties, directed=False)[1]
    return [np.flatnonzero(labels == label).tolist() for label in dict.fromkeys(labels[ties.any(axis=1)].tolist())]
