# Two crew fly one craft from the pad to the Moon, work there through three days of its morning, and come home.
# The loops, the ice pack and the freezer are the reported hardware, scaled where the file says so. The craft round
# them, its path and its timeline are assumed.
#   cosim run lunar-landing                                     fly it
#   cosim run lunar-landing --set start=2027-02-15T00:00:00Z    land four days later, and stay through noon
#   cosim run lunar-landing --set "phases.stay.for=9 d"         stay longer, and see what runs out
#   cosim study lunar-landing                                   how likely it is to hold
name: Two crew to the Moon and back
start: 2027-02-11T00:00:00Z       # so that they land with the Sun 10 deg above the eastern horizon

phases:
  - {name: pad,      for: 2 h,  ambient: {temperature: 18 degC, pressure: 1 atm, convection: 8 W/m^2/K}}
  - {name: parking,  for: 3 h,  orbit: {altitude: 185 km, inclination: 32.5 deg}}
  - {name: coast,    for: 3 d,  orbit: deep_space, attitude: &barbecue {mode: sun, axis: +x, rate: 0.1 deg/s}}
  - {name: circle,   for: 1 d,  orbit: {body: moon, altitude: 110 km, beta: 10 deg}}
  - {name: stay,     for: 3 d,  site: {body: moon, latitude: 26.13 deg, longitude: 3.63 deg, albedo: 0.07}}
  - {name: ascent,   for: 4 h,  orbit: {body: moon, altitude: 110 km, beta: 10 deg}}
  - {name: return,   for: 3 d,  orbit: deep_space, attitude: *barbecue}
  - {name: entry,    for: 25 min, ambient: {temperature: 22 degC, pressure: 1 atm}}   # the air once it has landed

subsystems:
  cabin:   {type: cabin_air, volume: 12 m^3, capacity: 700 kJ/K, initial_temperature: 22 degC, power: 450 W}
  potable: {type: tank, initial_mass: 50 kg, capacity: 70 kg}
  crew:    {type: crew, members: [cdr, lmp], cabin: cabin, water: potable}
  freezer: {type: food_store, cabin: cabin, initial_food: 12 lb, chiller_set_point: 37 degF}
  pack:    {type: ice_pack, spares: 5, refreezer_bays: 3, water: potable, stored_in: cabin}

  # Biosatellite's two loops, scaled up. The radiator is on the roof, where it does not see the Moon's hot ground.
  loops:
    type: dual_loop
    scale: 8
    cabin: cabin
    cabin_conductance: 200 W/K
    cabin_air_flow: 0.1 kg/s
    condensate: potable
    water: potable
    gma_parts: [pack]
    radiator_parts: [umbilical]
    shape: plate
    facing: -z
    radiator_area: 14 m^2
    absorptivity: 0.12
    fuel_cell_load: 250 W             # for what is outside the cabin and on no bus: guidance, antennas, thrusters
    fuel_cell_most_power: 1500 W
  power_bus: {type: power_bus, loads: all, sources: [loops], battery: entry_battery}
  entry_battery: {type: battery, energy: 1 kWh, node: cabin}

  # On the pad the radiator is warm and the boiler cannot work, so the ground cools the loop.
  ground_chiller: {type: boundary, temperature: -10 degC}
  umbilical: {type: cold_plate, node: ground_chiller, conductance: 150 W/K}

  # A propellant tank behind a blanket on the craft's side, where it sees half ground and half sky.
  propellant: {type: node, capacity: 300 kJ/K, initial_temperature: 18 degC}
  blanket:    {type: node, capacity: 10 kJ/K, initial_temperature: 18 degC}
  side:       {type: surface, node: blanket, area: 4 m^2, facing: +y, coating: aluminized_kapton}
  tank_heater: {type: heater, node: propellant, power: 40 W, on_below: 10 degC, off_above: 14 degC}

  # A patch of the shield, which faces aft, along the axis of the roll. It is far from the nose, which would ablate.
  shield:
    type: heat_shield
    vehicle_mass: 5500 kg
    diameter: 3.9 m
    nose_radius: 3 m
    drag_coefficient: 1.3
    lift_to_drag: 0.3
    shock_radiation: true
    area: 1 m^2
    heating_factor: 0.06
    facing: -x
    absorptivity: 0.3
    layers:
      - {name: tile, material: silica_tile, thickness: 20 mm}
      - {name: skin, material: aluminium, thickness: 2 mm}
  structure: {type: node, mass: 16 kg, material: aluminium}

links:
  - {name: insulation, between: [propellant, blanket], radiation: 0.03 m^2}
  - {name: backing, between: [shield, structure], conductance: 100 W/K}
  - {name: frames, between: [structure, cabin], conductance: 1 W/K}

timeline:
  # Every day
  - {name: meals, at: 3 h, every: 8 h, do: crew.meal, from: freezer}
  # Each long phase starts the crew's day anew, so that its length can change with no clash.
  - {name: night, during: [coast, circle, stay, return], at: 14 h 30 min, every: 24 h, for: 7 h, do: crew.sleep}
  - {name: exercise, during: [coast, return], at: 8 h, every: 24 h, do: crew.exercise, member: cdr}
  # Launch
  - {name: lift_off, during: parking, at: 0 s, set: {umbilical.conductance: 0 W/K}}
  # Outside, under a higher Sun each day
  - {name: eva, during: stay, at: 7 h, every: 24 h, for: 5 h, do: crew.eva, member: [cdr, lmp], cooling: pack,
     metabolic: 300 W}
  - {name: swap, when: pack.melted > 80 %, every: 5 min, do: pack.swap}
  # Home, on the battery. The radiator is gone, and the boiler cannot work in air.
  - {name: batteries, during: entry, set: {loops.fuel_cell_load: 0 W, loops.fuel_cell_most_power: 0 W, cabin.power: 150 W}}
  - {name: separation, during: entry, do: loops.jettison}
  - {name: vent_shut, during: entry, at: 8 min, do: loops.fail, part: boiler}
  - {name: entry, during: entry, do: shield.enter, speed: 10.6 km/s, angle: -6.3 deg, bank: 70 deg,
     latitude: 14 deg, heading: 60 deg}

limits:
  cabin.temperature: {min: 16 degC, max: 27 degC}
  cabin.humidity: {min: 25 %, max: 80 %}
  crew.stored_heat: {max: 300 kJ}
  potable.mass: {min: 20 kg}                           # four days of drinking
  freezer.temperature: {max: -15 degC}
  loops.fuel_cell_inlet: {min: 4 degC, max: 30 degC, during: [parking, coast, circle, stay, ascent, return]}
  propellant.temperature: {min: 5 degC, max: 40 degC}
  structure.temperature: {max: 120 degC}
  shield.deceleration: {max: 10 g0}

# The radiator's spreads are its report's tolerances. The rest are assumed.
uncertain:
  loops.absorptivity: ± 0.03
  loops.emissivity: ± 0.03
  cabin.power: ± 15 %
  links.insulation.radiation: {lognormal: {factor: 1.3}}
  phases.circle.for: {uniform: [22 h, 26 h]}
  phases.stay.site.albedo: {uniform: [0.06, 0.12]}
  timeline.eva.metabolic: ± 20 %
  shield.heating_factor: {lognormal: {factor: 1.15}}
require: {probability: 0.9, confidence: 0.9}
