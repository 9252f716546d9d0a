"""The entry point of the `cosim` command."""

import atexit
import gc

from cosim.cli.commands import app
from cosim.collector_pause import rarely_collected

__all__ = ["app", "main"]


def main() -> None:
    atexit.register(gc.freeze)  # spares a last search of all that was imported
    with rarely_collected():
        app(prog_name="cosim")
