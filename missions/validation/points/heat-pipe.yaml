title: Heat pipe
source: Shuttle heat pipe report (NASA JSC), sections 3.1.3, 4.2 and 5.1.2
points:
  - name: two films in series, 50 W
    source: Q / (h pi D L) for evaporator and condenser
    channel: heater.temperature
    measured: 56.231 degF
    within: 0.01 degF
    basis: closed_form
  - name: six feeder pipes, under 5 degF from end to end at 50 W
    channel: heater.temperature
    measured: [55 degF, 60 degF]
  - name: feeder pipe 1, 3 degF from end to end at 50 W
    channel: heater.temperature
    measured: 58 degF
    within: 1 degF
    note: >-
      The report's own film coefficients give 1.2 degF. It warns that the evaporator's thermocouples lay
      close to the heater ribbon.
  - name: ammonia, 287 W at 75 degF carried to 140 degF
    set: {pipe.capacity: 287 W, pipe.diameter: 0.5 in, pipe.evaporator_length: 7 in, heater.power: 0 W, heater.initial_temperature: 140 degF, bath.temperature: 140 degF}
    channel: pipe.capacity
    measured: 162 W
    within: 20 %
    basis: computed
  - name: ammonia, 287 W at 75 degF carried to -20 degF
    set: {pipe.capacity: 287 W, heater.power: 0 W, heater.initial_temperature: -20 degF, bath.temperature: -20 degF}
    channel: pipe.capacity
    measured: 501 W
    within: 20 %
    basis: computed
    note: >-
      One rating is carried to other temperatures by the fluid's properties alone, which add less
      in the cold than the report's model of its artery. Give a capacity_curve where one is known.
  - name: water, 335 W at 70 degF carried to 100 degF
    set:
      pipe.fluid: water
      pipe.capacity: 335 W
      pipe.rated_temperature: 70 degF
      heater.power: 0 W
      heater.initial_temperature: 100 degF
      bath.temperature: 100 degF
    channel: pipe.capacity
    measured: 540 W
    within: 20 %
    basis: computed
  - name: a feeder pipe's capacity at 0.5 in of tilt, from its size alone
    set: {heater.power: 0 W, pipe.tilt: 0.5 in, ambient: {temperature: 55 degF, pressure: 1 atm}}
    channel: pipe.capacity
    measured: 239 W
    within: 20 %
    note: &cautious >-
      With no rating, the wick is scaled from 287 W over 14.5 in. The report's pipe carried that over more than twice the
      length, counting its canister, so the estimate is low. Give a capacity where one is known.
  - name: the cold rail's water pipe at 70 degF, from its size alone
    set:
      pipe.fluid: water
      pipe.evaporator_length: 12 in
      pipe.adiabatic_length: 0 in
      pipe.condenser_length: 12 in
      heater.power: 0 W
      heater.initial_temperature: 70 degF
      bath.temperature: 70 degF
    channel: pipe.capacity
    measured: 335 W
    within: 20 %
    basis: computed
    note: *cautious
  - name: a 100 W pipe with 1 in of adverse tilt
    source: 1 - rho g h r / (2 sigma), with 100 mesh, 620.8 kg/m^3 and 23.3 mN/m
    set: {heater.power: 0 W, pipe.capacity: 100 W, pipe.rated_temperature: 55 degF, pipe.tilt: 1 in, ambient: {temperature: 55 degF, pressure: 1 atm}}
    channel: pipe.capacity
    measured: 57.9 W
    within: 1 W
    basis: closed_form
notes:
  - The 1 degF on the feeder pipe is assumed.
  - The 20 % on a capacity is assumed. One pipe's varied by more than that between bench tests.
