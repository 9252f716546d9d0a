"""How far a study, a sweep or a fit has come."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Progress:
    """`runs` counts all that are flown, and `samples` those that are judged, of which some `held`.

    A fit cannot know its `total`, which is then 0, and gives its `state` in words.
    `notice` is for the user, such as that the study resumed.
    """

    runs: int
    total: int
    samples: int = 0
    held: int = 0
    notice: str = ""
    state: str = ""


Listener: TypeAlias = Callable[[Progress], None]
