"""A fluid that the mission defines, and how a part finds the fluid that it names."""

import math
from itertools import pairwise
from typing import Self

from pydantic import field_validator, model_validator

import cosim
from subsystems.fluids.library import FLUIDS
from subsystems.fluids.properties import Fluid

_PROPERTIES = ("specific_heat", "density", "viscosity", "conductivity")


class Row(cosim.Parameters):
    """Properties at one temperature."""

    temperature: float = cosim.quantity("K", "the temperature of this row")
    specific_heat: float | None = cosim.quantity("J/kg/K", "its specific heat", default=None, above=0)
    density: float | None = cosim.quantity("kg/m^3", "its density", default=None, above=0)
    viscosity: float | None = cosim.quantity("Pa*s", "its dynamic viscosity", default=None, above=0)
    conductivity: float | None = cosim.quantity("W/m/K", "its thermal conductivity", default=None, above=0)


class CustomFluid(cosim.Subsystem):
    """A coolant of your own, which a loop names as its fluid.

    Each property is one value, or a column of `table`. Beyond the table it holds its end value.
    """

    class Parameters(cosim.Parameters):
        specific_heat: float | None = cosim.quantity("J/kg/K", "its specific heat", default=None, above=0)
        density: float | None = cosim.quantity("kg/m^3", "its density", default=None, above=0)
        viscosity: float | None = cosim.quantity("Pa*s", "its dynamic viscosity", default=None, above=0)
        conductivity: float | None = cosim.quantity("W/m/K", "its thermal conductivity", default=None, above=0)
        table: list[Row] = cosim.setting(
            "rows of a temperature and the properties that follow it", default=[], source="none"
        )
        freezes_at: float = cosim.quantity("K", "its freezing or pour point")
        valid_to: float | None = cosim.quantity("K", "where its data end; beyond is a warning", default=None)
        boils_at: float | None = cosim.quantity(
            "K", "where it boils in its loop, or breaks down; beyond is a failure", default=None
        )

        @field_validator("table")
        @classmethod
        def _rises(cls, rows: list[Row]) -> list[Row]:
            if any(later.temperature < row.temperature + 1e-3 for row, later in pairwise(rows)):
                raise ValueError("must have rising temperatures. Put its rows in order, one for each temperature.")
            return rows

        @model_validator(mode="after")
        def _gives_each_property_once(self) -> Self:
            for key in _PROPERTIES:
                given = [getattr(row, key) is not None for row in self.table]
                if getattr(self, key) is not None and any(given):
                    raise cosim.RefusalError(key, "is given in the table as well. Keep one of the two.")
                if getattr(self, key) is None and not (given and all(given)):
                    raise cosim.RefusalError(key, "is missing. Give one value, or one in every row of the table.")
            for key in ("valid_to", "boils_at"):
                if getattr(self, key) is not None and getattr(self, key) <= self.freezes_at:
                    raise cosim.RefusalError(key, "must be above freezes_at.")
            return self

        def column(self, key: str) -> list[float]:
            constant = getattr(self, key)
            return [getattr(row, key) for row in self.table] if constant is None else [constant]

    p: Parameters

    def build(self) -> None:
        self.fluid = Fluid(
            self.name,
            [row.temperature for row in self.p.table],
            **{key: self.p.column(key) for key in _PROPERTIES},
            freezes_at=self.p.freezes_at,
            valid_to=self.p.valid_to or math.inf,
            boils_at=self.p.boils_at or math.inf,
        )


def fluid_name(default: str = "water", source: str = "assumed", meaning: str = "its coolant") -> str:
    """The declaration of a `fluid` parameter."""
    choices = f"{meaning}: {', '.join(FLUIDS)}, or a subsystem of type fluid"
    declared: str = cosim.setting(choices, default=default, source=source)
    return declared


def fluid_of(user: cosim.Subsystem, key: str = "fluid") -> Fluid:
    """The fluid that a parameter names. The mission's own fluids come first."""
    name = getattr(user.p, key)
    own = [other for other, entry in user.mission.subsystems.items() if issubclass(entry.kind, CustomFluid)]
    if name in own:
        return user.partner(key, CustomFluid, name).fluid
    spelt = name.strip().lower().replace(" ", "_").replace("-", "_")
    if spelt in FLUIDS:
        return FLUIDS[spelt]()
    if name in (user.mission.context.names or ()):
        user.partner(key, CustomFluid, name)  # reports it, unless that subsystem has a fault of its own
    user.refuse(key, f"{name[:60]!r} is not a known fluid. {cosim.suggest(name, [*own, *FLUIDS])}")
