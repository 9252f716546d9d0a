name: A condensing exchanger cools a small cabin until it is steady
duration: 12 h
subsystems:
  cabin: {type: cabin_air, volume: 2 m^3, initial_humidity: 0 %, power: 600 W}
  chx: {type: condensing_exchanger, air: cabin, air_flow: 0.08 kg/s, conductance: 150 W/K, inlet_temperature: 10 degC, flow: 100 kg/hr}
