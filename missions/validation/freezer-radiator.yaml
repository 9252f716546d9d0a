name: A cube of food with a radiator in steady sunlight, and no planet
extends: freezer-methods.yaml
duration: 7 d
orbit: {altitude: 400 km, beta: 90 deg}
environment: {solar: 424 Btu/hr/ft^2, albedo: 0, planet_ir: 0 W/m^2}
subsystems:
  freezer: {method: radiator, stocked_for: 7 d, facing: -y}
