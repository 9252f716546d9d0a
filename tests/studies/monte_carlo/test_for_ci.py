"""The baseline, the files and the command."""

import csv
import io
import json
import shlex
from xml.etree import ElementTree

import pytest
from rich.console import Console
from typer.testing import CliRunner

import cosim
from cosim.cli.main import app
from cosim.views.study.wording import StudyWords, percent
from cosim.views.terminal.study_summary import study_summary


def command(*words):
    return CliRunner().invoke(app, [*map(str, words)], catch_exceptions=False)


@pytest.fixture
def roomy(box):
    """With a mean margin of 50 K."""
    return lambda changes=None: box({"limits.box.temperature.max": "400 K"} | (changes or {}))


@pytest.mark.parametrize(
    ("power", "drop", "held"),
    [
        ("100 W", "0 K", True),
        ("90 W", (), True),
        ("104 W", (), False),  # 4 W costs 2 K
        ("104 W", "1.9 K", False),
        ("104 W", "3.8 degF", True),
        ("104 W", "10 %", True),
        ("104 W", ["box.temperature=1 K", "5 K"], False),
    ],
)
def test_a_margin_may_fall_by_the_stated_amount(roomy, power, drop, held):
    earlier = cosim.study(roomy(), 8, jobs=1).to_dict()
    result = cosim.study(roomy({"box.power": power}), 8, jobs=1, baseline=earlier, max_drop=drop)
    assert (result.outcome, result.held) == ("met", held)


def test_a_wider_spread_lowers_the_margin_too(roomy):
    earlier = cosim.study(roomy(), 20, jobs=1).to_dict()
    result = cosim.study(roomy({"uncertain.box.power.normal.sd": "20 W"}), 20, jobs=1, baseline=earlier, max_drop="3 K")
    assert [comparison.statistic for comparison in result.fallen] == ["p5"]


def test_a_baseline_of_the_first_format_is_read(roomy):
    margin = {"p5": 90, "p50": 99, "sd": 6}
    limits = [
        {"key": f"{name} max", "channel": name, "unit": "K", "margin": margin} for name in ("box.temperature", "a.b")
    ]
    result = cosim.study(roomy(), 4, jobs=1, baseline={"format": 1, "samples": 9, "seed": 1, "limits": limits})
    assert [comparison.key for comparison in result.fallen] == ["box.temperature max"]
    assert "a.b max is not in this study" in result.warnings[0]
    assert "differ by chance" in result.warnings[1]


@pytest.mark.parametrize(
    ("edit", "drop", "words"),
    [
        (lambda text: text[:-9], (), "not the result of a study"),
        (lambda text: '{"format": 1, "limits": []}', (), "not the result of a study"),
        (lambda text: text.replace('"format": 1', '"format": 2'), (), "newer cosim"),
        (lambda text: text.replace("box.", "bin."), (), "no limit in common"),
        (str, "1 kg", "suits no limit"),
        (str, "-1 K", "negative"),
        (str, "box.temprature=1 K", "Did you mean box.temperature"),
    ],
)
def test_a_bad_baseline_is_refused_before_any_run(roomy, write, edit, drop, words):
    path, told = write(edit(json.dumps(cosim.study(roomy(), 2, jobs=1).to_dict())), "earlier.json"), []
    with pytest.raises(cosim.InputError, match=words):
        cosim.study(roomy(), 2, baseline=path, max_drop=drop, progress=told.append)
    assert not told


def test_the_files_agree_with_the_json(box_file, tmp_path):
    out, junit, markdown = tmp_path / "out", tmp_path / "ci/junit.xml", tmp_path / "job.md"
    options = ["--samples", 40, "--jobs", 1, "--json", "--out", out, "--junit", junit, "--markdown", markdown]
    done = command("study", box_file, *options)
    document = json.loads(done.stdout)
    assert (done.exit_code, document) == (1, json.loads((out / "result.json").read_text()))
    with (out / "samples.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["sample"] for row in rows] == [str(sample) for sample in range(40)]
    assert sum(int(row["held"]) for row in rows) == document["held_samples"]
    worst = rows[document["worst_sample"]]
    assert float(worst["box.temperature max margin [K]"]) == document["limits"][0]["margin"]["min"]
    assert float(worst["wall.temperature [K]"]) + float(worst["box.power [W]"]) / 2 > 360
    failed = [case.get("name") for case in ElementTree.parse(junit).iterfind(".//testcase[failure]")]
    assert failed == ["all limits together", "box.temperature max"]
    assert markdown.read_text("utf-8") == (out / "summary.md").read_text("utf-8")
    assert markdown.read_text("utf-8").startswith(f"## FAIL: A box\n\n{document['held_samples']} of 40 samples held")
    report = (out / "report.html").read_text("utf-8")
    assert "Histogram of the margin of box.temperature max" in report
    assert "What drives the margin of box.temperature max" in report


def test_the_summary_names_a_command_that_replays_the_worst(box_file):
    options = ["--samples", 10, "--seed", 7, "--jobs", 1, "--set", "box.power=90 W"]
    replay = shlex.split(command("study", box_file, *options).stdout.splitlines()[-1])
    studied = json.loads(command("study", box_file, *options, "--json").stdout)
    assert (
        json.loads(command(*replay[1:], "--json").stdout)["limits"][0]["margin"]
        == studied["limits"][0]["margin"]["min"]
    )


def test_not_shown_exits_1_and_says_how_many_samples_it_takes(box_file):
    changes = ["--set", "limits.box.temperature.max=400 K", "--set", "require.probability=99 %"]
    done = command("study", box_file, "--samples", 10, "--jobs", 1, *changes)
    assert done.exit_code == 1
    assert "is not shown" in done.stdout
    assert "about 300 samples" in done.stdout


def test_a_study_does_not_write_over_a_log_that_its_mission_reads(box_file, tmp_path):
    log, text = tmp_path / "samples.csv", "Time (s),Wall (K)\n0,300\n86400,300\n"
    log.write_text(text)
    logged = f"subsystems.extra={{type: boundary, temperature: {{file: {json.dumps(str(log))}, column: Wall}}}}"
    done = command("study", box_file, "--samples", 2, "--jobs", 1, "--set", logged, "--out", tmp_path)
    assert (done.exit_code, "the mission reads it" in done.stderr, log.read_text()) == (2, True, text)


def test_a_fallen_margin_exits_1_against_the_folder_that_it_overwrites(box_file, tmp_path):
    options = ["--samples", 5, "--jobs", 1, "--set", "limits.box.temperature.max=400 K", "--out", tmp_path]
    assert command("study", box_file, *options).exit_code == 0
    done = command("study", box_file, *options, "--set", "box.power=110 W", "--baseline", tmp_path / "result.json")
    assert done.exit_code == 1
    assert "has fallen against the baseline" in done.stdout


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        (["limits=null"], "the mission has no limits"),
        (["limits.box.temperature.after=4 h"], "| none |"),
        (["uncertain={box.power: {choice: [50 W, 110 W]}}"], "least with 110 W"),
        (["uncertain={box.power: {uniform: [5 W, 5 W]}}"], "4 of 4 samples held"),
        (["uncertain={start: ± 9 d}", "box.power={ramp: [[2026-04-01, 0 W], [2026-04-02, 9 W]]}"], "4 of 4"),
    ],
)
def test_every_view_copes_with_a_study_that_has_little_to_show(box_file, tmp_path, changes, says):
    options = [word for change in changes for word in ("--set", change)]
    options += [
        "--samples",
        4,
        "--seed",
        2**70,
        "--sobol",
        "--jobs",
        1,
        "--out",
        tmp_path,
        "--junit",
        tmp_path / "j.xml",
    ]
    done = command("study", box_file, *options)
    assert done.exit_code in (0, 1), done.stderr
    assert says in (tmp_path / "summary.md").read_text("utf-8")


@pytest.mark.parametrize("width", [70, 80, 120])
def test_a_narrow_terminal_splits_no_name_or_number(box, width):
    result = cosim.study(box({"limits.box.temperature.margin": "5 K"}, require={"probability": 0.5}), 8, jobs=1)
    words, console = StudyWords(result), Console(width=width, file=io.StringIO())
    console.print(study_summary(words, width))
    lines = console.file.getvalue().splitlines()
    mark, _, holds, at_least, least, *_ = words.limits().rows[0]
    (row,) = (line for line in lines if line.startswith(mark))
    assert all(cell in row for cell in ("box.temperature", holds, at_least, least))
    assert any("worst sample" in line for line in lines) == (width == 120)


def test_bad_input_exits_2(box_file):
    done = command("study", box_file, "--set", "uncertain.box.power.normal.sd=-1 W")
    assert (done.exit_code, done.stdout) == (2, "")
    assert "is negative" in done.stderr


def test_a_users_text_stays_text(box_file, tmp_path):
    name = "<b>A|B</b> [x](y) \x1b[31m"
    done = command("study", box_file, "--samples", 3, "--jobs", 1, "--set", f"name={name}", "--out", tmp_path)
    assert "<b>A|B</b> [x](y) \\x1b[31m" in done.stdout
    assert r"\<b\>A\|B\</b\> \[x\](y)" in (tmp_path / "summary.md").read_text("utf-8")
    assert "<b>A|B" not in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(("share", "text"), [(0, "0.0 %"), (0.943, "94.3 %"), (0.99996, "99.9960 %"), (1, "100.0 %")])
def test_a_probability_short_of_one_never_reads_as_one(share, text):
    assert percent(share) == text


def test_what_differs_only_by_rounding_has_no_spread_and_no_histogram(box, tmp_path):
    tank = {"tank": {"type": "tank", "initial_mass": "20 kg"}}
    changes = {"limits.tank.mass.min": "1 kg", "uncertain.tank.initial_mass": "± 1e-14 kg"}
    result = cosim.study(box(changes, tank), 20, jobs=1, out=tmp_path)
    limit = next(limit for limit in result.limits if limit.key == "tank.mass min")
    assert limit.margin.min < limit.margin.max
    assert (limit.margin.p50, limit.margin.sd, limit.drivers) == (pytest.approx(19), 0, [])
    assert result.stores[0].least.sd == 0
    assert "Histogram of the margin of tank.mass" not in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize(
    ("text", "cause"),
    [('{\n"format": 1,\n<<<<<<< HEAD\n}', "breaks at line 3"), ('{"format": 1}', "no usable samples")],
)
def test_a_damaged_baseline_is_refused_with_its_cause(box, write, text, cause):
    with pytest.raises(cosim.InputError, match=cause):
        cosim.study(box(), 5, jobs=1, baseline=write(text, "before.json"))
