"""Every command and its options, in the order that `--help` lists them. Nothing here is slow to import."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from cosim.cli.crashes import GuardedGroup
from cosim.version import __version__


class Units(StrEnum):
    si = "si"
    us = "us"


MissionArgument = Annotated[
    str, typer.Argument(metavar="MISSION", help="A YAML file, or the name of a shipped mission.")
]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Override a value, as cabin.power=900W.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON document, in SI, and nothing else.")]
UnitsOption = Annotated[
    Units | None, typer.Option(case_sensitive=False, help="Units to show; by default the mission's.")
]
ToleranceOption = Annotated[str, typer.Option(metavar="KELVIN", help="The accuracy that the solver aims at.")]
CaseOption = Annotated[str | None, typer.Option(metavar="NAME", help="Use that one of the mission's cases.")]
StrictOption = Annotated[bool, typer.Option("--strict", help="Exit 1 on a warning too.")]
JobsOption = Annotated[int | None, typer.Option(metavar="N", help="Processes to use; by default one a core.")]
ClusterOption = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")]
ResumedOutOption = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Write the report and results here, and resume from here.")
]
JunitOption = Annotated[Path | None, typer.Option(metavar="FILE", help="Write JUnit XML, for CI.")]
MarkdownOption = Annotated[Path | None, typer.Option(metavar="FILE", help="Write a summary for a CI job's page.")]
PluginOption = Annotated[
    list[str] | None, typer.Option("--plugin", metavar="FILE", help="Also the types in this .py file.")
]

app = typer.Typer(
    cls=GuardedGroup, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"cosim {__version__}")
        raise typer.Exit


@app.callback()
def cosim(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Fly a spacecraft's thermal design through a whole mission.

    Exit status: 0 the limits held, 1 a limit or requirement is broken, 2 bad input, 3 the simulation could not go on,
    4 an unforeseen error.
    """


@app.command()
def run(
    mission: MissionArgument,
    set_: SetOption = None,
    as_json: JsonOption = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the report, the data and the mission as flown there.")
    ] = None,
    interval: Annotated[
        str | None, typer.Option(metavar="TIME", help="The time between the rows of channels.csv, as 10min.")
    ] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a JUnit test case for each limit.")] = None,
    units: UnitsOption = None,
    live: Annotated[
        bool | None, typer.Option("--live/--no-live", help="Show the dashboard; the default on a terminal.")
    ] = None,
    pace: Annotated[
        str | None, typer.Option(metavar="TIME", help="Mission time for each second on the dashboard, as 2h.")
    ] = None,
    tolerance: ToleranceOption = "0.01 K",
    sample: Annotated[
        int | None, typer.Option(metavar="K", min=0, help="Fly that sample of the mission's study.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="S", min=0, help="The seed of that study; by default 1.")] = None,
    case: CaseOption = None,
    strict: StrictOption = False,
) -> None:
    """Fly a mission and give its verdict."""
    from cosim.cli.run import run  # puts off NumPy and pydantic

    run(mission, set_, as_json, out, interval, junit, units, live, pace, tolerance, sample, seed, strict, case)


@app.command()
def study(
    mission: MissionArgument,
    samples: Annotated[
        int | None, typer.Option(metavar="N", help="By default 1,000, or more if the requirement needs them.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same samples.")] = 1,
    jobs: JobsOption = None,
    cluster: ClusterOption = None,
    sobol: Annotated[bool, typer.Option("--sobol", help="Fly more runs, for Sobol indices.")] = False,
    set_: SetOption = None,
    as_json: JsonOption = False,
    out: ResumedOutOption = None,
    junit: JunitOption = None,
    markdown: MarkdownOption = None,
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fail if a margin has fallen against this result.json.")
    ] = None,
    max_drop: Annotated[
        list[str] | None,
        typer.Option(metavar="[CHANNEL=]AMOUNT", help="How far a margin may fall, as 0.5K or 5%; by default 1%."),
    ] = None,
    units: UnitsOption = None,
    tolerance: ToleranceOption = "0.01 K",
    case: CaseOption = None,
    strict: StrictOption = False,
) -> None:
    """Fly a mission many times, and find how surely its limits hold."""
    from cosim.cli.study import study  # puts off NumPy and pydantic

    study(
        mission,
        samples=samples,
        seed=seed,
        jobs=jobs,
        cluster=cluster,
        sobol=sobol,
        case=case,
        set_=set_,
        strict=strict,
        as_json=as_json,
        out=out,
        junit=junit,
        markdown=markdown,
        baseline=baseline,
        max_drop=max_drop,
        units=units,
        tolerance=tolerance,
    )


@app.command()
def sweep(
    mission: MissionArgument,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=VALUES", help="Values for a key, as A,B,C or FROM:TO:STEP. Give it for each key."),
    ] = None,
    case: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Only these cases; by default all.")] = None,
    jobs: JobsOption = None,
    cluster: ClusterOption = None,
    set_: SetOption = None,
    strict: StrictOption = False,
    as_json: JsonOption = False,
    out: ResumedOutOption = None,
    junit: JunitOption = None,
    markdown: MarkdownOption = None,
    units: UnitsOption = None,
    tolerance: ToleranceOption = "0.01 K",
) -> None:
    """Fly every case at every value, and give the worst run for each limit."""
    from cosim.cli.sweep import sweep  # puts off NumPy and pydantic

    sweep(
        mission,
        vary=vary,
        case=case,
        jobs=jobs,
        cluster=cluster,
        set_=set_,
        strict=strict,
        as_json=as_json,
        out=out,
        junit=junit,
        markdown=markdown,
        units=units,
        tolerance=tolerance,
    )


@app.command()
def fit(
    mission: MissionArgument,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY[=LOW:HIGH]", help="A parameter to fit. With none, the model is only compared."),
    ] = None,
    jobs: JobsOption = None,
    cluster: ClusterOption = None,
    set_: SetOption = None,
    as_json: JsonOption = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the report and the fitted mission here, and resume.")
    ] = None,
    markdown: MarkdownOption = None,
    units: UnitsOption = None,
    tolerance: ToleranceOption = "0.001 K",
) -> None:
    """Correlate a model with its measured tests or passes.

    Exit status 1 means that the search did not converge.
    """
    from cosim.cli.fit import fit  # puts off NumPy and pydantic

    fit(
        mission,
        vary=vary,
        jobs=jobs,
        cluster=cluster,
        set_=set_,
        as_json=as_json,
        out=out,
        markdown=markdown,
        units=units,
        tolerance=tolerance,
    )


@app.command()
def size(
    mission: MissionArgument,
    vary: Annotated[str, typer.Option(metavar="KEY", help="The parameter to size, as wax.mass.")],
    between: Annotated[tuple[str, str], typer.Option(metavar="LOW HIGH", help="The range to search, as 10g 200g.")],
    set_: SetOption = None,
    as_json: JsonOption = False,
    units: UnitsOption = None,
    tolerance: ToleranceOption = "0.01 K",
    case: CaseOption = None,
) -> None:
    """Find the value of a parameter at which the limits just hold."""
    from cosim.cli.size import size  # puts off NumPy and pydantic

    size(mission, vary, between, set_, as_json, units, tolerance, case)


@app.command()
def check(
    mission: MissionArgument,
    set_: SetOption = None,
    as_json: JsonOption = False,
    case: CaseOption = None,
    strict: StrictOption = False,
) -> None:
    """Validate a mission, and run nothing."""
    from cosim.cli.authoring import check  # puts off NumPy and pydantic

    check(mission, set_, as_json, strict, case)


@app.command()
def geometry(
    mission: MissionArgument,
    set_: SetOption = None,
    as_json: JsonOption = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fly the mission, and write its 3-D view to this HTML file.")
    ] = None,
    units: UnitsOption = None,
    case: CaseOption = None,
) -> None:
    """Show each face's area and view factors, or the craft in 3-D."""
    from cosim.cli.geometry import geometry  # puts off NumPy and pydantic

    geometry(mission, set_, as_json, out, units, case)


@app.command("list")
def list_all(plugins: PluginOption = None) -> None:
    """List the subsystem types and the shipped missions."""
    from cosim.cli.describe import list_all  # puts off NumPy and pydantic

    list_all(plugins)


@app.command()
def describe(
    name: Annotated[str, typer.Argument(metavar="TYPE", help="A type, or a section such as orbit or limits.")],
    plugins: PluginOption = None,
) -> None:
    """Show a type's parameters, ports, channels and actions."""
    from cosim.cli.describe import describe  # puts off NumPy and pydantic

    describe(name, plugins)


@app.command()
def new(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The file to write; .yaml is added if need be.")],
    source: Annotated[
        str | None, typer.Option("--from", metavar="MISSION", help="Start from a copy of a shipped mission.")
    ] = None,
) -> None:
    """Start a mission file that runs as it is."""
    from cosim.cli.authoring import new  # puts off NumPy and pydantic

    new(name, source)


@app.command("import")
def import_deck(
    deck: Annotated[str, typer.Argument(metavar="DECK", help="An ESATAN deck, a .d file.")],
    out: Annotated[
        Path | None, typer.Option(metavar="MISSION", help="The file to write; by default the deck's name, as .yaml.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace that file if it is there.")] = False,
) -> None:
    """Turn an ESATAN deck into a mission, and list what is not carried over."""
    from cosim.cli.deck_import import import_deck  # puts off NumPy and pydantic

    import_deck(deck, out, force)


@app.command()
def schema(plugins: PluginOption = None) -> None:
    """Print the JSON Schema of a mission file, for completion in an editor."""
    from cosim.cli.describe import schema  # puts off NumPy and pydantic

    schema(plugins)


@app.command()
def validate(
    names: Annotated[list[str] | None, typer.Argument(metavar="[SET]...", help="Only these sets of points.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON document, in each source's units.")] = False,
) -> None:
    """Compare the built-in models with measurements and closed forms.

    Exit status 1 means that a point disagrees and has no explanation.
    """
    from cosim.cli.validate import validate  # puts off NumPy and pydantic

    validate(names, as_json)
