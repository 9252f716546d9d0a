"""The primitives of the one thermal and fluid network, and the builder that subsystems write into."""
