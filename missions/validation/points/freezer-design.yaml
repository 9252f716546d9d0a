title: Heat-sink freezer
source: Spacelabs SR62-1047, appendix II, equation 53
points:
  - name: 0.570 in, which equation 53 gives
    channel: freezer.temperature
    measured: 5 degF
    within: 0.1 degF
    basis: closed_form
  - name: 0.565 in, as printed
    set:
      freezer.insulation_thickness: 0.565 in
    channel: freezer.temperature
    measured: 5 degF
    within: 0.2 degF
    basis: computed
  - name: 0.7 in, as built (equation 8)
    set:
      freezer.insulation_thickness: 0.7 in
    channel: freezer.temperature
    measured: 2.44 degF
    within: 0.1 degF
    basis: closed_form
notes:
  - The report prints 0.565 in; its own equation and figures give 0.570 in.
  - The freezer holds 16.3 lb in the thermal analysis and 17.5 lb in the weight summary.
