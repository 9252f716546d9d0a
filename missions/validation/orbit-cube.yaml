name: A hollow black cube at 408 km
description: Each wall conducts to its four neighbours. Nothing radiates inside.
duration: 2 orbits
orbit: {altitude: 408 km, beta: 0 deg}
environment: {solar: 1411 W/m^2, albedo: 0.305, planet_ir: 238 W/m^2}
subsystems:
  front: &wall {type: node, capacity: 1 kJ/K, initial_temperature: 20 degC}
  back: *wall
  starboard: *wall
  port: *wall
  floor: *wall
  roof: *wall
  front_skin: &skin {type: surface, node: front, facing: +x, area: 1 m^2, absorptivity: 1, emissivity: 1}
  back_skin: {<<: *skin, node: back, facing: -x}
  starboard_skin: {<<: *skin, node: starboard, facing: +y}
  port_skin: {<<: *skin, node: port, facing: -y}
  floor_skin: {<<: *skin, node: floor, facing: +z}
  roof_skin: {<<: *skin, node: roof, facing: -z}
links:
  - {between: [front, starboard], conductance: 1 W/K}
  - {between: [front, floor], conductance: 1 W/K}
  - {between: [front, roof], conductance: 1 W/K}
  - {between: [starboard, back], conductance: 1 W/K}
  - {between: [starboard, floor], conductance: 1 W/K}
  - {between: [starboard, roof], conductance: 1 W/K}
  - {between: [back, port], conductance: 1 W/K}
  - {between: [back, floor], conductance: 1 W/K}
  - {between: [back, roof], conductance: 1 W/K}
  - {between: [port, front], conductance: 1 W/K}
  - {between: [port, floor], conductance: 1 W/K}
  - {between: [port, roof], conductance: 1 W/K}
