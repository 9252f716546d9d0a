title: Eclipses and view factors
source: closed forms for a circular orbit round a sphere
points:
  - name: sunlit share at 500 km, beta 0
    channel: orbit.sunlit
    statistic: mean
    measured: 0.62212
    within: 0.0001
    basis: closed_form
  - name: sunlit share at 500 km, beta 45 deg
    set: {orbit.beta: 45 deg}
    channel: orbit.sunlit
    statistic: mean
    measured: 0.67756
    within: 0.0001
    basis: closed_form
  - name: sunlit share at 500 km, beta 60 deg
    set: {orbit.beta: 60 deg}
    channel: orbit.sunlit
    statistic: mean
    measured: 0.76928
    within: 0.0001
    basis: closed_form
  - name: sunlit share, geostationary at an equinox
    set: {orbit.altitude: 35786 km}
    channel: orbit.sunlit
    statistic: mean
    measured: 0.95166
    within: 0.0001
    basis: closed_form
  - name: sunlit share at 100 km above the Moon
    set: {orbit.body: moon, orbit.altitude: 100 km}
    channel: orbit.sunlit
    statistic: mean
    measured: 0.6055
    within: 0.0001
    basis: closed_form
  - name: sunlit share at 400 km above Mars
    set: {orbit.body: mars, orbit.altitude: 400 km}
    channel: orbit.sunlit
    statistic: mean
    measured: 0.64744
    within: 0.0001
    basis: closed_form
  - name: infrared on a plate facing nadir, M s^2
    channel: down.planet_ir
    statistic: mean
    measured: 206.375 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: infrared on a plate 15 deg from nadir, M s^2 cos 15
    set: {attitude.roll: 15 deg}
    channel: down.planet_ir
    statistic: mean
    measured: 199.343 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: infrared on an upright plate, M (asin s - s c) / pi
    channel: forward.planet_ir
    statistic: mean
    measured: 64.175 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: infrared on a sphere, M (1 - c) / 2
    channel: ball.planet_ir
    statistic: mean
    measured: 75.083 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: infrared on a tumbling plate, as on a sphere
    set: {attitude: tumble}
    channel: up.planet_ir
    statistic: mean
    measured: 75.083 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: infrared on an upright cylinder, as on an upright plate
    set: {drum.facing: +z}
    channel: drum.planet_ir
    statistic: mean
    measured: 64.175 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: infrared at night, 100 km above the Moon
    set: {orbit.body: moon, orbit.altitude: 100 km, environment: {case: nominal}}
    channel: down.planet_ir
    statistic: min
    measured: 4.6494 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: sunlight on a plate facing zenith, S / pi
    channel: up.solar
    statistic: mean
    measured: 445.634 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: sunlight on a plate facing forward, S (1 + c) / 2 pi
    channel: forward.solar
    statistic: mean
    measured: 306.218 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: sunlight on a sphere, S / 4 while sunlit
    channel: ball.solar
    statistic: mean
    measured: 217.741 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: sunlight square on a cylinder, S / pi
    channel: drum.solar
    statistic: max
    measured: 445.634 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: sunlight at the mean distance of Mars
    set: {orbit.body: mars, environment: {case: nominal}}
    channel: up.solar
    statistic: max
    measured: 586.23 W/m^2
    within: 0.01 %
    basis: closed_form
  - name: sink temperature of a black plate under the Sun
    channel: up.sink_temperature
    statistic: max
    measured: 396.396 K
    within: 0.01 K
    basis: closed_form
  - name: albedo on a plate facing nadir at noon, by quadrature over the cap
    channel: down.albedo
    statistic: max
    measured: 359.098 W/m^2
    within: 0.01 %
    basis: computed
notes:
  - S is the sunlight and M the infrared at the surface. s is the planet's radius over the orbit's, and c is sqrt(1 - s^2).
  - The sunlit share is 1 - acos(c / cos beta) / pi. That form has no penumbra, which moves the mean by less than 0.0001.
