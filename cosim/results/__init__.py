"""Records of a run, with no knowledge of who made them or shows them."""
