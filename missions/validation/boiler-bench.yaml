name: The Biosatellite's wick boiler on the bench
duration: 1 h
units: us
subsystems:
  boiler: {type: boiler, fluid: coolanol_25, flow: 60 lb/hr, inlet_temperature: 67 degF, set_point: 47 degF}
