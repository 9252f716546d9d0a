"""Digests of content and of the program, which may be edited under one version number."""

import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_PACKAGES = ("cosim", "environment", "subsystems")


def digest(*parts: str | bytes) -> str:
    digests = (hashlib.sha256(part.encode(errors="replace") if isinstance(part, str) else part) for part in parts)
    return hashlib.sha256(b"".join(each.digest() for each in digests)).hexdigest()[:32]


@cache  # the code that was imported counts, whatever becomes of its files
def code_digest() -> str:
    """The same for a wheel and a checkout, and on every platform."""
    folders = [Path(spec.origin).parent for spec in map(find_spec, _PACKAGES) if spec and spec.origin]
    sources = {path.relative_to(folder.parent).as_posix(): path for folder in folders for path in folder.rglob("*.py")}
    return digest(*(source_of(sources[name]) for name in sorted(sources)))


def source_of(path: Path) -> bytes:
    return path.read_bytes().replace(b"\r\n", b"\n")  # as Git may check it out on Windows
