# `cosim list` shows the types, and `cosim describe node` the keys of one.
name: starter
duration: 2 d
orbit: {altitude: 500 km, beta: 20 deg}
attitude: nadir

subsystems:
  box: {type: node, mass: 6 kg, material: aluminium, initial_temperature: 20 degC, power: 40 W}
  panel: {type: node, mass: 1.5 kg, material: aluminium, initial_temperature: 10 degC}
  radiator: {type: surface, node: panel, area: 0.25 m^2, absorptivity: 0.2, emissivity: 0.85, facing: -z}
  warmer: {type: heater, node: box, power: 30 W, on_below: 5 degC, off_above: 10 degC}

links:
  - {name: strap, between: [box, panel], conductance: 2 W/K}

timeline:
  - {name: downlink, at: 3 h, every: 6 h, for: 20 min, set: {box.power: 120 W}}

limits:
  box.temperature: {min: -5 degC, max: 45 degC, margin: 5 K}

# For `cosim study`: what is not known exactly, and how sure the verdict must be.
uncertain:
  box.power: {normal: {mean: 40 W, sd: 3 W}}
  radiator.absorptivity: {uniform: [0.15, 0.3]}
require: {probability: 0.99, confidence: 0.95}
