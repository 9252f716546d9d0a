"""The chests that are not in use: a store to take from, and a queue for the refreezer."""

import simpy
from simpy.resources.store import FilterStoreGet

import cosim
from subsystems.ice_pack.filling import Filling
from subsystems.tank import Tank

_COOLER_DROP = 10.0  # K from the start of the melt down to a bay's cold plate; assumed
_REFILL_TEMPERATURE = 293.15  # K; assumed, as a tank has none
_THAWED = 0.05  # melted; a waiting chest then goes back to the refreezer; assumed
_ROUNDING = 1e-6


class Chest:
    """One chest. Its filling is here while it is racked, at one temperature."""

    def __init__(self, pack: cosim.Subsystem, number: int, racked: bool) -> None:
        self.name = f"chest {number}"
        self.filling = filling = Filling(pack, cells=1, full=racked)
        self.racked = pack.net.variable(racked)
        self.in_bay = pack.net.variable()
        self.last_used = pack.net.variable(number == 1)
        self.usable = pack.watch(filling.charge > pack.p.least_charge - _ROUNDING)
        self.frozen = pack.watch(filling.specific_enthalpy <= 0.0)
        self.thawed = pack.watch(filling.melted > _THAWED) if pack.p.stored_in is not None else None
        self.taken = pack.env.event()


class Rack:
    """Agents `ask` for a chest, `take` the one that they are given, and `put_back` a used one."""

    def __init__(self, pack: cosim.Subsystem) -> None:
        self._pack, p = pack, pack.p
        self.chests = [Chest(pack, n + 1, racked=n > 0 or not p.on_stand) for n in range(p.spares + 1)]
        self._shelf = simpy.FilterStore(pack.env)
        self._bays = simpy.Resource(pack.env, p.refreezer_bays)
        self._tank = pack.partner("water", Tank) if p.water else None
        if self._tank:
            self._drawn = self._tank.outlet(pack, "drawn for refills")
            # The tank books its water as gone, and a refill brings it back in.
            self._kept, self._refill_heat = pack.net.account("refill", cosim.WATER), pack.net.account("refill")
        self.heat, self.power = cosim.Sum(), cosim.Sum()
        self._refreezes = False
        if p.stored_in is not None:
            locker, conductance = pack.terminal("stored_in"), pack.signal("storage_conductance")
            for chest in self.chests:
                pack.net.conductor(locker, chest.filling.cells[0], chest.racked * conductance)
        pack.start(self._stock())

    def refreeze_on(self, sink: cosim.Node) -> None:
        """While building: the bays give the chests' heat, and the cooler's work, to `sink`."""
        pack, net, p = self._pack, self._pack.net, self._pack.p
        self._refreezes = True
        plate = cosim.minimum(sink.temperature, p.melting.melts_from - _COOLER_DROP) if p.cooler else sink.temperature
        conductance = pack.signal("refreezer_conductance") * (1 - pack.failed("refreezer"))
        lifted = cosim.total(
            net.transfer(chest.filling.cells[0], sink, chest.in_bay * conductance * (chest.filling.temperature - plate))
            for chest in self.chests
        )
        if p.cooler:
            work = cosim.maximum(lifted, 0.0) * (sink.temperature / cosim.maximum(plate, 1.0) - 1) / p.cooler_efficiency
            self.power.add(net.heat(sink, cosim.maximum(work, 0.0), "cooler"))
        self.heat.add(lifted + self.power)
        self._rate_refreezer(plate, conductance)

    def _rate_refreezer(self, plate: cosim.Signal, conductance: cosim.Signal) -> None:
        """It is asked to freeze all that has melted within the turnaround. Only a plate below the melt can."""
        p, material = self._pack.p, self._pack.p.melting
        melted = cosim.total(chest.filling.mass - chest.filling.ice for chest in self.chests)
        bays = min(p.refreezer_bays, len(self.chests))
        lift = bays * conductance * ((material.melts_from + material.melts_to) / 2 - plate)
        asked = cosim.maximum(melted - _ROUNDING, 0.0) * (material.enthalpy_of_melting / p.turnaround)
        self._pack.report_capacity(asked, cosim.where(plate < material.melts_from, lift, 0.0), "refreezer")

    def _stock(self) -> cosim.Agent:
        for chest in self.chests:
            if chest.filling.mass.value > 0:
                self._shelve(chest)
        yield from ()

    def ask(self, better_than: float) -> FilterStoreGet:
        """A request for the best chest, or else the next to have more charge than that."""

        def will_do(chest: Chest) -> bool:
            is_better = better_than <= 0 or chest.filling.charge.value > min(better_than + 0.01, 0.99)
            return is_better and chest.usable.condition.value

        self._shelf.items.sort(key=lambda chest: -round(chest.filling.charge.value, 6))
        return self._shelf.get(will_do)

    def give_up(self, request: FilterStoreGet) -> None:
        """End a wait, so that it neither takes the next chest nor keeps one that has just come."""
        if request.triggered:
            self._shelf.put(request.value)
        else:
            request.cancel()

    def take(self, chest: Chest) -> None:
        chest.filling.empty()
        chest.racked.set(0.0)
        chest.in_bay.set(0.0)
        chest.taken.succeed()
        chest.taken = self._pack.env.event()

    def put_back(self, chest: Chest, mass: float, enthalpy: float) -> None:
        chest.filling.add(mass, enthalpy)
        chest.racked.set(1.0)
        for other in self.chests:
            other.last_used.set(other is chest)
        self._pack.start(self._receive(chest, self._pack.p.chest_mass - mass))

    def _receive(self, chest: Chest, boiled: float) -> cosim.Agent:
        if self._tank and boiled > _ROUNDING:
            water = self._tank.take(boiled, self._drawn)
            enthalpy = water * self._pack.p.melting.curve.enthalpy_at(_REFILL_TEMPERATURE)
            chest.filling.add(water, enthalpy)
            self._kept.add(-water)
            self._refill_heat.add(-enthalpy)
            self._pack.log("refill", chest.name)
        self._shelve(chest)
        yield from ()

    def _shelve(self, chest: Chest) -> None:
        self._shelf.put(chest)
        if self._refreezes:
            self._pack.start(self._keep_frozen(chest, chest.taken))
        if self._refreezes or chest.thawed:
            self._pack.start(self._offer_as_it_freezes(chest, chest.taken))

    def _offer_as_it_freezes(self, chest: Chest, taken: simpy.Event) -> cosim.Agent:
        """Offer it anew to those who wait, once it is worth taking and once it is frozen."""
        while not taken.triggered:
            if chest.usable.condition.value and chest.frozen.condition.value:
                yield (chest.thawed.holds() | taken) if chest.thawed else taken
            elif chest.usable.condition.value:
                yield chest.frozen.holds() | chest.usable.clears() | taken
            else:
                yield chest.usable.holds() | taken
            if not taken.triggered and chest in self._shelf.items:
                self._shelf.items.remove(chest)
                self._shelf.put(chest)

    def _keep_frozen(self, chest: Chest, taken: simpy.Event) -> cosim.Agent:
        if not chest.frozen.condition.value:
            yield from self._refreeze(chest, taken, logged=True)
        while chest.thawed and not taken.triggered:
            yield chest.thawed.holds() | taken
            yield from self._refreeze(chest, taken, logged=False)

    def _refreeze(self, chest: Chest, taken: simpy.Event, logged: bool) -> cosim.Agent:
        """Queue for a bay and stay until frozen. The chest can be taken at any point, part frozen."""
        with self._bays.request() as bay:
            yield bay | taken
            if taken.triggered:
                return
            chest.in_bay.set(1.0)
            if logged:
                self._pack.log("refreezing", chest.name)
            yield chest.frozen.holds() | taken
            if taken.triggered:
                return
            chest.in_bay.set(0.0)
            if logged:
                self._pack.log("refrozen", chest.name)
