"""One run of a mission."""

import math
from collections.abc import Iterable

import numpy as np

from cosim.collector_pause import rarely_collected
from cosim.errors import ModelError, Place, SimulationError
from cosim.faults import blaming
from cosim.mission.mission import Mission
from cosim.modelling.workspace import Published
from cosim.network.tables import Floats
from cosim.reading.units import to_si
from cosim.results.capacities import CapacityResult
from cosim.results.history import History
from cosim.results.ledgers import close_ledgers
from cosim.results.limits import LimitResult, unjudged_warnings
from cosim.results.result import ChannelResult, Result
from cosim.simulation.assembly import Assembly
from cosim.simulation.heat_meters import HeatMeters
from cosim.simulation.initial.settling import settle
from cosim.simulation.loading import Source, assemble, checked
from cosim.simulation.phase_tally import PhaseTally
from cosim.simulation.spare import Spare

DEFAULT_TOLERANCE = "0.01 K"
_TIGHTEST, _LOOSEST = 1e-7, 10.0  # K


def read_tolerance(tolerance: str | float) -> float:
    """In K, which is what a plain number from Python means."""
    with blaming(Place(), "tolerance"):
        value = to_si(tolerance, "K", difference=True) if isinstance(tolerance, str) else float(tolerance)
        if not _TIGHTEST <= value <= _LOOSEST:
            raise ValueError(f"{tolerance} is out of range. Give from {_TIGHTEST:g} K to {_LOOSEST:g} K.")
    return value


def _moments(times: Iterable[float], duration: float) -> Floats:
    moments = np.fromiter(times, dtype=np.float64)
    if not (len(moments) and np.all(np.diff(moments, prepend=0.0, append=duration) >= 0)):
        raise ValueError(f"`times` must hold one or more times from 0 to {duration:g} s, in order")
    return moments


class Simulation:
    """A run that can be advanced piece by piece and looked at in between. Pauses change no result.

    With `channels` it works out only those, and the ones that limits, capacities and gauges read. With
    `times`, which must not fall, its history holds the channels at just those. Neither changes a number.
    """

    @rarely_collected()
    def __init__(
        self,
        mission: Mission | Assembly,
        tolerance: str | float = DEFAULT_TOLERANCE,
        history: bool = True,
        *,
        budgets: bool = False,
        channels: Iterable[str] | None = None,
        times: Iterable[float] | None = None,
    ) -> None:
        from cosim.solver.solver import Solver  # puts off numba, which checking a mission does not need

        self.tolerance = read_tolerance(tolerance)
        assembly = mission if isinstance(mission, Assembly) else checked.take(mission) or Assembly(mission)
        self.assembly = assembly
        self.mission = assembly.mission
        settle(assembly, self.tolerance, lambda trial, tight: Simulation(trial, tight, history=False, channels=()))
        self._history = History(fixed=times is not None) if history else None
        self._followed = [*assembly.limits, *assembly.capacity_limits()]
        self._phases = PhaseTally(assembly, self._outcomes)
        self._meters = HeatMeters(assembly, assembly.limits) if budgets else None
        self._channels = assembly.channels if channels is None or budgets else self._needed(channels)
        self._probed = {name: published.signal for name, published in self._channels.items()}
        self._probed |= self._meters.signals if self._meters else {}
        try:
            self.solver = assembly.scheduler.solver = Solver(
                assembly.network,
                self.mission.duration,
                self.tolerance,
                self._probed,
                [watch.condition.excess for watch in assembly.scheduler.watches],
                [limit.judged(assembly.channels[limit.channel].signal, assembly.gates) for limit in self._followed],
                self._keep if history or budgets else None,
                None if times is None else _moments(times, self.mission.duration),
            )
        except ModelError as error:
            raise SimulationError(0.0, "the network", str(error)) from error
        self._channel_probes = self.solver.channel_probes[: len(self._channels)]  # the meters' come after
        if self._meters:
            self._meters.read_from(dict(zip(self._probed, (self.solver.channel_probes + 1).tolist(), strict=True)))

    def _restart(self, tolerance: str | float) -> None:
        self.tolerance = read_tolerance(tolerance)
        self.assembly.scheduler.rewind()
        self.solver.start(self.tolerance)

    def _needed(self, asked: Iterable[str]) -> dict[str, Published]:
        assembly = self.assembly
        names = {*asked, *(limit.channel for limit in self._followed), *(gauge.channel for gauge in assembly.gauges)}
        for name in sorted(names - assembly.channels.keys()):
            assembly.channel(name)  # raises ValueError
        return {name: published for name, published in assembly.channels.items() if name in names}

    def _keep(self, rows: Floats) -> None:
        if self._meters:
            self._meters.observe(rows)
            rows = rows[:, : self._channel_probes.max(initial=-1) + 2].copy()
        if self._history:
            self._history.add(rows)

    @property
    def time(self) -> float:
        return self.solver.time

    @property
    def finished(self) -> bool:
        return self.assembly.scheduler.finished

    def advance(self, pause: float = math.inf) -> None:
        """Go on until a step passes the mission time `pause`, or for about a tenth of a second."""
        self.assembly.scheduler.advance(pause)

    def fly_to(self, time: float) -> None:
        """Stop at exactly that mission time, once all that is due then has happened."""
        while not self.assembly.scheduler.advance(until=max(time, self.time)):
            pass

    @rarely_collected()
    def finish(self) -> Result:
        while not self.finished:
            self.advance()
        return self.result()

    def values(self) -> dict[str, float]:
        """Every channel, now."""
        return dict(zip(self._channels, self.solver.read_channels().tolist(), strict=False))

    def limits(self) -> list[LimitResult]:
        """How each limit has fared so far."""
        return self._phases.placed(self._outcomes())[: len(self.assembly.limits)]

    def capacities(self) -> list[CapacityResult]:
        """How near each part has come to running out so far, thinnest first."""
        return self._phases.capacities(len(self.assembly.limits), self.assembly.stores)

    def _outcomes(self) -> list[LimitResult]:
        records = self.solver.model.probes.limits
        return [limit.outcome(record) for limit, record in zip(self._followed, records, strict=True)]

    def result(self) -> Result:
        """The result so far, which is marked as partial before the end."""
        solver, assembly = self.solver, self.assembly
        solver.hand_over_history()
        rows = solver.statistics().tolist() if self.time else []
        channels = {
            name: ChannelResult(published.channel, low, high, min(max(integral / self.time, low), high), final)
            for (name, published), (low, high, integral, final) in zip(self._channels.items(), rows, strict=False)
        }
        means = {name: row[2] / self.time for name, row in zip(self._probed, rows, strict=False)}
        limits, duration = self.limits(), self.mission.duration
        unjudged = unjudged_warnings(limits, duration) if self.time >= duration else []
        return Result(
            mission=self.mission,
            flown=self.time,
            tolerance=self.tolerance,
            channels=channels,
            limits=limits,
            capacities=self.capacities(),
            budgets=self._meters.budgets(means) if self._meters else None,
            events=list(assembly.journal.events),
            warnings=[*assembly.journal.all_warnings(), *unjudged],
            ledgers=close_ledgers(*solver.states()),
            gauges=list(assembly.gauges),
            scene=assembly.scene,
            joins=sorted(assembly.network.joins),
            steps=int(solver.status["steps"]),
            history=self._history.table(list(self._channels), self._channel_probes) if self._history else None,
        )


_flown = Spare[Simulation]()  # only agents change a network, so one without them is as good as new


def run(
    mission: Mission | Source,
    tolerance: str | float = DEFAULT_TOLERANCE,
    history: bool = True,
) -> Result:
    """Fly a mission. `tolerance` is the accuracy aimed at; `history` keeps every channel over time.

    Raises SimulationError if the run cannot go on. A broken limit is no error: see `Result.verdict`.
    """
    if not isinstance(mission, Mission):
        return Simulation(assemble(mission), tolerance, history).finish()
    simulation = None if history else _flown.take(mission)
    if simulation is None:
        simulation = Simulation(mission, tolerance, history)
    else:
        simulation._restart(tolerance)
    result = simulation.finish()
    if not (history or simulation.assembly.scheduler.has_agents or mission.initial):
        _flown.keep(mission, simulation)
    return result
