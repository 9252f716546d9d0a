extends: biosatellite-single-loop
name: The Biosatellite's single loop against a steady sink
duration: 12 h
subsystems:
  water: {initial_mass: 50 lb, capacity: 50 lb}
  radiator: {sink_temperature: -60 degF}
limits: null
