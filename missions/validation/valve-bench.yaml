name: The Biosatellite's thermostatic valve on the bench
duration: 1 h
units: us
subsystems:
  # Port A is the supply. Port B is the share of it that passes the bath.
  port_a: {type: loop, fluid: coolanol_25, flow: 55 lb/hr, inlet_temperature: -29 degF, parts: [valve.split, bath, valve.join]}
  port_b: {type: boundary, temperature: 55 degF}
  bath:   {type: cold_plate, node: port_b, conductance: 1 kW/K}
  valve:  {type: thermostatic_valve, open_at: 55 degF, closed_at: 65 degF}     # as specified
