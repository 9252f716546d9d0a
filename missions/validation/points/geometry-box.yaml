title: A grey box in low orbit, against ESATAN-TMS
source: ESATAN-TMS output, as quoted from F. Meijering's repository FrankMeijering/ThermalAnalysis
points:
  - name: zenith wall, highest temperature
    channel: box.mz.temperature
    statistic: max
    measured: 140.3 degC
    within: 1.5 K
    basis: computed
  - name: zenith wall, lowest temperature
    channel: box.mz.temperature
    statistic: min
    measured: -77.8 degC
    within: 1 K
    basis: computed
  - name: nadir wall, highest temperature
    channel: box.pz.temperature
    statistic: max
    measured: 84.0 degC
    within: 1.5 K
    basis: computed
  - name: front wall, highest temperature
    channel: box.px.temperature
    statistic: max
    measured: 116.6 degC
    within: 2 K
    basis: computed
  - name: side wall, highest temperature
    channel: box.py.temperature
    statistic: max
    measured: 65.6 degC
    within: 1.5 K
    basis: computed
