"""A mission's document as YAML."""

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
