"""From a document to a Mission, gathering every fault on the way."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from cosim.errors import Fault, InputError, Place, shorten
from cosim.faults import Faults, blaming
from cosim.mission.cases import Recipe, check_shape
from cosim.mission.during import in_first_phase, spans
from cosim.mission.events import MOST_EVENTS, EventReader
from cosim.mission.initial import Initial, default_start, read_initial
from cosim.mission.keys import TICK, Heading, LimitKeys, Link
from cosim.mission.mission import Event, LimitEntry, LinkEntry, Mission, SubsystemEntry
from cosim.mission.named_values import resolve
from cosim.mission.orbit.itinerary import read_flight
from cosim.mission.parts import names_a_part, said_of_parts
from cosim.mission.registry import Registry
from cosim.mission.sections import NAME, NAME_RULE, RESERVED, SECTIONS, WHEREABOUTS
from cosim.parameters.checking import unknown_key, validate
from cosim.parameters.context import Context
from cosim.reading.input_files import Files
from cosim.reading.tree import Items, Map, Text, from_python, located, place_of, without

MOST_SUBSYSTEMS = 50_000


def parse(
    document: Map, files: Files, faults: Faults, build: Callable[[Mission], None], recipe: Recipe | None = None
) -> Mission:
    """As much of the mission as is right. What is wrong goes into `faults`.

    `build` fills in a mission's `parts`. It is called only if an event names one.
    """
    return _Parser(document, files, faults).mission(recipe or Recipe(document), build)


class _Parser:
    def __init__(self, document: Map, files: Files, faults: Faults) -> None:
        self.written, self.document, self.faults = document, resolve(document, faults), faults
        self.context = Context(files)
        self.initial: Initial | None = None

    def mission(self, recipe: Recipe, build: Callable[[Mission], None]) -> Mission:
        document, context = self.document, self.context
        for key in document:
            if key not in SECTIONS:
                self.faults.add(place_of(document, [key]), key, unknown_key(key, SECTIONS))
        check_shape(document, self.faults)
        heading = self._top(Heading) or Heading()
        if heading.caveat:
            context.warn(f"caveat: {heading.caveat}")
        flight = read_flight(document, heading.start, context, self.faults)
        with self.faults.gathering():
            self.initial = read_initial(document, context)
        subsystems = self._subsystems()
        links = self._links()
        mission = Mission(
            name=heading.name,
            description=heading.description,
            units=heading.units,
            start=context.start,
            duration=context.duration or 1.0,
            flight=flight,
            subsystems=subsystems,
            links=tuple(links),
            timeline=(),
            limits=(),
            document=self.written,
            context=context,
            initial=self.initial,
            resolved=document,
            recipe=recipe,
        )
        mission = replace(mission, timeline=self._timeline(mission, build), limits=self._limits())
        for warning in (*context.files.warnings, *recipe.warnings):
            context.warn(warning)
        return mission

    def _top(self, model: Any) -> Any:
        with self.faults.gathering():
            own = without(self.document, self.document.keys() - model.declarations().keys())
            return validate(model, own, self.context, "", self.document.place)
        return None

    def _section(self, key: str, shape: type[Map] | type[Items]) -> Any:
        section = self.document.get(key)
        if section is not None and not isinstance(section, shape):
            wanted = "a mapping of names" if shape is Map else "a list, each item after a dash"
            self.faults.add(place_of(self.document, [key]), key, f"must be {wanted}.")
        return section if isinstance(section, shape) else shape()

    def _listed(self, section: str) -> Iterator[tuple[str, Map]]:
        """The mappings in a list, each with its address."""
        named: set[str] = set()
        for index, tree in enumerate(self._section(section, Items)):
            if not isinstance(tree, Map):
                self.faults.add(place_of(self.document, [section, index]), f"{section}.{index}", "must be a mapping.")
                continue
            key = f"{section}.{tree['name'] if isinstance(tree.get('name'), str) else index}"
            if key in named:
                self.faults.add(tree.place, key, "this name is already taken. Give each its own.")
            named.add(key)
            yield key, tree

    def _registry(self) -> Registry:
        registry, files = Registry(), self.context.files
        single = self.document.get("plugins")
        for name in [single] if isinstance(single, Text) else self._section("plugins", Items):
            with self.faults.gathering(), blaming(place_of(self.document, ["plugins"]), "plugins"):
                if not (isinstance(name, Text) and name.endswith(".py")):
                    raise ValueError(f"{shorten(name)} must be the path of a .py file.")
                registry.add_file(files.resolve(name), files.read(name))
        return registry

    def _subsystems(self) -> dict[str, SubsystemEntry]:
        registry, trees, entries = self._registry(), self._section("subsystems", Map), {}
        self.context.names = trees.keys()
        place = place_of(self.document, ["subsystems"])
        if len(trees) > MOST_SUBSYSTEMS:
            raise InputError(
                Fault(place, "subsystems", f"there are more than {MOST_SUBSYSTEMS:,}, which is the limit.")
            )
        if not self.document.get("subsystems") and all(self.document.get(key) is None for key in WHEREABOUTS):
            self.faults.add(place, "subsystems", "is missing. List the hardware; `cosim list` shows the types.")
        for name, tree in trees.items():
            with self.faults.gathering():
                entries[str(name)] = self._subsystem(str(name), tree, getattr(name, "place", place), registry)
        return entries

    def _subsystem(self, name: str, tree: Any, place: Place, registry: Registry) -> SubsystemEntry:
        with blaming(place, name):
            if not NAME.fullmatch(name):
                raise ValueError(NAME_RULE)
            if name in RESERVED:
                raise ValueError("this name is taken by a section of the mission. Choose another.")
            if not isinstance(tree, Map) or not isinstance(tree.get("type"), str):
                raise ValueError("needs a type, as in {type: node, ...}. `cosim list` shows the types.")
        with blaming(place_of(tree, ["type"]), f"{name}.type"):
            kind = registry.find(tree["type"])
        if tree.get("initial_temperature") is None and (start := default_start(kind, self.initial)):
            tree = located(Map({**tree, **from_python(start, place_of(self.document, ["initial"]))}), tree.place)
        of_parts = said_of_parts(kind, tree)
        parameters = validate(kind.Parameters, without(tree, ["type", *of_parts]), self.context, name, place)
        return SubsystemEntry(name, tree["type"].strip().lower(), kind, parameters, tree, of_parts)

    def _links(self) -> list[LinkEntry]:
        links = []
        for key, tree in self._listed("links"):
            with self.faults.gathering():
                links.append(LinkEntry(key, validate(Link, tree, self.context, key, tree.place), tree))
        return links

    def _timeline(self, mission: Mission, build: Callable[[Mission], None]) -> tuple[Event, ...]:
        events, duration = self._events(mission, build), self.context.duration or 0.0
        if sum(event.count(duration) for event in events) > MOST_EVENTS:
            busiest = max(events, key=lambda event: event.count(duration))
            message = f"the timeline starts more than {MOST_EVENTS:,} events, the limit. Use a profile that repeats."
            self.faults.add(busiest.place, f"{busiest.key}.every", message)
            return ()
        late = [event.key for event in events if (event.timing.at or 0.0) > duration]
        self._warn_of("timeline", late, "start after the mission's end, and so do not run")
        late = [event.key for event in events if any((w.timing.at or 0.0) > w.end - TICK for w in event.in_phases)]
        self._warn_of(
            "timeline", late, "start only at or after the end of a phase that they are in, and so do not run in it"
        )
        return events

    def _events(self, mission: Mission, build: Callable[[Mission], None]) -> tuple[Event, ...]:
        """Those that name a part are read last, once a build has shown which parts there are."""
        reader, listed, events = EventReader(mission), list(self._listed("timeline")), dict[int, Event]()
        plain = {index for index, (_, tree) in enumerate(listed) if not names_a_part(tree, mission.subsystems)}
        for count, index in enumerate(sorted(range(len(listed)), key=lambda index: index not in plain)):
            if count == len(plain):
                build(replace(mission, timeline=tuple(events.values())))
            with self.faults.gathering():
                events[index] = reader.read(*listed[index])
        return tuple(events[index] for index in sorted(events))

    def _limits(self) -> tuple[LimitEntry, ...]:
        limits = []
        for channel, given in self._section("limits", Map).items():
            for tree in given if isinstance(given, Items) and given else [given]:
                with self.faults.gathering():
                    key, place = f"limits.{channel}", getattr(channel, "place", self.document.place)
                    keys = validate(LimitKeys, tree, in_first_phase(tree, self.context), key, place)
                    limits.append(LimitEntry(str(channel), keys, tree, spans(keys, tree, self.context, key)))
        late = [limit.channel for limit in limits if not limit.spans]
        self._warn_of("limits", late, "apply only after the end of their phase, and so are not judged")
        late = [
            limit.channel for limit in limits if limit.spans and limit.spans[0][0] >= (self.context.duration or 0.0)
        ]
        self._warn_of("limits", late, "apply only after the mission's end, and so are not judged")
        return tuple(limits)

    def _warn_of(self, section: str, names: list[str], fate: str) -> None:
        if names:
            listed = ", ".join(names[:5]) + (f" and {len(names) - 5:,} more" if len(names) > 5 else "")
            self.context.warnings.append(f"{section}: these {fate}: {listed}")
