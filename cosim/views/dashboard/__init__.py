"""The live dashboard. It knows no type: all that it shows comes from declared channels, limits and gauges."""
