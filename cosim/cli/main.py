"""The commands, in the order that `--help` lists them."""

import atexit
import gc
from typing import Annotated

import typer

from cosim import __version__
from cosim.cli import authoring, catalogue, run, size, study, validate
from cosim.garbage import rarely_collected

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"cosim {__version__}")
        raise typer.Exit


@app.callback()
def cosim(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Fly a spacecraft's thermal design through a whole mission.

    Exit status: 0 the limits held, 1 a limit or requirement is broken, 2 bad input, 3 the simulation could not go on.
    """


app.command()(run.run)
app.command()(study.study)
app.command()(size.size)
app.command()(authoring.check)
app.command("list")(catalogue.list_all)
app.command()(catalogue.describe)
app.command()(authoring.new)
app.command()(catalogue.schema)
app.command()(validate.validate)


def main() -> None:
    atexit.register(gc.freeze)  # spares a last search of all that was imported
    with rarely_collected():
        app(prog_name="cosim")
