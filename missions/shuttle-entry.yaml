# A winged orbiter spends three days belly to space, then enters and stands on the runway.
# The panel, the rail, the heat sink and the sponge's spheres are as reported. The vehicle around them is assumed.
#   cosim run shuttle-entry                  fly it
#   cosim run shuttle-entry-aluminium        the same, with aluminium in place of the sponge
#   cosim size shuttle-entry --vary shield.layers.tile.thickness --between 0.5in 2in
name: Shuttle, from orbit to the runway
duration: 3 d 12 h
units: us

orbit: {altitude: 300 km, beta: 55 deg}
attitude: nadir

subsystems:
  # A patch of the belly, and the frames behind it. The first five figures are the whole vehicle's.
  shield:
    type: heat_shield
    vehicle_mass: 90000 kg
    diameter: 17.8 m                 # a circle of the wing's area
    nose_radius: 1.3 m
    drag_coefficient: 0.85
    lift_to_drag: 1.05
    area: 2 m^2
    heating_factor: 0.2              # of the heating at the nose
    facing: -z
    layers:
      - {name: tile, material: silica_tile, thickness: 1.2 in}
      - {name: pad, material: felt, thickness: 0.16 in}
      - {name: skin, material: aluminium, thickness: 0.06 in}
  structure: {type: node, mass: 10 lb, material: aluminium}
  # Water would freeze in orbit, so the spheres hold ammonia-water.
  sponge: {type: heat_sponge, node: structure, mass: 20 lb, fill: 50 %, ammonia: 0.28}

  # The recorder sinks to the structure through diode heat pipes, and to wax while the structure is hot.
  # One diode, as it was on the bench, carries less than 40 W to a cold structure, so there are two.
  recorder: {type: modular_heat_sink, power: 40 W, structure: structure, diodes: 2}

  # Warm hydraulic oil keeps the landing gear's bay from following its door down.
  door:
    type: heat_shield
    vehicle_mass: 90000 kg
    diameter: 17.8 m
    nose_radius: 1.3 m
    drag_coefficient: 0.85
    lift_to_drag: 1.05
    area: 3 m^2
    heating_factor: 0.15
    facing: -z
    layers:
      - {name: tile, material: silica_tile, thickness: 1.4 in}
      - {name: skin, material: aluminium, thickness: 0.12 in}
  gear_bay: {type: node, mass: 60 lb, material: aluminium}
  panel: {type: radiating_panel, inlet_temperature: 60 degF, flow: 0.4 gpm, sink_temperature: gear_bay}

  # The avionics sit on a water-cooled rail.
  rail: {type: cold_rail, inlet_temperature: 70 degF, flow: 80 lb/hr, hot_spot_power: 40 W, background_power: 120 W}

links:
  - {between: [shield, structure], conductance: 200 W/K}
  - {between: [door, gear_bay], conductance: 50 W/K}

timeline:
  - {name: flight_controls, at: 2 d 23 h, for: 2 h, set: {rail.hot_spot_power: 70 W, rail.background_power: 200 W}}
  # Each shield flies the same entry. Orbit loads end here.
  - {name: entry, at: 3 d, do: shield.enter, speed: 7.5 km/s, angle: -1.3 deg, altitude: 400000 ft, bank: 45 deg}
  - {name: door_entry, at: 3 d, do: door.enter, speed: 7.5 km/s, angle: -1.3 deg, altitude: 400000 ft, bank: 45 deg}
  # The structure is hottest well after landing. Once the recorder is off and the structure cools, the wax refreezes.
  - {name: power_down, at: 3 d 150 min, set: {recorder.power: 0 W}}

limits:
  structure.temperature: {min: -40 degF, max: 207 degF}    # the range in which the heat sink was tested
  recorder.baseplate_temperature: {max: 160 degF, margin: 20 degF}
  recorder.melted: {max: 90 %}
  gear_bay.temperature: {min: -20 degF, max: 200 degF}
  rail.flange_temperature: {max: 140 degF}
  shield.surface_temperature: {max: 2300 degF}
  shield.deceleration: {max: 3 g0}

# Assumed spreads. The heating is the least known: the model has no turbulence and no guidance.
uncertain:
  shield.heating_factor: {lognormal: {factor: 1.15}}
  door.heating_factor: {lognormal: {factor: 1.15}}
  shield.emissivity: {uniform: [0.80, 0.90]}
  shield.layers.tile.thickness: ± 3 %
  shield.lift_to_drag: ± 5 %
  orbit.beta: {uniform: [45 deg, 65 deg]}
  recorder.power: ± 10 %
  sponge.fill: {uniform: [47 %, 53 %]}
  panel.inlet_temperature: {uniform: [30 degF, 90 degF]}
  rail.inlet_temperature: {normal: {sd: 3 degF}}
  timeline.power_down.at: {triangular: [3 d 2 h, 3 d 150 min, 3 d 3 h]}
  correlations:
    - {between: [shield.heating_factor, door.heating_factor], coefficient: 0.9}
require: {probability: 0.95, confidence: 0.95}
