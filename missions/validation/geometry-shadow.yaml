name: A square of 0.5 m, held 0.5 m over the middle of one of 1 m, under the Sun
duration: 10 min
orbit: {altitude: 500 km, beta: 85 deg}
attitude: sun
environment: {solar: 1000 W/m^2}
subsystems:
  frame: {type: boundary, temperature: 300 K}
  floor: &black {type: surface, node: frame, absorptivity: 1, emissivity: 1,
                 corners: [[0 m, 0 m, 0 m], [1 m, 0 m, 0 m], [1 m, 1 m, 0 m], [0 m, 1 m, 0 m]]}
  shade: {<<: *black,
          corners: [[25 cm, 25 cm, 50 cm], [75 cm, 25 cm, 50 cm], [75 cm, 75 cm, 50 cm], [25 cm, 75 cm, 50 cm]]}
