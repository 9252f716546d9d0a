name: A grey box of 2 x 1 x 1 m at 408 km
description: Its walls conduct to each other, and radiate and reflect inside.
duration: 2 orbits
orbit: {altitude: 408 km, beta: 0 deg}
environment: {solar: 1411 W/m^2, albedo: 0.305, planet_ir: 238 W/m^2}
subsystems:
  box: {type: box, size: [2 m, 1 m, 1 m], thickness: 1 mm, initial_temperature: 20 degC,
        material: {density: 1 g/cm^3, specific_heat: 1 kJ/kg/K, conductivity: 1 kW/m/K},
        outside: {absorptivity: 1, emissivity: 0.5}, inside: {emissivity: 0.5}}
