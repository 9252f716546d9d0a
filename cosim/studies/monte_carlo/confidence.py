"""What a count of samples shows about a probability."""

import math
from dataclasses import dataclass

MOST_SAMPLES = 10_000_000
_FAR_TOO_MANY = 10**12


@dataclass(frozen=True)
class Probability:
    """`low` and `high` are exact Clopper-Pearson bounds, each one-sided at the study's confidence."""

    estimate: float
    low: float
    high: float

    @classmethod
    def of(cls, held: float, samples: int, confidence: float) -> "Probability":
        from scipy.special import betaincinv  # slow to import

        low = betaincinv(held, samples - held + 1, 1 - confidence) if held > 0 else 0.0
        high = betaincinv(held + 1, samples - held, confidence) if held < samples else 1.0
        return cls(held / samples, float(low), float(high))

    def settles(self, required: float) -> bool:
        return self.low >= required or self.high < required


def fewest_samples(probability: float, confidence: float) -> int:
    """That can show the requirement, if every one of them holds."""
    return math.ceil(math.log1p(-confidence) / math.log(probability))


def samples_to_settle(estimate: float, samples: int, probability: float, confidence: float) -> int | None:
    """With which the bounds would lie on one side of the requirement, if the same share went on holding.

    None if the estimate is too near the requirement for any number to do.
    """

    def settled(count: int) -> bool:
        return Probability.of(estimate * count, count, confidence).settles(probability)

    too_few, enough = samples, 2 * samples
    while not settled(enough):
        too_few, enough = enough, 2 * enough
        if enough > _FAR_TOO_MANY:
            return None
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if settled(middle) else (middle, enough)
    return enough
