name: One heat-sponge sphere, half full of ammonia-water
duration: 1 min
units: us
subsystems:
  sponge: {type: heat_sponge, fill: 50 %, ammonia: 0.28, initial_temperature: 662.43 degR}
