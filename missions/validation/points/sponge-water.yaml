title: Heat sponge, 33 % water
source: "Splinter, Blosser and Gifford, Heat Sponge: A Concept for Mass-Efficient Heat Storage, table 2"
points:
  - name: 960.21 degR
    set: {sponge.initial_temperature: 960.21 degR}
    channel: sponge.specific_heat
    measured: 0.4570 Btu/lb/degF
    within: 0.0173 Btu/lb/degF
    note: The tested sphere was 3 % lighter than nominal, and the model falls further behind as it warms.
  - name: 929.41 degR
    set: {sponge.initial_temperature: 929.41 degR}
    channel: sponge.specific_heat
    measured: 0.4382 Btu/lb/degF
    within: 0.0158 Btu/lb/degF
    note: The tested sphere was 3 % lighter than nominal, and the model falls further behind as it warms.
  - name: 898.86 degR
    set: {sponge.initial_temperature: 898.86 degR}
    channel: sponge.specific_heat
    measured: 0.4224 Btu/lb/degF
    within: 0.0151 Btu/lb/degF
    note: The tested sphere was 3 % lighter than nominal, and the model falls further behind as it warms.
  - name: 868.10 degR
    set: {sponge.initial_temperature: 868.10 degR}
    channel: sponge.specific_heat
    measured: 0.4085 Btu/lb/degF
    within: 0.0147 Btu/lb/degF
    note: The tested sphere was 3 % lighter than nominal, and the model falls further behind as it warms.
  - name: 837.31 degR
    set: {sponge.initial_temperature: 837.31 degR}
    channel: sponge.specific_heat
    measured: 0.3947 Btu/lb/degF
    within: 0.0148 Btu/lb/degF
    note: The tested sphere was 3 % lighter than nominal, and the model falls further behind as it warms.
  - name: 806.71 degR
    set: {sponge.initial_temperature: 806.71 degR}
    channel: sponge.specific_heat
    measured: 0.3838 Btu/lb/degF
    within: 0.0144 Btu/lb/degF
    note: The tested sphere was 3 % lighter than nominal, and the model falls further behind as it warms.
  - name: 776.05 degR
    set: {sponge.initial_temperature: 776.05 degR}
    channel: sponge.specific_heat
    measured: 0.3728 Btu/lb/degF
    within: 0.0137 Btu/lb/degF
  - name: 745.53 degR
    set: {sponge.initial_temperature: 745.53 degR}
    channel: sponge.specific_heat
    measured: 0.3648 Btu/lb/degF
    within: 0.0148 Btu/lb/degF
  - name: 714.90 degR
    set: {sponge.initial_temperature: 714.90 degR}
    channel: sponge.specific_heat
    measured: 0.3550 Btu/lb/degF
    within: 0.0164 Btu/lb/degF
  - name: 684.39 degR
    set: {sponge.initial_temperature: 684.39 degR}
    channel: sponge.specific_heat
    measured: 0.3474 Btu/lb/degF
    within: 0.0171 Btu/lb/degF
  - name: 653.74 degR
    set: {sponge.initial_temperature: 653.74 degR}
    channel: sponge.specific_heat
    measured: 0.3409 Btu/lb/degF
    within: 0.0194 Btu/lb/degF
  - name: 623.25 degR
    set: {sponge.initial_temperature: 623.25 degR}
    channel: sponge.specific_heat
    measured: 0.3401 Btu/lb/degF
    within: 0.0248 Btu/lb/degF
  - name: 592.68 degR
    set: {sponge.initial_temperature: 592.68 degR}
    channel: sponge.specific_heat
    measured: 0.3369 Btu/lb/degF
    within: 0.0341 Btu/lb/degF
  - name: 562.20 degR
    set: {sponge.initial_temperature: 562.20 degR}
    channel: sponge.specific_heat
    measured: 0.3470 Btu/lb/degF
    within: 0.0529 Btu/lb/degF
  - name: 960.21 degR, as weighed
    set: {sponge.initial_temperature: 960.21 degR, sponge.wall_thickness: 0.0192 in}
    channel: sponge.specific_heat
    measured: 0.4570 Btu/lb/degF
    within: 0.0173 Btu/lb/degF
    note: The lighter shell accounts for only a third of the gap. The rest is not explained.
    calibration: true
  - name: 929.41 degR, as weighed
    set: {sponge.initial_temperature: 929.41 degR, sponge.wall_thickness: 0.0192 in}
    channel: sponge.specific_heat
    measured: 0.4382 Btu/lb/degF
    within: 0.0158 Btu/lb/degF
    note: The lighter shell accounts for only a third of the gap. The rest is not explained.
    calibration: true
  - name: 898.86 degR, as weighed
    set: {sponge.initial_temperature: 898.86 degR, sponge.wall_thickness: 0.0192 in}
    channel: sponge.specific_heat
    measured: 0.4224 Btu/lb/degF
    within: 0.0151 Btu/lb/degF
    calibration: true
  - name: 868.10 degR, as weighed
    set: {sponge.initial_temperature: 868.10 degR, sponge.wall_thickness: 0.0192 in}
    channel: sponge.specific_heat
    measured: 0.4085 Btu/lb/degF
    within: 0.0147 Btu/lb/degF
    calibration: true
  - name: 837.31 degR, as weighed
    set: {sponge.initial_temperature: 837.31 degR, sponge.wall_thickness: 0.0192 in}
    channel: sponge.specific_heat
    measured: 0.3947 Btu/lb/degF
    within: 0.0148 Btu/lb/degF
    calibration: true
  - name: 806.71 degR, as weighed
    set: {sponge.initial_temperature: 806.71 degR, sponge.wall_thickness: 0.0192 in}
    channel: sponge.specific_heat
    measured: 0.3838 Btu/lb/degF
    within: 0.0144 Btu/lb/degF
    calibration: true
  - name: pressure at 776.05 degR
    source: steam tables
    channel: sponge.pressure
    measured: 85.2 psi
    within: 0.2 psi
    basis: computed
notes:
  - No default is calibrated. The sphere has the report's nominal size, which makes it 10.3 g.
  - >-
    The report's ratio of masses, 0.42 to solid 2024 aluminium, puts its sphere at 10.0 g. The points marked "as weighed"
    thin the wall to match. They repeat the rows that the nominal sphere misses, so they count as calibration.
  - >-
    The report's own model stores enthalpy, which is up to 3 % more. A sealed charge does no work, so this one stores
    internal energy.
  - The report's abstract prints 0.474 at 684.39 degR. The paper has 0.3474.
