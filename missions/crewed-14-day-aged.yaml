# The same flight, once sunlight has darkened the radiator's paint. Every temperature still holds, as the boiler takes
# what the radiator cannot. But it spends the water that the crew drink, and their reserve is gone before entry.
# Neither the loops nor the crew would break that limit alone.
extends: crewed-14-day
name: Three crew, fourteen days, with an aged radiator

subsystems:
  loops: {absorptivity: 0.33}
