"""A battery, which a bus charges and draws on."""

import math

import cosim

ELECTRICITY = "electricity"  # the ledger, in J
_TRACE = 1e-9  # of its energy; more than this in a flat battery, or missing from a full one, is not rounding
_WORKING_RANGE = (233.15, 373.15)  # K; assumed, and wide for the usual chemistries
_FUEL_CELL_CHARGE_TIME = 7200.0  # s; assumed


class Battery(cosim.Subsystem):
    """A store of electric energy on a power_bus, whose losses warm a node.

    It loses the same share on the way in as on the way out. Its energy and efficiency follow neither
    its temperature, nor its current, nor its age, and it charges at full rate until it is full.
    """

    class Parameters(cosim.Parameters):
        energy: float = cosim.quantity("J", "the energy that it holds when full", above=0, us_unit="Wh")
        initial_charge: float = cosim.fraction("the share of that at the start", default="100 %", source="assumed")
        efficiency: float = cosim.fraction(
            "the share of the energy put in that comes back out", default="90 %", source="assumed", above=0
        )
        node: str | None = cosim.reference("the port that takes its losses", default=None)
        most_charge_power: cosim.Profile | None = cosim.profile(
            "W",
            "the most that it takes; by default all that arrays have spare, and from a fuel cell a charge in 2 h",
            default=None,
            at_least=0,
        )

    p: Parameters
    channels = {
        "charge": cosim.Channel("", "the share of its energy that it holds", share=True),
        "power": cosim.Channel("W", "what it gives the bus; negative while it charges", us_unit="W"),
        "heat": cosim.Channel("W", "its losses"),
        "capacity_used": cosim.Channel("", "its depth of discharge", share=True),
    }
    faults = {"cells": "it neither gives nor takes power"}

    def build(self) -> None:
        p = self.p
        self._held = self.net.store(p.energy * p.initial_charge, ELECTRICITY, scale=0.01 * p.energy)
        self._charge = self._held / p.energy
        self._working, self._on_a_bus = 1 - self.failed("cells"), False
        self._power, self.heat, self._needed = cosim.Sum(), cosim.Sum(), cosim.Sum()
        charge = self.publish("charge", cosim.clip(self._charge, 0.0, 1.0))
        self.publish("power", self._power)
        self.publish("heat", self.heat)
        spent = cosim.where(self._working, 1 - charge, cosim.share_used(self._needed, 0.0))
        self.gauge("charge", "charge", empty=0.0, full=1.0, spent=spent)
        self.net.transfer(self._held, self.net.account("losses", ELECTRICITY), self.heat)
        if p.node:
            self._lie_on(self.port("node"))

    def _lie_on(self, node: cosim.Node) -> None:
        self.net.heat(node, self.heat, "losses")
        self.warn_when(
            (node.temperature < _WORKING_RANGE[0]) | (node.temperature > _WORKING_RANGE[1]),
            "its node has left -40 to 100 degC, where few cells work. The model keeps all of its energy.",
        )

    def join_bus(self, surplus: cosim.Signal) -> tuple[cosim.Signal, cosim.Signal]:
        """For a bus whose sources have `surplus` W beyond its load. Returns if it is in use, and if it can give."""
        net, charge = self.net, self._charge
        full = net.switch(on=(charge >= 1.0) & (surplus > 0.0), off=(charge < 1 - _TRACE) | (surplus <= 0.0))
        flat = net.switch(on=(charge <= 0.0) & (surplus < 0.0), off=(charge > _TRACE) | (surplus >= 0.0))
        self.log_when(flat.on, "flat")
        self._needed.add(-surplus)
        self._on_a_bus = True
        # It rests in both directions while it is full or flat, or a step across the change would stir its charge.
        can_give = self._working * (1 - flat)
        return can_give * (1 - full), can_give

    def most_charge(self, from_array: bool) -> cosim.Value:
        if self.p.most_charge_power is not None:
            return self.signal("most_charge_power")
        return math.inf if from_array else self.p.energy / _FUEL_CELL_CHARGE_TIME

    def exchange(self, bus: cosim.State, taken: cosim.Signal, given: cosim.Signal) -> None:
        """For a bus: the power at its terminals, each way."""
        one_way = math.sqrt(self.p.efficiency)
        self._power.add(self.net.transfer(self._held, bus, given - taken))
        self.heat.add(taken * (1 - one_way) + given * (1 / one_way - 1))

    def connect(self) -> None:
        if not self._on_a_bus:
            self.warn("is on no bus, so nothing charges it or draws on it. Name it as a power_bus's battery.")
