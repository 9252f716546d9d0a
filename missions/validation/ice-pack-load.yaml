name: The ice pack holds a load from a fixed supply
duration: 45 min
units: us
subsystems:
  pack: {type: ice_pack, inlet_temperature: 56 degF, load: 1500 Btu/hr}
