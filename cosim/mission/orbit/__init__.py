"""The `orbit`, `attitude` and `environment` sections."""
