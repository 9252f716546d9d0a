"""Likely slips in a mission: what is valid, but is seldom what was meant. Each gets a warning before the run."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from cosim.modelling.workspace import Workspace
from cosim.network.builder import STEFAN_BOLTZMANN
from cosim.network.parts import EnthalpyNode, Node
from cosim.network.signals import RADIATE, Deferred, Signal, constant_of
from cosim.network.states import ENERGY, Schedule, State, Switch, Transfer
from cosim.parameters.profiles import Profile
from cosim.results.limits import Limit

Slip: TypeAlias = tuple[str, str]  # whose it is, and what to tell the user

# Heat capacity for each square metre, J/K: 0.2 mm of aluminium, 13 um of Kapton, and less than a solar sail.
_SHEET, _FOIL, _GOSSAMER = 500.0, 20.0, 2.0
_LARGER, _FAR_LARGER = 10.0, 300.0  # times all the areas that the mission states
_LARGE_LINK, _LARGE_SURFACE = 2.0, 10.0  # m^2; a small capacity on less than this is a way to find an equilibrium
_CRYOGENIC, _EVERYDAY = 80.0, 200.0  # K
_SLIGHT_RISE = 5.0  # K over the mission; a mass that warms less is its own sink
_MOST_NAMED, _MOST_OF_A_KIND = 4, 10


def warn_of_slips(workspace: Workspace, limits: Sequence[Limit]) -> None:
    """Once all is built."""
    limits = [limit for limit in limits if not limit.meaning]
    heat = [transfer for transfer in workspace.network.transfers if transfer.source.ledger == ENERGY]
    kinds = (
        _trapped_heat(workspace, heat),
        _outsized_radiation(workspace, heat),
        _limits_on_loose_nodes(workspace, limits),
        _kelvin_for_celsius(workspace, limits),
    )
    for slips in kinds:
        for source, message in list(slips)[:_MOST_OF_A_KIND]:
            workspace.journal.warn(None, source, message)


def _trapped_heat(workspace: Workspace, heat: Sequence[Transfer]) -> Iterator[Slip]:
    """Linked nodes with a load and no way out. What melts or boils is meant to keep its heat."""
    group, nodes = _groups(heat), workspace.network.nodes
    outside: dict[State, list[Transfer]] = defaultdict(list)
    for transfer in heat:
        if transfer.source.label or transfer.sink.label:
            inner = transfer.sink if transfer.source.label else transfer.source
            outside[group.get(inner, inner)].append(transfer)
    stores = {group.get(node.state, node.state) for node in nodes if isinstance(node, EnthalpyNode)}
    for root, transfers in outside.items():
        if root.label or root in stores or not all(map(_only_heats, transfers)):
            continue
        members = [state for state, own in group.items() if own is root] if root in group else [root]
        load = max(transfers, key=lambda transfer: _most_heat(transfer, workspace))
        energy = sum(_most_heat(transfer, workspace) for transfer in transfers) * workspace.mission.duration
        if energy > _SLIGHT_RISE * sum(state.capacity for state in members):
            others = [owner for owner in dict.fromkeys(state.owner for state in members) if owner != load.sink.owner]
            reach = f"reaches only {_listed(others)}, and has no way out" if others else "has no path"
            fix = "Link it to a sink or give it a surface; if that is meant, give a node `insulated: true`."
            yield load.sink.owner, f"it is powered, but its heat {reach}. {fix}"


def _groups(heat: Iterable[Transfer]) -> dict[State, State]:
    """For each linked node, the one that stands for all that it can pass heat to."""
    neighbours: dict[State, list[State]] = defaultdict(list)
    for _, source, sink, *_ in heat:
        if not (source.label or sink.label):
            neighbours[source].append(sink)
            neighbours[sink].append(source)
    group: dict[State, State] = {}
    for root in neighbours:
        waiting = [root]
        while waiting:
            if (state := waiting.pop()) not in group:
                group[state] = root
                waiting += neighbours[state]
    return group


def _only_heats(transfer: Transfer) -> bool:
    """It comes from outside, and follows no temperature that could turn it round."""
    is_cooler = (constant_of(transfer.rate) or 0.0) < 0
    return bool(transfer.source.label) and not is_cooler and not _reads(transfer.rate, (State, Deferred))


def _most_heat(load: Transfer, workspace: Workspace) -> float:
    """W, at the most. A thermostat ends its own load, which counts as none."""
    if (constant := constant_of(load.rate)) is not None:
        return constant
    if not isinstance(load.rate, Schedule):
        return 0.0 if _reads(load.rate, (Switch,)) else math.inf
    to_come = (value for (owner, _), values in workspace.changing.items() if owner == load.owner for value in values)
    peaks = (max(value.values) for value in to_come if isinstance(value, Profile) and value.unit == "W")
    return max([float(load.rate.course.pieces[:, 1].max()), *peaks])


def _reads(signal: Signal, kinds: tuple[type[Signal], ...]) -> bool:
    seen, waiting = set[Signal](), [signal]
    while waiting:
        if isinstance(signal := waiting.pop(), kinds):
            return True
        if signal not in seen:
            seen.add(signal)
            waiting += signal.arguments
    return False


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def _outsized_radiation(workspace: Workspace, heat: Sequence[Transfer]) -> Iterator[Slip]:
    """Square metres typed for square centimetres."""
    radiating = [(t, area) for t in heat if t.rate.operation == RADIATE and (area := _area(t.rate))]
    links = [(transfer, area) for transfer, area in radiating if transfer.owner.startswith("links.")]
    own = [(transfer, area) for transfer, area in radiating if not transfer.owner.startswith("links.")]
    known = max(sum(area for _, area in own), _stated_areas(workspace)) if links else 0.0
    capacities = {node.state: _capacity(node) for node in workspace.network.nodes}
    for transfer, area in links:
        lightest = min(capacities.get(end) or math.inf for end in (transfer.source, transfer.sink))
        told = f"its radiation of {area:.3g} m^2, between {transfer.source.owner} and {transfer.sink.owner}, is"
        if known and (area > _FAR_LARGER * known or (area > _LARGER * known and lightest < _SHEET * area)):
            yield transfer.owner, f"{told} far more than all the mission's areas, {known:.3g} m^2. Check its unit."
        elif not known and area > _LARGE_LINK and lightest < _FOIL * area:
            yield transfer.owner, f"{told} more than a body of {lightest:.3g} J/K can have. Check its unit."
    for transfer, area in own:
        capacity = capacities.get(transfer.source, 0.0)
        if transfer.owner != transfer.source.owner and area > _LARGE_SURFACE and 0 < capacity < _GOSSAMER * area:
            told = f"it radiates from {area:.3g} m^2, which is more than {transfer.source.owner} can have"
            yield transfer.owner, f"{told}, at {capacity:.3g} J/K. Check the units of both."


def _area(radiation: Signal) -> float:
    """m^2; 0 if it changes in the run."""
    return (constant_of(radiation.arguments[2]) or 0.0) / STEFAN_BOLTZMANN


def _capacity(node: Node) -> float:
    """J/K; 0 if it is not one number."""
    return 0.0 if isinstance(node, EnthalpyNode) else node.state.capacity


def _stated_areas(workspace: Workspace) -> float:
    values = (
        getattr(entry.parameters, entry.kind.Parameters.attribute(key))
        for entry in workspace.mission.subsystems.values()
        for key, declared in entry.kind.Parameters.declarations().items()
        if declared.unit == "m^2"
    )
    return sum(value for value in values if isinstance(value, float)) + sum(face.area for face in workspace.faces)


def _limits_on_loose_nodes(workspace: Workspace, limits: Sequence[Limit]) -> Iterator[Slip]:
    """A node whose link was forgotten keeps its first temperature, and passes."""
    loose = {node.temperature for node in workspace.network.nodes if not node.state.terms}
    for channel in dict.fromkeys(limit.channel for limit in limits):
        if workspace.channels[channel].signal in loose:
            message = "it has a limit, but is joined to nothing and keeps its first temperature. Link it."
            yield channel.rpartition(".")[0], message


def _kelvin_for_celsius(workspace: Workspace, limits: Sequence[Limit]) -> Iterator[Slip]:
    """A lower bound of 5 K holds whatever happens."""
    for limit in limits:
        published = workspace.channels[limit.channel]
        start = published.signal.initial if isinstance(published.signal, State) else 0.0
        is_temperature = published.channel.unit == "K" and not published.channel.difference
        if is_temperature and limit.bound == "min" and 0 < limit.value < _CRYOGENIC and start > _EVERYDAY:
            told = f"its min is {limit.value:g} K, but it starts at {start:.0f} K"
            yield f"limits.{limit.channel}", f"{told}. If you mean degrees Celsius, write degC."
