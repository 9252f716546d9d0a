"""Signals as a flag to look at between advances, so that no agent is cut off half way."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_GRACE = 2.0  # s; launchers pass a Ctrl-C on, so that one can arrive twice


@contextmanager
def noting(*numbers: signal.Signals) -> Iterator[Callable[[], bool]]:
    """Gives a function that says whether one of the signals has come. A later Ctrl-C interrupts at once."""
    received: list[float] = []

    def note(number: int, frame: object) -> None:
        if number == signal.SIGINT and received and time.monotonic() > received[0] + _GRACE:
            raise KeyboardInterrupt
        received.append(time.monotonic())

    is_main = threading.current_thread() is threading.main_thread()
    previous = {number: signal.signal(number, note) for number in numbers if is_main}
    try:
        yield lambda: bool(received)
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
