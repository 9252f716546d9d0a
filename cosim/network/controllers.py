"""Controllers, made of signals and so run by the kernel. Each output lies between 0 and 1."""

from cosim.network.builder import Builder
from cosim.network.signals import Signal, Value, as_signal, clip
from cosim.network.states import Switch

_TRAVEL_PER_KELVIN = 0.05  # for error control: this much of an actuator's travel counts as 1 K


def thermostat(net: Builder, sensed: Signal, on_below: Value, off_above: Value) -> Switch:
    """On below one value and off above a higher one. It starts off, unless it is already too cold."""
    return net.switch(on=sensed < on_below, off=sensed > off_above)


def proportional(sensed: Signal, closed_at: Value, open_at: Value) -> Signal:
    """Linear from 0 at `closed_at` to 1 at `open_at`, which may be the lower of the two."""
    return clip((sensed - closed_at) / (as_signal(open_at) - closed_at), 0.0, 1.0)


def proportional_integral(net: Builder, error: Signal, gain: float, reset_time: float, initial: float = 0.0) -> Signal:
    """gain x (error + its integral / reset_time). The integral tracks the output, so it cannot wind up."""
    integral = net.integrator(initial, scale=_TRAVEL_PER_KELVIN)
    output = clip(gain * error + integral, 0.0, 1.0)
    integral.gain((output - integral) / reset_time)
    return output
