"""The food store: a freezer, its chiller, and the meals that empty them."""

import cosim
from subsystems.food_store import properties as known
from subsystems.food_store.chiller import Chiller
from subsystems.food_store.cooling import METHODS
from subsystems.food_store.design import Design
from subsystems.food_store.shelf import Shelf

_ROUNDING = 1e-3  # of a meal; portions are typed to a few digits, so this much over or short is none
_THAWED = 1e-6  # of the food; more than this is not rounding


class Withdrawal(cosim.Parameters):
    portions: int | None = cosim.count("the portions that are taken; by default crew_size", default=None)


class FoodStore(cosim.Subsystem):
    """A freezer without electric power, cooled by its own food, by liquid hydrogen or by a radiator.

    The food is ice at one temperature, and the freezer has no other heat capacity. Each meal
    moves its food to the chiller, where it thaws until the next. Frost, the warming of the
    insulation and the mass of plumbing or of a blind are left out.
    """

    Parameters = Design
    p: Design
    ports = {"food": "the frozen food", "chiller": "the chiller's liner and air"}
    channels = {
        "temperature": cosim.Channel("K", "the food's temperature; once it is empty, that of the last food"),
        "food": cosim.Channel("kg", "the food in the freezer"),
        "leak": cosim.Channel("W", "the heat through the freezer's walls"),
        "cooling": cosim.Channel("W", "the heat that the hydrogen or the radiator takes"),
        "cabin_heat": cosim.Channel("W", "the heat that freezer and chiller take from the cabin"),
        "hydrogen_used": cosim.Channel("kg", "the hydrogen vented so far"),
        "blind": cosim.Channel("", "how far a flat radiator's blind is open", share=True),
        "chiller_temperature": cosim.Channel("K", "the chiller's air"),
        "thawed": cosim.Channel("", "the share of the meal in the chiller that has thawed", share=True),
        "system_mass": cosim.Channel("kg", "insulation, hardware and hydrogen, without the food"),
        "mass_ratio": cosim.Channel("", "the system's mass over that of the food loaded"),
    }
    faults = {
        "vacuum": "gas fills the superinsulation",
        "valve": "the hydrogen stops",
        "blind": "the blind stays open",
    }

    def build(self) -> None:
        design, cabin = self.p, self.terminal("cabin")
        self._freezer = freezer = Shelf(self.net, design.load, design.initial_temperature)
        self._chiller = chiller = Chiller(self.net, design, cabin)
        leak = self.net.conductor(cabin, freezer.node, self._conductance() * freezer.stocked)
        self._cooling = METHODS[design.method](self, freezer, leak)
        self.expose("food", freezer.node)
        self.expose("chiller", chiller.air)
        self._report(leak)
        self._hungry = self.net.variable()
        self.require("food", "a meal finds no food", at_least=0.0, broken=self._hungry > 0.5)
        thawed = freezer.thawed * freezer.stocked > _THAWED
        self.require("temperature", "the frozen food thaws", at_most=known.FOOD.melts_from, broken=thawed)
        self.judge_only_while("temperature", freezer.stocked)
        self.judge_only_while("chiller_temperature", chiller.shelf.stocked)
        self.log_when(thawed, "thawing")
        if unused := design.unused_keys:  # no refusal, so that one override can try another method
            self.warn(f"the method {design.method} does not use {', '.join(unused)}. Change one or remove the other.")

    def _conductance(self) -> cosim.Value:
        design = self.p
        conductivity: cosim.Value = design.conductivity
        if known.INSULATIONS[design.insulation].evacuated:
            conductivity += self.failed("vacuum") * max(design.spoiled_conductivity - design.conductivity, 0.0)
        return conductivity * (design.wall_to_cabin / design.insulation_thickness) + design.supports

    def _report(self, leak: cosim.Signal) -> None:
        design, cooling = self.p, self._cooling
        self.publish("temperature", self._freezer.node.temperature)
        self.publish("food", cosim.maximum(self._freezer.mass, 0.0))
        self.gauge("food", "food", empty=0.0, full=design.load)
        self.publish("leak", leak)
        self.publish("cooling", cooling.heat)
        self.publish("cabin_heat", leak + self._chiller.leak)
        self.publish("hydrogen_used", cooling.hydrogen_used)
        self.publish("chiller_temperature", self._chiller.air.temperature)
        self.publish("thawed", self._chiller.shelf.thawed)
        carried = design.hydrogen_supply if design.method == "hydrogen" else None
        mass = self.publish("system_mass", design.dry_mass + (cooling.hydrogen_used if carried is None else carried))
        self.publish("mass_ratio", mass / design.load if design.load else 0.0)

    @cosim.action(Withdrawal)
    def withdraw(self, order: Withdrawal) -> None:
        """Take a meal out, in a mission that has no crew to eat it."""
        self.serve(self.p.crew_size if order.portions is None else order.portions)

    def serve(self, portions: int) -> None:
        """For agents: take that many portions out of the freezer. Too little food breaks a limit."""
        wanted, held = portions * self.p.portion, self._freezer.mass.value * self._freezer.stocked.value
        if wanted == 0:
            return
        is_last = held <= wanted * (1 + _ROUNDING)
        parcel = self._freezer.take(held if is_last else wanted)
        if not is_last:
            self._let_air_in(parcel.mass / known.FOOD_DENSITY if self.p.door_air is None else self.p.door_air)
        elif held > 0:
            self.log("empty")
        self._chiller.exchange(parcel)
        if held < wanted * (1 - _ROUNDING):
            self._hungry.set(1.0)
            self.log("no food", f"{held / self.p.portion:.3g} of {portions} portions")

    def _let_air_in(self, volume: float) -> None:
        """Chiller air comes to the food's temperature, and never takes either past the other."""
        air, food = self._chiller.air, self._freezer.node
        capacities = (
            volume * known.AIR_HEAT_CAPACITY,
            air.state.capacity,
            food.mass.value * known.FOOD.solid_specific_heat,
        )
        if volume > 0:
            heat = (air.temperature.value - food.temperature.value) / sum(1 / capacity for capacity in capacities)
            air.add_heat(-heat)
            food.add_heat(heat)
            self._cooling.absorb(heat)
