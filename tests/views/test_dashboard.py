import json
import re
import sys

import numpy as np
import pytest
from rich.cells import cell_len
from views.missions import AWKWARD, PLUGIN, RAMP, STILL

import cosim
from cosim.views.dashboard.board import Board
from cosim.views.dashboard.lines import ASCII, UNICODE
from cosim.views.dashboard.pacing import Pacer
from cosim.views.dashboard.readings import Reading, Trails
from cosim.views.dashboard.sparklines import Window, sparkline
from cosim.views.run.bands import bands

if sys.platform == "win32":
    pytest.skip("these need a pseudo-terminal", allow_module_level=True)

from views.screens import ENTER_SCREEN, Terminal

COLOUR = re.compile(rb"\x1b\[(?:\d+;)*(?:[349]\d)(?:;\d+)*m")


def frame_at(source, time, width=80, height=24, glyphs=UNICODE):
    simulation = cosim.Simulation(cosim.load(source), history=False)
    simulation.advance(-1)
    board = Board(simulation, Reading.of(simulation), "si", glyphs)
    board.trails.add(0.0, simulation.values())
    while simulation.time < time:
        simulation.advance(simulation.time)
        board.trails.add(simulation.time, simulation.values())
    reading, pacer = Reading.of(simulation), Pacer(simulation.mission.duration, time=simulation.time)

    def lines(width=width, height=height):
        return ["".join(text for text, _ in line) for line in board.frame(reading, pacer, width, height).lines]

    return lines


def line_with(lines, words):
    return next(line for line in lines if words in line)


def test_on_a_small_terminal_it_shows_everything_and_obeys_its_keys(cabin_path, flown):
    with Terminal("run", cabin_path, "--pace", "1min") as terminal:
        terminal.wait_for("q quit")
        for words in (AWKWARD, "sunlight", "beta +30.0 deg", "attitude nadir", "cabin.temperature", "1 min/s"):
            assert words in terminal.text
        assert re.search(r"potable +water ■+ +40.0 kg +cdr +sleep", terminal.text)
        assert re.search(r"00:00:00 +crew +sleep", terminal.text)
        terminal.press("++-")
        terminal.wait_for("2 min/s")
        terminal.press(" ")
        terminal.wait_for("PAUSED")
        paused = terminal.text
        for _ in range(3):
            terminal.read()
        assert terminal.text == paused
        terminal.press("f")
        assert terminal.finish() == 1
        assert terminal.restored
        assert terminal.left_behind.startswith(f"FAIL  {AWKWARD}")
        assert f"{flown.steps:,} steps" in terminal.left_behind  # watching changed nothing
        assert f"FAIL  {AWKWARD}" in terminal.text  # however long the summary is


def test_on_a_large_terminal_it_draws_curves_and_ctrl_c_keeps_a_partial_result(cabin_path, tmp_path):
    with Terminal("run", cabin_path, "--pace", "10min", "--out", tmp_path, columns=160, rows=50) as terminal:
        terminal.wait_for(lambda text: re.search("[\u2801-\u28ff]{3}", text))
        assert len(terminal.screen.display[0].rstrip()) > 150
        assert "q quit" in terminal.screen.display[-1]
        terminal.resize(70, 20)
        terminal.wait_for(lambda text: "q quit" in text.splitlines()[-1] and "HOLDING" in text.splitlines()[0])
        terminal.press("\x03")
        assert terminal.finish() == 130
        assert terminal.restored
        assert terminal.left_behind.startswith("PARTIAL")
    assert json.loads((tmp_path / "result.json").read_text())["partial"]


def test_it_needs_neither_colour_nor_unicode(cabin_path):
    with Terminal("run", cabin_path, "--pace", "1min", NO_COLOR="1", LC_ALL="C") as terminal:
        terminal.wait_for("q quit")
        assert re.search(r"ok +cabin.temperature +20.0 +C", terminal.text)
        terminal.press("q")
        assert terminal.finish() == 130
        assert terminal.raw.isascii()
        assert b"?" not in re.sub(rb"\x1b\[\?", b"", terminal.raw)
        assert not COLOUR.search(terminal.raw)


@pytest.mark.parametrize(("variables", "is_live"), [({}, True), ({"CI": "true"}, False)])
def test_it_is_the_default_on_a_terminal_but_not_in_ci(cabin_path, variables, is_live):
    with Terminal("run", cabin_path, **variables) as terminal:
        assert terminal.finish() == 1
        assert (ENTER_SCREEN in terminal.raw, b"\x1b" in terminal.raw) == (is_live, is_live)
        assert re.search(r"1 of \d limits broken", terminal.left_behind)


def test_in_a_pipe_the_output_is_plain_and_the_pace_is_not_kept(command, cabin_path):
    done = command(cabin_path, "--live", "--pace", "1 s")
    assert "\x1b" not in done.output
    assert "--pace is not kept" in done.stderr


def test_a_frame_fits_any_window(cabin_path):
    lines = frame_at(cabin_path, 40 * 3600)
    for width in (1, 20, 60, 80, 131, 300):
        for height in (1, 3, 7, 12, 24, 33, 90):
            frame = lines(width, height)
            assert len(frame) == height
            assert max(map(cell_len, frame)) <= width


def test_a_limit_shows_its_margin_now_and_its_worst():
    cooled = RAMP | {"timeline": [*RAMP["timeline"], {"at": "100 s", "for": "50 s", "set": {"block.power": "-100 W"}}]}
    # It peaks at 10 degC and settles at 5, under a bound of 8.
    row = line_with(frame_at(cooled, 250, glyphs=ASCII)(), "block.temperature")
    assert re.fullmatch(r" FAIL block.temperature +5.0 °C +-5 \|.*\^.*\| 8 +\+3.00 +-2.00", row)


def test_a_limit_that_does_not_apply_yet_has_no_margin():
    later = RAMP | {"limits": {"block.temperature": {"max": "1 degC", "after": "200 s"}}}
    assert re.fullmatch(r" idle block.temperature .* +- +-", line_with(frame_at(later, 50)(), "block.temp"))


def test_broken_limits_show_when_there_is_no_room_for_all():
    blocks = {f"n{number}": RAMP["subsystems"]["block"] for number in range(40)}
    limits = {f"{name}.temperature": {"max": "-1 degC" if name == "n39" else "1 degC"} for name in blocks}
    lines = frame_at({"duration": "1 h", "subsystems": blocks, "limits": limits}, 60)()
    assert "FAIL" in line_with(lines, "n39.temperature")
    assert f"Limits ({40 - sum('.temperature' in line for line in lines)} hidden)" in "".join(lines)


def test_a_plugin_is_shown_from_its_declarations(write):
    write(PLUGIN, "still.py")
    lines = frame_at(write(STILL), 100, width=120)()
    assert re.search(r"still +brandy ■+·+ +4.00 kg +still.mode +A \[/bold\]", line_with(lines, "brandy"))
    assert r"\x1b[2J" in line_with(lines, "=1+1")


def test_a_sparkline_shows_a_peak_that_fell_between_its_samples():
    (band,) = bands(cosim.run(RAMP).limits)
    (line,) = sparkline(np.array([0.0, 250]), np.array([273.15, 273.15]), band, Window(250, 25, 10), None, UNICODE)
    assert "".join(text for text, _ in line).count("▲") == 1


def test_trails_stay_small_and_keep_their_extremes():
    trails = Trails(["a"])
    for second in range(20_000):
        trails.add(second, {"a": 9.0 if second == 1234 else 0.0})
    time, values = trails.of("a")
    assert len(time) < 5000
    assert time[values.argmax()] == pytest.approx(1234, abs=100)
    assert values.max() == 9
