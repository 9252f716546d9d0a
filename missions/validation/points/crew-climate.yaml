title: The crew in heat and cold
source: Gagge's two-node model in pythermalcomfort 4.8.1, after an hour at 1.307 met and 0.2 m/s, in 1 clo below 20 degC and 0.6 clo above 24 degC
points:
  - name: core at 5 degC and 50 %
    set: {crew.cabin: 5 degC, crew.humidity: 50 %}
    channel: crew.core_temperature
    measured: 36.82 degC
    within: 0.3 K
    basis: computed
  - name: skin at 5 degC and 50 %
    set: {crew.cabin: 5 degC, crew.humidity: 50 %}
    channel: crew.subject.skin_temperature
    measured: 28.38 degC
    within: 1 K
    basis: computed
  - name: latent heat at 5 degC and 50 %
    set: {crew.cabin: 5 degC, crew.humidity: 50 %}
    channel: crew.latent_heat
    measured: 24.2 W
    within: 10 W
    basis: computed
  - name: core at 15 degC and 50 %
    set: {crew.cabin: 15 degC, crew.humidity: 50 %}
    channel: crew.core_temperature
    measured: 36.86 degC
    within: 0.3 K
    basis: computed
  - name: skin at 15 degC and 50 %
    set: {crew.cabin: 15 degC, crew.humidity: 50 %}
    channel: crew.subject.skin_temperature
    measured: 31.9 degC
    within: 1 K
    basis: computed
  - name: latent heat at 15 degC and 50 %
    set: {crew.cabin: 15 degC, crew.humidity: 50 %}
    channel: crew.latent_heat
    measured: 24.7 W
    within: 10 W
    basis: computed
  - name: core at 28 degC and 50 %
    set: {crew.cabin: 28 degC, crew.humidity: 50 %}
    channel: crew.core_temperature
    measured: 36.92 degC
    within: 0.3 K
    basis: computed
  - name: skin at 28 degC and 50 %
    set: {crew.cabin: 28 degC, crew.humidity: 50 %}
    channel: crew.subject.skin_temperature
    measured: 34.54 degC
    within: 1 K
    basis: computed
  - name: latent heat at 28 degC and 50 %
    set: {crew.cabin: 28 degC, crew.humidity: 50 %}
    channel: crew.latent_heat
    measured: 77.9 W
    within: 10 W
    basis: computed
  - name: core at 35 degC and 30 %
    set: {crew.cabin: 35 degC, crew.humidity: 30 %}
    channel: crew.core_temperature
    measured: 37.04 degC
    within: 0.3 K
    basis: computed
  - name: skin at 35 degC and 30 %
    set: {crew.cabin: 35 degC, crew.humidity: 30 %}
    channel: crew.subject.skin_temperature
    measured: 35.5 degC
    within: 1 K
    basis: computed
  - name: latent heat at 35 degC and 30 %
    set: {crew.cabin: 35 degC, crew.humidity: 30 %}
    channel: crew.latent_heat
    measured: 133.4 W
    within: 10 W
    basis: computed
  - name: core at 35 degC and 90 %
    set: {crew.cabin: 35 degC, crew.humidity: 90 %}
    channel: crew.core_temperature
    measured: 37.69 degC
    within: 0.3 K
    basis: computed
  - name: skin at 35 degC and 90 %
    set: {crew.cabin: 35 degC, crew.humidity: 90 %}
    channel: crew.subject.skin_temperature
    measured: 37.27 degC
    within: 1 K
    basis: computed
  - name: latent heat at 35 degC and 90 %
    set: {crew.cabin: 35 degC, crew.humidity: 90 %}
    channel: crew.latent_heat
    measured: 63.9 W
    within: 10 W
    basis: computed
  - name: core at 40 degC and 70 %
    set: {crew.cabin: 40 degC, crew.humidity: 70 %}
    channel: crew.core_temperature
    measured: 38.21 degC
    within: 0.3 K
    basis: computed
  - name: skin at 40 degC and 70 %
    set: {crew.cabin: 40 degC, crew.humidity: 70 %}
    channel: crew.subject.skin_temperature
    measured: 37.95 degC
    within: 1 K
    basis: computed
  - name: latent heat at 40 degC and 70 %
    set: {crew.cabin: 40 degC, crew.humidity: 70 %}
    channel: crew.latent_heat
    measured: 70.1 W
    within: 10 W
    basis: computed
  - name: core at 45 degC and 20 %
    set: {crew.cabin: 45 degC, crew.humidity: 20 %}
    channel: crew.core_temperature
    measured: 37.32 degC
    within: 0.3 K
    basis: computed
  - name: skin at 45 degC and 20 %
    set: {crew.cabin: 45 degC, crew.humidity: 20 %}
    channel: crew.subject.skin_temperature
    measured: 36.55 degC
    within: 1 K
    basis: computed
  - name: latent heat at 45 degC and 20 %
    set: {crew.cabin: 45 degC, crew.humidity: 20 %}
    channel: crew.latent_heat
    measured: 208.8 W
    within: 10 W
    basis: computed
notes:
  - Both use the same controls, so this checks how they are joined to the tabulated rates. It is no test on people.
  - The core reads up to 0.3 K lower here, as it is neutral at work and the skin's share of the body is fixed.
  - The latent heat is that of skin and breath together.
