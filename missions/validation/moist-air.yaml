name: Vapour builds up in a closed cabin of steady temperature
duration: 30 min
subsystems:
  cabin: {type: cabin_air, volume: 10 m^3, capacity: 1e9 J/K, initial_temperature: 22 degC, initial_humidity: 45 %}
