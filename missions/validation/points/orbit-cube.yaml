title: A cube in low orbit, against ESATAN-TMS
source: ESATAN-TMS output published by F. Meijering in the repository FrankMeijering/ThermalAnalysis
points:
  - name: front, lowest temperature
    channel: front.temperature
    statistic: min
    measured: -79.96 degC
    within: 1 K
    basis: computed
  - name: front, mean temperature
    channel: front.temperature
    statistic: mean
    measured: -9.94 degC
    within: 1 K
    basis: computed
  - name: front, highest temperature
    channel: front.temperature
    statistic: max
    measured: 91.2 degC
    within: 1 K
    basis: computed
  - name: back, lowest temperature
    channel: back.temperature
    statistic: min
    measured: -80.0 degC
    within: 1 K
    basis: computed
  - name: back, mean temperature
    channel: back.temperature
    statistic: mean
    measured: -12.01 degC
    within: 1 K
    basis: computed
  - name: back, highest temperature
    channel: back.temperature
    statistic: max
    measured: 99.72 degC
    within: 1 K
    basis: computed
  - name: roof, lowest temperature
    channel: roof.temperature
    statistic: min
    measured: -93.82 degC
    within: 1 K
    basis: computed
  - name: roof, mean temperature
    channel: roof.temperature
    statistic: mean
    measured: -10.91 degC
    within: 1 K
    basis: computed
  - name: roof, highest temperature
    channel: roof.temperature
    statistic: max
    measured: 96.26 degC
    within: 1 K
    basis: computed
  - name: floor, lowest temperature
    channel: floor.temperature
    statistic: min
    measured: -57.65 degC
    within: 1 K
    basis: computed
  - name: floor, mean temperature
    channel: floor.temperature
    statistic: mean
    measured: -8.82 degC
    within: 1 K
    basis: computed
  - name: floor, highest temperature
    channel: floor.temperature
    statistic: max
    measured: 32.71 degC
    within: 1 K
    basis: computed
  - name: port, lowest temperature
    channel: port.temperature
    statistic: min
    measured: -79.6 degC
    within: 1 K
    basis: computed
  - name: port, mean temperature
    channel: port.temperature
    statistic: mean
    measured: -33.88 degC
    within: 1 K
    basis: computed
  - name: forward plate at 300 km, mean sunlight
    set: {orbit.altitude: 300 km}
    channel: front_skin.solar
    statistic: mean
    measured: 291.3 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at 300 km, mean albedo
    set: {orbit.altitude: 300 km}
    channel: front_skin.albedo
    statistic: mean
    measured: 43.37 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at 300 km, mean infrared
    set: {orbit.altitude: 300 km}
    channel: front_skin.planet_ir
    statistic: mean
    measured: 74.83 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at 1000 km, mean sunlight
    set: {orbit.altitude: 1000 km}
    channel: front_skin.solar
    statistic: mean
    measured: 337.68 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at 1000 km, mean albedo
    set: {orbit.altitude: 1000 km}
    channel: front_skin.albedo
    statistic: mean
    measured: 26.78 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at 1000 km, mean infrared
    set: {orbit.altitude: 1000 km}
    channel: front_skin.planet_ir
    statistic: mean
    measured: 46.51 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at beta 45 deg, mean sunlight
    set: {orbit.beta: 45 deg}
    channel: front_skin.solar
    statistic: mean
    measured: 235.64 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at beta 45 deg, mean albedo
    set: {orbit.beta: 45 deg}
    channel: front_skin.albedo
    statistic: mean
    measured: 28.21 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at beta 45 deg, mean infrared
    set: {orbit.beta: 45 deg}
    channel: front_skin.planet_ir
    statistic: mean
    measured: 68.64 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at beta 80 deg, mean sunlight
    set: {orbit.beta: 80 deg}
    channel: front_skin.solar
    statistic: mean
    measured: 78.03 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at beta 80 deg, mean albedo
    set: {orbit.beta: 80 deg}
    channel: front_skin.albedo
    statistic: mean
    measured: 7.56 W/m^2
    within: 2 %
    basis: computed
  - name: forward plate at beta 80 deg, mean infrared
    set: {orbit.beta: 80 deg}
    channel: front_skin.planet_ir
    statistic: mean
    measured: 68.64 W/m^2
    within: 2 %
    basis: computed
  - name: nadir plate, mean sunlight
    channel: floor_skin.solar
    statistic: mean
    measured: 27.94 W/m^2
    within: 2 %
    basis: computed
    note: >-
      The closed form gives 27.00 W/m^2, as predicted. The plate is lit for only five minutes either side of the
      eclipse, so the reference's mean rests on a handful of samples.
  - name: nadir plate, mean albedo
    channel: floor_skin.albedo
    statistic: mean
    measured: 121.07 W/m^2
    within: 2 %
    basis: computed
  - name: nadir plate, mean infrared
    channel: floor_skin.planet_ir
    statistic: mean
    measured: 208.96 W/m^2
    within: 2 %
    basis: computed
notes:
  - The sunlight, albedo and infrared of the test stand are inferred from that output, so it checks geometry and
    transients, not their strengths.
  - ESATAN-TMS gives fluxes at about 50 places in the orbit. Its means are taken by the trapezium rule.
