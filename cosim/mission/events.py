"""Reading the timeline's events: their timing, what they set and what they do."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.faults import Faults, blaming
from cosim.mission.keys import Link, Timing
from cosim.mission.mission import Change, Event, LinkEntry, SubsystemEntry
from cosim.mission.orbit.flight_plan import ORBIT, is_flight_setting, read_flight_change
from cosim.parameters.checking import nested_model, validate
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Map, place_of, to_python, without

MOST_EVENTS = 1_000_000  # starts, in one mission
_LONGEST_LOGGED = 120  # characters


def _in_brief(value: Any) -> str:
    """A profile or a mapping as the log shows it."""
    text = str(to_python(value)).replace("'", "")
    return text if len(text) <= _LONGEST_LOGGED else f"{text[:_LONGEST_LOGGED]}..."


class EventReader:
    """A subsystem that the mission names but that is not in `subsystems` has faults of its own."""

    def __init__(self, subsystems: Mapping[str, SubsystemEntry], links: list[LinkEntry], context: Context) -> None:
        self._subsystems, self._context = subsystems, context
        self._links = dict.fromkeys(entry.key for entry in links)

    def read(self, key: str, tree: Map) -> Event:
        own_keys = Timing.declarations().keys()
        does = isinstance(tree.get("do"), str)
        faults, changes, order = Faults(), [], None
        target, _, action = tree["do"].rpartition(".") if does else ("", "", "")
        context = replace(self._context, origin=0.0)
        with faults.gathering():
            own = without(tree, tree.keys() - own_keys) if does else tree
            timing = validate(Timing, own, context, key, tree.place)
            context.origin = timing.at if timing.every is None and timing.when is None else None
        if does:
            with faults.gathering():
                order = self._order(key, tree, target, action, context)
        for address, value in tree["set"].items() if isinstance(tree.get("set"), Map) else ():
            with faults.gathering():
                changes.append(self._change(address, value, place_of(tree, ["set", address]), context))
        faults.raise_any()
        return Event(key, timing, tuple(changes), target, action, order, tree)

    def _entry(self, name: str, place: Place, key: str) -> SubsystemEntry:
        names = self._context.names or ()
        if name not in names:
            raise InputError(Fault(place, key, f"there is no subsystem {shorten(name)}. {suggest(name, names)}"))
        if name not in self._subsystems:
            raise InputError
        return self._subsystems[name]

    def _order(self, key: str, tree: Map, target: str, action: str, context: Context) -> Parameters:
        place, keys = place_of(tree, ["do"]), without(tree, Timing.declarations().keys() - {"for"})
        if not target:
            raise InputError(Fault(place, f"{key}.do", f"{shorten(action)} must be written as subsystem.action."))
        actions = self._entry(target, place, f"{key}.do").kind.actions()
        if action not in actions:
            message = f"{target} has no action {shorten(action)}. {suggest(action, actions)}"
            raise InputError(Fault(place, f"{key}.do", message))
        model = actions[action].order
        if "for" in keys and "for" not in model.declarations():
            if not tree.get("set"):
                message = f"{target}.{action} happens at once, and has no length. Remove `for`."
                raise InputError(Fault(place_of(tree, ["for"]), f"{key}.for", message))
            keys = without(keys, ["for"])
        return validate(model, keys, context, key, tree.place)

    def _change(self, address: str, value: Any, place: Place, context: Context) -> Change:
        text = f"{address} = {value if isinstance(value, str) else _in_brief(value)}"
        if is_flight_setting(address):
            return Change(ORBIT, address, read_flight_change(address, value, self._context, place), text, place)
        target, _, key = address.rpartition(".")
        with blaming(place, address):
            if not target:
                raise ValueError("cannot change during a run. Set subsystem.parameter, or attitude.")
            if target.startswith("links.") and target not in self._links:
                raise ValueError(f"there is no such link. {suggest(target, self._links)}")
            owner, *within = [target] if target in self._links else target.split(".")
            entry = None if target in self._links else self._entry(owner, place, address)
            model = entry.kind.Parameters if entry else Link
            for word in within:  # as in bus.outside.emissivity
                if (inner := nested_model(model, [word])) is model:
                    raise ValueError(
                        f"{owner} has no keys under {shorten(word)}. {suggest(word, model.declarations())}"
                    )
                model = inner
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
        return Change(owner, ".".join([*within, key]), read, text, place)

    def _plain_value(self, entry: SubsystemEntry | None, key: str, value: Any, place: Place) -> Any:
        """A setting with no reader of its own is validated in the company of the others."""
        assert entry is not None
        tree = without(entry.tree, ["type"])
        tree[key] = value
        model = entry.kind.Parameters
        return getattr(validate(model, tree, self._context, entry.name, place), model.attribute(key))
