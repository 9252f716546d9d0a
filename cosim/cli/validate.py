"""`cosim validate`."""

from dataclasses import asdict

import typer
from rich.text import Text

from cosim.cli import common, exit_status
from cosim.errors import Fault, InputError, Place, suggest
from cosim.studies.validation.points import compare, point_sets
from cosim.views.terminal.console import console, table
from cosim.views.validation import HEADINGS, remarks, row, tally


def validate(names: list[str] | None, as_json: bool) -> None:
    sets = point_sets()
    with common.reporting(as_json):
        if unknown := [name for name in names or [] if name not in sets]:
            raise InputError(
                *(Fault(Place(), name, f"there is no such set. {suggest(name, sets)}") for name in unknown)
            )
        comparisons = [compare(sets[name]) for name in names or sets]
    explained = all(point.agrees or point.note for comparison in comparisons for point in comparison.points)
    if as_json:
        verdict = "pass" if explained else "fail"
        common.print_json({"format": 1, "verdict": verdict, "sets": [asdict(each) for each in comparisons]})
    else:
        out = console()
        for comparison in comparisons:
            made = table(*HEADINGS, left=2)
            for point in comparison.points:
                made.add_row(*row(point), style="" if point.agrees else "yellow")
            out.print(Text(f"{comparison.title} ({comparison.name})", "bold"), f"Source: {comparison.source}", sep="\n")
            out.print(made, *(f"- {remark}\n" for remark in remarks(comparison)), sep="")
        out.print(tally(comparisons))
    raise typer.Exit(exit_status.HELD if explained else exit_status.BROKEN)
