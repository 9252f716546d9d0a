"""The parameters that shells share."""

from dataclasses import asdict
from typing import Annotated, Any, Literal, Self, TypeAlias

import numpy as np
from pydantic import BeforeValidator, model_validator

import cosim
from environment.vectors import Floats, X, Y, Z, turn
from subsystems.coatings import COATINGS
from subsystems.finish import Finish
from subsystems.node import initial_temperature

LARGEST = 1e4  # m


class Material(cosim.Parameters):
    density: float = cosim.quantity("kg/m^3", "its density", at_least=0)
    specific_heat: float = cosim.quantity("J/kg/K", "its specific heat", above=0)
    conductivity: float = cosim.quantity("W/m/K", "its conductivity along the wall", at_least=0)


def _named(given: Any) -> Any:
    if not isinstance(given, str):
        return given
    word = given.strip().lower().replace(" ", "_").replace("-", "_")
    if word not in cosim.SOLIDS:
        raise ValueError(f"{given[:60]!r} is not known. {cosim.suggest(word, cosim.SOLIDS)}")
    return {key: value for key, value in asdict(cosim.SOLIDS[word]).items() if key in Material.model_fields}


_NAMES: Any = Literal[tuple(cosim.SOLIDS)]
NamedMaterial: TypeAlias = Annotated[Material, BeforeValidator(_named, json_schema_input_type=Material | _NAMES)]
_COATINGS: Any = Literal[tuple(COATINGS)]
NamedFinish: TypeAlias = Annotated[
    Finish,
    BeforeValidator(
        lambda given: {"coating": given} if isinstance(given, str) else given, json_schema_input_type=Finish | _COATINGS
    ),
]


class WallParameters(cosim.Parameters):
    """What one wall of a box or a cylinder has of its own. For the rest, it has the shell's."""

    outside: NamedFinish | None = cosim.setting("the keys of its outer finish that differ", default=None)
    inside: NamedFinish | None = cosim.setting("the keys of its inner finish that differ", default=None)
    thickness: float | None = cosim.quantity("m", "its thickness", default=None, above=0)
    material: NamedMaterial | None = cosim.setting("its material", default=None)
    power: cosim.Profile | None = cosim.profile("W", "heat made in it, besides the shell's", default=None)


class ShellParameters(cosim.Parameters):
    thickness: float = cosim.quantity("m", "the thickness of its walls", above=0)
    material: NamedMaterial = cosim.setting("a solid's name, or a mapping of density, specific_heat and conductivity")
    conductivity: float | None = cosim.quantity(
        "W/m/K", "its conductivity along its walls; else the material's", default=None, at_least=0
    )
    centre: tuple[float, float, float] = cosim.quantity(
        "m",
        "where its middle is, in the body frame",
        length=3,
        default=["0 m", "0 m", "0 m"],
        source="the origin",
        at_least=-LARGEST,
        at_most=LARGEST,
    )
    yaw: float = cosim.quantity("rad", "its turn about z, through its centre", default="0 deg", source="none")
    pitch: float = cosim.quantity("rad", "then its turn about its own y", default="0 deg", source="none")
    roll: float = cosim.quantity("rad", "then its turn about its own x", default="0 deg", source="none")
    isothermal: bool = cosim.setting("whether it is all one node", default=False, source="assumed")
    extra_capacity: float = cosim.quantity(
        "J/K", "the heat capacity of what it carries, spread by area", default="0 J/K", source="none", at_least=0
    )
    power: cosim.Profile = cosim.profile("W", "the heat made in it, spread by area", default="0 W", source="no load")
    initial_temperature: float = initial_temperature()

    @model_validator(mode="after")
    def _takes_the_materials_conductivity(self) -> Self:
        if self.conductivity is not None:
            return self
        return self.model_copy(update={"conductivity": self.material.conductivity})

    def placement(self) -> tuple[Floats, Floats]:
        """Rows of points in its own axes, times the matrix and plus the offset, are in the body frame."""
        axes = np.eye(3)
        for axis, angle in ((X, self.roll), (Y, self.pitch), (Z, self.yaw)):
            axes = turn(axes, axis, angle) if angle else axes
        return axes.T.round(15), np.array(self.centre)


class HollowParameters(ShellParameters):
    outside: NamedFinish = cosim.setting("its outer finish: a coating, or absorptivity and emissivity")
    inside: NamedFinish | None = cosim.setting(
        "its inner finish. With none, nothing radiates within a closed shell, and an open one has the outer",
        default=None,
    )
