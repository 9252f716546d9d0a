"""The faces that subsystems have added, as one scene: its shaded light, its exchange of heat, and its slips."""
