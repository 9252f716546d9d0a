title: Moist air
source: CoolProp's HAPropsSI for dew points, and its water for the saturated vapour's 19.448 g/m^3 at 22 degC
points:
  - {name: dew point at 22 degC and 45 %, channel: cabin.dew_point, measured: 9.536 degC, within: 0.02 K, basis: computed}
  - name: dew point at 35 degC and 20 %
    set: {cabin.initial_temperature: 35 degC, cabin.initial_humidity: 20 %}
    channel: cabin.dew_point
    measured: 8.715 degC
    within: 0.02 K
    basis: computed
  - name: dew point at 24 degC and 60 %, in a cabin of 5 psi
    set: {cabin.initial_temperature: 24 degC, cabin.initial_humidity: 60 %, cabin.pressure: 5 psi}
    channel: cabin.dew_point
    measured: 15.767 degC
    within: 0.02 K
    basis: computed
  - name: humidity after 50 g more of vapour
    set: {cabin.moisture: 0.1 kg/hr}
    channel: cabin.humidity
    measured: 70.71 %
    within: 0.1 %
    basis: computed
