"""The mission that a study is given, in the case that it is asked for."""

from dataclasses import replace

from cosim.mission.mission import Mission
from cosim.simulation.loading import Source, assemble_document, load


def in_case(mission: Mission | Source, case: str | None) -> Mission:
    """With no `case`, a loaded mission stays in its own. Raises InputError."""
    if not isinstance(mission, Mission):
        return load(mission, case=case)
    if case in (None, mission.case):
        return mission
    recipe = replace(mission.recipe, case=case)
    return assemble_document(recipe.document(), mission.context.files, recipe).mission
