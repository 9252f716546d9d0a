"""A heat shield: the entry that it flies, and the layers that keep its heat from the structure."""

from subsystems.heat_shield.shield import HeatShield

__all__ = ["HeatShield"]
