"""A body of core and skin, which holds its temperature by blood flow, sweat and shivering.

The controls and the evaporative limit are those of the two-node model of Gagge, Fobelets and
Berglund (1986), as quoted in pythermalcomfort. Here they act about an activity's tabulated rates,
so that a neutral body in a comfortable cabin gives off exactly those.
"""

from functools import lru_cache

import cosim
from subsystems.cabin import psychrometrics as moist
from subsystems.crew import metabolism
from subsystems.crew.cabin import Cabin
from subsystems.crew.metabolism import LATENT_HEAT, Output

NEUTRAL_CORE, NEUTRAL_SKIN = 309.95, 306.85  # K
_AREA = 1.83  # m^2
_SKIN_SHARE = 0.1  # of the heat capacity
_MET = 58.2 * _AREA  # W

_TISSUE, _BLOOD = 5.28 * _AREA, 1.163 * _AREA  # W/K, and W/K for each L/h/m^2 of blood
_NEUTRAL_FLOW, _LEAST_FLOW, _MOST_FLOW = 6.3, 0.5, 90.0  # L/h/m^2
_DILATION, _CONSTRICTION = 120.0, 0.5  # L/h/m^2/K and 1/K
_SWEATING, _MOST_SWEAT = (grams_an_hour * _AREA / 3.6e6 for grams_an_hour in (170.0, 500.0))  # kg/s/K and kg/s
_LOCAL_SWEATING = 10.7  # K of skin that raise the sweat e-fold
_SHIVERING = 19.4 * _AREA  # W/K^2
_LEWIS_RATIO = 0.0165  # K/Pa at 1 atm
_CLOTHING, _CLOTHED_AREA, _PERMEATION = 0.5 * 0.155, 1.075, 0.45  # half a clo, in m^2 K/W, and its factors

# Assumed.
_DRESSED_FOR = (293.15, 297.15)  # K: from about 1 clo to 0.6 clo, people dress to give off the tabulated dry heat
_MOST_COMFORTABLE_VAPOUR = 2100.0  # Pa: 70 % at 24 degC
_AIR_SPEED = 0.2  # m/s
_MOST_SHIVERING = _MET  # what can be kept up for hours
_IN_A_SUIT = 100.0  # W/K from core to skin, which keeps the body one lump


@lru_cache(maxsize=64)
def evaporative_conductance(output: Output, pressure: float) -> float:
    """The most water that evaporates, kg/s, for each Pa from the skin's vapour pressure to the air's.

    It is at least what passes the tabulated vapour in a comfortable cabin: people strip to exercise.
    """
    made, atmospheres = output.heat, pressure / moist.ATMOSPHERE
    film = max(8.6 * (_AIR_SPEED * atmospheres) ** 0.53, 5.66 * max(made / _MET - 0.85, 0.0) ** 0.39)
    resistance = (1 / (_CLOTHED_AREA * film) + _CLOTHING / _PERMEATION) * atmospheres / _LEWIS_RATIO
    wettest, breath = 0.59 * _AIR_SPEED**-0.08, 0.0023 / 133.32 * made
    tabulated = output.vapour / (moist.saturation_pressure(NEUTRAL_SKIN).value - _MOST_COMFORTABLE_VAPOUR)
    return float(max((wettest * _AREA / resistance + breath) / LATENT_HEAT, tabulated))


class Body:
    """`inside` is 1 in the cabin. In a suit the body is one lump, which neither sweats nor shivers."""

    def __init__(self, crew: cosim.Subsystem, cabin: Cabin, inside: cosim.Signal) -> None:
        net, capacity = crew.net, crew.p.body_capacity
        self._pressure = cabin.pressure
        self._usual = [net.variable(value) for value in self._rates(metabolism.AWAKE)]
        usual_dry, usual_vapour, usual_run_off, evaporating = self._usual
        self.core = net.node((1 - _SKIN_SHARE) * capacity, NEUTRAL_CORE)
        self.skin = net.node(_SKIN_SHARE * capacity, NEUTRAL_SKIN)
        core, skin = self.core.temperature - NEUTRAL_CORE, self.skin.temperature - NEUTRAL_SKIN
        self.warming = (1 - _SKIN_SHARE) * core + _SKIN_SHARE * skin
        self.stored_heat = self.warming * capacity

        usual_heat = usual_dry + usual_vapour * LATENT_HEAT
        self.metabolic = net.heat(self.core, usual_heat + inside * _shivering(core, skin), "metabolic")
        carried = cosim.where(inside, _beyond_neutral_flow(core, skin), _IN_A_SUIT * (core - skin))
        net.transfer(self.core, self.skin, usual_heat + carried)

        clothed = usual_dry / (NEUTRAL_SKIN - cosim.clip(cabin.temperature, *_DRESSED_FOR))
        dry = net.transfer(self.skin, cabin.place, clothed * (self.skin.temperature - cabin.temperature))
        gain = _SWEATING if crew.p.cooling_off_time is None else capacity / crew.p.cooling_off_time / LATENT_HEAT
        extra = cosim.minimum(gain * self.warming * cosim.exp(cosim.clip(skin, 0, 50) / _LOCAL_SWEATING), _MOST_SWEAT)
        # In the cold, sweat stops. What is left is breath and diffusion, as in sleep.
        given = inside * cosim.maximum(usual_vapour + usual_run_off + extra, metabolism.ASLEEP.vapour)
        run_off = cosim.clip(given - usual_vapour, 0.0, usual_run_off)
        room = cosim.maximum(moist.saturation_pressure(self.skin.temperature) - cabin.vapour_pressure, 0.0)
        self.vapour = cosim.minimum(given - run_off, evaporating * room)
        self.run_off = given - self.vapour
        cabin.take_vapour(self.skin, self.vapour)
        self.latent_heat = self.vapour * LATENT_HEAT
        self.heat = dry + self.latent_heat

    def _rates(self, output: Output) -> tuple[float, ...]:
        return output.dry, output.vapour, output.run_off, evaporative_conductance(output, self._pressure)

    def take_up(self, output: Output) -> None:
        """For agents: begin an activity with these tabulated rates."""
        for variable, value in zip(self._usual, self._rates(output), strict=True):
            variable.set(value)


def _beyond_neutral_flow(core: cosim.Signal, skin: cosim.Signal) -> cosim.Signal:
    """The heat from core to skin, less that in a neutral body, W. The arguments are K above neutral."""
    flow = (_NEUTRAL_FLOW + _DILATION * cosim.maximum(core, 0.0)) / (1 + _CONSTRICTION * cosim.maximum(-skin, 0.0))
    conductance, neutral_drop = (
        _TISSUE + _BLOOD * cosim.clip(flow, _LEAST_FLOW, _MOST_FLOW),
        NEUTRAL_CORE - NEUTRAL_SKIN,
    )
    return conductance * (neutral_drop + core - skin) - (_TISSUE + _BLOOD * _NEUTRAL_FLOW) * neutral_drop


def _shivering(core: cosim.Signal, skin: cosim.Signal) -> cosim.Signal:
    return cosim.minimum(_SHIVERING * cosim.minimum(core, 0.0) * cosim.minimum(skin, 0.0), _MOST_SHIVERING)
