name: Stored at format 1
start: 2026-03-01T12:00:00Z
duration: 6 h
units: us
orbit: {altitude: 400 km, inclination: 51.6 deg}
attitude: nadir
environment: {case: hot}
subsystems:
  cabin:    {type: node, capacity: 900 kJ/K, initial_temperature: 70 degF, power: {steps: [[0 s, 600 W], [3 h, 400 W]]}}
  radiator: {type: surface, node: cabin, area: 3 m^2, absorptivity: 0.2, emissivity: 0.86, facing: -z}
  potable:  {type: tank, initial_mass: 20 kg}
  crew:     {type: crew, members: [cdr, plt], cabin: cabin, water: potable}
  freezer:  {type: food_store, cabin: cabin}
  recorder: {type: modular_heat_sink}
links:
  - {name: mount, between: [recorder.structure, cabin], conductance: 20 W/K}
timeline:
  - {at: 1 h, every: 4 h, do: crew.meal, from: freezer}
  - {name: survey, at: 2 h, for: 1 h, set: {attitude: sun}}
limits:
  cabin.temperature: {min: 50 degF, max: 90 degF, margin: 2 degF, after: 1 h, allow: 2 min}
uncertain:
  radiator.absorptivity: {normal: {mean: 0.20, sd: 0.01}}
  cabin.power: ± 10 %
require: {probability: 0.5, confidence: 0.9}
