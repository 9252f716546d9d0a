"""From YAML to a validated Mission: reading, units, profiles and declarations."""
