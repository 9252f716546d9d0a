"""Importing ESATAN decks. Expected temperatures are closed forms."""

import math
import random

import pytest
from pytest import approx

import cosim
from cosim.reading.esatan.analysis import read_analysis
from cosim.reading.esatan.mission_text import mission_text
from cosim.reading.input_files import Files

DECK = """$MODEL BENCH
  $LOCALS
    $REAL
      cp = 9.0D+02;  mass = 2 * .5;   # 900 J/K
  $NODES
    D1 = 'box; #1', T = 20.0,
     C = mass * cp, QI = load;
    B2 = 'wall', T = 0.0;
    X3 = 'off', T = 0.0;
    {nodes}
  $CONDUCTORS
    GL(1, 2) = 3.0 / 2;  GL(2, 1) = 0.5;
    GL(1, 3) = 7.0;
    {conductors}
  $CONSTANTS
    $REAL
      load = 10.0;
    $INTEGER
      hot = 0;
  $ARRAYS
    $REAL
      rising(2, 2) = 0.0, 0.0, 100.0, 100.0;
      times(3) = 0.0, 30.0, 90.0;
      watts(3) = 0.0, 2@6.0;
  $SUBROUTINES
      SUBROUTINE WARM LANG=MORTRAN
      QS1 = 4.0
      RETURN
      END
  $INITIAL
C     a comment
      {initial}
  $VARIABLES1
      {each_step}
  $VARIABLES2
      {after_step}
  $EXECUTION
      TIMEND = 450.0
      {solve}
  $OUTPUTS
      CALL PRNDTB(' ', 'L, T',
     &            CURRENT)
$ENDMODEL BENCH
"""
FREEZING = 273.15


def deck(**parts):
    blank = dict.fromkeys(("nodes", "conductors", "initial", "each_step", "after_step"), "")
    return DECK.format(
        **blank | {"solve": "CALL SLCRNC"} | {key: part.replace("\n", "\n      ") for key, part in parts.items()}
    )


@pytest.fixture
def imported(write):
    """The mission's path, and the omissions that matter."""

    def imported(text):
        analysis = read_analysis(str(write(text, "deck.d")), Files())
        grave = [omission for omission in analysis.omissions if omission.matters]
        return write(mission_text(analysis, "deck.d"), "deck.yaml"), grave

    return imported


def settled(watts):
    """After one time constant from 20 degC, through 2 W/K."""
    return watts / 2 + (20 - watts / 2) / math.e


@pytest.mark.parametrize(
    ("parts", "celsius"),
    [
        ({}, settled(10)),
        ({"initial": "LOAD = 30.0"}, settled(30)),
        ({"initial": "qi1 = -2.0**2 + 2**3**2 / 64 * SQRT(4.0)"}, settled(12)),
        ({"each_step": "CALL WARM"}, settled(14)),
        (
            {"initial": "IF (hot .EQ. 1) THEN\nQI1 = 50.\nELSE IF (1.GT.hot) THEN\nQI1 = 6.\nELSE\nQI1 = 0.\nEND IF"},
            settled(6),
        ),
        ({"initial": "T1 = 5.0\nGL(2, 1, 2) = 0.5"}, 5),
        ({"initial": "CALL STATST('N1', 'B')"}, 20),
        ({"initial": "CALL STATST('GL(1,2)', 'OFF')"}, 20),
        ({"initial": "TABS = 0.0\nT1 = 293.15\nT2 = 273.15"}, settled(10)),
        ({"solve": "CALL SOLVFM"}, 5),
        ({"solve": "CALL SOLVFM\nCALL SLFWBK"}, 5),
        ({"solve": "CALL SOLVFM\nQI1 = 30.\nT2 = -5.\nCALL SLFWBK"}, 10 - 5 / math.e),
        (
            {
                "solve": "CALL SOLVFM\nCALL SLFWBK",
                "each_step": "IF (SOLVER .EQ. 'TR') QI1 = 0. * INTERP(TIMEM, times, watts, 1)",
            },
            5 / math.e,
        ),
        ({"initial": "LOAD = 30.0;", "solve": "CALL SOLVFM;"}, 15),
        ({"conductors": "$CONTROL\nTIMEO = 225.0;", "solve": "TIMEND = 675.\nCALL SLCRNC"}, settled(10)),
        ({"solve": "CALL SOLVFM", "nodes": "B4 = 'inlet', T = 40.;", "conductors": "GF(4, 1) = 2.;"}, 22.5),
        ({"solve": "CALL SOLVFM", "nodes": "D4 = 'outlet', T = 0., QI = 9.;", "conductors": "GF(1, 4) = 2.;"}, 5),
        # 2 T + 0.1 T^2 / 2 = 10
        ({"solve": "CALL SOLVFM", "conductors": "GL(1, 2) = 0.1 * INTRP1((T1 + T2) / 2, rising, 1);"}, 600**0.5 - 20),
        ({"solve": "CALL SOLVFM", "conductors": "GL(1, 2) = CNDFN1(T1, T2, rising, 1) / 10.;"}, 600**0.5 - 20),
        (
            {
                "solve": "STEFAN = 6D-8\nCALL SOLVFM",
                "initial": "GL(1,2) = 0\nGL(1,2,2) = 0",
                "conductors": "GR(1, 2) = .1;",
            },
            (FREEZING**4 + 10 / 6e-9) ** 0.25 - FREEZING,
        ),
    ],
)
def test_a_deck_flies_to_its_closed_form(imported, parts, celsius):
    mission, grave = imported(deck(**parts))
    assert not grave
    assert cosim.run(mission).channels["n1.temperature"].final - FREEZING == approx(celsius, abs=0.01)


@pytest.mark.parametrize(
    ("each_step", "channel", "mean"),
    [
        ("QI1 = 2 * INTRP1(TIMEM, rising, 1) + 1", "n1.power", 2 * (50 * 100 + 100 * 350) / 450 + 1),
        ("QI1 = INTRP1(TIMEN / 4.5, rising, 1)", "n1.power", 50),
        ("QS1 = INTCYC(TIMEM, times, watts, 1, 90.0, 0.0D0)", "n1.power", 10 + 5),
        ("X = MOD(TIMEN + 45., 90.)\nQA1 = INTERP(X, times, watts, 1)\nQE1 = QA1", "n1.power", 10 + 10),
        ("T2 = 0.1 * TIMEN", "n2.temperature", FREEZING + 22.5),
    ],
)
def test_a_table_in_time_becomes_a_profile(imported, each_step, channel, mean):
    mission, grave = imported(deck(each_step=each_step))
    assert not grave
    assert cosim.run(mission).channels[channel].mean == approx(mean)


def test_a_cyclic_solution_is_a_periodic_start(imported):
    each_step = "QI1 = INTCYC(TIMEM, times, watts, 1, 90.0, 0.0)"
    mission, _ = imported(
        deck(each_step=each_step, solve="CALL SOLCYC('SLCRNC', .1, .1, 90., 9, ' ', 'NONE')\nCALL SLCRNC")
    )
    assert cosim.run(mission).channels["n1.temperature"].mean - FREEZING == approx(5 / 2, abs=0.02)


@pytest.mark.parametrize(
    ("parts", "statement"),
    [
        ({"each_step": "IF (T1 .LT. 10.) QI1 = 20."}, "IF (T1"),
        ({"each_step": "IF (TIMEN .GT. 10.) THEN\nCALL WARM\nENDIF"}, "QS1"),
        ({"each_step": "QI1 = QI1 + 1."}, "QI1 = QI1"),
        ({"each_step": "QI1 = 0.1 * T1"}, "QI1"),
        ({"each_step": "QI1 = SIN(TIMEN)"}, "QI1"),
        ({"each_step": "T1 = 3."}, "T1"),
        ({"each_step": "CALL THRMST(T1, 0., 5., hot)"}, "CALL THRMST"),
        ({"each_step": "C1 = INTRP1(T1, rising, 1)"}, "C1"),
        ({"each_step": "QI1 = INTRP1(TIMEN, rising, 2)"}, "QI1"),
        ({"after_step": "QI1 = 0."}, "QI1"),
        ({"after_step": "load = load + 1."}, "D1"),
        ({"initial": "DO 10 I = 1, 3\nQI1 = I\n10 CONTINUE"}, "QI1"),
        ({"initial": "GOTO 5\nQI1 = 1.\n5 CONTINUE"}, "QI1"),
        ({"initial": "QI1 = 7 / 2"}, "QI1"),
        ({"initial": "QI9 = 1."}, "QI9"),
        ({"initial": "QI:SUB:1 = 1."}, "QI:SUB"),
        ({"nodes": "F5 = 'fluid', T = 0.;"}, "F5"),
        ({"nodes": "FOR KL1 = 5 TO 9 DO\nD KL1, T = 0.;\nEND DO"}, "FOR"),
        ({"nodes": "$MODEL SUB\n$NODES\nD1 = 'a', T = 0.;\n$ENDMODEL"}, "$MODEL SUB"),
        ({"conductors": "GL(1, SUB:1) = 1.;"}, "GL(1, SUB"),
        ({"conductors": "GR(1, 2) = -1.;"}, "GR"),
        ({"conductors": "GR(1, 2) = nothing;"}, "GR"),
        ({"solve": "CALL SLCRNC\nCALL SOLVFM"}, "CALL SOLVFM"),
        ({"solve": "CALL SOLVFM\nGL(1,2) = 0.\nCALL SLCRNC"}, "CALL SLCRNC"),
        ({"solve": "CALL SOLVFM\nT1 = 20.\nCALL SLCRNC"}, "T1 = 20"),
        ({"solve": "CALL SOLVFM\nIF (T1 .LT. 10.) QI1 = 50.\nCALL SLCRNC"}, "IF (T1"),
        ({"each_step": "AFTER OFF DO\nQI1 = 0.\nENDDO"}, "QI1"),
    ],
)
def test_what_could_change_a_temperature_is_listed_with_its_line(imported, parts, statement):
    text = deck(**parts)
    mission, grave = imported(text)
    line = next(omission.statement.place.line for omission in grave if omission.statement.text.startswith(statement))
    assert statement in text.split("\n")[line - 1]
    assert f"#   deck.d:{line}: {statement}" in mission.read_text().partition("INCOMPLETE")[2]
    assert "incomplete" in cosim.load(mission).context.warnings[0]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("name: a mission", "no $MODEL"),
        (deck().replace("$ENDMODEL", ""), "may be cut short"),
        (deck(nodes="D4 = 'a', T = 1."), "deck.d:10: \"D4 = 'a', T = 1.\": its semicolon is missing"),
        (deck(nodes="D1 = 'a';"), "line 6 has this node too"),
        (deck(nodes="D4 = 'a', C = 1. / 0;"), "has no result"),
        (deck(nodes="D4 = 'a', C = 9**9**9;"), "has no result"),
        (deck(nodes="D4 = 'a', C = __import__('os').getpid();"), "cannot be read"),
        (deck(nodes=f"D4 = 'a', C = {'(' * 99}1{')' * 99};"), "nested more than 40"),
        (deck(nodes='$INCLUDE "deck.d"'), "includes itself"),
        (deck().replace("2@6.0", "999999999@6.0"), "which is the limit"),
        (deck(initial="TABS = 459.67"), "only decks in SI"),
    ],
)
def test_a_broken_deck_is_refused_with_its_cause(imported, text, says):
    with pytest.raises(cosim.InputError) as refusal:
        imported(text)
    assert says in str(refusal.value)


def test_included_files_are_read_in_place(imported, write):
    write("D4 = 'far', T = 7., C = 1.;\n", "more.data")
    mission, _ = imported(deck(nodes='$INCLUDE "more.data"'))
    assert cosim.load(mission).subsystems["n4"].parameters.initial_temperature == approx(280.15)


def test_the_command_is_loud_and_replaces_nothing(cli, write, tmp_path):
    source, out = write(deck(after_step="QI1 = 0."), "deck.d"), tmp_path / "out.yaml"
    done = cli("import", source, "--out", out)
    assert (done.returncode, "INCOMPLETE" in done.stderr, "deck.d:36: QI1 = 0." in done.stderr) == (0, True, True)
    assert cli("run", out, "--strict").returncode == 1
    assert cli("import", source, "--out", out).returncode == 2
    assert cli("import", source, "--out", source, "--force").returncode == 2


def test_no_mutation_ends_in_a_traceback(imported):
    whole = deck(
        each_step="IF (SOLVER(:2) .EQ. 'SS') THEN\nCALL WARM\nELSE\n"
        "QA1 = INTCYC(TIMEM, times, watts, 1, 90., 0.)\nEND IF",
        conductors="GL(1, 2) = CNDFN1(T1, T2, rising, 1); GF(2, 1) = watts(2);",
        solve="CALL SOLVFM\nCALL SOLCYC('SLCRNC', .1, .1, 90., 9)\nCALL SLCRNC",
    )
    pieces = [
        *"()',;=*/-@:$&\n\t\0é²",
        "**",
        "1D999",
        "1D99",
        "0",
        "T1",
        "TIMEN",
        "QI1",
        "rising",
        "'x'",
        "ELSE",
        "$MODEL ",
    ]
    chance, outcomes = random.Random(1), set()
    for _ in range(600):
        text = whole
        for _ in range(chance.randint(1, 3)):
            at, other = chance.randrange(len(text)), chance.randrange(len(text))
            put = chance.choice([chance.choice(pieces), "", text[other : other + chance.randint(1, 60)]])
            text = text[:at] + put + text[at + chance.choice([0, 1, 4, 30]) :]
        try:
            outcomes.add(bool(imported(text)[1]))
        except cosim.InputError as refusal:
            outcomes.add("refused" if "deck.d" in str(refusal) else str(refusal))
    assert {True, "refused"} <= outcomes <= {True, False, "refused"}
