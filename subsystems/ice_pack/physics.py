"""The ice pack's correlations, in SI. Each takes numbers or signals.

The figures are from Roebelen and Kellner, Ice Pack Heat Sink Subsystem, Phase II, NAS 2-7011.
"""

import math

import cosim
from subsystems.cabin.psychrometrics import saturation_pressure

_BTU_PER_HOUR = 1055.05585262 / 3600  # W
_BTU_PER_HOUR_DEGF = _BTU_PER_HOUR * 1.8  # W/K

SEGMENTS = 8
SEGMENT_AREA = 0.158 * 0.3048**2  # m^2
RATED_FLOW = 240 * 0.45359237 / 3600  # kg/s
RATED_PRESSURE = 20 * 6894.757293  # Pa in the bladder, as in the acceptance tests
MEAN_LOAD = 1500 * _BTU_PER_HOUR
_RATED_FILM = 312 * _BTU_PER_HOUR_DEGF  # of one segment, from the print-out in appendix D

WATER_SPECIFIC_HEAT = 4186.8
WATER_DENSITY = 997.0
TRIPLE_POINT = 273.16
HEAT_OF_BOILING = 2.501e6  # J/kg at the triple point
_VAPOUR_SPECIFIC_HEAT, _VAPOUR_GAS_CONSTANT, _VAPOUR_GAMMA = 1860.0, 461.5, 1.33
_CRITICAL_RATIO = (2 / (_VAPOUR_GAMMA + 1)) ** (_VAPOUR_GAMMA / (_VAPOUR_GAMMA - 1))
_FOOT = 1e-3
_FREELY_VENTED, MOST_OUTSIDE_PRESSURE = 1000.0, 3000.0  # Pa, at which water boils at 7 and 24 degC

SKIN_TEMPERATURE = (93 + 459.67) / 1.8  # in comfort; assumed
# Appendix F holds the garment's inlet at these temperatures (degF) for these loads (Btu/hr).
_COMFORT = {750: 85, 1500: 70, 2000: 50}
_GARMENT = cosim.Table(
    [load * _BTU_PER_HOUR for load in _COMFORT],
    [load * _BTU_PER_HOUR / (SKIN_TEMPERATURE - (inlet + 459.67) / 1.8) for load, inlet in _COMFORT.items()],
)
_COLDEST_INLET = 277.15  # K, whatever the load; assumed
FREEZING_TIME = 120.0  # s; water that is too cold for less, as while the valve settles, makes little ice; assumed
_TRICKLE = 1e-4 * RATED_FLOW


def segment_conductance(flow: cosim.Value, contact: cosim.Value) -> cosim.Signal:
    """A segment's heat for each kelvin from its inlet to its plate: C (1 - exp(-UA / C)), W/K.

    UA is the water film, which goes as flow^(1/3), in series with `contact` (W/K).
    """
    moving = cosim.maximum(flow, _TRICKLE)
    film = _RATED_FILM * (moving / RATED_FLOW) ** (1 / 3)
    transfer_units = film * contact / (film + contact) / (moving * WATER_SPECIFIC_HEAT)
    return (1 - cosim.exp(-transfer_units)) * flow * WATER_SPECIFIC_HEAT


def effectiveness(flow: cosim.Value, contact: cosim.Value) -> cosim.Signal:
    """Of all the segments in series, against one temperature."""
    stream = cosim.maximum(flow, _TRICKLE) * WATER_SPECIFIC_HEAT
    return 1 - (1 - segment_conductance(flow, contact) / stream) ** SEGMENTS


def cooled(temperature: cosim.Signal, heat: cosim.Signal, flow: cosim.Value) -> cosim.Signal:
    """The temperature of a stream of water once it has given up `heat`."""
    return temperature - heat / (cosim.maximum(flow, _TRICKLE) * WATER_SPECIFIC_HEAT)


def garment_conductance(load: cosim.Value) -> cosim.Signal:
    """From the skin to the garment's inlet, W/K: what carries each load at its comfort temperature."""
    return _GARMENT(load)


def comfort_temperature(load: cosim.Value) -> cosim.Signal:
    """The garment's inlet for a load: 85, 70 and 50 degF at 750, 1500 and 2000 Btu/hr."""
    return cosim.maximum(SKIN_TEMPERATURE - load / garment_conductance(load), _COLDEST_INLET)


def choked_flow(temperature: cosim.Value, effective_area: cosim.Value) -> cosim.Signal:
    """Saturated steam through a sonic throat, kg/s. `effective_area` includes the discharge coefficient."""
    gamma = _VAPOUR_GAMMA
    critical = math.sqrt(gamma / _VAPOUR_GAS_CONSTANT * (2 / (gamma + 1)) ** ((gamma + 1) / (gamma - 1)))
    return saturation_pressure(temperature) * effective_area * critical / cosim.maximum(temperature, 200.0) ** 0.5


def vented_flow(temperature: cosim.Value, effective_area: cosim.Value, outside: cosim.Value) -> cosim.Signal:
    """The same against `outside` Pa: choked up to the critical ratio, and nothing once that is the vapour's own.

    Between them it is the usual quarter ellipse, within 1 % of choked flow of the isentropic nozzle, with its foot
    rounded so that the slope stays finite.
    """
    beyond = cosim.clip(
        (outside / saturation_pressure(temperature) - _CRITICAL_RATIO) / (1 - _CRITICAL_RATIO), 0.0, 1.0
    )
    square = 1 - beyond**2
    return choked_flow(temperature, effective_area) * square * ((1 + _FOOT) / (square + _FOOT)) ** 0.5


def share_boiling_at_plate(outside: cosim.Value) -> cosim.Signal:
    """1 in vacuum, and 0 where water boils only above the garment's 24 degC."""
    return cosim.clip((MOST_OUTSIDE_PRESSURE - outside) / (MOST_OUTSIDE_PRESSURE - _FREELY_VENTED), 0.0, 1.0)


def vapour_enthalpy(temperature: cosim.Signal) -> cosim.Signal:
    """J/kg above the liquid at the triple point."""
    return HEAT_OF_BOILING + _VAPOUR_SPECIFIC_HEAT * (temperature - TRIPLE_POINT)
