# A 3U cubesat for a week in low orbit. Read it from the top: it shows each part of a mission.
#   cosim run cubesat                        fly it
#   cosim run cubesat --set wax.mass=40g     try a change
#   cosim study cubesat                      find how surely its limits hold
#   cosim new mine --from cubesat            start your own from it
name: A 3U cubesat with a wax-cooled payload
duration: 7 d

# A circular design orbit with the Sun at a fixed angle to its plane. Elements and orbit files work too.
orbit: {altitude: 500 km, beta: 30 deg}
attitude: nadir                    # +z to the Earth, +x forward

subsystems:
  # A node is a mass at one temperature. Every quantity carries its unit, SI or US.
  frame:   {type: node, mass: 2.2 kg, material: aluminium, initial_temperature: 10 degC, power: 2.5 W}
  battery: {type: node, mass: 0.3 kg, specific_heat: 1000 J/kg/K, initial_temperature: 10 degC}
  payload: {type: node, capacity: 150 J/K, initial_temperature: 10 degC}

  # The six faces absorb sunlight, albedo and Earth's infrared, and radiate to space.
  ram:    {type: surface, node: frame, facing: +x, area: 100 cm^2, absorptivity: 0.4, emissivity: 0.6}
  wake:   {type: surface, node: frame, facing: -x, area: 100 cm^2, absorptivity: 0.4, emissivity: 0.6}
  right:  {type: surface, node: frame, facing: +y, area: 300 cm^2, absorptivity: 0.7, emissivity: 0.8}
  left:   {type: surface, node: frame, facing: -y, area: 300 cm^2, absorptivity: 0.7, emissivity: 0.8}
  nadir:  {type: surface, node: frame, facing: +z, area: 300 cm^2, absorptivity: 0.4, emissivity: 0.6}
  zenith: {type: surface, node: frame, facing: -z, area: 300 cm^2, absorptivity: 0.7, emissivity: 0.8}

  # A thermostat keeps the battery warm in eclipse, and wax soaks up the payload's bursts.
  warmer: {type: heater, node: battery, power: 2 W, on_below: 8 degC, off_above: 12 degC}
  wax:    {type: pcm, material: eicosane, mass: 100 g, initial_temperature: 10 degC}

  # Four wings stand round the long axis with cells on both sides, so they catch the Sun much as a cylinder does.
  # They power every load, and charge the battery for eclipse. A flat one fails the mission.
  wings:        {type: node, capacity: 600 J/K, initial_temperature: 10 degC}
  wing_faces:   {type: surface, node: wings, shape: cylinder, facing: +x, area: 2400 cm^2, coating: gaas_solar_cells}
  wing_cells:   {type: solar_array, surface: wing_faces, area: 2000 cm^2, efficiency: 28 %}
  battery_pack: {type: battery, energy: 20 Wh, node: battery, most_charge_power: 10 W}
  power_bus:    {type: power_bus, loads: all, sources: [wing_cells], battery: battery_pack, ground_power: true}

links:
  - {name: standoffs, between: [battery, frame], conductance: 0.08 W/K}
  - {name: strap, between: [payload, frame], conductance: 0.2 W/K}
  - {between: [payload, wax], conductance: 5 W/K}

timeline:
  # The payload works for 15 minutes in every second orbit; `for` puts its power back afterwards.
  - {name: imaging, at: 1 orbit, every: 2 orbits, for: 15 min, set: {payload.power: 28 W}}
  # Events can wait on a condition too. This one sheds the load if the wax runs low.
  - {name: shed, when: wax.melted > 95 %, set: {payload.power: 0 W}}

limits:
  battery.temperature: {min: 0 degC, max: 30 degC, margin: 5 K}
  payload.temperature: {min: -20 degC, max: 50 degC, margin: 5 K}
  frame.temperature: {min: -30 degC, max: 60 degC}
  wax.melted: {max: 90 %}

# What `cosim study` varies. The spreads are assumed, as for a design that has had no thermal balance test yet.
uncertain:
  orbit.beta: {uniform: [0 deg, 60 deg]}                  # the launch is not chosen
  environment.solar: {uniform: [1317 W/m^2, 1408 W/m^2]}  # from July to January
  environment.albedo: ± 0.05
  environment.planet_ir: ± 8 %
  zenith.absorptivity: {normal: {sd: 0.03}}
  left.absorptivity: {normal: {sd: 0.03}}
  right.absorptivity: {normal: {sd: 0.03}}
  frame.power: ± 20 %
  links.standoffs.conductance: {lognormal: {factor: 1.25}}   # bolted joints are known only within a factor
  links.strap.conductance: {lognormal: {factor: 1.25}}
  wax.mass: ± 3 %
  timeline.imaging.for: {triangular: [12 min, 15 min, 17 min]}
  timeline.imaging.set.payload.power: {normal: {sd: 5 %}}
  warmer.fail: {rate: 0.02 / year}
  correlations:                                           # three faces with the same finish
    - {between: [zenith.absorptivity, left.absorptivity, right.absorptivity], coefficient: 0.9}
require: {probability: 0.95, confidence: 0.95}
