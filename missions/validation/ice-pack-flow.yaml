name: The ice pack at a fixed flow, as in the report's print-out
duration: 4 min
units: us
subsystems:
  pack:
    type: ice_pack
    inlet_temperature: 70 degF
    flow: 240 lb/hr
    cell_conductance: [255 Btu/hr/degF, 71 Btu/hr/degF]   # the print-out came before the tests
