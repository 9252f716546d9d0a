"""What a radiating part sees when it is given no sink of its own."""

import cosim


def exposure_of(part: cosim.Subsystem, facing: cosim.Direction, shape: str = "plate") -> cosim.Exposure:
    """For a part whose `sink_temperature` is not given."""
    if not part.mission.has_place:
        part.refuse("sink_temperature", "is missing. Give it, or give the mission an orbit, a site or an ambient.")
    light = part.orbit.exposure(facing, shape)
    stated = (part.parent or part).p.model_fields_set
    if shape == "plate" and "facing" not in stated and light is not part.orbit.exposure(shape="sphere"):
        part.warn("has no `facing`, so it looks along its default axis. Give its outward normal, such as facing: -z.")
    return light
