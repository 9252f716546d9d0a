name: A cube of food, for the comparison of methods
duration: 28 d
units: us
subsystems:
  freezer:
    type: food_store
    construction: bare_cube
    insulation: si_4
    crew_size: 1
    portion: 0.5 lb
    stocked_for: 28 d
