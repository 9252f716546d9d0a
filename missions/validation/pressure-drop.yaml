name: The Biosatellite's interloop exchanger on the bench, for its pressure drops
duration: 1 h
units: us
subsystems:
  exchanger:
    type: exchanger
    effectiveness: 0.79
    rated_flow: 55 lb/hr
    rated_temperature: 52 degF
    flow_exponent: 0.88
    rated_drop:      {pressure: 1.92 psi, flow: 54.9 lb/hr, temperature: 55 degF, exponent: 1.3}
    cold_rated_drop: {pressure: 2.95 psi, flow: 55.2 lb/hr, temperature: 49 degF, exponent: 1.3}
  hot:  {type: loop, fluid: coolanol_25, flow: 24 lb/hr, inlet_temperature: 55 degF, parts: [exchanger.hot]}
  cold: {type: loop, fluid: coolanol_25, flow: 60 lb/hr, inlet_temperature: -36.3 degF, parts: [exchanger.cold]}
