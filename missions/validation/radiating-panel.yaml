name: The radiating panel in its vacuum chamber
duration: 8 h
units: us
subsystems:
  panel: {type: radiating_panel, inlet_temperature: 90 degF, flow: 0.4 gpm, sink_temperature: -40 degF}
