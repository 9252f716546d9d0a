"""Expected values are heat balances."""

from pytest import approx


def test_a_loop_carries_the_rails_load_to_the_panel(fly):
    result = fly("""
duration: 2 d
subsystems:
  rail: {type: cold_rail, hot_spot_power: 40 W, background_power: 80 W}
  panel: {type: radiating_panel, sink_temperature: 240 K}
  loop: {type: loop, fluid: glycol_water, flow: 80 lb/hr, parts: [rail, panel], initial_temperature: 280 K}
""")
    assert result.channels["panel.heat"].final == approx(120, abs=0.01)
    assert result.channels["rail.heat"].final == approx(120, abs=0.01)
    for channel in ("rail.rail_temperature", "panel.fin_temperature", "panel.pipe_4.temperature"):
        assert result.series[channel][0] == approx(280)
