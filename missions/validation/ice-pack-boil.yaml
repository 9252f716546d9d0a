name: The ice pack boils its water to vacuum
duration: 1 h
units: us
subsystems:
  pack: {type: ice_pack, mode: boil, inlet_temperature: 85 degF, load: 2000 Btu/hr, initial_temperature: 40 degF}
