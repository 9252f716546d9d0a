"""One sample of a study, as a mission of its own."""

from cosim.errors import Fault, InputError, Place
from cosim.mission.loading import from_document
from cosim.mission.model import Mission
from cosim.mission.tree import place_of
from cosim.studies.uncertainty import Uncertainty, changed_document, read_uncertainty

DEFAULT_SEED = 1


def sample_mission(mission: Mission, index: int, seed: int = DEFAULT_SEED) -> Mission:
    """The mission that a study with this seed flies as sample `index`, counted from 0. Raises InputError."""
    if index < 0:
        raise InputError(Fault(Place(), "sample", f"{index} is negative. Samples are counted from 0."))
    uncertainty = read_some_uncertainty(mission)
    changes = uncertainty.changes(uncertainty.shares(index, seed))
    return from_document(changed_document(uncertainty.document, changes), mission.context.files)


def read_some_uncertainty(mission: Mission) -> Uncertainty:
    uncertainty = read_uncertainty(mission)
    if not uncertainty.inputs:
        message = "is missing or empty, so every sample would be the same. Add one such as cabin.power: ± 10 %."
        raise InputError(Fault(place_of(mission.document, ["uncertain"]), "uncertain", message))
    return uncertainty
