name: The entry of the Stardust capsule
duration: 3 min
subsystems:
  shield: {type: heat_shield, vehicle_mass: 46 kg, diameter: 0.8128 m, nose_radius: 0.2286 m, drag_coefficient: 1.49}
timeline:
  - {at: 0 s, do: shield.enter, speed: 12.9 km/s, angle: -8.2 deg, altitude: 125 km}
