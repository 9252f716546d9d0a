"""A heat sponge: sealed spheres of water or ammonia-water, and the properties of what they hold."""

from subsystems.heat_sponge.sponge import HeatSponge

__all__ = ["HeatSponge"]
