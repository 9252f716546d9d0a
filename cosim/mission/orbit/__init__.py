"""Where a mission is: its `orbit`, `site`, `ambient` or `phases`, with `attitude` and `environment`."""
