name: The Biosatellite's interloop exchanger on the bench
duration: 2 h
units: us
subsystems:
  exchanger:
    type: exchanger
    effectiveness: 0.79            # at its design point
    rated_flow: 55 lb/hr
    rated_temperature: 52 degF
    flow_exponent: 0.88
  hot:  {type: loop, fluid: coolanol_25, flow: 54.9 lb/hr, inlet_temperature: 66 degF, parts: [exchanger.hot]}
  cold: {type: loop, fluid: coolanol_25, flow: 55.2 lb/hr, inlet_temperature: 38 degF, parts: [exchanger.cold]}
