"""Declarations of parameters and channels: unit, range, meaning and source; and checking input against them."""
