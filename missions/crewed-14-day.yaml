# Three crew spend two weeks in low orbit, and come home. Everything is coupled: each electric load has the fuel cell
# make heat and water, the crew's breath and sweat come back as condensate for the boiler and for drinking, and the
# heat of each EVA comes back in with its ice chests.
# The subsystems are the reported hardware, scaled where the file says so. The vehicle around them is assumed.
#   cosim run crewed-14-day                  fly it
#   cosim run crewed-14-day-aged             darker paint on the radiator costs the crew their water
#   cosim study crewed-14-day                how likely it is to hold
name: Three crew, fourteen days
start: 2026-03-01T00:00:00Z
duration: 14 d
units: us

orbit: {altitude: 400 km, inclination: 51.6 deg, raan: 0 deg}
attitude: nadir

subsystems:
  cabin:   {type: cabin_air, volume: 18 m^3, capacity: 900 kJ/K, initial_temperature: 72 degF, power: 350 W}
  potable: {type: tank, initial_mass: 50 kg, capacity: 60 kg}
  crew:    {type: crew, members: [cdr, plt, ms], cabin: cabin, water: potable}
  freezer: {type: food_store, cabin: cabin, initial_food: 20 lb, chiller_set_point: 37 degF}
  pack:    {type: ice_pack, spares: 7, refreezer_bays: 2, water: potable, stored_in: cabin}

  # Biosatellite's two loops, scaled up. One cools the cabin, the avionics and the chests' refreezer.
  # The other cools the fuel cell, and its heat keeps the propellant warm.
  loops:
    type: dual_loop
    scale: 10
    cabin: cabin
    cabin_conductance: 250 W/K
    cabin_air_flow: 0.12 kg/s
    condensate: potable
    radiator_area: 16.8 m^2
    water: potable
    fuel_cell_load: 300 W             # for what is outside the cabin and on no bus: guidance, antennas, thrusters
    fuel_cell_most_power: 2500 W
    gma_parts: [rail, pack]
    fuel_cell_parts: [panel]
  power_bus: {type: power_bus, loads: all, sources: [loops], battery: entry_battery}
  entry_battery: {type: battery, energy: 1.5 kWh, node: cabin}

  # Avionics on the cold rail, in the cabin's loop.
  flight_computer: {type: node, mass: 4 kg, material: aluminium, initial_temperature: 70 degF, power: 80 W}
  transceiver:     {type: node, mass: 3 kg, material: aluminium, initial_temperature: 70 degF, power: 45 W}
  rail:
    type: cold_rail
    hot_spot_power: 0 W
    background_power: 0 W
    loads:
      - {node: flight_computer, at: 2 in, length: 10 in}
      - {node: transceiver, at: 14 in, length: 8 in}

  panel: {type: radiating_panel, sink_temperature: propellant}
  propellant: {type: node, capacity: 150 kJ/K, initial_temperature: 50 degF}
  bay_wall:   {type: surface, node: propellant, area: 0.3 m^2, absorptivity: 0.3, emissivity: 0.8, facing: -z}

  # A patch of the capsule's back shell, and the recorder that must outlast the entry behind it.
  shield:
    type: heat_shield
    vehicle_mass: 5500 kg
    diameter: 3.9 m
    nose_radius: 4.7 m
    drag_coefficient: 1.3
    lift_to_drag: 0.3
    area: 1 m^2
    heating_factor: 0.35
    facing: -y
    absorptivity: 0.2      # white tile: a black one bakes the bay, and spends the wax, at a high beta
    layers:
      - {name: tile, material: silica_tile, thickness: 0.4 in}
      - {name: skin, material: aluminium, thickness: 0.06 in}
  structure: {type: node, mass: 16 kg, material: aluminium}
  heat_sponge: {type: heat_sponge, node: structure, mass: 5 lb, fill: 50 %, ammonia: 0.28}
  recorder:  {type: modular_heat_sink, structure: structure, material: eicosane, diodes: 2}   # a wax for a cooler bay

links:
  - {between: [shield, structure], conductance: 100 W/K}
  - {name: frames, between: [structure, cabin], conductance: 5 W/K}

timeline:
  # Every day
  - {name: meals, at: 6 h, every: 8 h, do: crew.meal, from: freezer}
  - {name: night, at: 14 h 30 min, every: 24 h, for: 7.5 h, do: crew.sleep}
  - {at: 9 h, every: 24 h, do: crew.exercise, member: cdr}
  - {at: 10 h, every: 24 h, do: crew.exercise, member: plt}
  - {at: 11 h, every: 24 h, do: crew.exercise, member: ms}
  # Outside
  - {name: eva_1, at: 2 d 3 h, for: 4 h, do: crew.eva, member: [cdr, ms], cooling: pack, metabolic: 1200 Btu/hr}
  - {name: eva_2, at: 6 d 3 h, for: 3 h, do: crew.eva, member: [plt, ms], cooling: pack, metabolic: 1500 Btu/hr}
  - name: eva_3
    at: 10 d 3 h
    for: 4 h
    do: crew.eva
    member: cdr
    cooling: pack
    metabolic: {steps: [[0 h, 1000 Btu/hr], [1 h, 2000 Btu/hr], [2 h, 1200 Btu/hr]]}
  - {name: swap, when: pack.melted > 80 %, every: 5 min, do: pack.swap}
  # Once
  - {name: pump_failure, at: 4 d 15 h, do: loops.fail, part: pump}
  - {name: solar_survey, at: 6 d, for: 2 d, set: {attitude: sun}}
  # Home. The fuel cell stops, the boiler cannot work in air, and the wax holds the recorder until recovery.
  - {name: batteries, at: 13 d 23 h, set: {loops.fuel_cell_load: 0 W, loops.fuel_cell_most_power: 0 W}}
  - {name: power_down, at: 13 d 23 h, set: {cabin.power: 150 W}}
  - {name: vent_shut, at: 13 d 23 h, do: loops.fail, part: boiler}
  - {name: entry, at: 13 d 23 h, do: shield.enter, speed: 7.6 km/s, angle: -1.6 deg, altitude: 120 km, bank: 45 deg}
  - {name: full_recording, at: 13 d 23 h 4 min, set: {recorder.power: 82 W}}

limits:
  cabin.temperature: {min: 60 degF, max: 80 degF}
  cabin.humidity: {min: 25 %, max: 75 %, allow: 1 h}   # exercise and entry are humid for a while
  crew.stored_heat: {max: 300 Btu}
  potable.mass: {min: 30 kg}                      # four days of drinking
  freezer.temperature: {max: 5 degF}                # it is loaded at -10 degF, and only warms
  freezer.chiller_temperature: {min: 33 degF, max: 40 degF}
  loops.gma_inlet: {min: 42 degF, max: 48 degF, until: 13 d 23 h}   # from entry on, the cabin coasts
  loops.fuel_cell_inlet: {min: 40 degF, max: 75 degF, until: 13 d 23 h}   # while it runs
  rail.flange_temperature: {max: 140 degF}
  propellant.temperature: {min: 20 degF, max: 100 degF}
  recorder.baseplate_temperature: {max: 160 degF}
  recorder.melted: {max: 90 %}
  shield.deceleration: {max: 5 g0}

# The radiator's spreads are its report's tolerances. The rest are assumed.
uncertain:
  loops.absorptivity: ± 0.03
  loops.emissivity: ± 0.03
  loops.fuel_cell_load: ± 5 %
  cabin.power: ± 15 %
  crew.drinking_water: {normal: {sd: 10 %}}
  orbit.raan: {uniform: [0 deg, 360 deg]}
  freezer.insulation_thickness: ± 10 %
  pack.contact: {lognormal: {factor: 1.2}}
  timeline.eva_1.metabolic: ± 20 %
  timeline.eva_2.metabolic: ± 20 %
  timeline.eva_3.metabolic: ± 20 %
  shield.heating_factor: {lognormal: {factor: 1.15}}
require: {probability: 0.9, confidence: 0.9}
