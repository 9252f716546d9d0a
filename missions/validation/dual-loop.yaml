name: The Biosatellite's loops against a steady sink
duration: 12 h
units: us
subsystems:
  loops: {type: dual_loop, fuel_cell_load: 375 Btu/hr, gma_load: 480 Btu/hr, sink_temperature: -27 degF}
