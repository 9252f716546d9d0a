title: Modular heat sink
source: Shuttle heat pipe report (NASA JSC), section 3.3
points:
  - name: 2.9 W/degF from end to end
    channel: sink.baseplate_temperature
    measured: 123.8 degF
    within: 0.5 degF
    basis: computed
    calibration: true
  - name: under 140 degF at 40 W, structure at -40 degF
    set: {sink.structure: -40 degF}
    channel: sink.baseplate_temperature
    statistic: max
    measured: [-40 degF, 140 degF]
    note: >-
      The default diode is the bench's, which carries 20 W here, so the wax takes the rest and is spent within the six
      hours. On the bench a charge valve held back some of the ammonia; without it the system carried its 40 W.
  - name: the same, from a cold start, with the predicted diode
    set: {sink.structure: -40 degF, sink.initial_temperature: -40 degF, sink.diode_capacity_left: 100 %, duration: 2 d}
    channel: sink.baseplate_temperature
    statistic: max
    measured: [-40 degF, 140 degF]
    calibration: true
  - name: under 140 degF at 40 W, structure at 30 degF
    set: {sink.structure: 30 degF}
    channel: sink.baseplate_temperature
    statistic: max
    measured: [30 degF, 140 degF]
  - name: under 140 degF at 40 W, structure at 70 degF
    set: {sink.structure: 70 degF}
    channel: sink.baseplate_temperature
    statistic: max
    measured: [70 degF, 140 degF]
  - name: under 140 degF at 40 W, structure at 110 degF
    set: {sink.structure: 110 degF}
    channel: sink.baseplate_temperature
    statistic: max
    measured: [110 degF, 140 degF]
  - name: under 140 degF for 50 min at 82 W, structure at 207 degF
    set: {sink.power: 82 W, sink.structure: 207 degF, duration: 50 min}
    channel: sink.baseplate_temperature
    statistic: max
    measured: [127 degF, 140 degF]
  - name: the wax while it melts
    source: Shuttle heat pipe report (NASA JSC), section 3.2.2
    set: {sink.power: 82 W, sink.structure: 207 degF, duration: 50 min}
    channel: sink.wax_temperature
    measured: [127 degF, 131 degF]
    calibration: true
  - name: the diode's leak across 77 degF
    source: Shuttle heat pipe report (NASA JSC), section 3.1.2
    set: {sink.power: 0 W, sink.structure: 204 degF, sink.initial_temperature: 127 degF, duration: 10 min}
    channel: sink.diode_heat
    measured: -0.73 W
    within: 0.02 W
    basis: computed
    calibration: true
  - name: the diode's predicted capacity at -40 degF
    source: Shuttle heat pipe report (NASA JSC), section 3.1.2
    set: {sink.power: 0 W, sink.structure: -40 degF, sink.initial_temperature: -40 degF, sink.diode_capacity_left: 100 %}
    channel: sink.diode.capacity
    measured: 40 W
    within: 1 W
    basis: computed
    calibration: true
  - name: the diode's predicted capacity at 110 degF
    source: Shuttle heat pipe report (NASA JSC), section 3.1.2
    set: {sink.power: 0 W, sink.structure: 110 degF, sink.initial_temperature: 110 degF, sink.diode_capacity_left: 100 %}
    channel: sink.diode.capacity
    measured: 85 W
    within: 1 W
    basis: computed
    calibration: true
  - name: the diode's capacity on the bench at -10 degF
    source: Shuttle heat pipe report (NASA JSC), section 3.2.1
    set: {sink.power: 0 W, sink.structure: -10 degF, sink.initial_temperature: -10 degF}
    channel: sink.diode.capacity
    measured: 20 W
    within: 7 W
    calibration: true
    note: The model's line puts the bench's 20 W at -40 degF, the end of the diode's range. That run was undercharged.
  - name: the diode's capacity on the bench at 110 degF
    source: Shuttle heat pipe report (NASA JSC), section 2 and 3.2.1
    set: {sink.power: 0 W, sink.structure: 110 degF, sink.initial_temperature: 110 degF}
    channel: sink.diode.capacity
    measured: [50 W, 60 W]
    calibration: true
  - name: the transport pipe's predicted capacity at -20 degF
    source: Shuttle heat pipe report (NASA JSC), section 3.1.3
    set: {sink.power: 0 W, sink.structure: -20 degF, sink.initial_temperature: -20 degF}
    channel: sink.transport.capacity
    measured: 65 W
    within: 1 W
    basis: computed
    calibration: true
  - name: the transport pipe's predicted capacity at 75 degF
    source: Shuttle heat pipe report (NASA JSC), section 3.1.3
    set: {sink.power: 0 W, sink.structure: 75 degF, sink.initial_temperature: 75 degF}
    channel: sink.transport.capacity
    measured: 287 W
    within: 1 W
    basis: computed
    calibration: true
  - name: the transport pipe's capacity on the bench at 55 degF
    source: Shuttle heat pipe report (NASA JSC), section 3.2.2
    set: {sink.power: 0 W, sink.structure: 55 degF, sink.initial_temperature: 55 degF}
    channel: sink.transport.capacity
    measured: [150 W, 430 W]
notes:
  - The predicted and bench capacities, the leak and the melting range are inputs of the model, so those points count as calibration.
  - So does the cold start, because the transport pipe's 40 W at -40 degF is taken from that test.
  - The canister met its requirement of 80 Wh, which is a bound and not a measurement. The model's holds 90 Wh.
  - The transport pipe's 150 to 430 W span two chargings, with its tunnel unprimed and primed, so any likely value agrees.
  - The 7 W on the diode's bench capacity is assumed.
  - The scan of table 3-1 gives -40 degF once as 40 and twice as 223.2 K. It is 233.2 K.
  - The report designs for a melting point of 135 degF. The model uses the 127 to 131 degF that it measured.
