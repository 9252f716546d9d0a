name: Cold rail, as tested with one hot flange
duration: 1 h
units: us
subsystems:
  rail: {type: cold_rail, inlet_temperature: 70 degF, flow: 80 lb/hr, hot_spot_power: 100 W}
