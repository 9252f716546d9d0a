name: A feeder heat pipe on its bench
duration: 30 min
units: us
subsystems:
  heater: {type: node, capacity: 20 J/K, power: 50 W, initial_temperature: 55 degF}
  bath: {type: boundary, temperature: 55 degF}
  pipe:
    type: heat_pipe
    evaporator: heater
    condenser: bath
    diameter: 0.43 in
    wall_thickness: 0.035 in
    evaporator_length: 6 in
    adiabatic_length: 3 in
    condenser_length: 48 in
