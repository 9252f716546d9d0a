title: Frozen food, three methods
source: Spacelabs SR62-1047, table I and appendix I
points:
  - name: heat sink, 1 crew, 28 days, last meal's temperature (equation 11)
    mission: freezer-emptied.yaml
    set:
      freezer.insulation_thickness: 1.042 in
    channel: freezer.temperature
    measured: 5 degF
    within: 0.2 degF
    basis: closed_form
  - name: heat sink, 1 crew, 28 days, mass ratio
    mission: freezer-emptied.yaml
    set:
      freezer.insulation_thickness: 1.042 in
    channel: freezer.mass_ratio
    measured: 0.048
    within: 3 %
    basis: computed
  - name: heat sink, 6 crew, 7 days, last meal's temperature (equation 11)
    mission: freezer-emptied.yaml
    set:
      freezer.insulation_thickness: 0.1564 in
      duration: 160 h
      freezer.initial_food: 63 lb
      freezer.crew_size: 6
    channel: freezer.temperature
    measured: 5 degF
    within: 0.2 degF
    basis: closed_form
  - name: heat sink, 6 crew, 7 days, mass ratio
    mission: freezer-emptied.yaml
    set:
      freezer.insulation_thickness: 0.1564 in
      duration: 160 h
      freezer.initial_food: 63 lb
      freezer.crew_size: 6
    channel: freezer.mass_ratio
    measured: 0.0063
    within: 3 %
    basis: computed
  - name: hydrogen, cork, 1 crew, 28 days, mass ratio
    set:
      freezer.method: hydrogen
      freezer.insulation: cork
      freezer.insulation_thickness: 3.726 in
      freezer.initial_temperature: 5 degF
    channel: freezer.mass_ratio
    measured: 0.51
    within: 3 %
    basis: computed
  - name: hydrogen, cork, weighs as much as the insulation (equation 35)
    set:
      freezer.method: hydrogen
      freezer.insulation: cork
      freezer.insulation_thickness: 3.726 in
      freezer.initial_temperature: 5 degF
    channel: freezer.hydrogen_used
    measured: 10.6 lb
    within: 3 %
    basis: closed_form
  - name: hydrogen, cork, 6 crew, 7 days, mass ratio
    set:
      freezer.method: hydrogen
      freezer.insulation: cork
      freezer.insulation_thickness: 1.863 in
      freezer.initial_temperature: 5 degF
      duration: 7 d
      freezer.stocked_for: 7 d
      freezer.crew_size: 6
    channel: freezer.mass_ratio
    measured: 0.22
    within: 3 %
    basis: computed
  - name: hydrogen, si_4, 1 crew, 28 days, mass ratio
    set:
      freezer.method: hydrogen
      freezer.insulation: si_4
      freezer.insulation_thickness: 0.1516 in
      freezer.initial_temperature: 5 degF
    channel: freezer.mass_ratio
    measured: 0.026
    within: 3 %
    basis: computed
    note: The report's own equation 36 gives 0.014.
  - name: hydrogen, si_4, weighs as much as the insulation (equation 35)
    set:
      freezer.method: hydrogen
      freezer.insulation: si_4
      freezer.insulation_thickness: 0.1516 in
      freezer.initial_temperature: 5 degF
    channel: freezer.hydrogen_used
    measured: 0.29 lb
    within: 3 %
    basis: closed_form
  - name: hydrogen, si_4, 6 crew, 7 days, mass ratio
    set:
      freezer.method: hydrogen
      freezer.insulation: si_4
      freezer.insulation_thickness: 0.07579 in
      freezer.initial_temperature: 5 degF
      duration: 7 d
      freezer.stocked_for: 7 d
      freezer.crew_size: 6
    channel: freezer.mass_ratio
    measured: 0.014
    within: 3 %
    basis: computed
    note: The report's own equation 36 gives 0.0061.
  - name: radiator, cork, 1 crew, 7 days, mass ratio
    mission: freezer-radiator.yaml
    set:
      freezer.insulation: cork
      freezer.insulation_thickness: 8.418 in
    channel: freezer.mass_ratio
    measured: 0.14
    within: 5 %
    basis: computed
    note: The thickness of equation 47 weighs 0.91 of the food, so the table does not follow from it.
  - name: flat radiator, cork, in full sun (equation 47)
    mission: freezer-radiator.yaml
    set:
      freezer.insulation: cork
      freezer.insulation_thickness: 8.418 in
      freezer.radiator_area: 0.323 ft^2
    channel: freezer.temperature
    measured: 5 degF
    within: 0.3 degF
    basis: closed_form
  - name: radiator, cork, 6 crew, 28 days, mass ratio
    mission: freezer-radiator.yaml
    set:
      freezer.insulation: cork
      freezer.insulation_thickness: 8.418 in
      freezer.stocked_for: 28 d
      freezer.crew_size: 6
    channel: freezer.mass_ratio
    measured: 0.047
    within: 5 %
    basis: computed
    note: The thickness of equation 47 weighs 0.31 of the food, so the table does not follow from it.
  - name: radiator, si_4, 1 crew, 7 days, mass ratio
    mission: freezer-radiator.yaml
    set:
      freezer.insulation: si_4
      freezer.insulation_thickness: 0.009353 in
    channel: freezer.mass_ratio
    measured: 0.014
    within: 5 %
    basis: computed
    note: The thickness of equation 47 weighs 0.00068 of the food, so the table does not follow from it.
  - name: flat radiator, si_4, in full sun (equation 47)
    mission: freezer-radiator.yaml
    set:
      freezer.insulation: si_4
      freezer.insulation_thickness: 0.009353 in
      freezer.radiator_area: 0.323 ft^2
    channel: freezer.temperature
    measured: 5 degF
    within: 0.3 degF
    basis: closed_form
  - name: radiator, si_4, 6 crew, 28 days, mass ratio
    mission: freezer-radiator.yaml
    set:
      freezer.insulation: si_4
      freezer.insulation_thickness: 0.009353 in
      freezer.stocked_for: 28 d
      freezer.crew_size: 6
    channel: freezer.mass_ratio
    measured: 0.005
    within: 5 %
    basis: computed
    note: The thickness of equation 47 weighs 0.00023 of the food, so the table does not follow from it.
  - name: extended radiator in full sun (equation 52)
    mission: freezer-radiator.yaml
    set:
      freezer.radiator: extended
      freezer.insulation: cork
      freezer.insulation_thickness: 2 in
    channel: freezer.temperature
    measured: 5 degF
    within: 0.5 degF
    basis: computed
  - name: extended radiator in the dark (equation 51)
    mission: freezer-radiator.yaml
    set:
      freezer.radiator: extended
      freezer.insulation: cork
      freezer.insulation_thickness: 2 in
      freezer.absorbing_ratio: 0
      freezer.initial_temperature: 5 degF
    channel: freezer.temperature
    measured: -10 degF
    within: 0.1 degF
    basis: closed_form
notes:
  - The heat-sink rows of table I count the insulation alone, without the steel shell of equation 12.
  - Equation 18 prints N^(2/3) where N^(-2/3) is meant.
  - The radiator rows of table I are about 6.7 times too light for cork, and about 20 times too heavy for SI-4.
