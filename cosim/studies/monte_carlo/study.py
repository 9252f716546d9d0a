"""Running a study."""

import os
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol, cast

from cosim.errors import Fault, InputError, Place
from cosim.mission.mission import Mission
from cosim.presenters import presenter
from cosim.simulation.simulation import DEFAULT_TOLERANCE
from cosim.studies.chosen_case import in_case
from cosim.studies.monte_carlo.analysis import analyse
from cosim.studies.monte_carlo.baseline import Baseline
from cosim.studies.monte_carlo.campaign import SAMPLE, SOBOL, Campaign, make_campaign
from cosim.studies.monte_carlo.outcome_table import OutcomeTable
from cosim.studies.monte_carlo.study_result import StudyResult
from cosim.studies.monte_carlo.uncertainty import DEFAULT_SEED
from cosim.studies.workers.batches import Executor
from cosim.studies.workers.checkpoint import Saved, fingerprint
from cosim.studies.workers.executors import open_executor
from cosim.studies.workers.progress import Listener, Progress


class StudyPresenter(Protocol):
    def check_study_folder(self, folder: Path, mission: Mission) -> None: ...
    def write_study_files(self, result: StudyResult, folder: Path, run_command: str) -> None: ...


def _views() -> StudyPresenter:
    return cast(StudyPresenter, presenter("study"))


def study(
    mission: Mission | str | os.PathLike[str] | Mapping[str, Any],
    samples: int | None = None,
    seed: int = DEFAULT_SEED,
    *,
    jobs: int | None = None,
    cluster: Any = None,
    sobol: bool = False,
    out: str | os.PathLike[str] | None = None,
    baseline: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    max_drop: str | Sequence[str] = (),
    tolerance: str | float = DEFAULT_TOLERANCE,
    progress: Listener | None = None,
    run_command: str = "cosim run MISSION",
    case: str | None = None,
    strict: bool = False,
) -> StudyResult:
    """Fly a mission many times, with its `uncertain` inputs drawn at random, and judge its `require`.

    `samples` is by default 1,000, or more if the requirement needs them. They run on `jobs` processes, by
    default one for each core, or on `cluster`, a Dask scheduler's address or client. In the folder `out`,
    samples are saved as they finish, and read back by a later call; the result's files are written there too.
    `baseline` is an earlier result, against which no margin may fall by more than `max_drop`.
    `run_command` flies this mission in a shell; the files use it to say how a sample is replayed.
    `case` is one of the mission's `cases`. With `strict`, the files report a warning as a failure.

    Raises InputError, or SimulationError if the cluster is lost. A sample that cannot be flown is no error;
    if the cause was unforeseen, the verdict is "error".
    """
    campaign = make_campaign(in_case(mission, case), samples, seed, tolerance, sobol)
    earlier = _read_baseline(campaign, baseline, [max_drop] if isinstance(max_drop, str) else max_drop)
    if out is not None:
        _views().check_study_folder(Path(out), campaign.mission)
    with open_executor(campaign.mission, jobs, cluster) as executor:
        result = _fly_all(campaign, executor, None if out is None else Path(out), progress or (lambda _: None))
    result = replace(result, strict=strict)
    if earlier is not None:
        comparisons, warnings = earlier.compare(result.to_dict())
        result = replace(result, baseline=comparisons, warnings=result.warnings + warnings)
    if out is not None:
        _views().write_study_files(result, Path(out), run_command)
    return result


def _read_baseline(campaign: Campaign, source: Any, drops: Sequence[str]) -> Baseline | None:
    if source is None and drops:
        raise InputError(Fault(Place("--max-drop"), "", "needs --baseline, the result against which a margin drops."))
    units = {
        limit.channel: campaign.assembly.channels[limit.channel].channel.unit for limit in campaign.assembly.limits
    }
    return None if source is None else Baseline(source, drops, units)


def _fly_all(campaign: Campaign, executor: Executor, out: Path | None, tell: Listener) -> StudyResult:
    rows, sobol_rows = (
        OutcomeTable(campaign.samples, len(campaign.uncertainty.inputs)),
        OutcomeTable(campaign.sobol.runs if campaign.sobol else 0),
    )
    series = {SAMPLE: rows, SOBOL: sobol_rows}

    def so_far(notice: str = "") -> Progress:
        runs, total = rows.finished + sobol_rows.finished, rows.count + sobol_rows.count
        return Progress(runs, total, rows.finished, rows.holding, notice)

    saved = out and Saved(out, fingerprint([campaign.mission], seed=campaign.seed, tolerance=campaign.tolerance))
    for outcome in saved.outcomes() if saved else ():
        series[outcome.series].add(outcome)
    resumed = so_far().runs
    tell(so_far(saved.notice(resumed, so_far().total) if saved else ""))
    tell(so_far(executor.advice))
    with closing(executor.run(campaign.job, campaign.tasks(rows, sobol_rows))) as batches:
        for outcomes in batches:
            if saved:
                saved.add(outcomes)
            for outcome in outcomes:
                series[outcome.series].add(outcome)
            tell(so_far())
    return analyse(campaign, rows, sobol_rows, resumed)
