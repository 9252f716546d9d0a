title: Solar array and battery
source: Energy balances, with a cylindrical shadow of 2166 s in an orbit of 5554 s
points:
  - {name: what the cells can give, channel: cells.available, statistic: max, measured: 163.32 W, within: 0.1 %, basis: closed_form}
  - {name: the charge at sunrise, channel: battery.charge, statistic: min, measured: 66.57 %, within: 0.2 %, basis: closed_form}
  - name: the wing in full Sun, with only the load drawn from it
    set: {orbit.beta: 90 deg}
    channel: wing.temperature
    measured: 328.67 K
    within: 0.05 K
    basis: closed_form
