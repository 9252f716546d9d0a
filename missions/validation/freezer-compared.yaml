name: A cube of food, eaten in three meals a day
extends: freezer-methods.yaml
timeline:
  - {at: 8 h, every: 8 h, do: freezer.withdraw}
limits:
  freezer.temperature: {min: -10 degF, max: 5 degF}
