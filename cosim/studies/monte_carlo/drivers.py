"""Which inputs drive a margin: shares of its variance under an additive fit.

Each number enters as a cubic, so that a margin that peaks inside the range is seen too. The variance
is shared out by Johnson's relative weights, which stay positive when inputs are correlated.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cosim.network.tables import Floats
from cosim.studies.monte_carlo.uncertain_inputs import Choice, Failure, Input

_SAMPLES_A_TERM = 10  # fewer, and the fit is made of straight lines
_MOST_SAMPLES = 20_000  # more would sharpen no share that is shown, and only cost memory
_NOTHING = 1e-9
_BY_CHANCE = 0.002  # the most often that an input with no effect may pass each test for one


@dataclass(frozen=True)
class Driver:
    """`slope` is the margin's mean change for one SI unit of a number, or for a failure, when it fails.

    It is None for a choice, and where the samples do not show its sign.
    """

    parameter: str
    share: float
    slope: float | None


def varies(outcomes: Floats) -> bool:
    """By more than rounding: samples take different steps, so even what no input touches differs in its last digits."""
    return bool(np.ptp(outcomes) > _NOTHING * max(np.abs(outcomes).max(), 1e-3))


def find_drivers(
    inputs: Sequence[Input], values: Floats, margins: Floats, noise: float = 0.0
) -> tuple[list[Driver], float | None]:
    """The drivers, largest first, and the share of the variance that they explain together (the adjusted R²).

    There are none if the margin's sd is within `noise`, the solver's error, or if the samples are too few to fit.
    An input that the samples cannot tell from one with no effect has no share.
    """
    known = np.flatnonzero(np.isfinite(margins))[:_MOST_SAMPLES]
    values, margins = values[known], margins[known]
    if len(known) < 3 or not varies(margins) or margins.std() <= noise:
        return [], None
    curved = len(known) >= _SAMPLES_A_TERM * 3 * len(inputs)
    blocks = [_orthonormal(_terms(entry, column, curved)) for entry, column in zip(inputs, values.T, strict=True)]
    if not 0 < sum(block.shape[1] for block in blocks) <= len(known) - 3:
        return [], None
    felt = _felt(blocks, margins, noise)
    shares, slopes = np.zeros(len(inputs)), {}
    if felt:
        kept = [blocks[at] for at in felt]
        shares[felt] = _shares(kept, margins)
        slopes = _slopes([inputs[at] for at in felt], values[:, felt], margins, kept)
    drivers = [
        Driver(entry.name, float(share), slopes.get(entry.name)) for entry, share in zip(inputs, shares, strict=True)
    ]
    return sorted(drivers, key=lambda driver: (-driver.share, driver.parameter)), min(float(shares.sum()), 1.0)


def _felt(blocks: list[Floats], margins: Floats, noise: float) -> list[int]:
    """The inputs that explain more than chance and the solver's error would, by an F-test.

    Each is tested beside all others, and by itself, as two that are closely correlated can stand in for each other.
    """
    from scipy.special import fdtrc  # slow to import

    terms, centred = np.hstack(blocks), margins - margins.mean()
    owners = np.repeat(np.arange(len(blocks)), [block.shape[1] for block in blocks])
    gram, moments, whole = terms.T @ terms, terms.T @ centred, centred @ centred

    def explained(chosen: NDArray[np.bool_]) -> float:
        return float(moments[chosen] @ np.linalg.lstsq(gram[chosen][:, chosen], moments[chosen], rcond=1e-12)[0])

    def is_real(gain: float, size: int, unexplained: float, freedom: int) -> bool:
        ratio = max(gain, 0.0) / size / max(unexplained / freedom, 1e-12 * whole)
        return bool(gain > len(margins) * noise**2 and fdtrc(size, freedom, ratio) < _BY_CHANCE)

    together, felt = explained(owners >= 0), []
    for at, size in ((at, block.shape[1]) for at, block in enumerate(blocks) if block.shape[1]):
        alone, added = explained(owners == at), together - explained(owners != at)
        beside_others = is_real(added, size, whole - together, len(margins) - 1 - len(owners))
        if beside_others or is_real(alone, size, whole - alone, len(margins) - 1 - size):
            felt.append(at)
    return felt


def _shares(blocks: list[Floats], margins: Floats) -> Floats:
    sizes = np.array([block.shape[1] for block in blocks])
    weights = _relative_weights(np.hstack(blocks), margins)
    shares = np.array([part.sum() for part in np.split(weights, np.cumsum(sizes)[:-1])])
    by_chance = sizes * max(1 - shares.sum(), 0.0) / (len(margins) - 1 - sizes.sum())  # what a term explains of noise
    explained = float(np.clip((shares - by_chance).sum(), 0.0, 1.0))
    shares = np.maximum(shares - by_chance, 0.0)
    return np.asarray(shares * explained / (shares.sum() or 1.0))


def _terms(entry: Input, column: Floats, curved: bool) -> Floats:
    if isinstance(entry, Choice):
        return np.column_stack([column == option for option in np.unique(column)]).astype(float)
    if isinstance(entry, Failure):
        failed = np.isfinite(column)
        when = np.where(failed, column / entry.horizon, 0.0)
        return np.column_stack([failed, when] if curved else [failed]).astype(float)
    powers: Floats = _standard(column)[:, None] ** np.arange(1, 4 if curved else 2)
    return powers


def _standard(column: Floats) -> Floats:
    return (column - column.mean()) / column.std() if np.ptp(column) else np.zeros_like(column)


def _orthonormal(terms: Floats) -> Floats:
    vectors, sizes, _ = np.linalg.svd(terms - terms.mean(axis=0), full_matrices=False)
    return vectors[:, sizes > _NOTHING * len(terms) ** 0.5]


def _relative_weights(terms: Floats, margins: Floats) -> Floats:
    """Fit the uncorrelated terms that lie nearest to these, and hand each one's share back to those that make it up."""
    left, sizes, right = np.linalg.svd(terms, full_matrices=False)
    kept = sizes > 1e-6
    left, sizes, right = left[:, kept], sizes[kept], right[kept]
    coefficients = right.T @ (left.T @ _standard(margins)) / len(margins) ** 0.5
    weights: Floats = ((right.T * sizes) @ right) ** 2 @ coefficients**2
    return weights


def _slopes(inputs: Sequence[Input], values: Floats, margins: Floats, blocks: list[Floats]) -> dict[str, float]:
    """Of each input's straight part, fitted with all the curves. One that chance could give is left out."""
    scales, lines, curves = {}, [], []
    for entry, column, block in zip(inputs, values.T, blocks, strict=True):
        size = np.isfinite(column).astype(float) if isinstance(entry, Failure) else column
        if isinstance(entry, Choice) or not np.ptp(size):
            curves.append(block)
            continue
        line = _standard(size)[:, None]
        scales[entry.name] = size.std()
        lines.append(line)
        curves.append(_orthonormal(block - line @ (line.T @ block) / len(line)))
    terms, centred = np.hstack([*lines, *curves]), margins - margins.mean()
    inverse = np.linalg.pinv(terms, rcond=1e-8)
    fitted = inverse @ centred
    scatter = np.linalg.norm(centred - terms @ fitted) / max(len(centred) - 1 - terms.shape[1], 1) ** 0.5
    errors = scatter * np.linalg.norm(inverse, axis=1)
    found = zip(scales.items(), fitted, errors, strict=False)
    return {name: float(slope / scale) for (name, scale), slope, error in found if abs(slope) > 2 * error}
