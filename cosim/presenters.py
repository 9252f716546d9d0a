"""How a result reaches the views above it, for released methods such as `Result.save`.

The package that needs a view declares a Protocol. `cosim/__init__.py` names the module that meets it.
"""

from importlib import import_module
from typing import Any

PRESENTERS: dict[str, str] = {}


def presenter(kind: str) -> Any:
    return import_module(PRESENTERS[kind])
