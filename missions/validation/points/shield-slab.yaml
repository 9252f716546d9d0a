title: Conduction through a heat shield's layer
source: the Fourier series for a slab with a constant flux on one face and none on the other
points:
  - name: heated face, Fourier number 0.01
    set: {duration: 50 s}
    channel: shield.surface_temperature
    measured: 412.84 K
    within: 0.5 K
    basis: closed_form
  - name: heated face, Fourier number 0.2
    set: {duration: 1000 s}
    channel: shield.surface_temperature
    measured: 805.17 K
    within: 0.5 K
    basis: closed_form
  - name: back face, Fourier number 0.2
    set: {duration: 1000 s}
    channel: shield.structure_temperature
    measured: 361.46 K
    within: 0.5 K
    basis: closed_form
  - name: heated face, Fourier number 1
    set: {duration: 5000 s}
    channel: shield.surface_temperature
    measured: 1633.32 K
    within: 0.5 K
    basis: closed_form
  - name: back face, Fourier number 1
    set: {duration: 5000 s}
    channel: shield.structure_temperature
    measured: 1133.34 K
    within: 0.5 K
    basis: closed_form
