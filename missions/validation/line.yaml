name: Ten metres of 4 mm tube with water
duration: 1 min
subsystems:
  tube: {type: line, length: 10 m, bore: 4 mm, inlet_temperature: 20 degC, flow: 10 kg/hr}
