# Trade: one loop through both the cabin-air exchanger (GMA) and the fuel cell, in the hot case.
# It also shows how a loop is put together from parts.
extends: biosatellite-hot.yaml
name: Biosatellite with a single loop

subsystems:
  loops: null

  coolant:
    type: loop
    fluid: coolanol_25
    flow: 55 lb/hr
    initial_temperature: 45 degF
    parts:
      - radiator
      - valve.split
      - regenerator.cold           # warms what the radiator has cooled too far
      - valve.join
      - boiler
      - gma
      - experiment
      - pump
      - fuel_cell
      - regenerator.hot

  # The masses are those of the dual loop.
  valve:       {type: stepper_valve, set_point: 45 degF, opens_when: cold}
  regenerator: {type: exchanger, effectiveness: 0.84, rated_flow: 55 lb/hr, flow_exponent: 0.45, capacity: 750 J/K}
  boiler:      {type: boiler, set_point: 46.5 degF, most_heat: 1000 Btu/hr, water: water, capacity: 1500 J/K}
  gma:         {type: heat_load, power: 480 Btu/hr, capacity: 1500 J/K}
  experiment:  {type: heat_load, power: 21 Btu/hr}
  pump:        {type: pump, heat: 43 Btu/hr, standby: true, capacity: 900 J/K}
  fuel_cell:   {type: fuel_cell, power: 110 W, heat: 375 Btu/hr, water: water, capacity: 15 kJ/K}
  radiator:
    type: radiator
    area: 24 ft^2
    shape: cylinder
    facing: +x
    absorptivity: 0.335
    emissivity: 0.83
    fin_efficiency: 0.88
    shut_below: -12 degF
    open_above: 2 degF
    initial_temperature: 30 degF

timeline: {tasks: null}

limits:
  loops.gma_inlet: null
  loops.fuel_cell_inlet: null
  loops.boiler_water: null
  loops.gma_loop.flow: null
  gma.inlet_temperature: {min: 42 degF, max: 48 degF, allow: 2 min}
  fuel_cell.inlet_temperature: {min: 40 degF, max: 75 degF}
