"""How a subsystem declares what it reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Channel:
    """A value over time, for limits, `when` and results. `unit` is SI; "" is a plain number."""

    unit: str
    meaning: str
    us_unit: str = ""  # where the usual US unit for its dimension would read badly
    difference: bool = False  # it is a step of temperature, not a temperature
    states: tuple[str, ...] = ()  # what the values 0, 1, 2 ... mean, for a mode or an activity
    share: bool = False  # it is a fraction of 1, and is shown in %
