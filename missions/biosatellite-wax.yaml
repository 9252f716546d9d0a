# Trade: the report's 5.2 lb of tetradecane in place of the boiler, in a run of hot orbits.
# The wax sits after the radiator, where the same coolant melts it by day and freezes it by night.
extends: biosatellite-hot.yaml
name: Biosatellite with wax in place of the boiler

subsystems:
  wax:
    type: phase_change_store
    material: tetradecane
    mass: 5.2 lb
    conductance: 75 Btu/hr/degF    # assumed
    initial_temperature: 30 degF
  loops: {radiator_parts: [wax]}

timeline:
  tasks: null
  no_boiler: {at: 0 s, do: loops.fail, part: boiler}
