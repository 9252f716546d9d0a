"""Named solids, in SI."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Solid:
    """Properties near room temperature."""

    specific_heat: float
    density: float
    conductivity: float


# Handbook values at 300 K, assumed constant.
SOLIDS = {
    "aluminium": Solid(896.0, 2700.0, 167.0),  # 6061-T6
    "aluminum": Solid(896.0, 2700.0, 167.0),
    "aluminium_2024": Solid(875.0, 2770.0, 177.0),
    "copper": Solid(385.0, 8933.0, 401.0),
    "stainless_steel": Solid(477.0, 7900.0, 14.9),  # 304
    "titanium": Solid(526.0, 4430.0, 6.7),  # Ti-6Al-4V
    "fr4": Solid(1100.0, 1850.0, 0.3),
    "water": Solid(4181.0, 997.0, 0.61),
}
