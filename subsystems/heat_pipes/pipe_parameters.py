"""What a mission says about a heat pipe."""

import math
import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Self

from pydantic import model_validator

import cosim
from subsystems.heat_pipes.capacity import REPORTED, REPORTED_RATING, Duct, transport
from subsystems.heat_pipes.report import REPORT, fahrenheit
from subsystems.heat_pipes.working_fluids import FLUIDS, working_range
from subsystems.materials import SOLIDS

_TRANSPORT_PIPE = f"the transport pipe of the {REPORT}"
_ANGLE = re.compile(r"(deg(rees?)?|rad(ians?)?|°)\s*$")
_METALS = [name for name, solid in SOLIDS.items() if solid.conductivity > 1.0]


class Section(cosim.Parameters):
    """A length of the pipe that touches one node."""

    node: str | cosim.Node = cosim.reference("the port that it touches")
    length: float | None = cosim.quantity("m", "its length, if not that of the others", default=None, above=0)
    diameter: float | None = cosim.quantity("m", "its bore, if not that of the pipe", default=None, above=0)
    contact: float | None = cosim.quantity("W/K", "its joint, if not that of the others", default=None, above=0)

    @model_validator(mode="before")
    @classmethod
    def _may_be_a_name(cls, given: Any) -> Any:
        return {"node": given} if isinstance(given, str) else given

    @classmethod
    def on(
        cls, node: cosim.Node, length: float, contact: float | None = None, diameter: float | None = None
    ) -> "Section":
        """For assemblies: a section on one of their own nodes."""
        return cls.model_construct(node=node, length=length, contact=contact, diameter=diameter)


class Rating(cosim.Parameters):
    """A point of a capacity curve."""

    temperature: float = cosim.quantity("K", "the temperature of the vapour")
    capacity: float = cosim.quantity("W", "the most that the pipe carries there", at_least=0)


def curve_in_fahrenheit(points: Iterable[tuple[float, float]]) -> list[Rating]:
    return [Rating.model_construct(temperature=fahrenheit(degrees), capacity=watts) for degrees, watts in points]


class PipeParameters(cosim.Parameters):
    evaporator: str | None = cosim.reference("the port that it cools; else link to its own port", default=None)
    condenser: str | None = cosim.reference("the port that it warms; else link to its own port", default=None)
    evaporators: list[Section] | None = cosim.setting("several evaporators: names, or sections", default=None)
    condensers: list[Section] | None = cosim.setting("several condensers: names, or sections", default=None)
    evaporator_length: float = cosim.quantity(
        "m", "the length of each evaporator", default="7 in", source=_TRANSPORT_PIPE, above=0, us_unit="in"
    )
    condenser_length: float = cosim.quantity(
        "m", "the length of each condenser", default="6 in", source=_TRANSPORT_PIPE, above=0, us_unit="in"
    )
    adiabatic_length: float = cosim.quantity(
        "m", "the length that touches nothing", default="8 in", source=_TRANSPORT_PIPE, at_least=0, us_unit="in"
    )
    diameter: float = cosim.quantity("m", "its bore", default="0.5 in", source=_TRANSPORT_PIPE, above=0, us_unit="in")
    wall_thickness: float = cosim.quantity(
        "m", "the thickness of its wall", default="0.0625 in", source=_TRANSPORT_PIPE, above=0, us_unit="in"
    )
    material: str = cosim.choice(_METALS, "what its wall is made of", default="aluminium", source=_TRANSPORT_PIPE)
    fluid: str = cosim.choice(FLUIDS, "its working fluid", default="ammonia", source=_TRANSPORT_PIPE)
    evaporator_film: float = cosim.quantity(
        "W/m^2/K", "the film coefficient where it boils", default="2700 Btu/hr/ft^2/degF", source=REPORT, above=0
    )
    condenser_film: float = cosim.quantity(
        "W/m^2/K", "the film coefficient where it condenses", default="3500 Btu/hr/ft^2/degF", source=REPORT, above=0
    )
    evaporator_contact: float | None = cosim.quantity(
        "W/K", "the joint to each evaporator; by default perfect", default=None, above=0
    )
    condenser_contact: float | None = cosim.quantity(
        "W/K", "the joint to each condenser; by default perfect", default=None, above=0
    )
    capacity: float = cosim.quantity(
        "W",
        "the most that it carries, level, at rated_temperature; unless given it follows its size and fluid",
        default="287 W",
        source=_TRANSPORT_PIPE,
        above=0,
    )
    rated_temperature: float = cosim.quantity(
        "K", "the vapour temperature at which capacity holds", default="75 degF", source=_TRANSPORT_PIPE
    )
    capacity_curve: list[Rating] | None = cosim.setting(
        "its capacity at rising temperatures, in place of one rating", default=None
    )
    tilt: float = cosim.quantity(
        "m",
        "the height of its evaporator above its condenser, which acts under gravity; an angle is read as tilt_angle",
        default="0 m",
        source="level",
        live=True,
        us_unit="in",
    )
    tilt_angle: float = cosim.quantity(
        "rad",
        "the same as the slope of a straight pipe",
        default="0 deg",
        source="level",
        at_least=-math.pi / 2,
        at_most=math.pi / 2,
        live=True,
    )
    capacity_left: float = cosim.fraction(
        "the share of its capacity that wear or damage leave it", default="100 %", source="as new", live=True
    )
    capacity_when_dry: float = cosim.fraction(
        "the share of its capacity that it carries once dry; the load must fall below that to wet it again",
        default="100 %",
        source=f"the diode's overload tests in the {REPORT}",
        above=0,
    )
    diode: bool = cosim.setting("whether it blocks heat from condenser to evaporator", default=False, source="assumed")
    reverse_conductance: float = cosim.quantity(
        "W/K", "a diode's leak while it blocks", default="0.00955 W/degF", source=f"the diode of the {REPORT}", above=0
    )
    initial_temperature: float | None = cosim.quantity(
        "K", "its temperature at the start; by default between those of its ends", default=None
    )

    @model_validator(mode="before")
    @classmethod
    def _tilt_may_be_an_angle(cls, given: Any) -> Any:
        if isinstance(given, dict) and _ANGLE.search(str(given.get("tilt"))) and "tilt_angle" not in given:
            return {"tilt_angle" if key == "tilt" else key: value for key, value in given.items()}
        return given

    @model_validator(mode="after")
    def _has_one_tilt(self) -> Self:
        if self.tilt and self.tilt_angle:
            raise cosim.RefusalError("tilt_angle", "is given as well as tilt. Keep one of the two.")
        return self

    @model_validator(mode="after")
    def _has_one_form_of_each_end(self) -> Self:
        for one, several in (("evaporator", "evaporators"), ("condenser", "condensers")):
            if getattr(self, several) == []:
                raise cosim.RefusalError(several, "is empty. List at least one port.")
            if getattr(self, several) and getattr(self, one):
                raise cosim.RefusalError(several, f"is given as well as {one}. Keep one of the two.")
        if "reverse_conductance" in self.model_fields_set and not self.diode:
            raise cosim.RefusalError("reverse_conductance", "is for a diode. Add diode: true, or leave it out.")
        return self

    @model_validator(mode="after")
    def _has_one_capacity(self) -> Self:
        curve = self.capacity_curve
        if curve is None:
            return self
        for key in ("capacity", "rated_temperature"):
            if key in self.model_fields_set:
                raise cosim.RefusalError(key, "is given as well as capacity_curve. Keep one of the two.")
        if len(curve) < 2 or any(b.temperature <= a.temperature for a, b in pairwise(curve)):
            raise cosim.RefusalError("capacity_curve", "needs two or more points, in order of rising temperature.")
        return self

    def model_post_init(self, context: Any) -> None:
        """Settle a capacity that is not given, so that a study varies the value that is flown."""
        if self.capacity_curve is not None or "capacity" in self.model_fields_set:
            return
        low, high = working_range(self.fluid)
        if low < self.rated_temperature < high:
            self.__dict__["capacity"] = self._unrated * transport(self.fluid, self.duct).level.at(
                self.rated_temperature
            )

    @property
    def _unrated(self) -> float:
        """The report's wick carries its 287 W of ammonia at rated_temperature, wherever that is put."""
        if self.fluid != "ammonia":
            return 1.0
        return REPORTED_RATING[1] / transport(self.fluid, REPORTED).wick.at(self.rated_temperature)

    @property
    def ratings(self) -> tuple[tuple[float, float], ...]:
        """What is stated of its capacity, as temperatures and watts."""
        if self.capacity_curve is not None:
            return tuple((point.temperature, point.capacity) for point in self.capacity_curve)
        is_rated = "capacity" in self.model_fields_set or "rated_temperature" in self.model_fields_set
        return ((self.rated_temperature, self.capacity),) if is_rated else ()

    def _touching(self, end: str) -> list[tuple[float, float]]:
        """The length and the bore of each section of one end."""
        usual, sections = getattr(self, f"{end}_length"), getattr(self, f"{end}s")
        return (
            [(s.length or usual, s.diameter or self.diameter) for s in sections]
            if sections
            else [(usual, self.diameter)]
        )

    @property
    def whole_length(self) -> float:
        return self.adiabatic_length + sum(
            length for length, _ in self._touching("evaporator") + self._touching("condenser")
        )

    @property
    def duct(self) -> Duct:
        """The default evaporator says nothing of a pipe with a stated capacity, so it sets no boiling limit."""
        stated, length = self.model_fields_set, (self.adiabatic_length + self.whole_length) / 2
        has_sized_section = any(section.length or section.diameter for section in self.evaporators or ())
        if "capacity" in stated and not (has_sized_section or stated & {"diameter", "evaporator_length"}):
            return Duct(self.diameter, length, None)
        area = sum(math.pi * bore * length for length, bore in self._touching("evaporator"))
        return Duct(self.diameter, length, self.evaporator_film * area)
