"""An outer surface, which sees the Sun, the planet and space."""

from typing import Self

from pydantic import model_validator

import cosim
from subsystems.coatings import COATINGS

_SPACE = 2.725  # K, the cosmic background. At 0 K, an unlit node of no capacity would have no slope to solve on.


class Surface(cosim.Subsystem):
    """An outer surface of a node: it absorbs sunlight, albedo and planet IR, and radiates to space.

    It is grey in each band, diffuse, and at one temperature. A cylinder has no ends. Surfaces do
    not shade or see each other, except through radiation links. Emissivity does not age. The
    timeline sets the absorptivity when new, not the one at the end of life.
    """

    class Parameters(cosim.Parameters):
        node: str = cosim.reference("the port that it covers")
        area: float = cosim.quantity("m^2", "its whole area", above=0, live=True)
        shape: str = cosim.choice(["plate", "cylinder", "sphere"], "its shape", default="plate", source="assumed")
        facing: cosim.Direction = cosim.setting(
            "a plate's outward normal, or a cylinder's axis, in the body frame", default="-z", source="assumed"
        )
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

        @model_validator(mode="after")
        def _has_a_finish(self) -> Self:
            for key in ("life", "age"):
                if getattr(self, key) and self.end_of_life_absorptivity is None:
                    raise cosim.RefusalError(key, "does nothing without end_of_life_absorptivity. Give that too.")
            missing = [key for key in ("absorptivity", "emissivity") if getattr(self, key) is None]
            if self.coating is None:
                if missing:
                    message = f"is missing. Give {' and '.join(missing)}, or a coating such as white_paint."
                    raise cosim.RefusalError(missing[0], message)
                return self
            coating = COATINGS[self.coating]
            values = {"absorptivity": cosim.Profile.of(coating.absorptivity, ""), "emissivity": coating.emissivity}
            return self.model_copy(update={key: values[key] for key in missing})

    p: Parameters
    channels = {
        "solar": cosim.Channel("W/m^2", "incident sunlight"),
        "albedo": cosim.Channel("W/m^2", "incident sunlight from the planet"),
        "planet_ir": cosim.Channel("W/m^2", "incident infrared from the planet"),
        "sink_temperature": cosim.Channel("K", "where it would settle if it were insulated behind"),
        "heat": cosim.Channel("W", "the net heat into the node"),
        "absorptivity": cosim.Channel("", "its solar absorptivity, if it ages"),
    }

    node: cosim.Node
    area: float  # m^2, at the start
    temperature: cosim.Signal
    absorptivity: cosim.Signal
    sunlight: cosim.Signal  # W/m^2: all that falls on it, direct and reflected

    def build(self) -> None:
        node, light = self.port("node"), self.orbit.exposure(self.p.facing, self.p.shape)
        area, absorptivity, emissivity = self.signal("area"), self._absorptivity(), self.signal("emissivity")
        self.node, self.area, self.temperature = node, self.p.area, node.temperature
        self.absorptivity, self.sunlight = absorptivity, cosim.maximum(light.solar + light.albedo, 0.0)
        absorbed = self.net.heat(node, area * light.absorbed(absorptivity, emissivity), "absorbed")
        for name, flux in (("solar", light.solar), ("albedo", light.albedo), ("planet_ir", light.planet_ir)):
            self.publish(name, cosim.maximum(flux, 0.0))  # a table may round to just below zero
        self.publish("sink_temperature", light.sink_temperature(absorptivity, emissivity))
        self.publish("heat", absorbed - self.net.radiate(node, area * emissivity, _SPACE))
        self._doubt_facing(light)

    def take(self, power: cosim.Value, label: str) -> cosim.Signal:
        """Take `power` W out of the mission from under it, as solar cells do."""
        return self.net.transfer(self.node, self.net.account(label), power)

    def _doubt_facing(self, light: cosim.Exposure) -> None:
        if self.parent or self.p.shape != "plate" or "facing" in self.p.model_fields_set:
            return
        if light is not self.orbit.exposure(shape="sphere"):  # in a tumble, every direction is alike
            self.warn("has no `facing`, so it looks along -z. Give its outward normal, such as facing: -z.")

    def _absorptivity(self) -> cosim.Signal:
        new, old, age = self.signal("absorptivity"), self.p.end_of_life_absorptivity, self.p.age
        if old is None:
            return new
        life = self.p.life or age + self.mission.duration
        worn = self.net.schedule(cosim.Course.ramp([0.0, life - age], [age / life, 1.0]) if age < life else 1.0)
        return self.publish("absorptivity", new + (old - new) * worn)
