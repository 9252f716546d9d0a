name: The ice pack on a heated garment loop, as in the acceptance tests
duration: 30 min
units: us
subsystems:
  pack: {type: ice_pack, load: 1500 Btu/hr}
