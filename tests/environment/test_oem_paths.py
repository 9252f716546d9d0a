"""The path between an OEM's states, cislunar flight, and what joins on to it. The true paths are SciPy's."""

import math
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import cosim
from environment import sky
from environment.bodies import EARTH, MOON
from environment.entry import EARTH_RATE
from environment.formats.files import read_orbit, understood

START = datetime(2027, 1, 10, tzinfo=UTC)
SHIELD = {"type": "heat_shield", "vehicle_mass": "46 kg", "diameter": "0.8 m", "nose_radius": "0.4 m"}
SHIELD |= {"drag_coefficient": "1.5", "heating_factor": "0.1", "thickness": "1 cm"}


def circle(body, altitude, tilt=0.9):
    speed = math.sqrt(body.gm / (body.radius + altitude))
    return np.array([body.radius + altitude, 0, 0, 0, speed * math.cos(tilt), speed * math.sin(tilt)])


def coast(state, end, body=EARTH, burn=(math.inf, 0.0)):
    """A function of times. `burn` is when an impulse comes, and its m/s along the path."""

    def arc(state, first):
        def rates(_, y):
            return [*y[3:], *(-body.gm * y[:3] / np.linalg.norm(y[:3]) ** 3)]

        return solve_ivp(rates, (first, end), state, "DOP853", dense_output=True, rtol=1e-11, atol=1e-6).sol

    before = arc(state, 0.0)
    if burn[0] > end:
        return before
    state = before(burn[0])
    after = arc(np.append(state[:3], state[3:] * (1 + burn[1] / np.linalg.norm(state[3:]))), burn[0])
    return lambda times: np.where(times <= burn[0], before(times), after(times))


def oem(times, states, centre="EARTH", header="CCSDS_OEM_VERS = 2.0"):
    lines = [header, "META_START", f"CENTER_NAME = {centre}", "REF_FRAME = ICRF", "TIME_SYSTEM = UTC", "META_STOP"]
    for time, state in zip(times.tolist(), states.T / 1e3, strict=True):
        epoch = START + timedelta(seconds=time)
        lines.append(f"{epoch:%Y-%m-%dT%H:%M:%S.%f} " + " ".join(f"{value:.7f}" for value in state))
    return "\n".join(lines)


def worst_miss(orbit, truth, end):
    times = np.linspace(0, end, 997)
    return np.linalg.norm(orbit.state(times)[0] - truth(times)[:3], axis=0).max()


@pytest.mark.parametrize(("speed", "step"), [(1, 900), (1, 3600), (1.3, 1800)])
def test_far_states_are_joined_by_the_dynamics(speed, step):
    truth = coast(circle(EARTH, 400e3) * [1, 1, 1, speed, speed, speed], 36000)
    times = np.arange(0, 36001.0, step)
    assert worst_miss(read_orbit(oem(times, truth(times))), truth, 36000) < 50


@pytest.mark.parametrize("extra", [[], [3000.0, 3000.002], [2999.0, 3001.0]])
@pytest.mark.parametrize("step", [70, 700])
def test_a_burn_splits_the_path_and_leaves_its_plane(step, extra):
    truth = coast(circle(EARTH, 400e3), 7000, burn=(3000.001, 150.0))
    times = np.union1d(np.arange(0, 7001.0, step), extra)
    orbit = read_orbit(oem(times, truth(times)))
    assert worst_miss(orbit, truth, 7000) < 50
    assert np.arccos(orbit.view(np.linspace(2900, 3100, 2001)).normal[2]) == pytest.approx(0.9, abs=1e-5)
    assert ", 1 burn, error between states up to" in understood(orbit)


@pytest.mark.parametrize("step", [60, 240, 600])
def test_the_estimated_error_covers_a_long_burn(step):
    def rates(time, y):
        push = (3010 < time < 3310) * y[3:] / np.linalg.norm(y[3:])
        return [*y[3:], *(push - EARTH.gm * y[:3] / np.linalg.norm(y[:3]) ** 3)]

    truth = solve_ivp(rates, (0, 6000), circle(EARTH, 400e3), dense_output=True, rtol=1e-9, max_step=30).sol
    times = np.arange(0, 6001.0, step)
    orbit = read_orbit(oem(times, truth(times)))
    assert 1 < orbit.ephemeris.worst_error()[1] / worst_miss(orbit, truth, 6000) < 3


@pytest.mark.parametrize(
    ("rows", "change", "words"),
    [
        (20, [30e3, 0, 0, 0, 0, 0], "state 21 of a segment does not lie on one smooth path"),
        (20, [0, 0, 0, 0, 0, 100], "state 21 of a segment does not lie on one smooth path"),
        (slice(20, None), [0, 0, 300e3, 0, 0, 0], "states 20 and 21 of a segment, 60 s apart"),
        (-1, [0, 1e6, 0, 0, 0, 0], "no burn joins them"),
    ],
)
def test_damage_is_no_burn(rows, change, words):
    times = np.arange(0, 2401.0, 60)
    states = coast(circle(EARTH, 400e3), 2400)(times)
    states.T[rows] += change
    with pytest.raises(ValueError, match=words):
        read_orbit(oem(times, states))


def test_a_doubtful_path_is_warned_of_and_a_hopeless_one_gets_its_step(craft, write, refusal):
    def spiral(push, step):
        def rates(_, y):
            return [*y[3:], *(-EARTH.gm * y[:3] / np.linalg.norm(y[:3]) ** 3 + push * y[3:] / 7700)]

        times = np.arange(0, 12001.0, step)
        states = solve_ivp(rates, (0, 12000), circle(EARTH, 400e3), "DOP853", times, rtol=1e-10).y
        return craft({"file": str(write(oem(times, states), "a.oem"))}, "1 h", {})

    assert "km out. Export it with a shorter step" in cosim.run(spiral(0.02, 2000)).warnings[0]
    advised = refusal(spiral(0.02, 3000)).partition("a step of ")[2].partition(" s or less")[0]
    assert cosim.run(spiral(0.02, float(advised))).warnings == []


def test_the_centre_of_an_oem_is_only_its_origin(craft, write):
    times = np.arange(0, 7201.0, 120)
    states = coast(circle(MOON, 100e3), 7200, MOON)(times)
    shifted = states + sky.moon(START, times)
    both = oem(times[:31], states[:, :31], "MOON") + oem(times[30:], shifted[:, 30:], header="")
    texts = oem(times, states, "MOON"), oem(times, shifted), both
    first, *others = (
        cosim.run(craft({"file": str(write(text, "a.oem"))}, "2 h", {"down": "+z"})).channels for text in texts
    )
    assert first["down.planet_ir"].max > 500 and first["orbit.sunlit"].min == 0
    for other in others:
        for name in ("down.planet_ir", "down.solar", "orbit.altitude", "orbit.beta"):
            assert other[name].mean == pytest.approx(first[name].mean, rel=1e-4)


def test_nadir_turns_to_the_moon_in_its_sphere_and_earth_still_warms(craft, write):
    times = np.arange(0, 7201.0, 600)
    moon = sky.moon(START, times)
    inward = -moon[:3, :1] / np.linalg.norm(moon[:3, 0])
    states = moon + np.concatenate([inward * (69.8e6 - 1e3 * times), inward * (0 * times - 1e3) + [[0], [0], [1]]])
    mission = craft({"file": str(write(oem(times, states), "a.oem"))}, "2 h", {"down": "+z", "up": "-z"})
    result = cosim.run(mission)
    (crossing,) = (event for event in result.events if event.event == "sphere of influence")
    assert (crossing.time, crossing.detail) == (pytest.approx(3600, abs=5), "the Moon")
    assert result.channels["orbit.altitude"].final == pytest.approx(62.6e6 - MOON.radius, abs=1e3)
    earth = 234 * (6408.137e3 / np.linalg.norm(states[:3, -1])) ** 2
    assert result.channels["up.planet_ir"].final == pytest.approx(earth, rel=0.01)


@pytest.fixture
def homecoming(write):
    """Eastward over the equator, down to 125 km at 8 km/s and -4 deg after 20 minutes."""
    last = [EARTH.radius + 125e3, 0, 0, -8e3 * math.sin(math.radians(4)), 8e3 * math.cos(math.radians(4)), 0]
    times = np.arange(0, 1201.0, 60)
    return {"file": str(write(oem(times, coast(np.array(last), -1200, burn=(math.inf, 0))(times - 1200)), "a.oem"))}


def test_an_entry_goes_on_from_the_end_of_an_oem(homecoming):
    east, down = 8e3 * math.cos(math.radians(4)) - EARTH_RATE * (EARTH.radius + 125e3), 8e3 * math.sin(math.radians(4))
    state = {"speed": f"{math.hypot(east, down)} m/s", "angle": f"{-math.atan2(down, east)} rad", "altitude": "125 km"}
    enter, parts = {"do": "shield.enter"}, {"subsystems": {"shield": SHIELD}}
    stated = enter | state | {"at": "20 min", "latitude": "0 deg", "heading": "90 deg"}
    phases = [
        {"name": "home", "orbit": homecoming},
        {"name": "sea", "for": "40 min", "ambient": {"temperature": "290 K"}},
    ]
    expected, *joined = (
        cosim.run(parts | sections)
        for sections in (
            {"duration": "1 h", "timeline": [stated]},
            {"duration": "1 h", "orbit": homecoming, "timeline": [enter | {"at": "0 s"}]},
            {"phases": phases, "timeline": [enter | {"during": "sea"}]},
        )
    )
    for result in joined:
        assert result.channels["shield.heat_load"].final == pytest.approx(
            expected.channels["shield.heat_load"].final, rel=1e-4
        )
        landings = [next(event.time for event in run.events if event.event == "landed") for run in (result, expected)]
        assert landings[0] == pytest.approx(landings[1], abs=0.1)


def test_an_oem_that_does_not_come_down_gives_no_entry(write, refusal):
    times = np.arange(0, 601.0, 60)
    orbit = {"file": str(write(oem(times, coast(circle(EARTH, 400e3), 600)(times)), "a.oem"))}
    mission = {"duration": "1 h", "subsystems": {"shield": SHIELD}, "timeline": [{"at": "5 min", "do": "shield.enter"}]}
    assert "its OEM does not come down: it ends at 400 km" in refusal(mission | {"orbit": orbit})
    assert "speed: is missing" in refusal(mission)


def test_an_oem_dates_the_phases_before_it_and_a_gap_is_refused(homecoming, refusal):
    phases = [{"name": "pad", "for": "1 h", "ambient": {"temperature": "290 K"}}, {"name": "fly", "orbit": homecoming}]
    mission = cosim.load({"phases": phases})
    assert (mission.start, mission.duration) == (START - timedelta(hours=1), pytest.approx(4800))
    assert "leave a gap of 600.000 s" in refusal({"phases": phases, "start": "2027-01-09T22:50:00Z"})
