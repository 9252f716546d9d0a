title: Pressure drop
source: NASA CR-73379, bench and breadboard tests
points:
  - name: a laminar line, Re 883
    source: Hagen-Poiseuille, with 1.0016 mPa s and 998.2 kg/m^3
    mission: line.yaml
    channel: tube.pressure_drop
    measured: 4436 Pa
    within: 0.5 %
    basis: closed_form
  - name: a turbulent line, Re 17,660
    source: Blasius, 0.3164 / Re^0.25
    mission: line.yaml
    set: {tube.flow: 200 kg/hr}
    channel: tube.pressure_drop
    measured: 672 kPa
    within: 3 %
    basis: closed_form
  - {name: "interloop exchanger, 60 lb/hr from -36 degF", channel: exchanger.cold_pressure_drop, measured: 11.8 psi, within: 15 %, calibration: true}
  - name: interloop exchanger, 57 lb/hr from -41 degF
    set: &off {cold.flow: 57 lb/hr, cold.inlet_temperature: -41 degF, hot.flow: 12 lb/hr, hot.inlet_temperature: 75 degF}
    channel: exchanger.cold_pressure_drop
    measured: 12.1 psi
    within: 15 %
  - name: its other side, 24 lb/hr from 55 degF
    channel: exchanger.hot_pressure_drop
    measured: 2.31 psi
    within: 15 %
    note: &slow >-
      A slow stream is cooled soon after it enters, so most of its passage holds oil far thicker than at the mean of its
      two ends, which the model takes.
  - {name: "its other side, 12 lb/hr from 75 degF", set: *off, channel: exchanger.hot_pressure_drop, measured: 1.8 psi, within: 15 %, note: *slow}
  - name: the fuel-cell loop at its coldest
    mission: dual-loop.yaml
    set: {loops.sink_temperature: -154 degF, loops.fuel_cell_load: 59 W, loops.gma_load: 175 Btu/hr}
    channel: loops.fuel_cell_loop.pressure_drop
    statistic: max
    measured: 31 psi
    within: 15 %
    note: The report gives no lengths of tubing. The model has them all at the fuel cell's temperature, and none in the cold oil.
  - name: the GMA loop at its highest
    mission: dual-loop-orbit.yaml
    channel: loops.gma_loop.pressure_drop
    statistic: max
    measured: 6 psi
    within: 15 %
    calibration: true
notes:
  - The 15 % is assumed. The regenerator's cold side read 1.31 and 2.58 psi in two runs that were 5 degF apart.
  - The oil's viscosity is known at one temperature only, so the fitted exponent takes up the error of its slope.
