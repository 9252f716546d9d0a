title: Ice pack, melting
source: Ice Pack Heat Sink Subsystem, Phase II (NAS 2-7011), appendix D
points:
  - {name: outlet at 4 min, channel: pack.outlet_temperature, measured: 55.90 degF, within: 0.4 degF, basis: computed, calibration: true}
  - {name: outlet at 8 min, set: {duration: 8 min}, channel: pack.outlet_temperature, measured: 55.99 degF, within: 0.4 degF, basis: computed, calibration: true}
  - {name: outlet at 20 min, set: {duration: 20 min}, channel: pack.outlet_temperature, measured: 56.53 degF, within: 0.4 degF, basis: computed, calibration: true}
  - {name: melted at 20 min, set: {duration: 20 min}, channel: pack.melted, measured: 0.76, within: 5 %, basis: computed, calibration: true}
  - name: melted by 1500 Btu/hr in 45 min
    mission: ice-pack-load.yaml
    source: &example Ice Pack Heat Sink Subsystem, Phase II (NAS 2-7011), mission performance prediction
    channel: pack.melted
    measured: 0.7476
    within: 1 %
    basis: closed_form
  - name: flow for 1500 Btu/hr at 45 min, 56 degF inlet
    mission: ice-pack-load.yaml
    source: *example
    channel: pack.flow
    measured: 112 lb/hr
    within: 10 %
    basis: computed
    calibration: true
  - name: outlet there, for an effectiveness of 0.56
    mission: ice-pack-load.yaml
    source: *example
    channel: pack.outlet_temperature
    measured: 42.56 degF
    within: 1.3 degF
    basis: computed
    calibration: true
  - name: flow for 1500 Btu/hr at 45 min, 70 degF inlet
    mission: ice-pack-load.yaml
    source: *example
    set: {pack.inlet_temperature: 70 degF}
    channel: pack.flow
    measured: 60 lb/hr
    within: 10 %
    basis: computed
    note: >-
      The prediction is about 10 % low. The report corrects for poor flow distribution below 75 lb/hr, which the model
      leaves out.
  - name: garment inlet at 750 Btu/hr
    mission: ice-pack-garment.yaml
    source: &plan Ice Pack Heat Sink Subsystem, Phase II (NAS 2-7011), set points of appendix F
    set: {pack.load: 750 Btu/hr}
    channel: pack.garment_temperature
    measured: 85 degF
    within: 0.5 degF
    basis: closed_form
    calibration: true
  - name: garment inlet at 2000 Btu/hr
    mission: ice-pack-garment.yaml
    source: *plan
    set: {pack.load: 2000 Btu/hr}
    channel: pack.garment_temperature
    measured: 50 degF
    within: 0.5 degF
    basis: closed_form
    calibration: true
  - name: mean heat over the required hour at 1500 Btu/hr
    mission: ice-pack-garment.yaml
    source: Ice Pack Heat Sink Subsystem, Phase II (NAS 2-7011), acceptance test
    set: {duration: 1 h}
    channel: pack.heat
    statistic: mean
    measured: 1500 Btu/hr
    within: 3 %
  - name: contact at 8 psi
    source: &joint Ice Pack Heat Sink Subsystem, Phase II (NAS 2-7011), table I, configuration 5, three joints made in vacuum
    set: {pack.bladder_pressure: 8 psi}
    channel: pack.contact
    measured: [37.2 Btu/hr/ft^2/degF, 44.8 Btu/hr/ft^2/degF]
  - name: contact at 16 psi
    source: *joint
    set: {pack.bladder_pressure: 16 psi}
    channel: pack.contact
    measured: [63.2 Btu/hr/ft^2/degF, 78.2 Btu/hr/ft^2/degF]
    note: The prediction is 2 % above the best of the three joints.
  - name: contact at 30 psi
    source: *joint
    set: {pack.bladder_pressure: 30 psi}
    channel: pack.contact
    measured: [128 Btu/hr/ft^2/degF, 163 Btu/hr/ft^2/degF]
notes:
  - The contact was fitted to the print-out, so none of its four points is a prediction. The garment's inlets are the valve's own set points, and show only that it holds them.
  - The contact's proportion to pressure was read from table I. Its size comes from the print-out, so those points test the size alone.
  - The print-out and the worked example come from the report's own model, which it correlated with six melting tests. The tests' curves are not legible.
  - The print-out's temperatures imply a contact of 100 Btu/hr/ft²/°F, where the text gives 96.
  - Table I's other lead-plated samples, joined in vacuum, range from 37 to 80 Btu/hr/ft²/°F at 8 psi and from 127 to 223 at 30 psi. Joints made in air conduct several times better.
