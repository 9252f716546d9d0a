title: Biosatellite dual loop
source: NASA CR-73379, thermal balance test
points:
  - {name: "highest loads, no boiling 3 degF below the -24 degF sink", channel: loops.boiler.on, statistic: max, measured: 0, within: 0.01}
  - {name: "highest loads, boiling 3 degF above it", set: {loops.sink_temperature: -21 degF}, channel: loops.boiler.on, statistic: max, measured: 1, within: 0.01}
  - name: radiator outlet when the boiler starts
    source: NASA CR-73379, breadboard test
    set: {loops.sink_temperature: -24 degF, loops.gma_load: 485 Btu/hr}
    channel: loops.radiator_outlet
    statistic: max
    measured: 40 degF
    within: 3 degF
  - name: the radiator has no margin at the -24 degF sink
    set: {loops.sink_temperature: -24 degF, timeline: [{at: 0 s, do: loops.fail, part: boiler}]}
    channel: loops.radiator.capacity_used
    measured: 100 %
    within: 3 %
  - name: boiler mode, GMA inlet
    set: {loops.sink_temperature: 40 degF}
    channel: loops.gma_inlet
    measured: [46 degF, 47 degF]
    note: The model's boiler holds the nominal 45 degF exactly. On the bench the real one gave 44 to 48 degF, by load.
  - name: boiler mode, water
    source: 480 Btu/hr at 90 % of 1070 Btu/lb
    set: {loops.sink_temperature: 40 degF}
    channel: loops.boiler_rate
    measured: 0.4984 lb/hr
    within: 0.5 %
    basis: closed_form
  - name: the water for a duty of 14.9 % at the mean load, 1.3 lb a day
    source: NASA CR-73379, water balance
    set: {loops.sink_temperature: 40 degF, loops.gma_load: 350 Btu/hr}
    channel: loops.boiler_rate
    measured: 8.72 lb/day
    within: 1 %
    basis: closed_form
  - name: water made at 110 W
    source: NASA CR-73379, water balance
    set: {loops.fuel_cell_power: 110 W}
    channel: loops.fuel_cell.water_rate
    measured: 2.4 lb/day
    within: 5 %
    basis: computed
    calibration: true
  - {name: "hot, fuel cell inlet, mean", mission: dual-loop-orbit.yaml, channel: loops.fuel_cell_inlet, statistic: mean, measured: [59 degF, 62 degF], calibration: true}
  - {name: "hot, fuel cell inlet, highest", mission: dual-loop-orbit.yaml, channel: loops.fuel_cell_inlet, statistic: max, measured: [59 degF, 62 degF], calibration: true}
  - {name: "hot, GMA inlet, lowest", mission: dual-loop-orbit.yaml, channel: loops.gma_inlet, statistic: min, measured: [43 degF, 47 degF]}
  - {name: "hot, GMA inlet, highest", mission: dual-loop-orbit.yaml, channel: loops.gma_inlet, statistic: max, measured: [43 degF, 47 degF]}
  - name: hot, boiler inhibited, fuel cell inlet, highest
    mission: dual-loop-orbit.yaml
    set: &inhibited {timeline: [{at: 0 s, do: loops.fail, part: boiler}]}
    channel: loops.fuel_cell_inlet
    statistic: max
    measured: [64 degF, 68 degF]
    note: With no boiler the loops follow the sink round the orbit. The test's inlet swung by 4 degF and the model's by over 20, so the vehicle held far more heat than is assumed, or its lost flux programme was milder.
  - name: hot, boiler inhibited, fuel cell inlet, mean
    mission: dual-loop-orbit.yaml
    set: *inhibited
    channel: loops.fuel_cell_inlet
    statistic: mean
    measured: [64 degF, 68 degF]
    note: With no boiler the loops follow the mean sink, and the orbit that stands in for the lost flux programme may be hotter than the test was.
  - name: nominal, fuel cell inlet, mean
    mission: dual-loop-orbit.yaml
    set: {loops.fuel_cell_load: 94 W, loops.gma_load: 350 Btu/hr, loops.absorptivity: 0.2, loops.emissivity: 0.86, environment.case: nominal}
    channel: loops.fuel_cell_inlet
    statistic: mean
    measured: [58 degF, 59 degF]
    calibration: true
  - name: cold, fuel cell inlet, lowest
    set: &cold {loops.sink_temperature: -154 degF, loops.fuel_cell_load: 59 W, loops.gma_load: 175 Btu/hr}
    channel: loops.fuel_cell_inlet
    statistic: min
    measured: [42 degF, 47 degF]
    calibration: true
  - {name: "cold, fuel cell inlet, at the end", set: *cold, channel: loops.fuel_cell_inlet, measured: [42 degF, 47 degF], calibration: true}
  - {name: "cold, GMA inlet", set: *cold, channel: loops.gma_inlet, measured: [43 degF, 46 degF]}
  - name: flight, fuel cell inlet
    source: &flight NASA CR-73379, flight results
    mission: dual-loop-orbit.yaml
    set: &flown {attitude: tumble, environment.case: nominal, loops.absorptivity: 0.2, loops.emissivity: 0.86, loops.fuel_cell_load: 200 Btu/hr, loops.gma_load: 175 Btu/hr, loops.experiment_load: 21 Btu/hr}
    channel: loops.fuel_cell_inlet
    statistic: mean
    measured: [50 degF, 55 degF]
    note: The flight's loads are not given, so the lowest required ones are used. An inlet this cold suggests that the regenerator's valve was out of travel; here it still holds its band.
  - {name: "flight, GMA inlet", source: *flight, mission: dual-loop-orbit.yaml, set: *flown, channel: loops.gma_inlet, statistic: mean, measured: 44 degF, within: 0.5 degF, note: The model holds the nominal set point of 45 degF. The flight's 1 degF less is within the controller's tolerance of 1.5 degF.}
  - {name: "flight, no boiler", source: *flight, mission: dual-loop-orbit.yaml, set: *flown, channel: loops.boiler.on, statistic: max, measured: 0, within: 0.01}
  - {name: "flight, no heater", source: *flight, mission: dual-loop-orbit.yaml, set: *flown, channel: loops.heater.on, statistic: max, measured: 0, within: 0.01}
  - name: single loop, highest fuel cell inlet
    source: &trades NASA CR-73379, trades
    mission: single-loop.yaml
    set: {coolant.flow: 50 lb/hr, valve.set_point: 48 degF, valve.dead_band: 0 K, boiler.set_point: 50 degF}
    channel: fuel_cell.inlet_temperature
    measured: 72.7 degF
    within: 0.3 degF
    basis: closed_form
  - name: single loop, lowest fuel cell inlet
    source: *trades
    mission: single-loop.yaml
    set: {coolant.flow: 60 lb/hr, valve.set_point: 42 degF, valve.dead_band: 0 K, gma.power: 175 Btu/hr, experiment.power: 0 W}
    channel: fuel_cell.inlet_temperature
    measured: 50.3 degF
    within: 0.3 degF
    basis: closed_form
  - name: single loop, 75 % more water than the dual loop's 0.498 lb/hr
    source: *trades
    mission: single-loop.yaml
    set: {radiator.sink_temperature: 40 degF}
    channel: boiler.water_rate
    measured: 0.872 lb/hr
    within: 10 %
    basis: computed
    note: The report gives the boiler the fuel cell's heat too. But the coolant reaches the radiator at 84 degF, so even at this sink the radiator rejects about that much.
  - name: single loop, the same with the radiator idle and no pump heat
    source: *trades
    mission: single-loop.yaml
    set: {radiator.fin_efficiency: 0.01 %, pump.heat: 0 W}
    channel: boiler.water_rate
    measured: 0.872 lb/hr
    within: 10 %
    basis: computed
  - name: radiator bypass, outlet
    source: *trades
    mission: radiator-bypass.yaml
    channel: radiator.outlet_temperature
    measured: -137 degF
    within: 10 degF
    basis: computed
    note: The report takes the coolant to cool linearly along the tube, and says that the true outlet is warmer. Here it cools fastest near the inlet.
notes:
  - The report prints the Stefan-Boltzmann constant as 0.178e-8 for 0.1714e-8, and Hausen's exponent as 0.0667 for 2/3.
  - It prints the single loop's range as 49.5 to 70.8 degF. Its own figures give 50.3 to 72.7 degF.
  - The valve's band of 57 ± 1.5 degF was read from this test, and the heater's 43 to 47 degF was chosen to meet it. The hot, nominal and cold fuel cell inlets follow from these, so they count as calibration.
  - The effectivenesses and the fin efficiency were read from this test too. The sink at which the boiler starts was not fitted, but it checks the heat balance of the assembly and not those parts.
  - The report rounds the fuel cell's efficiency to 50 %. The model's 55 % is what its 2.4 lb of water a day at 110 W ask for.
  - The GMA inlets show that the loop can hold its specified set point, and no more.
  - The report gives no uncertainty for the boiler's start. The 3 degF is assumed, and is the tolerance on the GMA's inlet.
