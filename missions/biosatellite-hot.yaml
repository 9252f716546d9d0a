# The highest loads, with the radiator broadside to the Sun. The boiler runs in every orbit.
extends: biosatellite.yaml
name: Biosatellite, hot case
duration: 16 orbits
attitude: sun
environment: {case: hot}

subsystems:
  water: {initial_mass: 8 lb}      # a full tank carries it through such a day
  loops:
    absorptivity: 0.335            # assumed to have darkened until the sink peaks at the report's +40 degF
    emissivity: 0.83
    fuel_cell_load: 375 Btu/hr
    gma_load: 480 Btu/hr

uncertain: null
require: null
