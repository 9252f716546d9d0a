title: Counterflow exchangers
source: NASA CR-73379, heat exchanger tests
points:
  - {name: "NTU 2, equal rates", mission: exchanger-ntu.yaml, source: &ntu the effectiveness-NTU relation, channel: exchanger.hot_outlet, measured: 283.3333 K, within: 0.01 K, basis: closed_form}
  - {name: "NTU 2, rates 1 to 2", mission: exchanger-ntu.yaml, source: *ntu, set: {cold.flow: 0.02 kg/s}, channel: exchanger.hot_outlet, measured: 272.54 K, within: 0.01 K, basis: closed_form}
  - name: interloop, design point, cold outlet
    set: &i0 {cold.flow: 55.2 lb/hr, cold.inlet_temperature: 38 degF, hot.flow: 54.9 lb/hr, hot.inlet_temperature: 66 degF}
    channel: exchanger.cold_outlet
    measured: 60.1 degF
    within: 1.1 degF
    calibration: true
  - name: interloop, design point, hot outlet
    set: *i0
    channel: exchanger.hot_outlet
    measured: 43.9 degF
    within: 1.1 degF
    calibration: true
  - name: interloop, 60 and 24 lb/hr, cold outlet
    set: &i1 {cold.flow: 60 lb/hr, cold.inlet_temperature: -36.3 degF, hot.flow: 24 lb/hr, hot.inlet_temperature: 55 degF}
    channel: exchanger.cold_outlet
    measured: -7.8 degF
    within: 3.7 degF
    calibration: true
  - name: interloop, 60 and 24 lb/hr, hot outlet
    set: *i1
    channel: exchanger.hot_outlet
    measured: -18.5 degF
    within: 3.7 degF
    calibration: true
  - name: interloop, 57 and 12 lb/hr, cold outlet
    set: &i2 {cold.flow: 57 lb/hr, cold.inlet_temperature: -41 degF, hot.flow: 12 lb/hr, hot.inlet_temperature: 75 degF}
    channel: exchanger.cold_outlet
    measured: -18 degF
    within: 4.6 degF
  - name: interloop, 57 and 12 lb/hr, hot outlet
    set: *i2
    channel: exchanger.hot_outlet
    measured: -31 degF
    within: 4.6 degF
  - name: regenerator, design point, cold outlet
    mission: regenerator-bench.yaml
    set: &r0 {cold.flow: 50 lb/hr, cold.inlet_temperature: -24 degF, hot.flow: 50 lb/hr, hot.inlet_temperature: 68 degF}
    channel: exchanger.cold_outlet
    measured: 57 degF
    within: 3.7 degF
    calibration: true
  - name: regenerator, design point, hot outlet
    mission: regenerator-bench.yaml
    set: *r0
    channel: exchanger.hot_outlet
    measured: -13 degF
    within: 3.7 degF
    calibration: true
  - name: regenerator, 50 lb/hr, colder, cold outlet
    mission: regenerator-bench.yaml
    set: &r1 {cold.flow: 50 lb/hr, cold.inlet_temperature: -29 degF, hot.flow: 50 lb/hr, hot.inlet_temperature: 63 degF}
    channel: exchanger.cold_outlet
    measured: 48 degF
    within: 3.7 degF
    calibration: true
  - name: regenerator, 50 lb/hr, colder, hot outlet
    mission: regenerator-bench.yaml
    set: *r1
    channel: exchanger.hot_outlet
    measured: -16 degF
    within: 3.7 degF
    calibration: true
  - name: regenerator, 60 lb/hr, cold outlet
    mission: regenerator-bench.yaml
    set: &r2 {cold.flow: 60 lb/hr, cold.inlet_temperature: -25 degF, hot.flow: 60 lb/hr, hot.inlet_temperature: 51 degF}
    channel: exchanger.cold_outlet
    measured: 39 degF
    within: 3.0 degF
  - name: regenerator, 60 lb/hr, hot outlet
    mission: regenerator-bench.yaml
    set: *r2
    channel: exchanger.hot_outlet
    measured: -14 degF
    within: 3.0 degF
  - name: regenerator, 75 lb/hr, cold outlet
    mission: regenerator-bench.yaml
    set: &r3 {cold.flow: 75 lb/hr, cold.inlet_temperature: -26 degF, hot.flow: 75 lb/hr, hot.inlet_temperature: 44 degF}
    channel: exchanger.cold_outlet
    measured: 34 degF
    within: 2.8 degF
    calibration: true
  - name: regenerator, 75 lb/hr, hot outlet
    mission: regenerator-bench.yaml
    set: *r3
    channel: exchanger.hot_outlet
    measured: -13 degF
    within: 2.8 degF
    calibration: true
notes:
  - The report accepts a run whose two sides balance within 5 %, so each point is allowed 5 % of a typical change of temperature, 0.8 of the difference between the inlets.
  - Each exchanger's rating is its own bench value at its rated flow. Its flow exponent is calibrated on one other row.
