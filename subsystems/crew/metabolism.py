"""What one person gives to a comfortable cabin.

The figures are table 3.22 of NASA's Life Support Baseline Values and Assumptions Document (BVAD,
2015), as quoted in V-HAB.
"""

from dataclasses import dataclass
from typing import Self

QUARTER_HOUR = 900.0
LATENT_HEAT = 2.42e6  # J/kg, of water at the skin


@dataclass(frozen=True)
class Output:
    """Dry heat in W; vapour and run-off sweat in kg/s."""

    dry: float
    vapour: float
    run_off: float

    @property
    def heat(self) -> float:
        """Dry and latent, W."""
        return self.dry + self.vapour * LATENT_HEAT

    def blend(self, other: Self, share: float) -> "Output":
        """That share of the way to `other`."""
        return Output(
            self.dry + share * (other.dry - self.dry),
            self.vapour + share * (other.vapour - self.vapour),
            self.run_off + share * (other.run_off - self.run_off),
        )


def _row(kilojoules_an_hour: float, vapour: float, run_off: float = 0.0) -> Output:
    """As the table gives it, with water in g/min."""
    return Output(kilojoules_an_hour / 3.6, vapour / 60e3, run_off / 60e3)


NOTHING = Output(0.0, 0.0, 0.0)
ASLEEP = _row(224, 0.63)
AWAKE = _row(329, 1.177)
# By quarter hour. Longer exercise stays at its second.
EXERCISE = (_row(514, 4.616, 0.156), _row(624, 12.842, 3.352))
_RECOVERY = (_row(568, 8.383, 1.516), _row(488, 4.029, 0.036), _row(466, 2.744), _row(455, 2.04))


def recovery(exercised: float) -> list[Output]:
    """By quarter hour. The table follows half an hour's exercise; after less, the excess is assumed in proportion."""
    return [AWAKE.blend(row, min(exercised / (2 * QUARTER_HOUR), 1.0)) for row in _RECOVERY]
