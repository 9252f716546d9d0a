"""A mission's document as YAML."""

from collections.abc import Callable
from typing import Any

import yaml


def mission_text(document: Any) -> str:
    """`document` is of plain dicts, lists and text."""
    return yaml.dump(document, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=116)


class _Dumper(yaml.SafeDumper):
    """A mission's scalars are all text until they are read, so only one that looks like a null needs quotes."""

    yaml_implicit_resolvers = {
        first: [(tag, pattern) for tag, pattern in resolvers if tag.endswith((":null", ":merge"))]
        for first, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


def with_paths(node: Any, moved: Callable[[str, str], str | None], key: str = "") -> Any:
    """In plain types. `moved` is given each text and its key, and returns a new path if the text names a file."""
    if isinstance(node, dict):
        return {str(name): with_paths(value, moved, name) for name, value in node.items()}
    if isinstance(node, list):
        return [with_paths(item, moved) for item in node]
    if node is None:
        return None
    return (key not in ("name", "description", "extends") and moved(node, key)) or str(node)
