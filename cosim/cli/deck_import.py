"""`cosim import`."""

import shlex
import sys
from pathlib import Path

from cosim.cli import common
from cosim.errors import Fault, InputError, Place
from cosim.reading.esatan.analysis import Analysis, read_analysis
from cosim.reading.esatan.mission_text import described, mission_text
from cosim.reading.input_files import Files
from cosim.simulation.loading import load
from cosim.views.terminal.console import inert
from cosim.writing import check_file, refuse_to_replace, write_atomically, writing

_MOST_SHOWN = 20
_OPTION = "--out"


def import_deck(deck: str, out: Path | None, force: bool) -> None:
    path = (out or Path(f"{Path(deck).stem}.yaml")).expanduser()
    with common.reporting():
        files = Files()
        analysis = read_analysis(deck, files)
        refuse_to_replace(path, files.contents, _OPTION)
        if path.is_file() and path.stat().st_size and not force:
            raise InputError(
                Fault(Place(_OPTION), "", f"{path} is already there. Choose another name, or give --force.")
            )
        check_file(path, _OPTION)
        with writing(path, _OPTION):
            write_atomically(path, mission_text(analysis, deck))
        _tell(analysis, path)
        load(path)  # a value that ESATAN allows may be out of range here, and its line is then named


def _tell(analysis: Analysis, path: Path) -> None:
    network = analysis.network
    start = "a periodic start" if analysis.period else "a steady start" if analysis.is_steady else "the stated start"
    sizes = f"{len(network.lumps):,} nodes, {len(network.links):,} links, {analysis.duration:g} s from {start}"
    print(inert(f"Wrote {path} ({sizes}). Fly it with: cosim run {shlex.quote(str(path))}"))
    headings = {
        False: "Left out, with no effect on a temperature:",
        True: "WARNING: THE IMPORT IS INCOMPLETE. These are not carried over, and could change a temperature:",
    }
    for matters, heading in headings.items():
        lines = [described(omission) for omission in analysis.omissions if omission.matters == matters]
        if len(lines) > _MOST_SHOWN:
            lines[_MOST_SHOWN:] = [f"and {len(lines) - _MOST_SHOWN:,} more, which the top of the mission lists"]
        if lines:
            sys.stdout.flush()
            print(inert("\n  ".join([heading, *lines])), file=sys.stderr if matters else sys.stdout)
