name: A 3U cubesat with two wings
description: Its wings shade the bus and warm it. Three boards radiate to each other and to the walls.
duration: 3 d
orbit: {altitude: 520 km, beta: 25 deg}
subsystems:
  bus: {type: box, size: [10 cm, 10 cm, 34 cm], divisions: [1, 1, 3], thickness: 1.5 mm, material: aluminium,
        extra_capacity: 900 J/K, outside: {absorptivity: 0.7, emissivity: 0.5}, inside: {coating: black_paint},
        mx: {outside: {coating: silver_teflon}}, pz: {outside: {coating: aluminized_kapton, mli_emittance: 0.05}}}
  right_wing: &wing {type: panel, size: [10 cm, 34 cm], facing: -z, centre: [0 cm, 22.5 cm, -17 cm], divisions: [1, 3],
                     thickness: 1.6 mm, material: fr4, front: {coating: gaas_solar_cells}, back: {coating: white_paint}}
  left_wing: {<<: *wing, centre: [0 cm, -22.5 cm, -17 cm]}
  computer: &board {type: panel, size: [9 cm, 9 cm], facing: +z, centre: [0 cm, 0 cm, -8 cm], power: 1.5 W,
                    thickness: 1.6 mm, material: fr4, extra_capacity: 60 J/K, front: {emissivity: 0.85}}
  radio: {<<: *board, centre: [0 cm, 0 cm, -4 cm], power: 0.8 W}
  battery: {<<: *board, centre: [0 cm, 0 cm, 0 cm], power: 0.4 W, extra_capacity: 300 J/K}
links:
  - {between: [right_wing.t1_1, bus.mz], conductance: 0.05 W/K}
  - {between: [left_wing.t1_3, bus.mz], conductance: 0.05 W/K}
  - {between: [computer, bus.px.t1_1], conductance: 0.1 W/K}
  - {between: [radio, bus.mx], conductance: 0.15 W/K}
  - {between: [battery, bus.px], conductance: 0.03 W/K}
timeline:
  - {every: 6 h, at: 2 h, for: 10 min, set: {radio.power: 6 W}}
limits:
  battery.temperature: {min: 0 degC, max: 40 degC}
  computer.temperature: {min: -25 degC, max: 65 degC}
  radio.temperature: {min: -25 degC, max: 60 degC}
  right_wing.hottest: {max: 110 degC}
  right_wing.coldest: {min: -100 degC}
uncertain:  # assumed
  bus.outside.absorptivity: ± 0.05
  bus.outside.emissivity: ± 0.05
