"""The mission that a study is given, in the case that it is asked for."""

from cosim.mission.mission import Mission
from cosim.simulation.loading import Source, assemble_case, load


def in_case(mission: Mission | Source, case: str | None) -> Mission:
    """With no `case`, a loaded mission stays in its own. Raises InputError."""
    if not isinstance(mission, Mission):
        return load(mission, case=case)
    return mission if case in (None, mission.case) else assemble_case(mission, case).mission
