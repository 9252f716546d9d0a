"""Moist air as a mixture of ideal gases, in SI. Each function takes numbers or signals."""

import cosim

ATMOSPHERE = 101325.0  # Pa
AIR_GAS_CONSTANT, VAPOUR_GAS_CONSTANT = 287.05, 461.52  # J/kg/K
AIR_SPECIFIC_HEAT = 1006.0  # J/kg/K, at constant pressure
LATENT_HEAT = 2.45e6  # J/kg, of water at 22 degC

# Buck's equation over liquid water: p = P exp((A - t / D) t / (C + t)), with t in degC.
_P, _A, _C, _D = 611.21, 18.678, 257.14, 234.5
_COLDEST, _CRITICAL = 150.0, 647.0  # K
_DRIEST = 1e-3  # Pa; air with no vapour has no dew point
_LEAST_AIR = 0.01  # of the pressure


def saturation_pressure(temperature: cosim.Value) -> cosim.Signal:
    """Over liquid water: 2644 Pa at 22 degC. It is within 0.11 % of IAPWS-95 from 0 to 100 degC."""
    celsius = cosim.clip(temperature, _COLDEST, _CRITICAL) - 273.15
    return _P * cosim.exp((_A - celsius / _D) * celsius / (_C + celsius))


def dew_point(vapour_pressure: cosim.Value) -> cosim.Signal:
    """The inverse of `saturation_pressure`, which is a quadratic in the temperature."""
    y = cosim.log(cosim.maximum(vapour_pressure, _DRIEST) / _P)
    return 273.15 + _D / 2 * (_A - y - ((_A - y) ** 2 - 4 * _C / _D * y) ** 0.5)


def humidity_ratio(vapour_pressure: cosim.Signal, pressure: float) -> cosim.Signal:
    """Kilograms of vapour for each kilogram of dry air."""
    air = cosim.maximum(pressure - vapour_pressure, _LEAST_AIR * pressure)
    return AIR_GAS_CONSTANT / VAPOUR_GAS_CONSTANT * vapour_pressure / air
