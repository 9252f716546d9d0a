"""The validated Mission: its sections, `extends` and overrides."""
