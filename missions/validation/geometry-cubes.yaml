name: A cube of 0.4 m in the middle of one of 1 m
description: Their walls are so heavy that they keep their temperatures, and conduct nothing.
duration: 1 s
ambient: {temperature: 300 K, pressure: 0 Pa}
subsystems:
  outer: &cube {type: box, size: [1 m, 1 m, 1 m], thickness: 1 mm, initial_temperature: 300 K,
                material: {density: 1e12 kg/m^3, specific_heat: 1 kJ/kg/K, conductivity: 0 W/m/K},
                outside: {absorptivity: 0.6, emissivity: 0.6}, inside: {emissivity: 0.3}}
  inner: {<<: *cube, size: [0.4 m, 0.4 m, 0.4 m], initial_temperature: 400 K}
