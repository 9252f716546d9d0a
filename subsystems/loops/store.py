"""A phase-change store in the coolant."""

import cosim
from subsystems.fluids import Stream, SupplyParameters
from subsystems.loops.common import THROUGH, Part, own_initial_temperature
from subsystems.pcm import MeltingMass


class PhaseChangeStore(Part):
    """Wax or ice that the coolant melts and freezes, in cells along the flow.

    Its conductance is the same whether it is solid or liquid. It has no container.
    """

    class Parameters(SupplyParameters, MeltingMass):
        conductance: float = cosim.quantity("W/K", "from the coolant to all the material", at_least=0, live=True)
        segments: int = cosim.count("its cells along the flow", default=3, source="assumed", above=0, at_most=50)
        initial_temperature: float | None = own_initial_temperature()  # type: ignore[assignment]

    p: Parameters
    channels = {
        **THROUGH,
        "heat": cosim.Channel("W", "the heat from the coolant into it"),
        "melted": cosim.Channel("", "the share that is liquid", share=True),
    }

    def carry(self, inlet: Stream) -> Stream:
        material, count, start = self.p.melting, self.p.segments, self.start_temperature()
        cells = [self.net.enthalpy_node(material.curve, self.p.mass / count, start) for _ in range(count)]
        self.coolant_passages[""].walls += [cell.temperature for cell in cells]
        given = []
        for cell in cells:
            inlet, heat = inlet.through(cell, self.signal("conductance") / count)
            given.append(heat)
        self.publish("heat", -cosim.total(given))
        melted = self.publish("melted", cosim.total(material.melted(cell) for cell in cells) / count)
        self.gauge("melted", "ice" if self.p.material == "water" else "wax", empty=1.0, full=0.0)
        self.log_when(melted > 1 - 1e-9, "spent", rearm=melted < 0.99)
        return inlet
