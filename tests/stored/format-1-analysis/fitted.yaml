# Fitted by cosim 0.2.0 to: balance.
extends: mission.yaml
name: A box on its feet, fitted
parameters: {bolt: 0.4996391 W/K}
uncertain:
  parameters.bolt:
    lognormal: {factor: 1.006339}
