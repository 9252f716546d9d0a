"""Where subsystem types come from: the `cosim.subsystems` entry points, and files that a mission names."""

import hashlib
import re
import sys
import traceback
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from types import ModuleType

from cosim.errors import shorten, suggest
from cosim.mission.subsystem_type import SubsystemType

GROUP = "cosim.subsystems"


@cache
def _installed() -> dict[str, EntryPoint]:
    return {point.name: point for point in sorted(entry_points(group=GROUP), key=lambda point: point.name)}


@cache
def _load_installed(name: str) -> type[SubsystemType]:
    point = _installed()[name]
    try:
        kind = point.load()
    except Exception as error:
        raise ValueError(f"the type {name} cannot be loaded from {point.value}: {error!r}.") from error
    if not (isinstance(kind, type) and issubclass(kind, SubsystemType)):
        raise ValueError(f"the type {name} is registered as {point.value}, which is not a cosim.Subsystem.")
    return kind


@cache
def _load_file(path: str, source: str) -> dict[str, type[SubsystemType]]:
    module = ModuleType(f"cosim_plugin_{hashlib.sha256((path + source).encode()).hexdigest()[:12]}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, path, "exec"), module.__dict__)  # a plug-in is code that the mission asks for by name
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
        raise ValueError(f"{path}{f', line {lines[-1]}' if lines else ''}: {type(error).__name__}: {error}") from error
    kinds = [kind for kind in vars(module).values() if isinstance(kind, type) and issubclass(kind, SubsystemType)]
    named = {type_name(kind): kind for kind in kinds if kind.__module__ == module.__name__}
    if not named:
        raise ValueError(f"{path} defines no subclass of cosim.Subsystem.")
    return named


def type_name(kind: type) -> str:
    """`HeatPipe` is the type `heat_pipe`."""
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", kind.__name__).lower()


class Registry:
    """The types that one mission can use. Its methods raise ValueError with a message for the user."""

    def __init__(self) -> None:
        self._own: dict[str, type[SubsystemType]] = {}

    def add_file(self, path: str, source: str) -> None:
        self._own |= _load_file(path, source)

    @property
    def names(self) -> list[str]:
        return sorted({*_installed(), *self._own})

    def find(self, name: str) -> type[SubsystemType]:
        name = name.strip().lower()
        if name in self._own:
            return self._own[name]
        if name not in _installed():
            raise ValueError(f"there is no type {shorten(name)}. {suggest(name, self.names)}")
        return _load_installed(name)
