title: Ice pack, boiling
source: Ice Pack Heat Sink Subsystem, Phase II (NAS 2-7011), boiling mode
points:
  - {name: "sink, 0.47 in vents, 2000 Btu/hr", channel: pack.sink_temperature, measured: 40 degF, within: 1 degF, calibration: true}
  - {name: "pressure, 0.47 in vents", channel: pack.vapour_pressure, measured: 0.25 inHg, within: 4 %, basis: computed, calibration: true}
  - {name: "sink, 0.381 in vents", set: {pack.orifice: 0.381 in}, channel: pack.sink_temperature, measured: 50.5 degF, within: 1 degF, basis: computed}
  - {name: "pressure, 0.381 in vents", set: {pack.orifice: 0.381 in}, channel: pack.vapour_pressure, measured: 0.37 inHg, within: 4 %, basis: computed}
  - {name: "sink by choked flow, 1500 Btu/hr", set: {pack.load: 1500 Btu/hr}, channel: pack.sink_temperature, measured: 32.8 degF, within: 1 degF, basis: computed}
  - name: water boiled in an hour
    source: 2000 Btu over a latent heat of 1071 Btu/lb
    channel: pack.boiled
    measured: 1.867 lb
    within: 1 %
    basis: closed_form
  - name: sink in the test, 1500 Btu/hr
    set: {pack.load: 1500 Btu/hr}
    channel: pack.sink_temperature
    measured: 40 degF
    within: 1 degF
    note: &low >-
      The report estimates 40 ± 1 °F at every load from 750 to 2100 Btu/hr. No choked vent can do that, and the
      report's own figure for 1500 Btu/hr is 32.8 °F. The test's sink was inferred from an effectiveness, not measured.
  - name: sink in the test, 750 Btu/hr
    set: {pack.load: 750 Btu/hr}
    channel: pack.sink_temperature
    measured: 40 degF
    within: 1 degF
    note: *low
notes:
  - The discharge coefficient was fitted to the report's orifice calculation at 0.47 in. The other computed points come from that calculation too, so they test the scaling with bore and load, not the hardware.
  - The test unit was built without its 0.381 in orifices, which left the 0.47 in bore of each fitting.
