"""Steady and periodic starts. Expected values are closed forms, or the end of a run that is long enough to settle."""

import math

import pytest

import cosim

SIGMA = 5.670374419e-8
SQUARE = {"steps": [["0 s", "100 W"], ["30 min", "0 W"]], "repeat": "90 min"}
HEATER = {"type": "heater", "node": "box", "power": "50 W", "on_below": "280 K", "off_above": "284 K"}
WAX = {"type": "pcm", "mass": "5 kg", "latent_heat": "200 kJ/kg", "specific_heat": "2 kJ/kg/K"}


def bench(initial, box=(), plate="270 K", link=(), duration="90 min", timeline=(), **more):
    box = {"type": "node", "capacity": "20 kJ/K", "power": "20 W", **dict(box)} if "type" not in box else box
    return {
        "duration": duration,
        "initial": initial,
        "subsystems": {"box": box, "plate": {"type": "boundary", "temperature": plate}, **more},
        "links": [{"between": ["box", "plate"], **(link or {"conductance": "1 W/K"})}],
        "timeline": list(timeline),
    }


def extremes(mission, channel="box.temperature"):
    result = cosim.run(mission)
    assert result.ledgers["energy"].imbalance < 1e-8
    assert [warning for warning in result.warnings if warning.startswith("initial")] == []
    return result.channels[channel].min, result.channels[channel].max


@pytest.mark.parametrize(
    ("changes", "temperature"),
    [
        ({}, 290),
        ({"box": {"capacity": "0 J/K"}}, 290),
        ({"box": {"capacity": "1e9 J/K"}}, 290),
        ({"plate": "0 K", "link": {"radiation": "1 cm^2"}}, (20 / SIGMA / 1e-4) ** 0.25),
        ({"plate": "0 K", "link": {"radiation": "2 m^2"}}, (20 / SIGMA / 2) ** 0.25),
        ({"timeline": [{"at": "0 s", "set": {"box.power": "5 W"}}]}, 275),
        (
            {
                "timeline": [{"while": "box.temperature > 295 K", "set": {"plate.temperature": "310 K"}}],
                "plate": "280 K",
            },
            330,
        ),
        ({"box": {**WAX, "melts_from": "300 K", "melts_to": "300 K", "power": "31 W"}}, 301),
        ({"box": {**WAX, "melts_from": "280 K", "melts_to": "280 K", "power": "9 W"}}, 279),
        ({"box": {**WAX, "melts_from": "280 K", "melts_to": "284 K", "power": "11 W"}}, 281),
        ({"heater": HEATER}, 290),
        ({"heater": HEATER, "box": {"power": "11 W"}}, 281),
        ({"heater": {**HEATER, "power": "5 W"}, "box": {"power": "0 W"}}, 275),
        ({"heater": {**HEATER, "power": "13.5 W"}, "box": {"power": "0 W"}}, 283.5),
    ],
)
def test_a_steady_start_stays_where_it_is(changes, temperature):
    assert extremes(bench("steady", **changes)) == pytest.approx((temperature, temperature), abs=2e-3)


def test_a_thermostat_that_cycles_starts_in_the_middle_of_its_band():
    mission = bench("steady", {"power": "0 W", "capacity": "1e9 J/K"}, heater=HEATER)
    assert extremes(mission) == pytest.approx((282, 282), abs=0.02)


@pytest.mark.parametrize("initial", ["steady", {"periodic": "90 min"}])
def test_stores_keep_their_amounts_and_unlinked_nodes_share_their_heat(initial):
    tank = {"type": "tank", "initial_mass": "10 kg", "demand": "1 kg/hr"}
    pair = {
        name: {"type": "node", "capacity": "1 kJ/K", "initial_temperature": t}
        for name, t in (("a", "300 K"), ("b", "200 K"))
    }
    mission = bench(initial, tank=tank, **pair)
    mission["links"].append({"between": ["a", "b"], "conductance": "1 W/K"})
    channels = cosim.run(mission).channels
    assert (channels["tank.mass"].max, channels["tank.drawn"].final) == pytest.approx((10, 1.5))
    assert (channels["a.temperature"].max, channels["b.temperature"].min) == pytest.approx((250, 250), abs=0.01)


@pytest.mark.parametrize("capacity", [200, 2e4, 5e6])  # the last is a time constant of 900 periods
def test_a_square_wave_comes_back(capacity):
    high = 100 * math.expm1(-1800 / capacity) / math.expm1(-5400 / capacity)
    mission = bench({"periodic": "90 min"}, {"capacity": f"{capacity} J/K", "power": SQUARE})
    assert extremes(mission) == pytest.approx((270 + high * math.exp(-3600 / capacity), 270 + high), abs=0.01)


@pytest.mark.parametrize(
    "changes",
    [
        {"box": {**WAX, "mass": "1 kg", "melts_from": "300 K", "melts_to": "302 K", "power": SQUARE}},
        {"box": {"capacity": "2 kJ/K", "power": SQUARE}, "heater": {**HEATER, "power": "12 W"}},
        {
            "box": {"capacity": "5 kJ/K"},
            "timeline": [{"at": "1 h", "every": "90 min", "for": "5 min", "set": {"box.power": "90 W"}}],
        },
    ],
)
def test_the_first_period_is_like_the_hundredth(changes):
    waited = bench(None, duration="150 h", **changes) | {
        "limits": {"box.temperature": {"min": "0 K", "max": "1e3 K", "after": "148.5 h"}}
    }
    settled = [limit.worst for limit in cosim.run(waited).limits[:2]]
    assert extremes(bench({"periodic": "90 min"}, **changes)) == pytest.approx(settled, abs=0.02)


def test_an_event_that_happens_once_does_not_reach_back():
    once = [{"at": "10 min", "set": {"box.power": "100 W"}}]
    assert extremes(bench({"periodic": "90 min"}, duration="3 h", timeline=once))[0] == pytest.approx(290, abs=0.01)


def test_a_heavy_craft_in_orbit_radiates_what_it_absorbs(craft):
    result = cosim.run(
        craft({"altitude": "500 km", "beta": "20 deg"}, faces={"up": "-z"}, capacity="1e7 J/K", initial="periodic")
    )
    absorbed = sum(result.channels[f"up.{light}"].mean for light in ("solar", "albedo", "planet_ir"))
    assert result.channels["up_node.temperature"].mean == pytest.approx((absorbed / SIGMA) ** 0.25, abs=0.02)


def test_a_mission_may_be_shorter_than_its_period(craft):
    orbit = {"altitude": "500 km", "inclination": "50 deg"}
    runs = (cosim.load(craft(orbit, length, {"up": "-z"}, initial="periodic")) for length in ("5 min", "2 orbits"))
    short, long = (cosim.Simulation(mission).values()["up_node.temperature"] for mission in runs)
    assert short == pytest.approx(long, abs=0.01)


@pytest.mark.parametrize("initial", ["steady", {"periodic": "90 min"}])
@pytest.mark.parametrize(("power", "says"), [("1 mW", "no way out"), ("-1 W", "more heat is taken")])
def test_the_node_with_no_way_out_is_named(initial, power, says):
    with pytest.raises(cosim.SimulationError, match=f"in lost: .*{says}"):
        cosim.run(bench(initial, lost={"type": "node", "capacity": "1 kJ/K", "power": power}))


def test_events_that_switch_to_and_fro_have_no_steady_state():
    cold, warm = (
        {"when": f"box.temperature {test}", "set": {"box.power": power}}
        for test, power in (("< 280 K", "50 W"), ("> 284 K", "0 W"))
    )
    with pytest.raises(cosim.SimulationError, match=r"in box: .*to and fro"):
        cosim.run(bench("steady", timeline=[cold, warm]))


def test_one_temperature_is_for_all_that_state_none():
    mission = cosim.load(bench("-5 degC", own={"type": "node", "capacity": "1 J/K", "initial_temperature": "300 K"}))
    starts = [mission.subsystems[name].parameters.initial_temperature for name in ("box", "own")]
    assert starts == pytest.approx([268.15, 300])


@pytest.mark.parametrize(
    ("initial", "says"),
    [
        ("stedy", "Did you mean steady?"),
        ("periodic", "{periodic: 90 min}"),
        ("20", "has no unit"),
        ({"period": "1 h"}, "Did you mean periodic?"),
    ],
)
def test_a_wrong_start_is_refused(refusal, initial, says):
    assert says in refusal(bench(initial))


@pytest.mark.parametrize(("name", "initial"), [("biosatellite-hot", "steady"), ("shuttle-entry", "periodic")])
def test_loops_boilers_and_heat_pipes_start_settled(name, initial):
    run = cosim.Simulation(cosim.load(name, {"initial": initial}), history=False)
    run.fly_to(0.0)
    before = run.values()
    run.fly_to(run.mission.initial.periodic or 20.0)
    drifts = [
        abs(value - before[name])
        for name, value in run.values().items()
        if "temperature" in name and "sink" not in name
    ]
    assert max(drifts) < 0.05


def test_in_a_chamber_a_periodic_mission_settles_before_its_test_begins():
    mission = bench("periodic", plate={"ramp": [["0 s", "300 K"], ["1 h", "200 K"]]})
    mission |= {"ambient": {"temperature": "300 K"}, "reference_orbit": {"altitude": "400 km", "beta": "0 deg"}}
    assert cosim.run(mission).series["box.temperature"][0] == pytest.approx(320, abs=0.02)


@pytest.mark.parametrize(("duration", "warnings"), [("90 min", 1), ("450 min", 0)])
def test_a_thermostat_that_is_out_of_step_needs_several_periods(duration, warnings):
    mission = bench({"periodic": "90 min"}, {"power": "0 W"}, duration=duration, heater=HEATER)
    assert sum("at its own pace" in warning for warning in cosim.run(mission).warnings) == warnings


HEAVY = {"capacity": "2e8 J/K", "power": "0 W"}  # it stays within 0.01 K of what its mean load gives


@pytest.mark.parametrize("at", ["75 min", "90 min"])
def test_a_repeating_event_that_runs_past_the_periods_end_counts_in_full(at):
    burst = {"at": at, "every": "90 min", "for": "30 min", "set": {"box.power": "60 W"}}
    mission = bench({"periodic": "90 min"}, HEAVY, timeline=[burst], duration="9 h")
    assert extremes(mission) == pytest.approx((290, 290), abs=0.02)


@pytest.mark.parametrize(
    ("changes", "culprit", "period"),
    [
        ({"timeline": [{"at": "2 h", "every": "6 h", "for": "2 h", "set": {"box.power": "60 W"}}]}, "timeline.0", 360),
        ({"timeline": [{"every": "1 h", "for": "20 min", "set": {"box.power": "60 W"}}]}, "timeline.0", 180),
        (
            {"box": HEAVY | {"power": {"steps": [["0 s", "60 W"], ["80 min", "0 W"]], "repeat": "4 h"}}},
            "box.power",
            720,
        ),
    ],
)
def test_a_load_with_a_cycle_of_its_own_asks_for_a_period_that_holds_it(changes, culprit, period):
    mission = bench({"periodic": "90 min"}, duration="1 d", **{"box": HEAVY} | changes)
    (warning,) = cosim.run(mission).warnings
    assert culprit in warning
    assert warning.endswith(f"Give `initial: {{periodic: {period} min}}`.")
    assert extremes(mission | {"initial": {"periodic": f"{period} min"}}) == pytest.approx((290, 290), abs=0.02)


def test_a_quick_node_forgets_a_cycle_that_its_start_left_out():
    burst = {"at": "5 h", "every": "6 h", "for": "1 h", "set": {"box.power": "60 W"}}
    mission = bench({"periodic": "90 min"}, {"capacity": "50 J/K"}, timeline=[burst], duration="1 d")
    assert extremes(mission) == pytest.approx((290, 330), abs=0.02)


def test_a_slow_node_that_starts_steady_at_noon_warns():
    roof = {"type": "surface", "node": "box", "area": "1 m^2", "facing": "-z", "coating": "black_paint"}
    mission = bench("steady", HEAVY, roof=roof) | {"orbit": {"altitude": "500 km", "beta": "0 deg"}}
    (warning,) = cosim.run(mission).warnings
    assert warning.endswith("Give `initial: periodic`.")


DAILY = {"every": "1 d", "for": "1 h", "set": {"box.power": "100 W"}}


@pytest.mark.parametrize("more", [{"while": "box.temperature < 500 K"}, {"until": "30 d"}])
def test_a_bound_that_is_never_met_leaves_a_daily_load_daily(more):
    plain, bounded = (
        cosim.run(bench({"periodic": "90 min"}, {"capacity": "100 kJ/K"}, duration="6 h", timeline=[event]))
        for event in (DAILY, DAILY | more)
    )
    assert bounded.channels["box.temperature"].min == pytest.approx(290, abs=0.01)  # 270 K + 20 W / 1 W/K
    assert len(bounded.warnings) == len(plain.warnings) == 1


def test_a_steady_start_with_no_orbit_warns_of_a_cycle_that_it_leaves_out():
    load = {"steps": [["0 s", "0 W"], ["5 min", "100 W"]], "repeat": "10 min"}
    [warning] = cosim.run(bench("steady", {"power": load})).warnings
    assert "box.power changes them" in warning
    assert "{periodic: 10 min}" in warning
