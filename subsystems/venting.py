"""What the parts that vent water to the outside share."""

import cosim


def doubt_vacuum_in_entry(part: cosim.Subsystem, venting: cosim.Condition) -> None:
    """For `build`. An entry that has only a heat flux says nothing of the air, so the vent stays in vacuum."""
    entries = [event.order for event in part.mission.timeline if event.action == "enter"]
    if any(getattr(order, "heat_flux", None) and not getattr(order, "pressure", None) for order in entries):
        part.warn_when(
            venting & (part.in_entry > 0.5) & (part.outside_pressure <= 0.0),
            "it vents as in a vacuum until the landing, where the air would stop it sooner. "
            "Give the entry a pressure with its heat_flux.",
        )
