"""Meters on the paths of heat between subsystems, for the report's budgets. They change no step of the run."""

from collections.abc import Mapping, Sequence

import numpy as np

from cosim.modelling.workspace import Workspace
from cosim.network.signals import Signal, total
from cosim.network.states import ENERGY, State, Transfer
from cosim.network.tables import Floats
from cosim.results.budgets import HeatBudget, HeatPath
from cosim.results.limits import Limit

_MOST_BUDGETS, _MOST_METERS = 120, 2_000


class HeatMeters:
    """The solver follows `signals` as it does channels. Subsystems with limits have first call on them."""

    def __init__(self, workspace: Workspace, limits: Sequence[Limit]) -> None:
        terms = _paths(workspace.network.transfers)
        limited = [limit.channel for limit in limits if not limit.meaning]
        self._temperatures = _temperatures(workspace, limited)
        urgent = {channel.rpartition(".")[0] for channel in limited}
        self.signals: dict[str, Signal] = {}
        self._paths: dict[str, dict[str, str]] = {}  # each subsystem's paths, and the meter on each
        for owner in sorted(terms, key=lambda owner: owner not in urgent)[:_MOST_BUDGETS]:
            if len(self.signals) + len(terms[owner]) <= _MOST_METERS:
                self._paths[owner] = {path: f"{owner}.heat from {path}" for path in terms[owner]}
                self.signals |= {self._paths[owner][path]: total(rates) for path, rates in terms[owner].items()}
        self._columns: Mapping[str, int] = {}
        self._extremes: dict[str, tuple[Floats, Floats]] = {}  # a temperature's coldest and hottest rows

    def read_from(self, columns: Mapping[str, int]) -> None:
        """Where each channel and meter stands in a row of history."""
        self._columns = columns

    def observe(self, rows: Floats) -> None:
        for channel in (self._temperatures[owner] for owner in self._paths if owner in self._temperatures):
            column = self._columns[channel]
            low, high = rows[np.argmin(rows[:, column])], rows[np.argmax(rows[:, column])]
            coldest, hottest = self._extremes.get(channel, (low, high))
            self._extremes[channel] = (
                min(coldest, low, key=lambda row: row[column]).copy(),
                max(hottest, high, key=lambda row: row[column]).copy(),
            )

    def budgets(self, means: Mapping[str, float]) -> list[HeatBudget]:
        return [self._budget(owner, means) for owner in self._paths] if means else []

    def _budget(self, owner: str, means: Mapping[str, float]) -> HeatBudget:
        channel = self._temperatures.get(owner)
        coldest, hottest = self._extremes.get(channel or "", (None, None))

        def at(row: Floats | None, column: int) -> float | None:
            return None if row is None else float(row[column])

        paths = [
            HeatPath(name, means[meter], at(hottest, self._columns[meter]), at(coldest, self._columns[meter]))
            for name, meter in self._paths[owner].items()
        ]
        return HeatBudget(owner, sorted(paths, key=lambda path: -path.mean), channel, at(hottest, 0), at(coldest, 0))


def _paths(transfers: Sequence[Transfer]) -> dict[str, dict[str, list[Signal]]]:
    """For each subsystem that holds heat, the rates into it by each path."""
    terms: dict[str, dict[str, list[Signal]]] = {}
    for transfer in transfers:
        source, sink = transfer.source, transfer.sink
        if source.ledger == ENERGY and (source.owner != sink.owner or source.label or sink.label):
            for own, other, sign in ((sink, source, 1.0), (source, sink, -1.0)):
                if not own.label:
                    path = _path_name(transfer, own, other)
                    terms.setdefault(own.owner, {}).setdefault(path, []).append(transfer.rate * sign)
    return terms


def _path_name(transfer: Transfer, own: State, other: State) -> str:
    if transfer.carried:  # its enthalpy has an arbitrary zero, so only what stays behind means anything
        return "coolant"
    if other.owner == own.owner:
        return other.label
    name = f"{other.owner}: {other.label}" if other.label not in ("", "boundary") else other.owner
    if transfer.owner.startswith("links."):
        link = transfer.owner.removeprefix("links.")
        return name if link.isdigit() else f"{name}, by {link}"
    return name


def _temperatures(workspace: Workspace, limited: Sequence[str]) -> dict[str, str]:
    """The channel that stands for each subsystem's temperature: one with a limit, or else the plainest."""
    names = [name for name, own in workspace.channels.items() if own.channel.unit == "K" and not own.channel.difference]
    judged = set(limited)
    chosen: dict[str, str] = {}
    for name in sorted(names, key=lambda name: (name not in judged, not name.endswith(".temperature"))):
        chosen.setdefault(name.rpartition(".")[0], name)
    return chosen
