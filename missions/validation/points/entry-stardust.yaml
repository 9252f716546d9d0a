title: Stardust's entry
source: a separate planar integration in the 1976 standard atmosphere, with Sutton-Graves heating
points:
  - name: peak deceleration, against a separate integration
    channel: shield.deceleration
    statistic: max
    measured: 36.6 g0
    within: 1 %
    basis: computed
  - name: peak heating, against a separate integration
    channel: shield.heat_flux
    statistic: max
    measured: 783 W/cm^2
    within: 1 %
    basis: computed
  - name: peak heating, against the range of NASA's computations
    source: NASA's figures for Stardust, at second hand
    channel: shield.heat_flux
    statistic: max
    measured: [762 W/cm^2, 1000 W/cm^2]
    basis: computed
  - name: peak deceleration in flight
    source: NASA's figures for Stardust, at second hand
    channel: shield.deceleration
    statistic: max
    measured: 32.9 g0
    within: 5 %
    note: >-
      The prediction is 11 % high, and the cause is not established. The model has a mean atmosphere, one drag
      coefficient and an Earth that does not turn.
notes:
  - The 5 % on the flight's deceleration is assumed. Nothing is fitted.
  - Only the trajectory and the heating are compared. Stardust's shield ablated, which the model leaves out.
