title: Wick boiler
source: NASA CR-73379, boiler tests
points:
  - name: heat, 67 degF in
    set: &in67 {boiler.inlet_temperature: 67 degF, boiler.set_point: 47 degF}
    channel: boiler.heat
    measured: 525 Btu/hr
    within: 40 Btu/hr
  - name: water, 67 degF in
    set: *in67
    channel: boiler.water_rate
    measured: 236 g/hr
    within: 10 %
  - name: heat, 62 degF in
    set: &in62 {boiler.inlet_temperature: 62 degF, boiler.set_point: 44 degF}
    channel: boiler.heat
    measured: 450 Btu/hr
    within: 40 Btu/hr
  - name: water, 62 degF in
    set: *in62
    channel: boiler.water_rate
    measured: 168 g/hr
    within: 10 %
    note: 450 Btu/hr from 168 g/hr would be an efficiency above 100 %, so the row is in error.
  - name: heat, 52 degF in
    set: &in52 {boiler.inlet_temperature: 52 degF, boiler.set_point: 44 degF}
    channel: boiler.heat
    measured: 175 Btu/hr
    within: 40 Btu/hr
  - name: water, 52 degF in
    set: *in52
    channel: boiler.water_rate
    measured: 108 g/hr
    within: 10 %
  - name: heat, 61 degF in
    set: &in61 {boiler.inlet_temperature: 61 degF, boiler.set_point: 44 degF}
    channel: boiler.heat
    measured: 445 Btu/hr
    within: 40 Btu/hr
  - name: water, 61 degF in
    set: *in61
    channel: boiler.water_rate
    measured: 160 g/hr
    within: 10 %
    note: 445 Btu/hr from 160 g/hr would be an efficiency above 100 %, so the row is in error.
  - {name: outlet after 1.8 min, set: {duration: 1.8 min}, channel: boiler.outlet_temperature, measured: 48 degF, within: 1.5 degF}
notes:
  - The outlet's set point is that of each row, so the heats check only the coolant's specific heat.
  - The temperatures are given to 1 degF, which is 26 Btu/hr each. The 40 Btu/hr, the 10 % and the 1.5 degF are assumed from that.
  - The efficiency of 90 % and the start time of 2 min are the requirements, and are not taken from these rows.
