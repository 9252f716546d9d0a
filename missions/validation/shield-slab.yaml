name: A slab under a constant heat flux, insulated behind
duration: 1000 s    # a Fourier number of 0.2
subsystems:
  shield:
    type: heat_shield
    heat_flux: 2000 W/m^2
    emissivity: 0
    initial_temperature: 300 K
    layers:
      - {thickness: 5 cm, density: 200 kg/m^3, conductivity: 0.1 W/m/K, specific_heat: 1000 J/kg/K}
