"""The heat that a suit trades with its surroundings."""

import cosim
from subsystems.crew.body import Body

_LINING = 300.0  # K, with no heat stored; assumed


def suit_sink(crew: cosim.Subsystem) -> cosim.Signal | None:
    """The temperature of a suit's outer layer. It is None in a mission that does not say where the craft is."""
    if crew.p.sink_temperature is not None:
        return crew.signal("sink_temperature")
    if not crew.mission.has_place:
        return None
    # Someone at work turns every way, as a sphere does.
    light, emissivity = crew.orbit.exposure(shape="sphere"), crew.p.suit_emissivity
    radiative = light.sink_temperature(crew.p.suit_absorptivity, emissivity)
    if cosim.constant_of(light.film) == 0:
        return radiative
    radiating = 4 * emissivity * cosim.STEFAN_BOLTZMANN * radiative**3
    return radiative - light.convected(radiative) / cosim.maximum(radiating + light.film, 1e-9)


def suit_loss(crew: cosim.Subsystem, body: Body, outside: cosim.Signal, sink: cosim.Signal) -> cosim.Signal:
    """Let heat through the insulation, from the body to the sink. Returns that heat."""
    area = outside * crew.signal("suit_area") * crew.signal("suit_emittance")
    loss = area * cosim.STEFAN_BOLTZMANN * ((_LINING + body.warming) ** 4 - sink**4)
    return crew.net.transfer(body.core, crew.net.account("suit"), loss)
