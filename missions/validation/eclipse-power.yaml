name: A wing that faces the Sun, a battery and a steady load
duration: 2 orbits
orbit: {altitude: 400 km, beta: 0 deg}
attitude: sun
environment: {solar: 1361 W/m^2, albedo: 0, planet_ir: 0 W/m^2}
subsystems:
  radio: {type: node, capacity: 10 MJ/K, power: 50 W}
  wing: {type: node, capacity: 300 J/K}
  front: {type: surface, node: wing, facing: +z, area: 0.5 m^2, absorptivity: 0.9, emissivity: 0.85}
  back: {type: surface, node: wing, facing: -z, area: 0.5 m^2, absorptivity: 0.9, emissivity: 0.85}
  cells: {type: solar_array, surface: front, area: 0.4 m^2, efficiency: 30 %}
  battery: {type: battery, energy: 100 Wh, efficiency: 81 %}
  bus: {type: power_bus, sources: [cells], battery: battery}
