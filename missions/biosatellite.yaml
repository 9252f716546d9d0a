# The Biosatellite's 30-day primate mission, with the requirements of NASA CR-73379 as its limits.
name: Biosatellite, 30 days with a primate
start: 1969-06-29T03:00:00Z
duration: 30 d
units: us

orbit: {altitude: 370 km, inclination: 33.5 deg}       # assumed, as is the date: the report gives neither
attitude: tumble

subsystems:
  # The fuel cell fills the tank; the primate drinks from it, and the boiler gets what is left.
  water: {type: tank, initial_mass: 4 lb, capacity: 8 lb, demand: 1.1 lb/day}     # its size is assumed

  # The defaults are the hardware as built.
  loops:
    type: dual_loop
    water: water
    fuel_cell_power: 110 W         # this makes the report's 2.4 lb of water a day
    fuel_cell_load: 300 Btu/hr
    gma_load: 350 Btu/hr           # the mission's mean
    experiment_load: 21 Btu/hr

timeline:
  # Assumed: the primate works at its tasks twice a day.
  - {name: tasks, at: 6 h, every: 12 h, for: 1 h, set: {loops.gma_load: 480 Btu/hr}}

limits:
  loops.gma_inlet: {min: 42 degF, max: 48 degF, allow: 2 min}     # the boiler may take 2 min to start
  loops.fuel_cell_inlet: {min: 40 degF, max: 75 degF}
  loops.boiler_water: {max: 39 lb}                                # 1.3 lb a day
  loops.gma_loop.flow: {min: 50 lb/hr}                            # with both pumps dead, the inlets alone look well

uncertain:
  loops.absorptivity: 0.20 ± 0.03
  loops.emissivity: 0.86 ± 0.03
  loops.flow: 55 lb/hr ± 5 lb/hr
  loops.fuel_cell_load: {uniform: [200 Btu/hr, 375 Btu/hr]}       # the required ranges
  loops.gma_load: {triangular: [175 Btu/hr, 350 Btu/hr, 480 Btu/hr]}
  loops.experiment_load: {uniform: [0 Btu/hr, 21 Btu/hr]}
  loops.gma_set_point: ± 0.5 degF                                 # the controller's null
  loops.fin_efficiency: {uniform: [0.88, 0.94]}                   # as tested, and as designed
  loops.regenerator_effectiveness: {triangular: [0.784, 0.84, 0.88]}   # required, in the vehicle, on the bench
  loops.interloop_effectiveness: {uniform: [0.79, 0.86]}          # on the bench, and in the vehicle
  loops.thermal_mass: {lognormal: {median: 1, factor: 1.4}}       # assumed: the report gives few masses
  loops.fail:                                                     # each pump's reliability is 0.956
    - {part: pump, probability: 4.4 %}
    - {part: standby_pump, probability: 4.4 %}
require: {probability: 0.9761, confidence: 0.9}                   # the subsystem's apportioned reliability
