title: Heat sponge, 50 % of ammonia-water at a mass fraction of 0.28
source: "Splinter, Blosser and Gifford, Heat Sponge: A Concept for Mass-Efficient Heat Storage, table 3"
points:
  - name: 753.98 degR
    set: {sponge.initial_temperature: 753.98 degR}
    channel: sponge.specific_heat
    measured: 0.4691 Btu/lb/degF
    within: 0.0285 Btu/lb/degF
  - name: 723.49 degR
    set: {sponge.initial_temperature: 723.49 degR}
    channel: sponge.specific_heat
    measured: 0.4646 Btu/lb/degF
    within: 0.0285 Btu/lb/degF
  - name: 693.01 degR
    set: {sponge.initial_temperature: 693.01 degR}
    channel: sponge.specific_heat
    measured: 0.4583 Btu/lb/degF
    within: 0.0294 Btu/lb/degF
  - name: 662.43 degR
    set: {sponge.initial_temperature: 662.43 degR}
    channel: sponge.specific_heat
    measured: 0.4489 Btu/lb/degF
    within: 0.0291 Btu/lb/degF
  - name: 631.87 degR
    set: {sponge.initial_temperature: 631.87 degR}
    channel: sponge.specific_heat
    measured: 0.4426 Btu/lb/degF
    within: 0.0294 Btu/lb/degF
  - name: 601.38 degR
    set: {sponge.initial_temperature: 601.38 degR}
    channel: sponge.specific_heat
    measured: 0.4373 Btu/lb/degF
    within: 0.0298 Btu/lb/degF
  - name: 570.94 degR
    set: {sponge.initial_temperature: 570.94 degR}
    channel: sponge.specific_heat
    measured: 0.4292 Btu/lb/degF
    within: 0.0315 Btu/lb/degF
  - name: 540.38 degR
    set: {sponge.initial_temperature: 540.38 degR}
    channel: sponge.specific_heat
    measured: 0.4228 Btu/lb/degF
    within: 0.0340 Btu/lb/degF
  - name: 509.79 degR
    set: {sponge.initial_temperature: 509.79 degR}
    channel: sponge.specific_heat
    measured: 0.4423 Btu/lb/degF
    within: 0.0582 Btu/lb/degF
notes:
  - Nothing is calibrated. Every prediction is low, by 3 to 6 % in the paper's rows; this sphere's mass is not reported.
  - The row at 509.79 degR is only in the report's abstract. It is the noisiest, and the prediction is 13 % below it.
