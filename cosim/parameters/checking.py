"""Validating one piece of a mission against its declarations, with faults that name file, line and key."""

from collections.abc import Collection, Iterator
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from cosim.errors import Fault, InputError, Place, RefusalError, shorten, suggest
from cosim.faults import MOST_FAULTS
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Map, Path, located, place_of

P = TypeVar("P", bound=Parameters)
_SHAPES = {"dict": "a mapping of keys", "model": "a mapping of keys", "list": "a list", "tuple": "a list"}
_SHAPES |= {"string": "text", "bool": "true or false"}


def validate(model: type[P], tree: Any, context: Context, key: str, place: Place) -> P:
    """`key` and `place` say where `tree` stands in the mission. Raises InputError."""
    tree = located(Map(), place) if tree is None else tree
    try:
        return model.model_validate(tree, context=context)
    except ValidationError as error:
        details = error.errors(include_url=False)[: MOST_FAULTS + 1]
    faults = [_fault(model, tree, detail, key, place) for detail in details]
    # A misspelt key is one fault, not an unknown key and a missing one.
    hints = {fault.message for fault in faults}
    raise InputError(
        *(
            fault
            for fault, detail in zip(faults, details, strict=True)
            if detail["type"] != "missing" or f"unknown key. Did you mean {detail['loc'][-1]}?" not in hints
        )
    )


def _fault(model: type[Parameters], tree: Any, detail: ErrorDetails, key: str, place: Place) -> Fault:
    path, kind = list(detail["loc"]), detail["type"]
    cause = detail.get("ctx", {}).get("error")
    known = nested_model(model, path[:-1]).declarations()
    if isinstance(cause, RefusalError):
        path, message = [*path, cause.key], cause.message
    elif cause is not None:
        message = str(cause)
    elif kind == "extra_forbidden":
        message = unknown_key(str(path[-1]), known)
    elif kind == "missing" and path[-1] in known:
        declared = known[str(path[-1])]
        message = f"is missing. Give {declared.meaning}{f', in {declared.unit} or the like' if declared.unit else ''}."
    elif shape := _SHAPES.get(kind.partition("_")[0]):
        given = "has no value. It" if detail["input"] is None else shorten(detail["input"])
        message = f"{given} must be {shape}."
    else:
        message = f"{shorten(detail['input'])}: {detail['msg']}."
    found = place_of(tree, path)
    return Fault(found if found.file else place, ".".join(str(step) for step in (key, *path) if step != ""), message)


def unknown_key(key: str, known: Collection[str]) -> str:
    name, colon, _ = key.replace("=", ":").partition(":")
    if colon and name.strip() in known:
        return f"is not a key and its value. Write a colon and a space after {name.strip()}."
    return f"unknown key. {suggest(key, known)}"


def nested_model(model: type[Parameters], path: Path) -> type[Parameters]:
    """The parameters that `path` leads to, through any lists and mappings of them."""
    for step in path:
        if step in model.declarations():
            model = next(_models_in(model.model_fields[model.attribute(str(step))].annotation), model)
    return model


def _models_in(annotation: Any) -> Iterator[type[Parameters]]:
    if arguments := get_args(annotation):
        for argument in arguments:
            yield from _models_in(argument)
    elif isinstance(annotation, type) and issubclass(annotation, Parameters):
        yield annotation
