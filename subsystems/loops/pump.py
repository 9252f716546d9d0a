"""A pump, with a standby."""

import cosim
from subsystems.fluids import PRESSURE_DROP, Stream
from subsystems.loops.common import DEAD, OUTLET, Part, dry_capacity, fluid_mass, own_initial_temperature


class Pump(Part):
    """Keeps its loop's flow up, and puts its heat into the coolant.

    It has no head curve: the flow stays imposed, and a loop that needs more than its `head` is a
    warning. All that it draws becomes heat. A standby takes over at once. The loop stagnates when
    no pump runs.
    """

    class Parameters(cosim.Parameters):
        heat: cosim.Profile = cosim.profile("W", "its heat while it runs", default="0 W", source="none", at_least=0)
        head: float | None = cosim.quantity(
            "Pa", "the most pressure that it gives at its loop's flow", default=None, above=0, live=True, us_unit="psi"
        )
        standby: bool = cosim.setting("whether a second pump takes over when it fails", default=False, source="none")
        fluid_mass: float = fluid_mass()
        capacity: float = dry_capacity()
        initial_temperature: float | None = own_initial_temperature()

    p: Parameters
    channels = {
        "state": cosim.Channel("", "which pump runs", states=("stopped", "main", "standby")),
        "heat": cosim.Channel("W", "its heat"),
        "outlet_temperature": OUTLET,
        "pressure_drop": PRESSURE_DROP,
        "capacity_used": cosim.Channel("", "its loop's pressure drop over the head, if it has one", share=True),
    }
    faults = {"main": "the standby takes over, or else the flow stops", "standby": "it cannot take over"}

    def build(self) -> None:
        main = self.working("main")
        spare = (1 - main) * (self.working("standby") if self.p.standby else 0.0)
        self.delivery = self._running = main + spare
        self.publish("state", main + 2 * spare)
        self.draw_power(self._running * self.signal("heat"))
        self.log_when(self._running < 0.5, "stopped", "running")
        if self.p.standby:
            self.log_when(spare > 0.5, "standby takes over")

    def carry(self, inlet: Stream) -> Stream:
        body = self.volume(inlet)
        self.driven = self._running * inlet.rate
        self.publish("heat", self.net.heat(body.node, self._running * self.signal("heat"), "pump"))
        return body.carry(inlet)

    @property
    def lift(self) -> cosim.Value:
        """The pressure that it can add now, Pa."""
        return 0.0 if self.p.head is None else self._running * self.signal("head")

    def push_against(self, drop: cosim.Signal, helped_by: cosim.Value) -> None:
        """For its loop: the pressure that the circuit loses, and what other pumps in series can add."""
        if self.p.head is None:
            return
        if cosim.constant_of(drop) == 0:
            self.warn("has a head, but nothing in its loop loses pressure. Add a line, or give a part a rated_drop.")
        flow = self.coolant_passages[""].full_flow
        needed = DEAD if flow is None else cosim.where(flow, DEAD, 0.0)
        head = self.signal("head") + helped_by
        self.publish("capacity_used", cosim.where(self._running, drop / head, needed))
        self.warn_when(
            self._running * drop > head,
            lambda: (
                f"its loop needs more than the head of {head.value / 1e3:.4g} kPa. The flow stays imposed, "
                "so the real loop would carry less. See pressure_drop for where it is lost."
            ),
        )
