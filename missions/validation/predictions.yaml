# The separate predictions: what was measured on real hardware, was not used to choose a parameter, and could have come
# out wrong. The rows of one curve are one prediction. `points` is a pattern for the names of the set's points.
# Every other point is a check: a closed form, another solver, a set point, a bound, or a point calibrated on.
- {title: "Wick boiler: water used at four loads", set: boiler-bench, points: "water, *"}
- {title: "Dual loop: radiator outlet as the boiler starts", set: dual-loop, points: "radiator outlet when the boiler starts"}
- {title: "Dual loop: peak fuel-cell inlet with the boiler inhibited", set: dual-loop, points: "hot, boiler inhibited*highest"}
- {title: "Dual loop: fuel-cell inlet in flight", set: dual-loop, points: "flight, fuel cell inlet"}
- {title: "Interloop exchanger: outlets at a third flow", set: exchanger-bench, points: "interloop, 57 and 12 lb/hr*"}
- {title: "Regenerator: outlets at a flow between those fitted", set: exchanger-bench, points: "regenerator, 60 lb/hr*"}
- {title: "Thermostatic valve: mixed temperature", set: valve-bench, points: "ports at *"}
- {title: "Cold rail: hot spot at the outlet end", set: cold-rail, points: "the hot spot at the outlet end"}
- {title: "Heat pipe: condenser at 50 W", set: heat-pipe, points: "feeder pipe 1*"}
- {title: "Ice pack: boiling temperature at low load", set: ice-pack-boil, points: "sink in the test*"}
- {title: "Salt slush: end temperature from a third start", set: salt-slush, points: "khf2_30, 444 J/g*"}
- {title: "Heat sponge with water: specific heat", set: sponge-water, points: "* degR"}
- {title: "Heat sponge with ammonia: specific heat", set: sponge-ammonia, points: "* degR"}
- {title: "Stardust: peak deceleration", set: entry-stardust, points: "peak deceleration in flight"}
