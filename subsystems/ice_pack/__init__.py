"""The ice pack: swappable chests that cool a crew member's garment."""

from subsystems.ice_pack.backpack import Backpack
from subsystems.ice_pack.garment import Wearer
from subsystems.ice_pack.pack import IcePack

__all__ = ["Backpack", "IcePack", "Wearer"]
