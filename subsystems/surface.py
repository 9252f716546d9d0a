"""An outer surface, which sees the Sun, the planet and space."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from environment.polygons import area_of
from subsystems.finish import Finish, aged, blanket, doubt_blanket_in_air

_SPACE = 2.725  # K, the cosmic background. At 0 K, an unlit node of no capacity would have no slope to solve on.
FLUXES = {
    "solar": cosim.Channel("W/m^2", "incident sunlight"),
    "albedo": cosim.Channel("W/m^2", "incident sunlight from the planet"),
    "planet_ir": cosim.Channel("W/m^2", "incident infrared from the planet"),
}
COVER = cosim.Channel("K", "the temperature of its blanket's outer layer, if it has one")


class OuterSurface(cosim.Subsystem):
    """What a part that is mounted on a surface, or on a side of a shell, reads of it once it is built."""

    area: float  # m^2, at the start
    spread: cosim.Value = 1.0  # its area now, over that
    temperature: cosim.Signal
    absorptivity: cosim.Signal
    sunlight: cosim.Signal  # W/m^2: all that falls on it, direct and reflected
    shares: Sequence[tuple[cosim.Node, cosim.Value]]  # its nodes, and the share of the sunlight that each gets

    def take(self, power: cosim.Value, label: str) -> cosim.Signal:
        """Take `power` W out of the mission from where its sunlight falls, as solar cells do."""
        account = self.net.account(label)
        return cosim.total(self.net.transfer(node, account, share * power) for node, share in self.shares)


class Surface(OuterSurface):
    """An outer surface of a node: it absorbs sunlight, albedo and planet IR, and radiates to space.

    It is grey in each band, diffuse, and at one temperature. With `corners` it shades, sees and
    reflects on every other that has them, and on shells. Without them it stays apart, and a
    cylinder has no ends. Emissivity does not age. The timeline sets the absorptivity when new,
    not the one at the end of life.
    """

    class Parameters(Finish):
        node: str = cosim.reference("the port that it covers")
        area: float | None = cosim.quantity("m^2", "its whole area", default=None, above=0, live=True)
        shape: str = cosim.choice(["plate", "cylinder", "sphere"], "its shape", default="plate", source="assumed")
        facing: cosim.Direction = cosim.setting(
            "a plate's outward normal, or a cylinder's axis, in the body frame", default="-z", source="assumed"
        )
        corners: cosim.Corners | None = cosim.setting(
            "its outline in the body frame, counter-clockwise seen from its front, in place of area and facing",
            default=None,
        )
        back: str = cosim.choice(
            ["black", "insulated"],
            "with corners: its back, where no other surface lies on it. An insulated one reflects all",
            default="black",
            source="assumed",
        )

        @model_validator(mode="after")
        def _is_whole(self) -> Self:
            if self.corners is None and self.area is None:
                raise cosim.RefusalError("area", "is missing. Give its whole area, in m^2 or the like, or its corners.")
            if self.corners is None and "back" in self.model_fields_set:
                raise cosim.RefusalError("back", "does nothing without corners. Give them, or remove it.")
            stated = {
                "area": self.area is not None,
                "facing": "facing" in self.model_fields_set,
                "shape": self.shape != "plate",
            }
            for key in (key for key, is_given in stated.items() if is_given and self.corners):
                raise cosim.RefusalError(key, "is given as well as corners, which decide it. Remove it.")
            self.check_optics()
            return self

    p: Parameters
    channels = {
        **FLUXES,
        "sink_temperature": cosim.Channel("K", "where it would settle if it were insulated behind"),
        "heat": cosim.Channel("W", "the net heat into the node"),
        "absorptivity": cosim.Channel("", "its solar absorptivity, if it ages"),
        "cover_temperature": COVER,
    }
    node: cosim.Node  # that has the finish: the port, or the outer layer of its blanket

    def build(self) -> None:
        wall = self.node = self.port("node")
        self.area = area_of(np.array(self.p.corners)) if self.p.area is None else self.p.area
        area, through = self.area if self.p.area is None else self.signal("area"), None
        self.spread = area / self.area
        self.absorptivity = aged(self, self.p, self.signal("absorptivity"))
        if self.p.end_of_life_absorptivity is not None:
            self.publish("absorptivity", self.absorptivity)
        if self.p.mli_emittance is not None:
            self.node, through = blanket(self.net, wall, area, self.signal("mli_emittance"))
            doubt_blanket_in_air(self)
        self.temperature, self.shares = self.node.temperature, [(self.node, 1.0)]
        front, back = self._in_the_scene(self.p.corners, wall) if self.p.corners else (self._apart(area), 0.0)
        self.publish("heat", (front if through is None else through) + back)
        if through is not None:
            self.publish("cover_temperature", self.temperature)

    def _in_the_scene(self, corners: cosim.Corners, wall: cosim.Node) -> tuple[cosim.Signal, cosim.Signal]:
        """The heat that comes in by its front, and by its back."""
        emissivity = self.signal("emissivity")
        face = self.scene.add_face([corners], self.node, self.absorptivity, emissivity, coating=self.p.coating or "")
        back = self.scene.add_back(face, wall, insulated=self.p.back == "insulated")
        self.sunlight = cosim.maximum(face.sunlight, 0.0)
        absorbed = self.absorptivity / emissivity * face.sunlight + face.infrared
        self._report(face, (absorbed / cosim.STEFAN_BOLTZMANN) ** 0.25)
        return face.heat, back.heat

    def _apart(self, area: cosim.Value) -> cosim.Signal:
        light, emissivity = self.orbit.exposure(self.p.facing, self.p.shape), self.signal("emissivity")
        self.sunlight = cosim.maximum(light.solar + light.albedo, 0.0)
        absorbed = self.net.heat(self.node, area * light.absorbed(self.absorptivity, emissivity), "absorbed")
        self._report(light, light.sink_temperature(self.absorptivity, emissivity))
        self._doubt_facing(light)
        return (
            absorbed - self.net.radiate(self.node, area * emissivity, _SPACE) - light.convect(self.net, self.node, area)
        )

    def _report(self, light: cosim.Exposure | cosim.Face, sink_temperature: cosim.Signal) -> None:
        for name in FLUXES:
            self.publish(name, cosim.maximum(getattr(light, name), 0.0))  # a table may round to just below zero
        self.publish("sink_temperature", sink_temperature)

    def _doubt_facing(self, light: cosim.Exposure) -> None:
        if self.parent or self.p.shape != "plate" or "facing" in self.p.model_fields_set:
            return
        places = {phase.kind for phase in self.mission.flight.itinerary} if self.mission.flight else set()
        # In a chamber, and in a tumble, every direction is alike.
        if places != {"ambient"} and light.solar is not self.orbit.exposure(shape="sphere").solar:
            self.warn("has no `facing`, so it looks along -z. Give its outward normal, such as facing: -z.")
