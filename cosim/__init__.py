"""Fly a spacecraft's thermal design through a whole mission.

    result = cosim.run(cosim.load("mission.yaml"))

The names are listed in `cosim.api`, and loaded on first use so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cosim.presenters import PRESENTERS
from cosim.shadowing import refuse_shadowed_packages
from cosim.version import __version__ as __version__

PRESENTERS.update(
    run="cosim.views.notebook",
    study="cosim.views.study.output_folder",
    sweep="cosim.views.sweep.output_folder",
    fit="cosim.views.fit.output_folder",
)

refuse_shadowed_packages()

if TYPE_CHECKING:
    from cosim.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        if name == "__all__" or (not name.startswith("_") and name in import_module("cosim.api").__all__):
            globals()[name] = getattr(import_module("cosim.api"), name)
            return globals()[name]
        raise AttributeError(f"module 'cosim' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*import_module("cosim.api").__all__, "__version__"]
