"""An outer surface, which sees the Sun, the planet and space."""

import cosim


class Surface(cosim.Subsystem):
    """An outer surface of a node: it absorbs sunlight, albedo and planet IR, and radiates to space.

    It is grey in each band and diffuse. Surfaces do not shade or see each other, except through radiation links.
    """

    class Parameters(cosim.Parameters):
        node: str = cosim.reference("the port that it covers")
        area: float = cosim.quantity("m^2", "its whole area", above=0, live=True)
        absorptivity: float = cosim.fraction("its solar absorptivity", live=True)
        emissivity: float = cosim.fraction("its infrared emissivity", above=0, live=True)
        shape: str = cosim.choice(["plate", "cylinder", "sphere"], "its shape", default="plate", source="assumed")
        facing: cosim.Direction = cosim.setting(
            "a plate's outward normal, or a cylinder's axis, in the body frame", default="-z", source="assumed"
        )

    p: Parameters
    channels = {
        "solar": cosim.Channel("W/m^2", "incident sunlight"),
        "albedo": cosim.Channel("W/m^2", "incident sunlight from the planet"),
        "planet_ir": cosim.Channel("W/m^2", "incident infrared from the planet"),
        "sink_temperature": cosim.Channel("K", "where it would settle if it were insulated behind"),
        "heat": cosim.Channel("W", "the net heat into the node"),
    }

    def build(self) -> None:
        node, light = self.port("node"), self.orbit.exposure(self.p.facing, self.p.shape)
        area, absorptivity, emissivity = (self.signal(key) for key in ("area", "absorptivity", "emissivity"))
        absorbed = self.net.heat(node, area * light.absorbed(absorptivity, emissivity), "absorbed")
        self.publish("solar", light.solar)
        self.publish("albedo", light.albedo)
        self.publish("planet_ir", light.planet_ir)
        self.publish("sink_temperature", light.sink_temperature(absorptivity, emissivity))
        self.publish("heat", absorbed - self.net.radiate(node, area * emissivity))
