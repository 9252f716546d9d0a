"""cosim installs two packages with common names, which a user's own files can hide."""

from importlib.util import find_spec
from pathlib import Path


def refuse_shadowed_packages() -> None:
    """Looks without importing, so that the user's file is not run."""
    for name in ("environment", "subsystems"):
        ours, found = Path(__file__).parent.parent / name, find_spec(name)
        if found and found.origin and Path(found.origin).resolve().parent != ours.resolve():
            raise ImportError(
                f"{found.origin} hides the package '{name}', which is part of cosim. "
                "Rename it, or start Python in another folder."
            )
