"""Every public name. `import cosim` gives them all, and loads this module on first use."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cosim.cache import cached
from cosim.errors import InputError, ModelError, RefusalError, SimulationError, suggest
from cosim.mission.mission import Event, Mission
from cosim.modelling.actions import Agent, action
from cosim.modelling.capacity import share_used
from cosim.modelling.exposure import Exposure
from cosim.modelling.scene import Face
from cosim.modelling.scheduler import Watch
from cosim.modelling.subsystem import Subsystem
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.controllers import proportional, proportional_integral, thermostat
from cosim.network.parts import Curve, EnthalpyNode, Node
from cosim.network.signals import (
    Condition,
    Deferred,
    Signal,
    Sum,
    Value,
    as_signal,
    clip,
    constant_of,
    exp,
    log,
    maximum,
    minimum,
    sin,
    tanh,
    total,
    where,
)
from cosim.network.states import ENERGY, WATER, Schedule, State, Switch, Variable
from cosim.network.tables import Course, Table
from cosim.parameters.channels import Channel
from cosim.parameters.declarations import Parameters
from cosim.parameters.directions import Direction
from cosim.parameters.fields import (
    choice,
    count,
    flow,
    fraction,
    moment,
    profile,
    quantity,
    reference,
    setting,
    terminal,
)
from cosim.parameters.positions import Corners, MeshFile
from cosim.parameters.profiles import Profile
from cosim.parameters.solids import SOLIDS, Solid
from cosim.reading.units import to_si
from cosim.results.capacities import CAPACITY_USED
from cosim.results.clock import clock
from cosim.results.result import Result
from cosim.simulation.loading import load
from cosim.simulation.simulation import Simulation, run

_STUDIES = {
    "study": "monte_carlo.study",
    "StudyResult": "monte_carlo.study_result",
    "size": "size.sizing",
    "SizeResult": "size.sizing",
    "sweep": "sweep.sweep",
    "SweepResult": "sweep.sweep_result",
    "fit": "fit.fit",
    "FitResult": "fit.fit_result",
}

if TYPE_CHECKING:
    from cosim.studies.fit.fit import fit
    from cosim.studies.fit.fit_result import FitResult
    from cosim.studies.monte_carlo.study import study
    from cosim.studies.monte_carlo.study_result import StudyResult
    from cosim.studies.size.sizing import SizeResult, size
    from cosim.studies.sweep.sweep import sweep
    from cosim.studies.sweep.sweep_result import SweepResult
else:

    def __getattr__(name: str) -> Any:
        """Studies are loaded when they are asked for, as a single run has no use for them."""
        module = _STUDIES.get(name)
        if module is None:
            raise AttributeError(f"module 'cosim.api' has no attribute {name!r}")
        return getattr(import_module(f"cosim.studies.{module}"), name)


__all__ = [  # noqa: RUF022 (grouped by use)
    # Flying missions
    "load", "run", "Mission", "Result", "Simulation", "InputError", "SimulationError",
    # Studies
    "study", "size", "sweep", "fit", "StudyResult", "SizeResult", "SweepResult", "FitResult",
    # Declaring a subsystem
    "Subsystem", "Parameters", "Channel", "CAPACITY_USED", "action", "Agent", "Event", "Watch", "Profile", "Direction",
    "choice", "count", "flow", "fraction", "moment", "profile", "quantity", "reference", "setting", "terminal",
    "ModelError", "RefusalError", "suggest", "to_si", "clock", "cached",
    # Building its network
    "Builder", "Node", "EnthalpyNode", "Curve", "State", "Variable", "Switch", "Schedule", "Course", "Table",
    "Exposure", "thermostat", "proportional", "proportional_integral", "ENERGY", "WATER", "STEFAN_BOLTZMANN",
    "Solid", "SOLIDS",
    # Adding to the geometry
    "Face", "Corners", "MeshFile",
    # Formulas
    "Signal", "Value", "Condition", "Deferred", "Sum", "as_signal", "constant_of", "share_used",
    "clip", "exp", "log", "maximum", "minimum", "sin", "tanh", "total", "where",
]  # fmt: skip
