"""The crew as a mission sees it: its parameters, channels and actions."""

import re
from functools import partial

from pydantic import field_validator

import cosim
from subsystems.crew import member, roster, water
from subsystems.crew.cabin import Cabin
from subsystems.crew.member import Member
from subsystems.crew.orders import Activity, Eva, Exercise, Meal, Names, Order, Sleep
from subsystems.crew.suit import suit_sink
from subsystems.food_store import FoodStore
from subsystems.ice_pack import Backpack, IcePack
from subsystems.loops.boiler import Sublimator

_BVAD = "BVAD 2015, as quoted in V-HAB"
_MOST_MEMBERS = 200
_HEAT_STROKE, _MOST_WARMING = 780e3, 3.0  # J stored, which is so many K of the reference body
_HYPOTHERMIA = 308.15  # K in the core
_CRUSHING = 20 * 9.80665  # m/s^2; assumed


class Crew(cosim.Subsystem):
    """People who work, sleep, exercise, eat and go outside.

    Each is the tabulated reference person in a comfortable cabin, and works unless the timeline says
    otherwise. In heat they sweat as far as the humidity allows, and in cold they shiver, after Gagge's
    model of core and skin. Nobody tires, acclimatises or stops work. Outside, the body is one lump
    that does not sweat.
    """

    class Parameters(cosim.Parameters):
        members: Names = cosim.setting("their names, such as [cdr, plt]")
        cabin: cosim.Profile | str | None = cosim.terminal(
            "what takes their heat; a cabin_air takes their vapour too", default=None
        )
        humidity: cosim.Profile = cosim.profile(
            "",
            "the relative humidity of a cabin that is no cabin_air",
            default="50 %",
            source="assumed",
            at_least=0,
            at_most=1,
        )
        water: str | None = cosim.reference("the tank that they drink from", default=None)
        drinking_water: cosim.Profile = cosim.flow(
            "what each member drinks, before making up for sweat", default="2.5 kg/day", source=_BVAD
        )
        food_water: cosim.Profile = cosim.flow("the water in each member's food", default="0.7 kg/day", source=_BVAD)
        urine: str | None = cosim.reference("the tank that takes their urine; by default it is lost", default=None)
        urine_recovery: float = cosim.fraction(
            "the share of the urine that reaches that tank", default="100 %", source="assumed", live=True
        )
        body_capacity: float = cosim.quantity(
            "J/K", "a body's heat capacity", default="260 kJ/K", source="assumed: 75 kg at 3.47 kJ/kg/K", at_least=1e3
        )
        cooling_off_time: float | None = cosim.quantity(
            "s",
            "the time constant in which sweat works off stored heat; by default Gagge's, about 20 min",
            default=None,
            at_least=1,
        )
        suit_area: float = cosim.quantity(
            "m^2", "a suit's outer area", default="2.8 m^2", source="assumed", at_least=0, live=True
        )
        suit_emittance: float = cosim.fraction(
            "the effective emittance through a suit's insulation", default=0.05, source="assumed", live=True
        )
        suit_absorptivity: float = cosim.fraction("a suit's solar absorptivity", default=0.2, source="assumed")
        suit_emissivity: float = cosim.fraction("a suit's infrared emissivity", default=0.85, source="assumed", above=0)
        sink_temperature: cosim.Profile | None = cosim.profile(
            "K", "a suit's sink; by default from where the craft is, if that is given", default=None
        )

        @field_validator("members")
        @classmethod
        def _can_be_addressed(cls, names: tuple[str, ...]) -> tuple[str, ...]:
            if len(names) > _MOST_MEMBERS:
                raise ValueError(f"has {len(names)} names, and the limit is {_MOST_MEMBERS}.")
            if len(names) == 1 and names[0].isdecimal():
                raise ValueError(f"is a number, {names[0]}. Give each member a name, as in [cdr, plt, ms].")
            for name in names:
                if not re.fullmatch(r"[^\W\d][\w-]*", name):
                    raise ValueError(
                        f"{name!r} cannot be a name. Start with a letter, and use letters, digits, _ and -, "
                        "as in [cdr, plt, ms1]."
                    )
            return names

    p: Parameters
    channels = {
        "heat": cosim.Channel("W", "the dry and latent heat into the cabin"),
        "latent_heat": cosim.Channel("W", "the part of it that is in vapour"),
        "vapour": cosim.Channel("kg/s", "the water that they breathe out and evaporate in the cabin"),
        "sweat": cosim.Channel("kg/s", "the sweat that runs off"),
        **water.CHANNELS,
        "outside": cosim.Channel("", "how many are on an EVA"),
        "stored_heat": cosim.Channel("J", "the most that any member has stored", us_unit="Btu"),
        "core_temperature": cosim.Channel("K", "the highest of any member"),
        "coldest_core": cosim.Channel("K", "the lowest core temperature of any member"),
        "outside_in_entry": cosim.Channel("", "how many are on an EVA during an entry, if any go outside"),
        **{f"MEMBER.{name}": channel for name, channel in member.CHANNELS.items()},
    }

    def build(self) -> None:
        self._check_timeline()
        cabin = Cabin(self)
        self._members = {name: Member(self, name, cabin) for name in self.p.members}
        self._stores = {
            event.order.store: self.partner("from", FoodStore, event.order.store, event)
            for event in self.events
            if isinstance(event.order, Meal) and event.order.store
        }
        self._prepare_evas([event for event in self.events if isinstance(event.order, Eva)])
        self._publish()
        self.warn_when(self.gravity > _CRUSHING, "they feel over 20 g, which injures people and is not modelled.")

    def _who(self, order: cosim.Parameters | None) -> tuple[str, ...]:
        assert isinstance(order, Order)
        return order.member or self.p.members

    def _check_timeline(self) -> None:
        for event in self.events:
            for name in self._who(event.order):
                if name not in self.p.members:
                    crew = self.mission.subsystems[self.name].tree.place
                    hint = cosim.suggest(name, self.p.members)
                    self.refuse("member", f"{name!r} is not a member of {self.name} ({crew}). {hint}", event)
        activities = [event for event in self.events if isinstance(event.order, Activity)]
        for name in self.p.members:
            own = (event for event in activities if name in self._who(event.order))
            if clash := roster.first_clash(roster.spells(own, self.mission.duration)):
                first, second = clash
                self.refuse(
                    "do",
                    f"{name} cannot start this {second.event.action} at {cosim.clock(second.start)}: the "
                    f"{first.event.action} of {first.event.place} lasts from {cosim.clock(first.start)} to "
                    f"{cosim.clock(round(first.end, 3))}. Move or shorten one, or give it to another member.",
                    second.event,
                )

    def _prepare_evas(self, evas: list[cosim.Event]) -> None:
        sink = suit_sink(self) if evas else None
        for name in dict.fromkeys(name for event in evas for name in self._who(event.order)):
            self._members[name].suit_up(sink)
        by_pack: dict[str, list[cosim.Event]] = {}
        for event in evas:
            if isinstance(event.order, Eva) and event.order.cooling:
                by_pack.setdefault(event.order.cooling, []).append(event)
        self._backpacks = {name: self._fit(name, events) for name, events in by_pack.items()}
        if evas:
            exposed = cosim.total(person.outside for person in self._members.values()) * self.in_entry
            self.publish("outside_in_entry", exposed)
            self.require("outside_in_entry", "a member is outside during entry", at_most=0.0, broken=exposed > 0.5)

    def _fit(self, name: str, evas: list[cosim.Event]) -> list[Backpack]:
        pack = self.partner("cooling", cosim.Subsystem, name, evas[0])
        members = dict.fromkeys(self._members[who] for event in evas for who in self._who(event.order))
        if isinstance(pack, Sublimator):
            for person in members:
                person.fit(pack)
            return []
        if not isinstance(pack, IcePack):
            self.refuse("cooling", f"{name} cannot cool a suit. Name an ice_pack or a sublimator.", evas[0])
        if pack.p.on_stand:
            self.refuse("cooling", f"{name} is on a test stand. Remove its inlet_temperature, flow and load.", evas[0])
        wearers = [person.wearer for person in members]
        # A condition can start or delay an EVA at any time.
        unforeseen = any(event.timing.waits and isinstance(event.order, Activity) for event in self.events)
        at_once = len(wearers) if unforeseen else roster.most_at_once(roster.spells(evas, self.mission.duration))
        return pack.fit(wearers, at_once)

    def _publish(self) -> None:
        members = self._members.values()
        for person in members:
            for name, channel in member.CHANNELS.items():
                self.publish(f"{person.name}.{name}", getattr(person, name), channel)
        bodies = [person.body for person in members]
        self.publish("heat", cosim.total(body.heat for body in bodies))
        self.publish("latent_heat", cosim.total(body.latent_heat for body in bodies))
        self.publish("vapour", cosim.total(body.vapour for body in bodies))
        self.publish("sweat", cosim.total(body.run_off for body in bodies))
        water.pass_water(self, bodies)
        self.publish("outside", cosim.total(person.outside for person in members))
        self.publish("stored_heat", cosim.maximum(*(body.stored_heat for body in bodies)))
        self.publish("core_temperature", cosim.maximum(*(body.core.temperature for body in bodies)))
        self.publish("coldest_core", cosim.minimum(*(body.core.temperature for body in bodies)))
        most = min(_HEAT_STROKE, _MOST_WARMING * self.p.body_capacity)
        self.require("stored_heat", "a member has heat stroke", at_most=most)
        self.require("coldest_core", "a member has hypothermia", at_least=_HYPOTHERMIA)

    @cosim.action(Meal, logged=False)
    def meal(self, order: Meal) -> None:
        """Eat a portion each. A member who is outside eats when back."""
        diners = [self._members[name] for name in self._who(order)]
        if inside := [person.name for person in diners if not person.is_outside]:
            self._eat(order, inside)
        for person in diners:
            if person.is_outside:
                person.when_back(partial(self._eat, order, [person.name]))

    def _eat(self, order: Meal, names: list[str]) -> None:
        self.log("meal", ", ".join(names))
        if order.store:
            self._stores[order.store].serve(len(names))

    @cosim.action(Sleep, logged=False)
    def sleep(self, order: Sleep) -> None:
        """Sleep."""
        self._assign("sleep", order)

    @cosim.action(Exercise, logged=False)
    def exercise(self, order: Exercise) -> None:
        """Exercise, and recover over the next hour."""
        self._assign("exercise", order)

    @cosim.action(Eva, logged=False)
    def eva(self, order: Eva) -> None:
        """Work outside in a suit."""
        self._assign("eva", order, self._backpacks[order.cooling] if order.cooling else [])

    def _assign(self, activity: str, order: Activity, backpacks: list[Backpack] | None = None) -> None:
        for name in self._who(order):
            self.start(self._members[name].do(activity, order, backpacks or ()))
