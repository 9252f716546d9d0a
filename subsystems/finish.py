"""What covers one side of a wall: its coating, how that ages, and any blanket of multi-layer insulation."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.coatings import COATINGS

_EVACUATED = 1.0  # Pa; assumed
_COVER_SCALE = 20.0  # K of a blanket's outer layer that matter as 1 K of the wall does: it passes on so little


class Finish(cosim.Parameters):
    """The keys that a surface has, and each side of a shell."""

    coating: str | None = cosim.choice(COATINGS, "a finish that gives absorptivity and emissivity", default=None)
    absorptivity: cosim.Profile | None = cosim.profile(
        "", "its solar absorptivity when new; else the coating's", default=None, at_least=0, at_most=1
    )
    emissivity: float | None = cosim.fraction(
        "its infrared emissivity; else the coating's", default=None, above=0, live=True
    )
    end_of_life_absorptivity: float | None = cosim.fraction(
        "the absorptivity that it ages to, at a steady rate", default=None
    )
    life: float | None = cosim.quantity(
        "s", "the age at which it gets there; else its age at the mission's end", default=None, at_least=1
    )
    age: float = cosim.quantity("s", "its age at the start", default="0 s", source="assumed", at_least=0)
    mli_emittance: float | None = cosim.fraction(
        "the effective emittance of a multi-layer blanket over it, whose outer layer then has the finish",
        default=None,
        at_least=0,
        live=True,
    )

    @model_validator(mode="after")
    def _takes_the_coating(self) -> Self:
        for key in ("life", "age"):
            if getattr(self, key) and self.end_of_life_absorptivity is None:
                raise cosim.RefusalError(key, "does nothing without end_of_life_absorptivity. Give that too.")
        if self.coating is None:
            return self
        coating = COATINGS[self.coating]
        values = {"absorptivity": cosim.Profile.of(coating.absorptivity, ""), "emissivity": coating.emissivity}
        return self.model_copy(update={key: value for key, value in values.items() if getattr(self, key) is None})

    def check_optics(self) -> None:
        if missing := [key for key in ("absorptivity", "emissivity") if getattr(self, key) is None]:
            message = f"is missing. Give {' and '.join(missing)}, or a coating such as white_paint."
            raise cosim.RefusalError(missing[0], message)


def aged(owner: cosim.Subsystem, finish: Finish, new: cosim.Signal) -> cosim.Signal:
    """The absorptivity on its way from `new` to that at the end of life."""
    old, age = finish.end_of_life_absorptivity, finish.age
    if old is None:
        return new
    life = finish.life or age + owner.mission.duration
    worn = owner.net.schedule(cosim.Course.ramp([0.0, life - age], [age / life, 1.0]) if age < life else 1.0)
    return new + (old - new) * worn


def blanket(
    net: cosim.Builder, wall: cosim.Node, area: cosim.Value, emittance: cosim.Value
) -> tuple[cosim.Node, cosim.Signal]:
    """Its outer layer, which holds no heat, and the heat that passes from that to the wall."""
    cover = net.node(0.0, 250.0)  # a first guess: it balances at once
    cover.state.scale = _COVER_SCALE
    return cover, net.radiation(cover, wall, cosim.as_signal(emittance) * area)


def doubt_blanket_in_air(owner: cosim.Subsystem) -> None:
    owner.warn_when(
        owner.outside_pressure > _EVACUATED,
        "its blanket is taken as evacuated, but air between the layers would conduct far more. "
        "For a test in air, remove mli_emittance and link a node through the blanket's thickness.",
    )
