"""Sparing the garbage collector a search that would find nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS = 50_000  # between collections; Python's own figure is 700 to 2,000


@contextmanager
def rarely_collected() -> Iterator[None]:
    """For work whose objects all stay alive. Searching them as they were made took half of a large mission's load."""
    before = gc.get_threshold()
    if before[0]:  # zero means that the program has turned collection off
        gc.set_threshold(max(before[0], _NEW_OBJECTS))
    try:
        yield
    finally:
        gc.set_threshold(*before)
