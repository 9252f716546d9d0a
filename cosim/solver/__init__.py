"""The compiled solver: a network is laid out as flat arrays, and one kernel advances any of them."""
