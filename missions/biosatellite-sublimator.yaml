# Trade: a sublimator in place of the wick boiler, in the hot case. It loses 0.05 lb of water at each stop.
extends: biosatellite-hot.yaml
name: Biosatellite with a sublimator

subsystems:
  loops: {topping: sublimator}
