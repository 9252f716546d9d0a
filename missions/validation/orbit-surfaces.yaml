name: Black surfaces on a design orbit
duration: 1 orbit
orbit: {altitude: 500 km, beta: 0 deg}
environment: {solar: 1400 W/m^2, albedo: 0.3, planet_ir: 240 W/m^2}
subsystems:
  mount: {type: boundary, temperature: 20 degC}
  down: &black {type: surface, node: mount, area: 1 m^2, absorptivity: 1, emissivity: 1, facing: +z}
  up: {<<: *black, facing: -z}
  forward: {<<: *black, facing: +x}
  ball: {<<: *black, shape: sphere}
  drum: {<<: *black, shape: cylinder, facing: +y}
