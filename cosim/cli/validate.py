"""`cosim validate`."""

from dataclasses import asdict

import typer
from rich.text import Text

from cosim.cli import common, exit_status
from cosim.errors import Fault, InputError, Place, suggest
from cosim.studies.validation.points import compare, point_sets
from cosim.studies.validation.predictions import predictions_in
from cosim.views.terminal.console import console, table
from cosim.views.validation import HEADINGS, PREDICTION_HEADINGS, prediction_row, remarks, row, tally


def validate(names: list[str] | None, as_json: bool) -> None:
    sets = point_sets()
    with common.reporting(as_json):
        if unknown := [name for name in names or [] if name not in sets]:
            raise InputError(
                *(Fault(Place(), name, f"there is no such set. {suggest(name, sets)}") for name in unknown)
            )
        comparisons = [compare(sets[name]) for name in names or sets]
    explained = all(point.agrees or point.note for comparison in comparisons for point in comparison.points)
    predictions = predictions_in(comparisons)
    if as_json:
        verdict = "pass" if explained else "fail"
        separate = [{**asdict(each), "agrees": each.agrees} for each in predictions]
        common.print_json(
            {"format": 1, "verdict": verdict, "predictions": separate, "sets": list(map(asdict, comparisons))}
        )
    else:
        out = console()
        for comparison in comparisons:
            made = table(*HEADINGS, left=2)
            for point in comparison.points:
                made.add_row(*row(point), style="" if point.agrees else "yellow")
            out.print(Text(f"{comparison.title} ({comparison.name})", "bold"), f"Source: {comparison.source}", sep="\n")
            out.print(made, *(f"- {remark}\n" for remark in remarks(comparison)), sep="")
        if predictions:
            made = table(*PREDICTION_HEADINGS, left=1)
            for prediction in predictions:
                made.add_row(*prediction_row(prediction), style="" if prediction.agrees else "yellow")
            out.print(Text("Separate predictions, each at its worst point", "bold"), made)
        out.print(tally(comparisons))
    raise typer.Exit(exit_status.HELD if explained else exit_status.BROKEN)
