"""A formula as it would be if one of its signals were another."""

from copy import copy

from cosim.network.signals import Deferred, Signal, in_order


def substituted(formula: Signal, old: Signal, new: Signal) -> Signal:
    """Call it once the build has ended, as from a Deferred. What does not depend on `old` is shared."""
    done: dict[Signal, Signal] = {old: new}
    for signal in in_order([formula], done):
        arguments = tuple(done[argument] for argument in signal.arguments)
        if all(mine is theirs for mine, theirs in zip(arguments, signal.arguments, strict=True)):
            done[signal] = signal
        elif isinstance(signal, Deferred):
            done[signal] = arguments[0]
        else:
            done[signal] = copy(signal)
            done[signal].arguments = arguments
    return done[formula]
