# The lowest loads, held at the report's coldest sink. One radiator tube flows, and the heater cycles.
extends: biosatellite.yaml
name: Biosatellite, cold case
duration: 2 d

subsystems:
  loops:
    sink_temperature: -154 degF
    fuel_cell_power: 100 W
    fuel_cell_load: 200 Btu/hr
    gma_load: 175 Btu/hr
    experiment_load: 0 Btu/hr

timeline: []
uncertain: null
require: null
