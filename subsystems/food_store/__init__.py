"""A freezer that needs no electric power, after Reddy, Helgesson and Zwick (Spacelabs SR62-1047)."""

from subsystems.food_store.store import FoodStore

__all__ = ["FoodStore"]
