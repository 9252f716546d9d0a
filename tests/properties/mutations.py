"""Seeded damage to texts and missions, and the samples that it is done to."""

import json
import math
import re

import cosim
from cosim.mission.registry import Registry

ODD_WORDS = [
    *("", "0", "-1", "1e30", "1e-30", "1e999", "nan", "null", "~", "[]", "{}", "[[]]", "[a, b]", "{a: b}", "true", "é"),
    *("*a", "&a", "!x", "'", '"', ":", ",", ";", "-", "#", "%", ".", "\t", "\n", "\0", "<", "</a>", "1,5", "9" * 400),
    *("2026-03-01", "9999-12-31", "0001-01-01", "12:30", "body", "body.power", "orbit", "{steps: [[0 s, 1 W]]}"),
]
_TOKEN = re.compile(r"[-+]?\d[\d.]*|\w+")

MISSION = """\
name: Everything
start: 2026-03-01T12:00:00Z
duration: 20 min
orbit: {altitude: 400 km, inclination: 51.6 deg, ltan: 10:30}
attitude: {mode: nadir, roll: 5 deg}
environment: {case: hot, albedo: 0.3}
subsystems:
  body: &body {type: node, capacity: 5 kJ/K, power: {ramp: [[0 s, 1 W], [5 min, 9 W]], repeat: 0.1 orbits}}
  twin: {<<: *body, power: {file: log.csv, time: Time, column: Power, scale: 2}}
  wall: {type: boundary, temperature: 70 degF}
  skin: {type: surface, node: body, area: 0.1 m^2, absorptivity: 0.3, emissivity: 0.8, facing: [1, 0, 1]}
  wax: {type: pcm, material: eicosane, mass: 10 g}
  warmer: {type: heater, node: twin, power: 20 W, on_below: 19 degC, off_above: 22 degC}
  tank: {type: tank, initial_mass: 2 kg, demand: 1 L/hr}
  crew: {type: crew, members: [cdr, plt], cabin: wall, water: tank}
  freezer:
    type: food_store
    method: hydrogen
    cabin: wall
links:
  - {name: strap, between: [body, wax], conductance: 2 W/K}
  - between: [twin, wall]
    radiation: 0.2 m^2
timeline:
  - {at: 1 min, every: 5 min, until: 15 min, for: 1 min, set: {body.power: 50 W, links.strap.conductance: 1 W/K}}
  - {at: 2026-03-01T12:03:00Z, do: crew.meal, from: freezer}
  - {when: body.temperature > 21 degC, set: {attitude: sun}}
  - {at: 9 min, for: 2 min, do: warmer.fail, part: thermostat}
limits:
  body.temperature: {min: 0 degC, max: 40 degC, margin: 2 K, after: 1 min, allow: 5 s}
"""
LOG = 'Bench log\nTime;Note;Power (W)\n01.03.2026 12:00;"a";1,5\n01.03.2026 12:05;b;2,5\n01.03.2026 12:30;;0\n'

_ELEMENTS = {
    "OBJECT_NAME": "SAMPLE",
    "OBJECT_ID": "2026-001A",
    "EPOCH": "2026-03-01T12:00:00",
    "MEAN_MOTION": 15.5,
    "ECCENTRICITY": 0.001,
    "INCLINATION": 51.6,
    "RA_OF_ASC_NODE": 40,
    "ARG_OF_PERICENTER": 90,
    "MEAN_ANOMALY": 10,
    "NORAD_CAT_ID": 90001,
    "BSTAR": 1e-4,
    "MEAN_MOTION_DOT": 0,
    "MEAN_MOTION_DDOT": 0,
}


def with_checksums(text):
    """So that damage to an element set reaches past its checksum."""

    def summed(found):
        return found[1] + str(sum(int(c) if c in "0123456789" else c == "-" for c in found[1]) % 10)

    return re.sub(r"^([12] .{66}).?$", summed, text, flags=re.MULTILINE)


def _oem():
    """A circular orbit in the equator."""
    radius = 6800.0
    rate = math.sqrt(398600.4418 / radius**3)
    head = "CCSDS_OEM_VERS = 2.0\nMETA_START\nOBJECT_NAME = SAMPLE\nCENTER_NAME = EARTH\nREF_FRAME = EME2000\n"
    span = "TIME_SYSTEM = UTC\nSTART_TIME = 2026-03-01T12:00:00\nSTOP_TIME = 2026-03-01T12:22:00\n"
    rows = []
    for minute in range(0, 24, 2):
        x, y = radius * math.cos(rate * minute * 60), radius * math.sin(rate * minute * 60)
        rows.append(f"2026-03-01T12:{minute:02}:00 {x:.4f} {y:.4f} 0 {-y * rate:.7f} {x * rate:.7f} 0\n")
    return head + span + "INTERPOLATION_DEGREE = 5\nMETA_STOP\n" + "".join(rows)


ORBIT_FILES = {
    "tle": with_checksums(
        "SAMPLE\n1 90001U 26001A   26060.50000000  .00000000  00000-0  10000-3 0  999\n"
        "2 90001  51.6000  40.0000 0010000  90.0000  10.0000 15.50000000    1\n"
    ),
    "json": json.dumps([_ELEMENTS], indent=0),
    "csv": ",".join(_ELEMENTS) + "\n" + ",".join(map(str, _ELEMENTS.values())) + "\n",
    "kvn": "CCSDS_OMM_VERS = 2.0\n" + "".join(f"{key} = {value}\n" for key, value in _ELEMENTS.items()),
    "xml": "<segment><meanElements>\n"
    + "".join(f"<{k}>{v}</{k}>\n" for k, v in _ELEMENTS.items())
    + "</meanElements></segment>",
    "oem": _oem(),
}


def mutated(text, dice):
    """One slip: a word, a digit, a character or a line."""
    lines, at = text.splitlines(keepends=True), dice.randrange(len(text))
    row, token = dice.randrange(len(lines)), dice.choice(list(_TOKEN.finditer(text)))
    digit = dice.choice([found.start() for found in re.finditer(r"\d", text)])

    def for_token(word):
        return text[: token.start()] + word + text[token.end() :]

    slips = [
        *[for_token(dice.choice(ODD_WORDS))] * 4,
        for_token(dice.choice(_TOKEN.findall(text))),
        *[text[:digit] + dice.choice("0123456789") + text[digit + 1 :]] * 2,
        text[:at] + text[at + 1 :],
        text[:at] + dice.choice(ODD_WORDS) + text[at:],
        text[:at],
        "".join(lines[:row] + lines[row + 1 :]),
        "".join([*lines[:row], dice.choice(lines), *lines[row:]]),
    ]
    return dice.choice(slips)


def extreme_parameters(name):
    """Each number of a type at zero, tiny and huge, in turn."""
    for key, declared in Registry().find(name).Parameters.declarations().items():
        if declared.kind in ("quantity", "count", "profile", "flow", "terminal") and declared.length is None:
            for number in ("0", "1e-30", "1e30"):
                yield {key: f"{number} {declared.unit}"}


def outcome(mission):
    """Any other exception is the fault that these tests look for, and so is a result that is not finite."""
    try:
        json.dumps(cosim.run(mission, history=False).to_dict(), allow_nan=False)
    except cosim.InputError as error:
        assert error.faults
        return "refused"
    except cosim.SimulationError:
        return "stopped"
    return "flown"
