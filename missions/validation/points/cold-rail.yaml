title: Cold rail
source: Shuttle heat pipe report (NASA JSC), section 5.3
points:
  - name: 100 W on one flange
    channel: rail.flange_temperature
    measured: 136 degF
    within: 4 degF
    calibration: true
  - name: 100 W with the pipe dead
    set: {rail.heat_pipe: "false"}
    channel: rail.flange_temperature
    measured: 140 degF
    within: 4 degF
    calibration: true
  - name: 84 W with one passage
    set: {rail.hot_spot_power: 84 W, rail.passages: "1"}
    channel: rail.flange_temperature
    measured: 140 degF
    within: 4 degF
    calibration: true
  - name: 90 W, and 6 W/in on the other flanges
    set: {rail.hot_spot_power: 90 W, rail.background_power: 276 W}
    channel: rail.flange_temperature
    measured: 140 degF
    within: 4 degF
    calibration: true
  - name: half the flow costs under 15 % of the hot spot's load
    set: {rail.hot_spot_power: 76.5 W, rail.background_power: 276 W, rail.flow: 40 lb/hr}
    channel: rail.flange_temperature
    measured: [70 degF, 140 degF]
  - name: the hot spot at the outlet end
    set: {rail.hot_spot_section: "12"}
    channel: rail.flange_temperature
    measured: 124 degF
    within: 4 degF
    note: >-
      The report's own model finds no difference between the ends either. It puts the 12 degF that it
      measured down to a better bolted joint at the outlet.
  - name: the water takes all the heat
    source: Q / (m cp)
    channel: rail.outlet_temperature
    measured: 74.27 degF
    within: 0.05 degF
    basis: closed_form
  - name: the pipe's predicted capacity at 70 degF
    source: Shuttle heat pipe report (NASA JSC), section 5.1.2
    set: {rail.hot_spot_power: 0 W, rail.inlet_temperature: 70 degF}
    channel: rail.pipe.capacity
    measured: 335 W
    within: 1 W
    basis: computed
    calibration: true
  - name: the pipe's predicted capacity at 100 degF
    source: Shuttle heat pipe report (NASA JSC), section 5.1.2
    set: {rail.hot_spot_power: 0 W, rail.inlet_temperature: 100 degF}
    channel: rail.pipe.capacity
    measured: 540 W
    within: 1 W
    basis: computed
    calibration: true
notes:
  - The pipe's capacities are inputs of the model, so those points count as calibration.
  - The drawing is lost, so three parameters are fitted to four points. Their agreement is weak evidence.
  - The 4 degF is assumed. Joints of one design differed by up to 12 degF.
  - >-
    The report raises its passage film by 50 % to explain the tests. The model keeps the design value; with the
    raised one, the best fit misses by 2.2 degF.
  - >-
    The fitted contact between rail and pipe is what makes the pipe worth only 4 degF. It is far too low for the
    bench test, which carried 300 W across 7 to 11 degF, so the model understates what the pipe does without flow.
