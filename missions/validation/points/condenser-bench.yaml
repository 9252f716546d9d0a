title: Condensing exchanger
source: The effectiveness-NTU relation for counterflow, and the steady balances of heat and water
points:
  - {name: "dry, at an effectiveness of 0.7158", channel: cabin.temperature, measured: 20.41 degC, within: 0.03 K, basis: closed_form}
  - name: wet, it takes all the vapour that is given off
    set: {cabin.moisture: 0.2 kg/hr}
    channel: chx.condensation_rate
    measured: 0.2 kg/hr
    within: 0.1 %
    basis: closed_form
  - name: wet, it takes 600 W and 2449 kJ for each kg
    set: {cabin.moisture: 0.2 kg/hr}
    channel: chx.heat
    measured: 736.0 W
    within: 0.1 %
    basis: closed_form
notes:
  - No measurement of a condensing exchanger was at hand. The dew point that it holds rests on an assumed split of its resistance.
