"""Reading the timeline's events: their timing, what they set and what they do."""

from dataclasses import replace
from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.faults import Faults, blaming
from cosim.mission.during import from_its_phase, in_first_phase, windows
from cosim.mission.keys import Link, Timing
from cosim.mission.mission import Change, Event, Mission, SubsystemEntry, Window
from cosim.mission.orbit.flight_plan import ORBIT, is_flight_setting, read_flight_change
from cosim.parameters.checking import nested_model, validate
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Map, place_of, to_python, without

MOST_EVENTS = 1_000_000  # starts, in one mission
_YIELDING = {"while", "during"}  # an action that has a key of this name keeps it
_LONGEST_LOGGED = 120  # characters


def _in_brief(value: Any) -> str:
    """A profile or a mapping as the log shows it."""
    text = str(to_python(value)).replace("'", "")
    return text if len(text) <= _LONGEST_LOGGED else f"{text[:_LONGEST_LOGGED]}..."


class EventReader:
    """A subsystem that the mission names but that is not in `mission.subsystems` has faults of its own."""

    def __init__(self, mission: Mission) -> None:
        self._subsystems, self._parts, self._context = mission.subsystems, mission.parts, mission.context
        self._links = dict.fromkeys(entry.key for entry in mission.links)

    def read(self, key: str, tree: Map) -> Event:
        does = isinstance(tree.get("do"), str)
        faults, changes, order, model, in_phases = Faults(), [], None, None, tuple[Window, ...]()
        target, _, action = tree["do"].rpartition(".") if does else ("", "", "")
        if does:
            with faults.gathering():
                model = self._order_model(key, tree, target, action)
        own_keys = Timing.declarations().keys() - (_YIELDING & model.declarations().keys() if model else set())
        own = without(tree, tree.keys() - own_keys) if does else tree
        context = replace(in_first_phase(own, self._context), origin=0.0)
        with faults.gathering():
            timing = stated = validate(Timing, own, context, key, tree.place)
            if stated.during is not None:
                in_phases = windows(stated, own, self._context, key)
                timing = in_phases[0].timing
            context.origin = timing.at if timing.starts_once and len(in_phases) < 2 else None
        if model:
            with faults.gathering():
                order = self._order(key, tree, without(tree, own_keys - {"for"}), model, context)
        for address, value in tree["set"].items() if isinstance(tree.get("set"), Map) else ():
            with faults.gathering():
                changes.append(self._change(address, value, place_of(tree, ["set", address]), context))
        faults.raise_any()
        event = Event(key, timing, tuple(changes), target, action, order, tree)
        return (
            replace(event, in_phases=in_phases, stated=from_its_phase(stated, in_phases[0], context))
            if in_phases
            else event
        )

    def _entry(self, name: str, place: Place, key: str) -> SubsystemEntry:
        names, top = self._context.names or (), name.partition(".")[0]
        if top not in names:
            raise InputError(Fault(place, key, f"there is no subsystem {shorten(top)}. {suggest(top, names)}"))
        if top not in self._subsystems:
            raise InputError
        if name != top and name not in self._parts:
            parts = [part for part in self._parts if part.startswith(f"{top}.")]
            raise InputError(Fault(place, key, f"there is no part {shorten(name)}. {suggest(name, parts)}"))
        return self._subsystems[name] if name == top else self._parts[name]

    def _order_model(self, key: str, tree: Map, target: str, action: str) -> type[Parameters]:
        place = place_of(tree, ["do"])
        if not target:
            raise InputError(Fault(place, f"{key}.do", f"{shorten(action)} must be written as subsystem.action."))
        actions = self._entry(target, place, f"{key}.do").kind.actions()
        if action not in actions:
            message = f"{target} has no action {shorten(action)}. {suggest(action, actions)}"
            raise InputError(Fault(place, f"{key}.do", message))
        return actions[action].order

    @staticmethod
    def _order(key: str, tree: Map, keys: Map, model: type[Parameters], context: Context) -> Parameters:
        if "for" in keys and "for" not in model.declarations():
            if not tree.get("set"):
                message = f"{tree['do']} happens at once, and has no length. Remove `for`."
                raise InputError(Fault(place_of(tree, ["for"]), f"{key}.for", message))
            keys = without(keys, ["for"])
        return validate(model, keys, context, key, tree.place)

    def _change(self, address: str, value: Any, place: Place, context: Context) -> Change:
        text = f"{address} = {value if isinstance(value, str) else _in_brief(value)}"
        if is_flight_setting(address, context):
            return Change(ORBIT, address, read_flight_change(address, value, context, place), text, place)
        target, _, key = address.rpartition(".")
        with blaming(place, address):
            if not target:
                raise ValueError("cannot change during a run. Set subsystem.parameter, or attitude.")
            if target == "parameters" and target not in (context.names or ()):
                raise ValueError(f"a parameter cannot change during a run. Set the keys that use ${key}.")
            entry, within, model = self._holder(target, place, address)
            declared = model.declarations()
            live = [name for name, declaration in declared.items() if declaration.live]
            if key not in declared:
                raise ValueError(f"{target} has no such parameter that can be set. {suggest(key, live)}")
            if key not in live:
                raise ValueError(f"cannot change during a run. Of {target}, these can: {', '.join(live) or 'none'}.")
            if declared[key].kind == "other":
                read = self._plain_value(entry, key, value, place)
            else:
                read = declared[key].read(value, context)
            if read is None or (isinstance(read, str) and declared[key].kind == "terminal"):
                raise ValueError("needs a value or a profile during a run.")
        return Change(entry.name if entry else target, ".".join([*within, key]), read, text, place)

    def _holder(self, target: str, place: Place, key: str) -> tuple[SubsystemEntry | None, list[str], type[Parameters]]:
        """The subsystem or part, or None for a link; the keys that lead on within it; and what they lead to."""
        if target in self._links:
            return None, [], Link
        if target.startswith("links."):
            raise ValueError(f"there is no such link. {suggest(target, self._links)}")
        top, *words = target.split(".")
        entry, within = self._entry(top, place, key), list[str]()
        model = entry.kind.Parameters
        for word in words:
            if (inner := nested_model(model, [word])) is not model:  # as in bus.outside.emissivity
                within, model = [*within, word], inner
            elif not within and any(part.startswith(f"{entry.name}.") for part in self._parts):
                entry = self._entry(f"{entry.name}.{word}", place, key)
                model = entry.kind.Parameters
            else:
                raise ValueError(
                    f"{entry.name} has no keys under {shorten(word)}. {suggest(word, model.declarations())}"
                )
        return entry, within, model

    def _plain_value(self, entry: SubsystemEntry | None, key: str, value: Any, place: Place) -> Any:
        """A setting with no reader of its own is validated in the company of the others."""
        assert entry is not None
        model, held = entry.kind.Parameters, entry.parameters
        if entry.name in self._parts:  # its assembly gave it most of its values
            tree = {name: getattr(held, model.attribute(name)) for name in model.declarations()}
            tree = {name: given for name, given in tree.items() if given is not None}
        else:
            tree = without(entry.tree, ["type", *entry.of_parts])
        tree[key] = value
        return getattr(validate(model, tree, self._context, entry.name, place), model.attribute(key))
