extends: exchanger-bench.yaml
name: The Biosatellite's regenerator on the bench
subsystems:
  exchanger: {effectiveness: 0.864, rated_flow: 50 lb/hr, rated_temperature: 20 degF, flow_exponent: 0.45}
  hot:  {flow: 50 lb/hr, inlet_temperature: 68 degF}
  cold: {flow: 50 lb/hr, inlet_temperature: -24 degF}
