name: A kilogram of salt slush takes 100 W
duration: 5070 s
subsystems:
  slush: {type: pcm, material: khf2_30, mass: 1 kg, initial_temperature: -12 degC, power: 100 W}
