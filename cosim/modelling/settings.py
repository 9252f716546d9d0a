"""Parameters during a run: as signals, and as the timeline changes them."""

from typing import Any, Protocol

from cosim.errors import Fault, InputError
from cosim.mission.mission import Change
from cosim.modelling.workspace import Workspace
from cosim.network.builder import Builder
from cosim.network.signals import Constant, Signal
from cosim.network.states import Schedule
from cosim.network.tables import Course
from cosim.parameters.checking import nested_model
from cosim.parameters.declarations import BY_VOLUME
from cosim.parameters.profiles import Profile


class Settable(Protocol):
    """What an event's `set` can change."""

    def value(self, key: str) -> Any: ...
    def change(self, key: str, value: Any, origin: float) -> None: ...
    def check(self, change: Change) -> None: ...


class Holder(Protocol):
    p: Any

    def changed(self, key: str) -> None: ...


class Settings:
    """The parameters of one subsystem or link."""

    def __init__(self, workspace: Workspace, name: str, net: Builder, holder: Holder) -> None:
        self._changing, self._name, self._net, self._holder = workspace.changing, name, net, holder
        self._schedules: dict[tuple[str, float], Schedule] = {}

    def value(self, key: str) -> Any:
        """A key within nested parameters has dots, as `outside.emissivity`."""
        found = self._holder.p
        for word in key.split("."):
            found = None if found is None else getattr(found, _attribute(found, word))
        return found

    def signal(self, key: str, density: float = 1.0) -> Signal:
        """A constant, unless it has a profile or the timeline sets it."""
        value = self.value(key)
        if isinstance(value, Signal):
            return value
        if (key, density) not in self._schedules:
            constant = _by_mass(value, density).constant if isinstance(value, Profile) else value
            if constant is not None and (self._name, key) not in self._changing:
                return Constant(constant)
            to_come = self._changing.get((self._name, key), [])
            stepped = not any(isinstance(later, Profile) and later.ramp for later in to_come)
            self._schedules[key, density] = self._net.schedule(_course(value, density), stepped=stepped)
        return self._schedules[key, density]

    def set_by_events(self, signal: object) -> str | None:
        """The parameter that a signal is, if the timeline sets it."""
        keys = (key for (key, _), schedule in self._schedules.items() if schedule is signal)
        return next((key for key in keys if (self._name, key) in self._changing), None)

    def change(self, key: str, value: Any, origin: float) -> None:
        """A profile's times count from `origin`."""
        self._holder.p = _with_value(self._holder.p, key, value)
        for (name, density), schedule in self._schedules.items():
            if name == key:
                schedule.follow(_course(value, density), origin)
        self._holder.changed(key)

    def check(self, change: Change) -> None:
        """Refuse a change that nothing would follow."""
        *within, key = change.key.split(".")
        kind = nested_model(type(self._holder.p), [*within]).declarations()[key].kind
        present = self.value(change.key)
        if present is None or (kind == "terminal" and isinstance(present, str)):
            given = "has no value to change" if present is None else f"is joined to {present}"
            message = f"{given}. Give it a value in the mission, or set something else."
            raise InputError(Fault(change.place, f"{self._name}.{change.key}", message))


def _attribute(parameters: Any, key: str) -> str:
    return key if key in parameters.__dict__ else str(parameters.attribute(key))


def _with_value(parameters: Any, key: str, value: Any) -> Any:
    word, _, rest = key.partition(".")
    name = _attribute(parameters, word)
    return parameters.model_copy(update={name: _with_value(getattr(parameters, name), rest, value) if rest else value})


def _by_mass(profile: Profile, density: float) -> Profile:
    return profile.scaled(density) if profile.unit == BY_VOLUME else profile


def _course(value: Profile | float, density: float) -> Course:
    return _by_mass(value, density).course if isinstance(value, Profile) else Course.constant(float(value))
