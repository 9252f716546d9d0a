# Trade: a bypass round the radiator in place of the regenerator, at the report's coldest sink and lowest loads.
# Little coolant is left in the one open tube, and it falls towards its pour point of -120 degF.
name: Biosatellite with a radiator bypass
duration: 12 h
units: us

subsystems:
  coolant:
    type: loop
    fluid: coolanol_25
    flow: 50 lb/hr
    initial_temperature: 75 degF
    parts: [fuel_cell, valve.split, radiator, valve.join, others]

  fuel_cell: {type: fuel_cell, power: 100 W, heat: 200 Btu/hr, capacity: 15 kJ/K}
  others:    {type: heat_load, power: 199 Btu/hr}      # the rest of the report's least load, 399 Btu/hr
  valve:     {type: thermostatic_valve, sensor: others, closed_at: 74.5 degF, open_at: 80 degF}
  radiator:
    type: radiator
    area: 24 ft^2
    tubes: 1
    tube_length: 188.5 in
    emissivity: 0.85
    fin_efficiency: 0.6
    segments: 36
    sink_temperature: -154 degF

limits:
  radiator.outlet_temperature: {min: -120 degF, margin: 17 K}     # the usual margin for a model without a test
