"""Reading a mission's `uncertain` and `require` sections, and drawing samples from them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from cosim.errors import Fault, InputError, Place
from cosim.faults import Faults, blaming
from cosim.mission.addresses import look_up
from cosim.mission.documents import path_of
from cosim.mission.keys import LONGEST_MISSION
from cosim.mission.mission import Mission
from cosim.parameters.checking import validate
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Map, place_of
from cosim.simulation.assembly import Assembly
from cosim.simulation.loading import assemble_document, validate_document
from cosim.studies.monte_carlo.correlations import CORRELATIONS, Group, read_correlations
from cosim.studies.monte_carlo.distribution_reader import read_spread
from cosim.studies.monte_carlo.keys import CorrelationKeys, DistributionKeys, FailureKeys, Requirement
from cosim.studies.monte_carlo.uncertain_inputs import Choice, Failure, Input, Spread, uniform_draw
from cosim.studies.varied_parameter import find_target, spell_out_defaults, written_at
from cosim.studies.workers.jobs import Changes, changed_document

DEFAULT_SEED = 1

# For the schema. In `uncertain`, an address takes a distribution, NAME.fail one failure or a list of them, and
# `correlations` a list of correlations.
STUDY_SECTIONS: dict[str, type[Parameters]] = {
    "distribution": DistributionKeys,
    "failure": FailureKeys,
    "correlation": CorrelationKeys,
    "require": Requirement,
}
_MOST_FAILURES = 10_000  # of one part, expected in one mission


@dataclass(frozen=True)
class Uncertainty:
    """`document` is the mission's, with any default that an input reaches into written out."""

    document: Map
    inputs: tuple[Input, ...]
    groups: tuple[Group, ...]
    requirement: Requirement | None
    warnings: tuple[str, ...]

    def shares(self, index: int, seed: int) -> dict[str, float]:
        """A sample's uniform draws, by input."""
        return self.correlate({entry.name: uniform_draw(seed, index, entry.name) for entry in self.inputs})

    def correlate(self, shares: dict[str, float]) -> dict[str, float]:
        for group in self.groups:
            shares = shares | group.correlate(shares)
        return shares

    def changes(self, shares: Mapping[str, float]) -> Changes:
        changes = Changes()
        for entry in self.inputs:
            entry.apply(shares[entry.name], changes)
        return changes


def read_uncertainty(mission: Mission) -> Uncertainty:
    """Raises InputError with every fault of the two sections. A mission may have neither."""
    return _Reader(mission).read()


class _Reader:
    def __init__(self, mission: Mission) -> None:
        self._mission, self._document, self._context = mission, mission.document, mission.context
        self._faults, self._warnings = Faults(), list[str]()
        self._inputs: dict[object, Input] = {}  # by what they change, which two spellings may share

    def read(self) -> Uncertainty:
        section, groups, requirement = self._section(), list[Group](), None
        names = [str(name) for name in section if name != CORRELATIONS]
        for name in sorted(names, key=lambda name: name.endswith(".fail")):  # failures need the longest duration
            place = place_of(section, [name])
            with self._faults.gathering(), blaming(place, f"uncertain.{name}"):
                self._add(name, section[name], place)
        if section.get(CORRELATIONS) is not None:
            with self._faults.gathering():
                known = [*(entry.name for entry in self._inputs.values()), *(names if self._faults.found else ())]
                groups = read_correlations(
                    section[CORRELATIONS], known, place_of(section, [CORRELATIONS]), self._context
                )
        if (required := self._mission.resolved.get("require")) is not None:
            with self._faults.gathering():
                place = place_of(self._document, ["require"])
                requirement = validate(Requirement, required, self._context, "require", place)
        self._try_out()
        self._faults.raise_any()
        inputs = tuple(self._inputs.values())
        return Uncertainty(self._document, inputs, tuple(groups), requirement, tuple(self._warnings))

    def _section(self) -> Map:
        section = self._mission.resolved.get("uncertain")
        if section is not None and not isinstance(section, Map):
            message = "must be a mapping of addresses, such as cabin.power: ± 10 %."
            self._faults.add(place_of(self._document, ["uncertain"]), "uncertain", message)
        return section if isinstance(section, Map) else Map()

    def _add(self, name: str, tree: Any, place: Place) -> None:
        path = tuple(path_of(self._document, name))
        if path[0] in ("limits", "uncertain", "require", "cases", "measured"):
            raise ValueError("cannot be uncertain. Name a parameter, a setting or a key of an event.")
        if path[0] == "subsystems" and path[-1] == "fail":
            for failure in self._failures(name, tree, place):
                self._keep(failure.name, failure)
            return
        keys = validate(DistributionKeys, tree, self._context, f"uncertain.{name}", place)
        self._document = spell_out_defaults(self._mission, self._document, name)
        if keys.choice is None:
            target = find_target(self._mission, name)
            self._keep(path, read_spread(keys, tree, target, place, self._context, self._warnings))
            return
        if written_at(self._document, name) is None and name not in ("attitude", "environment"):
            look_up(self._mission, name)  # refuses what is neither written nor declared
        self._keep(path, Choice(name, place, tuple(keys.choice), keys.weights or (1.0,) * len(keys.choice)))

    def _keep(self, what: object, entry: Input) -> None:
        if what in self._inputs:
            raise ValueError(f"is uncertain already, as {self._inputs[what].name}. Keep one of the two.")
        self._inputs[what] = entry

    def _failures(self, name: str, tree: Any, place: Place) -> Iterator[Failure]:
        duration = self._mission.duration
        varied = self._inputs.get(("duration",))
        horizon = duration if varied is None else self._longest(varied)
        for item in tree if isinstance(tree, list) else [tree]:
            keys = validate(FailureKeys, item, self._context, f"uncertain.{name}", place)
            if keys.rate and keys.lasts and horizon / (keys.lasts + 1 / keys.rate) > _MOST_FAILURES:
                raise ValueError(f"would fail over {_MOST_FAILURES:,} times in one mission. Check the rate's unit.")
            if keys.at is not None and keys.at >= horizon:
                raise ValueError("`at` is not before the mission's end, so it would never fail.")
            full_name = name if keys.part is None else f"{name}.{keys.part}"
            yield Failure(full_name, getattr(item, "place", place), name, keys, duration, horizon)

    def _longest(self, duration: Input) -> float:
        if isinstance(duration, Choice):
            read = find_target(self._mission, "duration").read
            return max(read(str(option), self._context) for option in duration.options)
        return min(duration.value(1.0), LONGEST_MISSION)

    def _try_out(self) -> None:
        """Load a middling sample, and each value of each choice, so that what would spoil them all is found now."""
        middling = Changes()
        for entry in self._inputs.values():
            if isinstance(entry, Spread):
                entry.apply(0.5, middling)
        failures = [entry.event(0.0) for entry in self._inputs.values() if isinstance(entry, Failure)]
        if middling.values or failures:
            self._try(Changes(middling.values, failures), assemble=True)
        for entry in self._inputs.values():
            for option in entry.options if isinstance(entry, Choice) else ():
                self._try(Changes({entry.name: option}), assemble=False, culprit=entry)

    def _try(self, changes: Changes, assemble: bool, culprit: Input | None = None) -> None:
        try:
            check = assemble_document if assemble else validate_document
            check(changed_document(self._document, changes), self._context.files)
        except InputError as error:
            self._faults.found += [self._blamed(fault, culprit) for fault in error.faults]

    def _blamed(self, fault: Fault, culprit: Input | None) -> Fault:
        """A fault of a sample's mission, as one of the entry of `uncertain` that caused it."""
        entries = list(self._inputs.values())
        suspects = [entry for entry in entries if entry.name == fault.key]
        suspects += [entry for entry in entries if entry.place == fault.place and isinstance(entry, Failure)]
        culprit = culprit or next(iter(suspects), None)
        if culprit is None:
            message = f"with every distribution at its median, {fault.key}: {fault.message}"
            return Fault(place_of(self._document, ["uncertain"]), "uncertain", message)
        plain = fault.key == culprit.name or isinstance(culprit, Failure)
        return Fault(culprit.place, f"uncertain.{culprit.name}", ("" if plain else f"{fault.key}: ") + fault.message)


def assemble_sample(mission: Mission, index: int, seed: int = DEFAULT_SEED) -> Assembly:
    """The mission that a study with this seed flies as sample `index`, counted from 0. Raises InputError."""
    if index < 0:
        raise InputError(Fault(Place(), "sample", f"{index} is negative. Samples are counted from 0."))
    uncertainty = read_some_uncertainty(mission)
    changes = uncertainty.changes(uncertainty.shares(index, seed))
    return assemble_document(changed_document(uncertainty.document, changes), mission.context.files, mission.recipe)


def read_some_uncertainty(mission: Mission) -> Uncertainty:
    uncertainty = read_uncertainty(mission)
    if not uncertainty.inputs:
        message = "is missing or empty, so every sample would be the same. Add one such as cabin.power: ± 10 %."
        raise InputError(Fault(place_of(mission.document, ["uncertain"]), "uncertain", message))
    return uncertainty
