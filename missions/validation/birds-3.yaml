# A BIRDS-3 cubesat, as little as is published of it: a tumbling 1U of 1.05 kg with 156 g of NiMH cells and a load of 1 W.
# The values are first guesses. docs/fit_birds.py fits five of them to flight data; see docs/flight-data.md.
name: A BIRDS-3 cubesat
duration: 2 orbits                 # the design orbit starts at noon, and a pass may start anywhere in the first
initial: periodic
orbit: {altitude: 370 km, beta: 30 deg}
attitude: tumble

subsystems:
  # Its mass is shared out by guess, at 900 J/kg/K.
  panels:  {type: node, capacity: 270 J/K}
  inside:  {type: node, capacity: 535 J/K, power: 1 W}
  battery: {type: node, capacity: 140 J/K, power: 0.1 W}    # the losses of charging and discharging
  # Tumbling, any convex body takes in what a sphere of its area does. The absorptivity is net of the cells' output.
  outside: {type: surface, node: panels, shape: sphere, area: 654 cm^2, absorptivity: 0.7, emissivity: 0.8}

links:
  - {name: frame, between: [inside, panels], conductance: 0.5 W/K}
  - {name: mount, between: [battery, panels], conductance: 0.1 W/K}
