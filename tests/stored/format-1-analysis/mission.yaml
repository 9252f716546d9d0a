name: A box on its feet
duration: 1 h
initial: steady
parameters: {bolt: 0.25 W/K}
subsystems:
  box: {type: node, capacity: 2 kJ/K, power: {steps: [[0 s, 10 W], [10 min, 20 W]]}}
  plate: {type: boundary, temperature: 0 degC}
  warmer: {type: heater, node: box, power: 10 W, on_below: -20 degC, off_above: -15 degC}
links:
  feet: {between: [box, plate], conductance: $bolt, count: 4}
limits:
  box.temperature: {min: -10 degC, max: 45 degC}
cases:
  hot: {plate.temperature: 20 degC}
  cold: {plate.temperature: -10 degC}
measured:
  - {name: balance, file: log.csv, sensors: {box.temperature: TC1}, uncertainty: 0.2 K}
