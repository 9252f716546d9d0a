"""The order of the states, and the patterns of the Jacobian and of its factors."""

import numpy as np

from cosim.solver import arrays as a
from cosim.solver.arrays import INDEX, Array
from cosim.solver.derivatives import Gradients
from cosim.solver.ordering import eliminate, spans_of
from cosim.solver.structure import Structure


class Matrices:
    """Coupled states come in their order of elimination, then passive ones, and last those with held rates.

    Within the last two groups, those that probes read come first.
    """

    def __init__(self, structure: Structure, gradients: Gradients, moves: list[bool], for_probes: list[bool]) -> None:
        count = self._count = len(structure.massless)
        places = gradients.places
        entries = [(term, *entry) for term, vertex in enumerate(structure.terms) for entry in places[vertex].items()]
        self.entry_terms, columns, self._entry_gradients = np.array(entries, dtype=np.int64).reshape(-1, 3).T
        rows = np.array(structure.term_states, dtype=np.int64)[self.entry_terms]
        coupled = np.array([*structure.massless, False])
        coupled[columns] = True
        coupled[count] = False  # time
        number, inside = np.cumsum(coupled) - 1, coupled[rows] & coupled[columns]
        self._elimination = eliminate(int(coupled.sum()), number[rows[inside]], number[columns[inside]])
        curves = coupled.copy()
        curves[[state for state, term in zip(structure.term_states, structure.terms, strict=True) if moves[term]]] = (
            True
        )
        probed = np.array(for_probes[: count + 1])
        rank = count + 2 * ~curves + ~probed
        rank[coupled], rank[count] = self._elimination.rank, count + 4
        self.inputs = np.argsort(rank, kind="stable")  # the vertices of the states and time, by slot
        self._curved = int(curves.sum())
        self.probed_states = int(np.flatnonzero(probed[self.inputs[:count]]).max(initial=-1)) + 1
        slots = np.argsort(self.inputs)
        self._find_places(slots[rows], slots[columns])
        places_used, first = np.unique(self._places[columns < count], return_index=True)
        self.pattern = places_used, rows[columns < count][first], columns[columns < count][first]

    def _find_places(self, rows: Array, columns: Array) -> None:
        """Where each entry lies in `Jacobian.matrix`."""
        lu, count = self._elimination, self._count
        by_time = columns == count
        passive = (rows >= len(lu.rank)) & ~by_time
        self._passive, passive_places = np.unique(rows[passive] * count + columns[passive], return_inverse=True)
        first_passive = len(lu.rank) + 2 * len(lu.columns)
        self._places = np.where(by_time, first_passive + len(self._passive) + rows, lu.place(rows, columns))
        self._places[passive] = first_passive + passive_places
        self._size = first_passive + len(self._passive) + count

    def factors(self) -> a.Factors:
        lu, count = self._elimination, self._count
        forward, backward = (a.Sweep(*sweep, weights=np.zeros(len(sweep[-1]))) for sweep in lu.sweeps)
        return a.Factors(
            lu.starts,
            lu.columns,
            lu.left_starts,
            lu.left,
            forward,
            backward,
            passive=spans_of(self._passive // max(count, 1)),
            passive_columns=(self._passive % max(count, 1)).astype(INDEX),
            inverse_diagonal=np.zeros(self._curved),
            upper=np.zeros(len(lu.columns) + 1),
            lower=np.zeros(len(lu.columns) + 1),
            scratch=np.zeros(3 * len(lu.rank)),
        )

    def jacobian(self, gradients: Gradients, slots: Array, term_signs: Array) -> a.Jacobian:
        """`slots` gives each vertex's."""
        partials = (3 * slots[:, None] + np.arange(3)).ravel()
        by_slot = np.concatenate([partials, np.arange(len(partials), gradients.size)])
        return a.Jacobian(
            chain=np.ascontiguousarray(by_slot[gradients.chain], dtype=INDEX),
            entries=np.column_stack([self._places, by_slot[self._entry_gradients]]).astype(INDEX),
            entry_weights=term_signs[self.entry_terms],
            matrix=np.zeros(self._size),
        )
