"""Gathering the faults of an input, so that all are reported at once."""

from collections.abc import Iterator
from contextlib import contextmanager

from cosim.errors import Fault, InputError, Place

MOST_FAULTS = 100
_GAVE_UP = Fault(Place(), "", f"checking stopped at {MOST_FAULTS} faults. Mend these, and check again.")


class Faults:
    """Gathers faults, so that all of a file's are reported at once."""

    def __init__(self) -> None:
        self.found: list[Fault] = []

    def add(self, place: Place, key: str, message: str) -> None:
        self._note(Fault(place, key, message))

    def _note(self, *faults: Fault) -> None:
        self.found += faults
        if len(self.found) > MOST_FAULTS:
            raise InputError(*self._in_order()[:MOST_FAULTS], _GAVE_UP)

    def _in_order(self) -> list[Fault]:
        return sorted(self.found, key=lambda fault: (fault is _GAVE_UP, fault.place.file, fault.place.line))

    @contextmanager
    def gathering(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._note(*error.faults)

    def raise_any(self) -> None:
        if self.found:
            raise InputError(*self._in_order())


@contextmanager
def blaming(place: Place, key: str) -> Iterator[None]:
    """Turn a ValueError, whose text is meant for the user, into a fault at this place."""
    try:
        yield
    except ValueError as error:
        raise InputError(Fault(place, key, str(error))) from None


def check_whole_number(name: str, value: object, least: int, most: int) -> None:
    whole = getattr(value, "__index__", None)
    if whole is None or not least <= whole() <= most:
        upto = f" to {most:,}" if most < 2**64 else " up"
        raise InputError(Fault(Place(), name, f"{value!r} is out of range. Give a whole number from {least}{upto}."))
