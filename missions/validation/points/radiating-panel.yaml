title: Radiating panel
source: Shuttle heat pipe report (NASA JSC), table 4-3
points:
  - name: 0.4 gpm, 30 degF inlet, -40 degF wall
    set: {panel.flow: 0.4 gpm, panel.inlet_temperature: 30 degF, panel.sink_temperature: -40 degF}
    channel: panel.fin_temperature
    measured: -10.5 degF
    within: 3 degF
    calibration: true
  - name: 0.4 gpm, 60 degF inlet, -40 degF wall
    set: {panel.flow: 0.4 gpm, panel.inlet_temperature: 60 degF, panel.sink_temperature: -40 degF}
    channel: panel.fin_temperature
    measured: -4.2 degF
    within: 3 degF
    calibration: true
  - name: 0.4 gpm, 90 degF inlet, -40 degF wall
    set: {panel.flow: 0.4 gpm, panel.inlet_temperature: 90 degF, panel.sink_temperature: -40 degF}
    channel: panel.fin_temperature
    measured: 9.9 degF
    within: 3 degF
    calibration: true
  - name: 0.4 gpm, 30 degF inlet, 0 degF wall
    set: {panel.flow: 0.4 gpm, panel.inlet_temperature: 30 degF, panel.sink_temperature: 0 degF}
    channel: panel.fin_temperature
    measured: 11.5 degF
    within: 3 degF
    calibration: true
  - name: 0.4 gpm, 60 degF inlet, 0 degF wall
    set: {panel.flow: 0.4 gpm, panel.inlet_temperature: 60 degF, panel.sink_temperature: 0 degF}
    channel: panel.fin_temperature
    measured: 18.1 degF
    within: 3 degF
    calibration: true
  - name: 0.4 gpm, 90 degF inlet, 0 degF wall
    set: {panel.flow: 0.4 gpm, panel.inlet_temperature: 90 degF, panel.sink_temperature: 0 degF}
    channel: panel.fin_temperature
    measured: 29.7 degF
    within: 3 degF
    calibration: true
  - name: 1.2 gpm, 30 degF inlet, -40 degF wall
    set: {panel.flow: 1.2 gpm, panel.inlet_temperature: 30 degF, panel.sink_temperature: -40 degF}
    channel: panel.fin_temperature
    measured: -10.2 degF
    within: 3 degF
    calibration: true
  - name: 1.2 gpm, 60 degF inlet, -40 degF wall
    set: {panel.flow: 1.2 gpm, panel.inlet_temperature: 60 degF, panel.sink_temperature: -40 degF}
    channel: panel.fin_temperature
    measured: 1.5 degF
    within: 3 degF
    calibration: true
  - name: 1.2 gpm, 90 degF inlet, -40 degF wall
    set: {panel.flow: 1.2 gpm, panel.inlet_temperature: 90 degF, panel.sink_temperature: -40 degF}
    channel: panel.fin_temperature
    measured: 13.4 degF
    within: 3 degF
    calibration: true
  - name: 1.2 gpm, 30 degF inlet, 0 degF wall
    set: {panel.flow: 1.2 gpm, panel.inlet_temperature: 30 degF, panel.sink_temperature: 0 degF}
    channel: panel.fin_temperature
    measured: 9.9 degF
    within: 3 degF
    calibration: true
  - name: 1.2 gpm, 60 degF inlet, 0 degF wall
    set: {panel.flow: 1.2 gpm, panel.inlet_temperature: 60 degF, panel.sink_temperature: 0 degF}
    channel: panel.fin_temperature
    measured: 21.6 degF
    within: 3 degF
    calibration: true
  - name: 1.2 gpm, 90 degF inlet, 0 degF wall
    set: {panel.flow: 1.2 gpm, panel.inlet_temperature: 90 degF, panel.sink_temperature: 0 degF}
    channel: panel.fin_temperature
    measured: 34.0 degF
    within: 3 degF
    calibration: true
  - name: heat rejected with a 90 degF inlet and a -20 degF wall
    source: Shuttle heat pipe report (NASA JSC), section 4.3
    set: {panel.flow: 0.8 gpm, panel.sink_temperature: -20 degF}
    channel: panel.heat
    measured: [80 W, 120 W]
    calibration: true
  - name: the most heat rejected
    source: Shuttle heat pipe report (NASA JSC), section 4.3
    set: {panel.flow: 1.2 gpm}
    channel: panel.heat
    measured: 120 W
    within: 10 %
    note: >-
      The report works its heat out from the fin's temperature with an emittance for the chamber wall that
      it does not give. With a black wall, the measured 13.4 degF itself gives 138 W.
notes:
  - The scan of table 4-3 lost its minus signs. They are restored here.
  - The 3 degF is assumed from the scatter of the table, whose 30 degF rows do not rise with the flow.
  - The report works the heat out from the fin temperatures that the film is fitted to, so its agreement is no prediction.
  - The oil's specific heat and conductivity are assumed. The fitted film takes up their error.
