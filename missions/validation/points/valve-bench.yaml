title: Thermostatic valve
source: NASA CR-73379, temperature control valve tests
points:
  - name: ports at -29 and 55 degF
    set: {port_a.inlet_temperature: -29 degF, port_b.temperature: 55 degF}
    channel: valve.outlet_temperature
    measured: 55 degF
    within: 2 degF
  - name: ports at -29 and 60 degF
    set: {port_a.inlet_temperature: -29 degF, port_b.temperature: 60 degF}
    channel: valve.outlet_temperature
    measured: 56 degF
    within: 2 degF
  - name: ports at 0 and 65 degF
    set: {port_a.inlet_temperature: 0 degF, port_b.temperature: 65 degF}
    channel: valve.outlet_temperature
    measured: 60 degF
    within: 2 degF
    note: &linear The model is linear over the specified 60 ± 5 degF. The tested valve was not, and stayed nearer the middle of that band.
  - name: ports at 20 and 65 degF
    set: {port_a.inlet_temperature: 20 degF, port_b.temperature: 65 degF}
    channel: valve.outlet_temperature
    measured: 60.5 degF
    within: 2 degF
    note: *linear
  - name: ports at 50 and 85 degF
    set: {port_a.inlet_temperature: 50 degF, port_b.temperature: 85 degF}
    channel: valve.outlet_temperature
    measured: 63.5 degF
    within: 2 degF
  - name: ports at 64 and 85 degF
    set: {port_a.inlet_temperature: 64 degF, port_b.temperature: 85 degF}
    channel: valve.outlet_temperature
    measured: 64 degF
    within: 2 degF
notes:
  - The band is the specified one, and nothing is fitted. The 2 degF is assumed.
