"""Finding a mission's file, merging it over those that it extends, and applying overrides."""

import os
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from importlib import resources
from pathlib import Path
from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.mission.merging import merge, merge_at, nothing_to_remove
from cosim.mission.named_lists import listed
from cosim.mission.named_values import PARAMETERS, followed, unused
from cosim.mission.rivals import make_room, spelt_out
from cosim.mission.sections import NAMED_LISTS, SECTIONS, mapping_at, means_subsystem
from cosim.reading.input_files import Files, on_disk
from cosim.reading.tree import DEEPEST, TOO_DEEP, Items, Map, Text, from_python, located, place_of, without
from cosim.reading.yaml_reader import read_yaml

LONGEST_CHAIN = 20  # of files that extend one another
LARGEST_MISSION = 16 * 2**20  # bytes
_KEYED_BY_ADDRESS = ("limits", "uncertain", "set", "sensors")
_LIMIT_KEYS = ("min", "max", "margin", "after", "until", "allow", "while", "during")


def read_document(
    source: str | os.PathLike[str] | Mapping[str, Any], files: Files, warnings: list[str] | None = None
) -> Map:
    """`warnings` receives what looks like a slip in the way that the files are laid over each other."""
    warnings = [] if warnings is None else warnings
    if isinstance(source, Mapping):
        return _extend(from_python(source, Place("mission")), files, [], warnings)
    document = _read(from_python(os.fspath(source), Place()), files, [], warnings)
    if document.get("name") is None:
        document["name"] = located(Text(Path(source).stem), document.place)
    return document


def _find(name: Text, files: Files) -> str:
    """A file comes before a shipped mission of that name."""
    path, shipped = files.resolve(name), shipped_folder() / f"{name}.yaml"
    is_shipped = shipped.is_relative_to(shipped_folder()) and os.path.isfile(shipped)
    return str(shipped) if is_shipped and not os.path.isfile(on_disk(path)) else path


def _read(name: Text, files: Files, chain: list[str], warnings: list[str]) -> Map:
    key, path = "extends" if name.place.file else "", _find(name, files)
    real_path = os.path.realpath(on_disk(path))
    if real_path in chain:
        raise InputError(Fault(name.place, key, f"{shorten(name)} extends itself, in a cycle. Break the chain."))
    if len(chain) >= LONGEST_CHAIN:
        raise InputError(Fault(name.place, key, f"the chain is over {LONGEST_CHAIN} files long, which is the limit."))
    try:
        tree = read_yaml(files.read(path, LARGEST_MISSION), path)
    except ValueError as error:
        hint = "" if Path(name).suffix else f" Nor is it a shipped mission. {suggest(name, shipped_missions())}"
        raise InputError(Fault(name.place, key, f"{error}{hint}")) from None
    if not isinstance(tree, Map):
        message = "this is not a mission. One has keys such as duration and subsystems: `cosim new NAME` starts one."
        raise InputError(Fault(Place(path, 1), "", message))
    return _extend(tree, files, [*chain, real_path], warnings)


def _extend(tree: Map, files: Files, chain: list[str], warnings: list[str]) -> Map:
    base, own = tree.get("extends"), without(tree, ["extends"])
    if base is None:
        return listed(own)
    if not isinstance(base, Text):
        raise InputError(Fault(place_of(tree, ["extends"]), "extends", "give one file, or one shipped mission."))
    return listed(merge(_read(base, files, chain, warnings), own, warnings))


def path_of(document: Map, address: str) -> list[str | int]:
    """The keys and list positions that an address leads through. List items go by name or number.

    Raises ValueError. The last steps need not be in the document yet.
    """
    words = unicodedata.normalize("NFC", address).split(".")
    if len(words) > DEEPEST:
        raise ValueError(TOO_DEEP)
    if words[0] == "extends":
        raise ValueError("is read before any override. Change it in the file.")
    if means_subsystem(document, words):
        words.insert(0, "subsystems")
    elif words[0] not in SECTIONS:
        known = [*mapping_at(document, "subsystems"), *SECTIONS]
        raise ValueError(f"there is no subsystem or setting {shorten(words[0])}. {suggest(words[0], known)}")
    path: list[str | int] = []
    node: Any = document
    while words:
        step: str | int = words.pop(0)
        node = followed(node, document)
        if len(path) == 1 and path[0] in NAMED_LISTS and not node:
            raise ValueError(f"the mission has no {path[0]}.")
        if isinstance(node, Items):
            step = _position(node, str(step))
        elif _is_keyed_by_address(path):
            step = _dotted_key(node, str(step), words, last_is_a_field=path[-1] == "limits")
        path.append(step)
        node = node[int(step)] if isinstance(node, Items) else node.get(str(step)) if isinstance(node, Map) else None
    return path


def _is_keyed_by_address(path: list[str | int]) -> bool:
    if path[:1] == ["cases"]:
        return len(path) == 2
    return bool(path) and path[-1] in _KEYED_BY_ADDRESS and path[0] not in ("subsystems", PARAMETERS)


def _position(items: Items, word: str) -> int:
    names = {str(item["name"]): index for index, item in enumerate(items) if isinstance(item, Map) and "name" in item}
    if word in names or (word.isdecimal() and int(word) < len(items)):
        return names[word] if word in names else int(word)
    raise ValueError(
        f"the list has no item {shorten(word)}. Give an item's name, or its number from 0 to {len(items) - 1}."
    )


def _dotted_key(node: Any, first: str, words: list[str], last_is_a_field: bool) -> str:
    """Take from `words` the rest of a key that is itself an address."""
    keys = [".".join([first, *words[:count]]) for count in range(len(words) + 1)]
    has_field = last_is_a_field and words[-1:] and words[-1] in _LIMIT_KEYS
    key = next((key for key in reversed(keys) if isinstance(node, Map) and key in node), keys[-2 if has_field else -1])
    del words[: key.count(".")]
    return key


def override(document: Map, changes: Mapping[str, Any], origin: str = "--set", merges: bool = False) -> Map:
    """A copy of the document with values replaced. Text is read as YAML, as on the command line.

    With `merges`, a mapping is laid over the one at its address, as under `extends`.
    """
    faults, before = [], document
    for address, value in changes.items():
        place = getattr(address, "place", Place(origin))
        try:
            is_yaml = type(value) is str and (value.lstrip()[:1] in ("{", "[", '"', "'") or value.strip() == "null")
            tree = read_yaml(value, f"{origin} {address}", numbered=False) if is_yaml else from_python(value, place)
            beside = partial(_keys_beside, address, changes)
            replacement = _Replacement(document, path_of(document, address), tree, place, beside, merges)
            document = listed(replacement.within(document))
        except ValueError as error:
            faults.append(Fault(place, address, str(error)))
        except InputError as error:
            faults += error.faults
    if faults := faults + _stray_parameters(before, document, Place(origin)):
        raise InputError(*faults)
    return document


def _stray_parameters(before: Map, after: Map, place: Place) -> list[Fault]:
    """An override that adds a parameter which nothing uses has misspelt one."""
    known, names = mapping_at(before, PARAMETERS), mapping_at(after, PARAMETERS)
    stray = [name for name in unused(after) if name not in known] if names.keys() - known.keys() else []
    return [
        Fault(
            getattr(name, "place", place), f"{PARAMETERS}.{name}", f"there is no such parameter. {suggest(name, known)}"
        )
        for name in stray
    ]


@dataclass(frozen=True)
class _Replacement:
    """One override. `beside` gives the keys at a depth that other overrides speak of, and so are not displaced."""

    document: Map
    path: list[str | int]
    value: Any
    place: Place
    beside: Callable[[int], set[str]]
    merges: bool

    def within(self, node: Any, depth: int = 0) -> Any:
        if depth == len(self.path):
            return merge_at(self.path, node, self.value, self.document) if self.merges else self.value
        here, step = self.path[:depth], self.path[depth]
        node = spelt_out(followed(node, self.document), here)
        if isinstance(step, int):
            items = [*node[:step], self.within(node[step], depth + 1), *node[step + 1 :]]
            return located(Items(item for at, item in enumerate(items) if item is not None or at != step), node.place)
        copy = without(node, []) if isinstance(node, Map) else located(Map(), self.place)
        if self.value is None and step not in copy:
            raise ValueError(nothing_to_remove(step, copy))
        if self.value is not None and (step not in copy or step == "phases"):
            copy = make_room(copy, here, [step], self.beside(depth))
        key = located(Text(step), self.place)
        if depth + 1 == len(self.path):  # an existing key would keep its place in the file
            copy = located(Map({key if old == step else old: item for old, item in copy.items()}), copy.place)
        copy[key] = self.within(copy.get(step), depth + 1)
        return without(copy, [step]) if copy[step] is None else copy


def _keys_beside(address: str, addresses: Iterable[str], depth: int) -> set[str]:
    """The words at that depth of the addresses that begin as this one does."""
    own, others = address.split(".")[:depth], (other.split(".") for other in addresses)
    return {words[depth] for words in others if words[:depth] == own and words[depth:]}


def shipped_folder() -> Path:
    """In a wheel the missions lie inside the package; in a checkout, beside it."""
    package = Path(str(resources.files("cosim")))
    return package / "missions" if (package / "missions").is_dir() else package.parent / "missions"


def shipped_missions() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped_folder().glob("*.yaml"), key=lambda path: path.stem)}
