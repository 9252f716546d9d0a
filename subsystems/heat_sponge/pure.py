"""Pure water and pure ammonia at constant volume, from CoolProp's reference equations of state."""

from typing import Any

from subsystems.heat_sponge.isochore import FILLING_TEMPERATURE, sample_one_phase, sample_two_phase


def tabulate_pure(fluid: str, fill: float, coldest: float, hottest: float) -> list[Any]:
    """The fields of an Isochore, as plain data."""
    from CoolProp import CoolProp  # slow to import

    saturated, single = (CoolProp.AbstractState("HEOS", fluid) for _ in range(2))
    single.specify_phase(CoolProp.iphase_gas)  # any one phase: the equation is then evaluated with no flash

    def saturation(quality: float, temperature: float) -> tuple[float, float]:
        saturated.update(CoolProp.QT_INPUTS, quality, temperature)
        return 1 / saturated.rhomass(), saturated.umass()

    liquid_density = 1 / saturation(0, FILLING_TEMPERATURE)[0]
    volume = 1 / (fill * liquid_density)

    def two_phase(temperature: float) -> tuple[float, float]:
        (v_liquid, u_liquid), (v_vapour, u_vapour) = saturation(0, temperature), saturation(1, temperature)
        return u_liquid + (volume - v_liquid) / (v_vapour - v_liquid) * (u_vapour - u_liquid), saturated.p()

    def one_phase(temperature: float) -> tuple[float, float]:
        single.update(CoolProp.DmassT_INPUTS, 1 / volume, temperature)
        return single.umass(), single.p()

    corner, beyond = (FILLING_TEMPERATURE if fill > 0.5 else coldest), saturated.T_critical()
    while beyond - corner > 1e-6:
        middle = (corner + beyond) / 2
        inside = saturation(0, middle)[0] < volume < saturation(1, middle)[0]
        corner, beyond = (middle, beyond) if inside else (corner, middle)
    return [
        liquid_density,
        1 / volume > saturated.rhomass_critical(),
        sample_two_phase(two_phase, coldest, corner),
        sample_one_phase(one_phase, corner, hottest),
    ]
