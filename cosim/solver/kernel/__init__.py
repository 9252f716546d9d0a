"""The numba kernel. It allocates nothing and knows only the arrays of `cosim.solver.arrays`."""
