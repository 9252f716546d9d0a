name: One heat-sponge sphere, a third full of water
duration: 1 min
units: us
subsystems:
  sponge: {type: heat_sponge, fill: 33 %, initial_temperature: 776.05 degR}
