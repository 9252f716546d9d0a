"""From the keys of `attitude` to how the craft points."""

import math
from dataclasses import replace

from cosim.mission.orbit.keys import AttitudeKeys
from environment.attitude import Attitude


def attitude_of(keys: AttitudeKeys, kind: str, time: float, before: Attitude | None = None) -> Attitude:
    """In a phase of that kind, at its own `time`.

    A spin starts from the mode's axes, or goes on from where a spin about the same axis has got to.
    """
    if kind == "site":
        return Attitude("nadir", keys.yaw, keys.pitch, keys.roll)
    mode = "sun" if kind == "deep_space" and "mode" not in keys.model_fields_set else keys.mode
    if mode == "tumble":
        return Attitude("tumble")
    rate = keys.rate if keys.rate is not None else math.inf if mode == "spin" else 0.0
    attitude = Attitude(mode, keys.yaw, keys.pitch, keys.roll, keys.axis, rate)
    if math.isinf(attitude.spin_period):
        return attitude
    if before and math.isfinite(before.spin_period) and (before.mode, before.axis) == (mode, keys.axis):
        return replace(attitude, phase=before.phase + (before.rate - rate) * time)
    return replace(attitude, phase=-rate * time)


def counted_from(attitude: Attitude, later: float) -> Attitude:
    """The same spin, on a clock that starts so much later."""
    if math.isinf(attitude.spin_period):
        return attitude
    return replace(attitude, phase=(attitude.phase + attitude.rate * later) % (2 * math.pi))


def in_words(attitude: Attitude, mode: str = "") -> str:
    """Such as `nadir, yaw 30 deg`."""
    offsets = (("yaw", attitude.yaw), ("pitch", attitude.pitch), ("roll", attitude.roll))
    words = [mode or attitude.mode, *(f"{name} {math.degrees(angle):.4g} deg" for name, angle in offsets if angle)]
    if attitude.rate and math.isfinite(attitude.rate):
        words.append(f"{attitude.rate * 30 / math.pi:.3g} rpm")
    return ", ".join(words)
