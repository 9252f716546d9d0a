title: View factors, reflections and shadows, against closed forms
source: closed forms
points:
  - name: squares that face each other, a view factor of 0.199825
    channel: roof.heat
    measured: 199.825 W
    within: 0.1 W
    basis: closed_form
  - name: squares that share an edge, 0.200044
    channel: wall.heat
    measured: 200.044 W
    within: 0.1 W
    basis: closed_form
  - name: squares that face each other past a third, 0.115621
    source: Shapiro's analytic case of an obstruction, as quoted
    set:
      wall.corners: [[25 cm, 25 cm, 75 cm], [75 cm, 25 cm, 75 cm], [75 cm, 75 cm, 75 cm], [25 cm, 75 cm, 75 cm]]
    channel: roof.heat
    measured: 115.621 W
    within: 0.1 W
    basis: closed_form
  - name: a grey cube within another, one wall's heat
    source: the two-surface enclosure, σA₁(T₁⁴ − T₂⁴) / (1/ε₁ + (A₁/A₂)(1/ε₂ − 1))
    mission: geometry-cubes.yaml
    channel: inner.px.heat
    measured: -77.829 W
    within: 0.02 W
    basis: closed_form
  - name: a shadow over a quarter of a plate
    mission: geometry-shadow.yaml
    channel: floor.solar
    measured: 750 W/m^2
    within: 0.1 W/m^2
    basis: closed_form
  - name: the Sun at 45°, with half of that shadow off the edge
    mission: geometry-shadow.yaml
    set: {attitude.roll: 45 deg}
    channel: floor.solar
    measured: 618.72 W/m^2
    within: 0.1 W/m^2
    basis: closed_form
