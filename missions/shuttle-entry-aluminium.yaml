# The shuttle's entry with the sponge's mass spent on plain aluminium. Compare structure.temperature with shuttle-entry's.
extends: shuttle-entry
name: Shuttle, with aluminium in place of the sponge

subsystems:
  sponge: null
  structure: {mass: 30 lb}           # 10 lb of frames, and the sponge's 20 lb

uncertain:
  sponge.fill: null
