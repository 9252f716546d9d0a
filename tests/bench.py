"""A network without a mission, for tests of the solver and its primitives."""

import numpy as np

from cosim.network.builder import Builder
from cosim.network.states import Network
from cosim.results.ledgers import close_ledgers
from cosim.solver.solver import Solver


def new_net():
    return Builder(Network(), "bench")


class Flown:
    def __init__(self, net, duration, signals, tolerance=0.01, longest_step=None):
        blocks = []
        solver = Solver(
            net.network, duration, tolerance, {str(i): s for i, s in enumerate(signals)}, keep=blocks.append
        )
        while solver.time < duration:
            solver.advance(min(solver.time + (longest_step or duration), duration))
        solver.hand_over_history()
        self.min, self.max, integral, self.final = solver.statistics().T
        self.mean = integral / duration
        rows = np.concatenate(blocks)
        self.time, self.series = rows[:, 0], rows[:, 1 + solver.channel_probes]
        self.imbalance = close_ledgers(*solver.states())["energy"].imbalance
        self.steps, self.model = int(solver.status["steps"]), solver.model
