name: The two-week freezer, emptied steadily as equation 53 has it
duration: 289.5 h   # one day's food is left
units: us
subsystems:
  freezer: {type: food_store, insulation_thickness: 0.570 in, portion: 0.052 lb, door_air: 0 L}
timeline:
  - {at: 30 min, every: 1 h, do: freezer.withdraw, portions: 1}
