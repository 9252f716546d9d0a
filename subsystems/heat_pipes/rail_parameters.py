"""What a mission says about a cold rail."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.fluids import SupplyParameters
from subsystems.heat_pipes.report import REPORT

SECTIONS = 12
SIDES = ("left", "right")
_CALIBRATED = "calibrated to four flange temperatures of the report"
_RAISED = f"{REPORT}: its design value and the 50 % more that its tests ask for"


class Load(cosim.Parameters):
    """Equipment that is bolted along a length of the rail."""

    power: cosim.Profile | None = cosim.profile("W", "its heat", default=None)
    node: str | None = cosim.reference("the port that is bolted there, in place of a power", default=None)
    at: float = cosim.quantity(
        "m", "where it starts, from the inlet", default="0 in", source="the inlet", at_least=0, us_unit="in"
    )
    length: float | None = cosim.quantity(
        "m", "the length that it covers; by default to the outlet", default=None, at_least=1e-4, us_unit="in"
    )
    side: str = cosim.choice((*SIDES, "both"), "the flanges that it is bolted to", default="both", source="assumed")

    @model_validator(mode="after")
    def _is_a_power_or_a_node(self) -> Self:
        if self.power is None and self.node is None:
            raise cosim.RefusalError("power", "is missing. Give it, or name the node that is bolted there.")
        if self.power is not None and self.node is not None:
            raise cosim.RefusalError("power", "is given as well as a node. Give the power to the node.")
        return self

    def overlaps(self, rail_length: float) -> dict[int, float]:
        """The length that it covers of each section that it touches, by the section's index."""
        pitch = rail_length / SECTIONS
        end = rail_length if self.length is None else self.at + self.length
        covered = {index: min(end, (index + 1) * pitch) - max(self.at, index * pitch) for index in range(SECTIONS)}
        return {index: length for index, length in covered.items() if length > 1e-6 * (end - self.at)}


class RailParameters(SupplyParameters):
    inlet_temperature: cosim.Profile | None = cosim.profile(
        "K", "the temperature of a fixed supply, outside a loop", default="70 degF", source=REPORT
    )
    flow: cosim.Profile | None = cosim.flow(
        "the total flow of a fixed supply, outside a loop", default="80 lb/hr", source=REPORT
    )
    hot_spot_power: cosim.Profile = cosim.profile(
        "W", "the load on the left flange of one section", default="0 W", source="no load"
    )
    hot_spot_section: int = cosim.count(
        "that section, from 1 at the inlet", default=1, source=REPORT, at_least=1, at_most=SECTIONS
    )
    background_power: cosim.Profile = cosim.profile(
        "W", "the total load on the other 23 flanges, spread evenly", default="0 W", source="no load"
    )
    loads: list[Load] = cosim.setting("further equipment, anywhere along it", default=[], source="none")
    passages: int = cosim.count(
        "the passages that share the flow", default=2, source=REPORT, at_least=1, at_most=2, live=True
    )
    heat_pipe: bool = cosim.setting("whether the central pipe works", default=True, source=REPORT, live=True)
    length: float = cosim.quantity("m", "its length", default="24 in", source=REPORT, above=0, us_unit="in")
    cross_section: float = cosim.quantity(
        "m^2", "the area of its aluminium", default="1.06 in^2", source=_CALIBRATED, above=0, us_unit="in^2"
    )
    flange_width: float = cosim.quantity(
        "m", "the effective width of each bolted joint", default="0.497 in", source=_CALIBRATED, above=0, us_unit="in"
    )
    pipe_fit: float = cosim.quantity(
        "W/m^2/K", "the contact between rail and pipe", default="66 Btu/hr/ft^2/degF", source=_CALIBRATED, above=0
    )
    joint_coefficient: float = cosim.quantity(
        "W/m^2/K", "the contact in the bolted joints", default="1500 Btu/hr/ft^2/degF", source=_RAISED, above=0
    )
    passage_film: float = cosim.quantity(
        "W/m^2/K",
        "the film coefficient on a passage's bore, fins included, with 40 lb/hr of water in it",
        default="206 Btu/hr/ft^2/degF",
        source=f"{REPORT}: its design value",
        above=0,
    )
    initial_temperature: float | None = cosim.quantity(
        "K", "its temperature at the start; by default that of its loop or supply", default=None
    )

    @model_validator(mode="after")
    def _holds_its_loads(self) -> Self:
        for index, load in enumerate(self.loads):
            if load.at >= self.length or load.at + (load.length or 0.0) > self.length * (1 + 1e-9):
                message = f"item {index + 1} runs past the end of the rail, at {self.length:.4g} m. Move or shorten it."
                raise cosim.RefusalError("loads", message)
        return self
