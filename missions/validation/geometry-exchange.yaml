name: Black unit squares in a cold chamber
description: The floor emits 1,000 W, so the watts that reach another square are a thousand times its view factor.
duration: 1 min
ambient: {temperature: 0 K, pressure: 0 Pa}
subsystems:
  hot: {type: boundary, temperature: 364.4157 K}
  cold: {type: boundary, temperature: 0 K}
  floor: &black {type: surface, node: hot, absorptivity: 1, emissivity: 1,
                 corners: [[0 m, 0 m, 0 m], [1 m, 0 m, 0 m], [1 m, 1 m, 0 m], [0 m, 1 m, 0 m]]}
  roof: {<<: *black, node: cold, corners: [[0 m, 0 m, 1 m], [0 m, 1 m, 1 m], [1 m, 1 m, 1 m], [1 m, 0 m, 1 m]]}
  wall: {<<: *black, node: cold, corners: [[0 m, 0 m, 0 m], [0 m, 1 m, 0 m], [0 m, 1 m, 1 m], [0 m, 0 m, 1 m]]}
