name: A counterflow exchanger with a constant specific heat
duration: 1 h
subsystems:
  oil: {type: fluid, specific_heat: 2000 J/kg/K, density: 900 kg/m^3, viscosity: 0.01 Pa*s, conductivity: 0.1 W/m/K, freezes_at: 200 K}
  exchanger: {type: exchanger, conductance: 40 W/K}
  hot:  {type: loop, fluid: oil, flow: 0.01 kg/s, inlet_temperature: 350 K, parts: [exchanger.hot]}
  cold: {type: loop, fluid: oil, flow: 0.01 kg/s, inlet_temperature: 250 K, parts: [exchanger.cold]}
