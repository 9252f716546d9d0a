# The chamber's flux programme is lost, so an orbit whose sink peaks at the report's +40 degF stands in for it.
name: The Biosatellite's loops in a hot orbit
duration: 8 orbits
units: us
orbit: {altitude: 370 km, beta: 10 deg}
attitude: sun
environment: {case: hot}
subsystems:
  loops: {type: dual_loop, fuel_cell_load: 375 Btu/hr, gma_load: 480 Btu/hr, absorptivity: 0.335, emissivity: 0.83}
