title: Salt slushes
source: Ice Pack Heat Sink Subsystem, Phase II (NAS 2-7011), tables XIX, XX, XXIII and XXIV
points:
  - {name: "khf2_30, 507 J/g from -12 degC", channel: slush.temperature, measured: 10 degC, within: 3 K, calibration: true}
  - name: khf2_30, 367 J/g from -6.9 degC
    set: {slush.initial_temperature: -6.9 degC, duration: 3670 s}
    channel: slush.temperature
    measured: 9.8 degC
    within: 3 K
    calibration: true
  - name: khf2_30, 444 J/g from -8.8 degC
    set: {slush.initial_temperature: -8.84 degC, duration: 4440 s}
    channel: slush.temperature
    measured: 10.35 degC
    within: 8.5 K
  - name: khf2_20, 479 J/g from -12 degC
    set: {slush.material: khf2_20, duration: 4790 s}
    channel: slush.temperature
    measured: [8.2 degC, 13.5 degC]
    calibration: true
  - name: nh4hf2_50, 430 J/g from -15 degC
    set: {slush.material: nh4hf2_50, slush.initial_temperature: -15 degC, duration: 4300 s}
    channel: slush.temperature
    measured: [7.4 degC, 9.1 degC]
    calibration: true
notes:
  - The calibration points are the data that define each material. An end temperature is the start plus the calorimeter's rise.
  - The khf2_30 runs scatter by 28 J/g, which is 8.5 K once the slush has melted. One that started near -6.5 °C took 399 J/g, more than the colder one at -6.9 °C.
  - The report does not give how the heat is spread over the melt. It is taken as even between the known points.
