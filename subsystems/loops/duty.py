"""What a loop asks of its radiators: the heat that would bring it to its set point."""

import cosim
from subsystems.fluids import Stream
from subsystems.fluids.stream import TRICKLE
from subsystems.loops.boiler import Boiler
from subsystems.loops.radiator import Radiator
from subsystems.loops.route import Station
from subsystems.loops.valves import Target, Valve


def share_duty(stations: list[Station], whole: Stream) -> None:
    """Radiators with no set point of their own are judged together, each with its area's share of the flow."""
    parts = [station.part for station in stations]
    radiators = [part for part in parts if isinstance(part, Radiator) and part.p.set_point is None]
    target = _target(stations, parts.index(radiators[0])) if radiators else None
    if target is None:
        return
    fluid, flow = whole.fluid, whole.rate
    wanted = cosim.clip(target.sensed, target.low, target.high)
    asked = flow * (fluid.enthalpy(target.sensed) - fluid.enthalpy(wanted)) + cosim.total(r.taken for r in radiators)
    inlet = radiators[0].inlet.temperature
    if not target.by_cooling:  # the valve's regenerator cools their inlet whenever they have heat to spare
        inlet = fluid.temperature(fluid.enthalpy(wanted) + asked / cosim.maximum(flow, TRICKLE))
    area = cosim.maximum(cosim.total(radiator.present_area for radiator in radiators), 1e-12)
    available = cosim.total(r.most_heat(inlet, flow * r.present_area / area) for r in radiators)
    for radiator in radiators:
        radiator.report_duty(asked, available)


def _target(stations: list[Station], radiator: int) -> Target | None:
    """That of the innermost valve round the radiator, or else of the first valve or boiler after it."""
    passed = {station.part for station in stations[:radiator]}
    after = [station.part for station in stations[radiator:]]
    around = [part for part in after if part in passed]
    in_order = [*around, *after, *(station.part for station in stations[:radiator])]
    return next((part.target for part in in_order if isinstance(part, Valve | Boiler) and part.target), None)
