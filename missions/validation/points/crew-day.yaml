title: A crew member's day
source: NASA BVAD 2015, table 3.22, as quoted in V-HAB, summed over 8 h asleep, 14.5 h awake, 30 min of exercise and 1 h of recovery
points:
  - {name: mean vapour, channel: crew.vapour, statistic: mean, measured: 1.8462 kg/day, within: 0.1 %, basis: closed_form}
  - {name: mean run-off sweat, channel: crew.sweat, statistic: mean, measured: 0.0759 kg/day, within: 0.1 %, basis: closed_form}
  - {name: "mean heat: 7341 kJ dry and 4468 kJ latent", channel: crew.heat, statistic: mean, measured: 11809 kJ/day, within: 0.1 %, basis: closed_form}
  - {name: "water drunk: 2.5 kg, and 0.490 kg for the exercise", channel: crew.water_used, measured: 2.990 kg, within: 0.1 %, basis: closed_form}
notes:
  - These points check the bookkeeping of tabulated values. They are not measurements.
  - Exercise makes 2974 kJ/h, but the table's dry and latent heat lag behind it, and some comes out in the recovery.
