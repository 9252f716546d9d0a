"""The ice pack as a mission sees it: its channels and actions."""

from collections.abc import Callable, Sequence

import cosim
from subsystems.cabin.psychrometrics import saturation_pressure
from subsystems.fluids import LoopPart, Stream, Volume
from subsystems.ice_pack import physics
from subsystems.ice_pack.backpack import Backpack
from subsystems.ice_pack.exchanger import contact_coefficient
from subsystems.ice_pack.filling import DREGS, Filling
from subsystems.ice_pack.garment import Wearer
from subsystems.ice_pack.parameters import IcePackParameters
from subsystems.ice_pack.rack import Rack

_NEVER = 1e9  # s
_BOILING_POINT = 373.15  # K
_COOLANT_MASS, _COLD_PLATE_CAPACITY = 0.2, 1000.0  # kg and J/K, of a refreezer in a loop; assumed


class Order(cosim.Parameters):
    member: str | None = cosim.setting("whose chest, if several are out; by default the most melted", default=None)


class IcePack(LoopPart):
    """Swappable ice chests that cool a liquid cooling garment, on an EVA or a test stand.

    Members who are out together each get an exchanger, and share the chests. These refreeze on a
    loop that lists the pack, or on its `refreezer`. Between EVAs the channels show the chest that
    was used last. A waiting chest is at one temperature, and gains heat only if it is `stored_in`
    something. The pump's heat and power, poor flow distribution below 75 lb/hr and ice in the
    garment's water are left out.
    """

    Parameters = IcePackParameters
    p: IcePackParameters
    channels = {
        "outlet_temperature": cosim.Channel("K", "the water that leaves the chest"),
        "garment_temperature": cosim.Channel("K", "the water that enters the garment, after the bypass"),
        "return_temperature": cosim.Channel("K", "the water that comes from the garment, or from the supply"),
        "flow": cosim.Channel("kg/s", "the flow through the chest"),
        "heat": cosim.Channel("W", "the heat that the chest takes from the water"),
        "melted": cosim.Channel("", "the share of the chest that is liquid", share=True),
        "sink_temperature": cosim.Channel("K", "the mean temperature of the chest's filling"),
        "vapour_pressure": cosim.Channel("Pa", "that of water at the sink's temperature", us_unit="inHg"),
        "water": cosim.Channel("kg", "the mass of the chest's filling, frozen or not"),
        "time_left": cosim.Channel("s", "how long the ice, and in boiling the water, lasts at the present load"),
        "boiled": cosim.Channel("kg", "the water boiled so far"),
        "contact": cosim.Channel("W/m^2/K", "the contact coefficient between exchanger and chest"),
        "ice": cosim.Channel("kg", "the ice in all the chests"),
        "refreezer_heat": cosim.Channel("W", "the heat into the refreezer's sink, with the cooler's work"),
        "cooler_power": cosim.Channel("W", "the cooler's work, which is its electric draw"),
        "capacity_used": cosim.Channel("", "the load over what the chest takes with the valve wide open", share=True),
        "ice.capacity_used": cosim.Channel("", "the share of all the chests that is spent", share=True),
        "refreezer.capacity_used": cosim.Channel(
            "", "the melt that waits over what the bays freeze in the turnaround", share=True
        ),
    }
    faults = {
        "pump": "the garment's water stops",
        "valve": "the bypass valve stays where it is",
        "bladder": "the chest loses contact",
        "refreezer": "no chest is refrozen",
    }

    def build(self) -> None:
        for part in self.faults:
            self.failed(part)
        for event in self.events:
            if event.action == "boil" and self.p.material != "water":
                self.refuse("do", f"only water can be boiled, and {self.name} holds {self.p.material}.", event)
        self._rack = Rack(self)
        self._backpacks = [Backpack(self, self._rack)] if self.p.on_stand else []
        if self.p.refreezer is not None:
            self._rack.refreeze_on(self.terminal("refreezer"))
        self.draw_power(self._rack.power)
        self._publish()
        self._judge()

    def conduct(self, inlet: Stream, side: str = "") -> Stream:
        """In a vehicle's loop it is the refreezer. The channels of flow and outlet stay the garment's."""
        assert self.loop is not None
        if self.p.refreezer is not None:
            self.refuse("refreezer", f"is given, but the loop {self.loop.name} takes that heat already. Keep one.")
        start = getattr(self.loop.p, "initial_temperature", None) or 283.15
        plate = Volume(self.net, inlet.fluid, _COOLANT_MASS, start, _COLD_PLATE_CAPACITY)
        self._rack.refreeze_on(plate.node)
        return plate.carry(inlet)

    def connect(self) -> None:
        names = {wearer.name for backpack in self._backpacks for wearer in backpack.circuit.worn_by}
        for event in self.events:
            if isinstance(event.order, Order) and event.order.member not in {None, *names}:
                member = str(event.order.member)
                self.refuse("member", f"{member!r} never wears {self.name}. {cosim.suggest(member, names)}", event)

    # For a crew

    def fit(self, wearers: Sequence[Wearer], at_once: int) -> list[Backpack]:
        """While building: packs for these people, of whom `at_once` can be out together."""
        backpacks = [Backpack(self, self._rack, wearers) for _ in range(at_once)]
        self._backpacks += backpacks
        return backpacks

    # Actions

    @cosim.action(Order, logged=False)
    def swap(self, order: Order) -> None:
        """Exchange the chest for the best spare, or wait for one."""
        for backpack in self._meant(order, "swap"):
            backpack.change_chest()

    @cosim.action(Order, logged=False)
    def boil(self, order: Order) -> None:
        """Open the chest's vents, until it is swapped or the EVA ends."""
        for backpack in self._meant(order, "boil"):
            if backpack.chest is None:
                self.log("ignored", "boil: there is no chest")
            else:
                backpack.exchanger.boiling.set(1.0)
                self.log("boil", backpack.chest.name)

    def _meant(self, order: Order, action: str) -> list[Backpack]:
        """The member's pack, or else the most melted and any that are level with it."""
        in_use = [backpack for backpack in self._backpacks if backpack.in_use]
        if order.member is not None:
            in_use = [backpack for backpack in in_use if backpack.wearer and backpack.wearer.name == order.member]
        if not in_use:
            self.log("ignored", f"{action}: the pack is not in use")
        melted = {backpack: backpack.melted.value for backpack in in_use}
        return [backpack for backpack in in_use if melted[backpack] > max(melted.values()) - 1e-3]

    # Channels. Crews add their backpacks after this is built, so each is worked out late.

    def _publish(self) -> None:
        chests = self._rack.chests
        sink = self._of_chest(lambda filling: filling.temperature, _most)
        self.publish("outlet_temperature", self._warmest(lambda b: b.exchanger.outlet_temperature, sink))
        self.publish("garment_temperature", self._warmest(lambda b: b.circuit.garment_temperature, sink))
        self.publish("return_temperature", self._warmest(lambda b: b.circuit.water_temperature, sink))
        self.publish("flow", self._over(lambda b: b.exchanger.flow))
        self.publish("heat", self._over(lambda b: b.exchanger.heat))
        self.publish("melted", self._of_chest(lambda filling: filling.melted, _most))
        self.publish("sink_temperature", sink)
        self.publish("vapour_pressure", saturation_pressure(sink))
        self.publish("water", self._of_chest(lambda filling: filling.mass, cosim.total))
        self.publish("time_left", cosim.Deferred(self._time_left))
        self.publish("boiled", self.net.account("boiled", cosim.WATER))
        self.publish("contact", contact_coefficient(self))
        racked = cosim.total(chest.filling.ice for chest in chests)
        self.publish("ice", racked + self._over(lambda b: b.exchanger.filling.ice))
        self.publish("refreezer_heat", self._rack.heat)
        self.publish("cooler_power", self._rack.power)

    def _judge(self) -> None:
        p, chests = self.p, self._rack.chests
        charges = cosim.total(chest.filling.charge for chest in chests) + self._over(
            lambda b: b.exchanger.filling.charge
        )
        spent = cosim.clip((1 - charges / len(chests)) / (1 - DREGS if p.mode == "boil" else 1), 0.0, 1.0)
        self.gauge("ice", "ice", empty=0.0, full=p.chest_mass * len(chests), part="ice", spent=spent)
        if p.load is not None or not p.on_stand:
            self.publish("capacity_used", self._over(self._exchanger_used, _most))
        if p.inlet_temperature is None:
            self.require("return_temperature", "the garment's water boils", at_most=_BOILING_POINT)
        if p.melting.melts_from < p.freezing_point - 1e-6:  # plain ice that is too cold soon warms to its melt
            frozen = self._over(lambda b: b.frozen) > 0.5
            self.require("outlet_temperature", "the garment's water freezes", at_least=p.freezing_point, broken=frozen)
        for channel in ("time_left", "outlet_temperature", "garment_temperature", "return_temperature"):
            self.judge_only_while(channel, self._over(lambda b: b.circuit.running, _most))

    @staticmethod
    def _exchanger_used(backpack: Backpack) -> cosim.Signal:
        circuit = backpack.circuit
        available = circuit.load if circuit.available is None else circuit.available
        return (1 - backpack.swapping) * cosim.share_used(circuit.load, available)

    def _over(
        self,
        value: Callable[[Backpack], cosim.Signal],
        join: Callable[[list[cosim.Signal]], cosim.Signal] = cosim.total,
    ) -> cosim.Signal:
        return cosim.Deferred(lambda: join([value(backpack) for backpack in self._backpacks]))

    def _last_used(self, value: Callable[[Filling], cosim.Signal]) -> cosim.Signal:
        return cosim.total(chest.last_used * value(chest.filling) for chest in self._rack.chests)

    def _of_chest(
        self, value: Callable[[Filling], cosim.Signal], join: Callable[[list[cosim.Signal]], cosim.Signal]
    ) -> cosim.Signal:
        fitted = self._over(lambda b: b.loaded * value(b.exchanger.filling), join)
        return cosim.where(self._over(lambda b: b.loaded), fitted, self._last_used(value))

    def _warmest(self, value: Callable[[Backpack], cosim.Signal], unworn: cosim.Signal) -> cosim.Signal:
        """Of the packs in use; with none in use, of the first."""
        in_use = self._over(lambda b: b.circuit.running * value(b), _most)
        idle = cosim.Deferred(lambda: value(self._backpacks[0]) if self._backpacks else unworn)
        return cosim.where(in_use, in_use, idle)

    def _time_left(self) -> cosim.Signal:
        least = cosim.minimum(_NEVER, *(cosim.where(b.circuit.running, b.time_left, _NEVER) for b in self._backpacks))
        idle = self._last_used(lambda filling: filling.heat_to_melt) / physics.MEAN_LOAD
        return cosim.where(cosim.total(backpack.circuit.running for backpack in self._backpacks), least, idle)


def _most(values: list[cosim.Signal]) -> cosim.Signal:
    return cosim.maximum(0.0, *values)
