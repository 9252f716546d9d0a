"""The cabin as a body feels it."""

import cosim
from subsystems.cabin import psychrometrics as moist
from subsystems.cabin.air import MoistAir
from subsystems.crew import metabolism

_COMFORTABLE = 295.15  # K
_RANGE = (278.15, 323.15)  # K


class Cabin:
    """A cabin_air, a plain node or temperature at the crew's stated humidity, or else nothing but comfort."""

    def __init__(self, crew: cosim.Subsystem) -> None:
        self._net = crew.net
        self.place = place = crew.net.account("cabin") if crew.p.cabin is None else crew.terminal("cabin")
        self.temperature = place.temperature if isinstance(place, cosim.Node) else cosim.as_signal(_COMFORTABLE)
        if isinstance(place, MoistAir):
            self.pressure, self.vapour_pressure = place.pressure, place.vapour_pressure
            if "humidity" in crew.p.model_fields_set:
                crew.warn(f"its humidity is not used, as {place.owner} works out its own. Remove it.")
        else:
            self.pressure = moist.ATMOSPHERE
            self.vapour_pressure = crew.signal("humidity") * moist.saturation_pressure(self.temperature)
        crew.warn_when(
            (self.temperature < _RANGE[0]) | (self.temperature > _RANGE[1]),
            "the cabin has left 5 to 50 degC, beyond which the model of the body is only a rough guide.",
        )

    def take_vapour(self, skin: cosim.Node, rate: cosim.Signal) -> None:
        """The skin evaporates `rate` kg/s."""
        net, place = self._net, self.place
        if isinstance(place, MoistAir):
            latent = place.humidify(net, net.account("vapour", cosim.WATER), skin, rate)
            net.transfer(place, skin, latent - rate * metabolism.LATENT_HEAT)  # warm water takes less to evaporate
        else:
            net.transfer(skin, place, rate * metabolism.LATENT_HEAT)
