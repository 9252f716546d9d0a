"""A disk cache for what is slow to work out and never changes, such as property tables."""

import contextlib
import hashlib
import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from cosim.atomic import write_atomically

_in_memory: dict[str, Any] = {}


def cached(name: str, key: object, compute: Callable[[], Any]) -> Any:
    """What `compute` returns, which must be plain JSON data; it runs once for a name and key.

    `repr(key)` must hold all that the value depends on, a revision of the method included.
    The folder is `COSIM_CACHE`, or else the user's cache folder. Losing it costs only time.
    """
    file = f"{name}-{hashlib.sha256(repr(key).encode()).hexdigest()[:20]}.json"
    if file not in _in_memory:
        path = Path(os.environ.get("COSIM_CACHE") or user_cache_path("thermal-cosim")) / file
        try:
            _in_memory[file] = json.loads(path.read_bytes())
        except (OSError, ValueError):
            text = json.dumps(compute())
            _in_memory[file] = json.loads(text)
            with contextlib.suppress(OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, text)
    return _in_memory[file]
