"""A water tank, which other subsystems feed and draw from."""

from typing import Self

from pydantic import model_validator

import cosim

_TRACE = 1e-9  # kg; more than this in an empty tank, or missing from a full one, is not rounding


class Tank(cosim.Subsystem):
    """A tank of water. It vents when full; when empty, its users share what flows in.

    The water has no temperature here: those who use it account for its heat.
    """

    class Parameters(cosim.Parameters):
        initial_mass: float = cosim.quantity("kg", "the water in it at the start", at_least=0)
        capacity: float | None = cosim.quantity(
            "kg", "the most that it holds; by default no limit", default=None, above=0
        )
        supply: cosim.Profile = cosim.flow("water that flows in", default="0 kg/s", source="none")
        demand: cosim.Profile = cosim.flow("water that is drawn, besides its users'", default="0 kg/s", source="none")

        @model_validator(mode="after")
        def _fits(self) -> Self:
            if self.capacity is not None and self.initial_mass > self.capacity * (1 + 1e-12):
                raise cosim.RefusalError("initial_mass", "is more than the capacity. Lower it, or raise the capacity.")
            return self

    p: Parameters
    channels = {
        "mass": cosim.Channel("kg", "the water in it"),
        "drawn": cosim.Channel("kg", "the water drawn so far"),
        "vented": cosim.Channel("kg", "the water vented so far"),
        "capacity_used": cosim.Channel(
            "", "the share of its initial_mass that is gone; if it starts empty, 1 while it is dry", share=True
        ),
    }
    DENSITY = 997.0  # kg/m^3, for a flow by volume

    def build(self) -> None:
        net, capacity = self.net, self.p.capacity
        self._water = water = net.store(self.p.initial_mass)
        self._supply, self._demand = supply, demand = cosim.Sum(), cosim.Sum()
        self._drawn, self._shortfalls = cosim.Sum(), net.variable()
        self._draws: set[cosim.State] = set()
        dry = net.switch(on=(water <= 0.0) & (demand > supply), off=(water > _TRACE) | (demand <= supply))
        self.share = cosim.where(dry, supply / cosim.maximum(demand, 1e-30), 1.0)
        """The part of its demand that each user gets: 1, but for a dry tank."""
        self._vent = net.account("vented", cosim.WATER)
        if capacity is not None:
            spilling = (water >= capacity) & (supply > demand)
            full = net.switch(on=spilling, off=(water < capacity - _TRACE) | (supply <= demand))
            net.transfer(water, self._vent, full * (supply - demand))
        self.feed(self, self.mass_flow("supply", self.DENSITY), "supply")
        self.draw(self, self.mass_flow("demand", self.DENSITY), "demand")
        self.publish("mass", cosim.maximum(water, 0.0))
        self.publish("drawn", self._drawn)
        self.publish("vented", self._vent)
        loaded = self.p.initial_mass
        spent = cosim.clip(1 - water / loaded, 0.0, 1.0) if loaded else dry
        self.gauge("mass", "water", empty=0.0, full=capacity or loaded, spent=spent)
        self.require("mass", "the tank runs dry", at_least=0.0, broken=dry + self._shortfalls > 0.5)
        self.log_when(dry + self._shortfalls > 0.5, "dry", "refilling")

    def feed(self, user: cosim.Subsystem, rate: cosim.Value, label: str = "made") -> None:
        """While building: `user` makes water at `rate` kg/s."""
        self._supply.add(self.net.transfer(user.net.account(label, cosim.WATER), self._water, rate))

    def draw(self, user: cosim.Subsystem, rate: cosim.Value, label: str = "used") -> cosim.Signal:
        """While building: `user` asks for `rate` kg/s. Returns what it gets."""
        self._demand.add(rate)
        return self.net.transfer(self._water, self.outlet(user, label), self.share * rate)

    def outlet(self, user: cosim.Subsystem, label: str = "used") -> cosim.State:
        """While building: the account of the water that `user` has drawn under `label` so far."""
        account = user.net.account(label, cosim.WATER)
        if account not in self._draws:
            self._draws.add(account)
            self._drawn.add(account)
        return account

    def take(self, mass: float, outlet: cosim.State) -> float:
        """For agents: draw water at once, into an account from `outlet`. Returns what there was."""
        taken = min(mass, max(self._water.value, 0.0))
        self._water.add(-taken)
        outlet.add(taken)
        if taken < mass - _TRACE:
            self.start(self._fall_short())
        return taken

    def _fall_short(self) -> cosim.Agent:
        """A draw that is not met counts as a second of running dry."""
        self._shortfalls.add(1.0)
        yield self.env.timeout(1.0)
        self._shortfalls.add(-1.0)
