name: A cube of food, emptied steadily until its last meal is left
extends: freezer-methods.yaml
duration: 664 h
subsystems:
  freezer: {stocked_for: null, initial_food: 42 lb, portion: 0.125 lb, door_air: 0 L}
timeline:
  - {at: 1 h, every: 2 h, do: freezer.withdraw}
