"""The compiled part: exact clipping of shadows, and the integrals that rest on it. It allocates nothing."""
