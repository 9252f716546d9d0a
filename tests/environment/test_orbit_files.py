"""Orbit files of every form. They are written here, for invented satellites."""

import json
import math
import time
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from sgp4.api import Satrec
from sgp4.exporter import export_omm
from sgp4.io import fix_checksum
from skyfield.api import EarthSatellite, load
from skyfield.framelib import mean_equator_and_equinox_of_date, true_equator_and_equinox_of_date
from skyfield.sgp4lib import TEME

import cosim
from environment.formats.files import read_orbit

TS = load.timescale()
EPOCH = datetime(2025, 3, 1, 6, tzinfo=UTC)
TIMES = np.linspace(0, 3 * 3600, 37) * 0.999


def distance_from_skyfield(orbit, lines):
    expected = EarthSatellite(*lines, ts=TS).at(TS.from_datetime(EPOCH) + TIMES / 86400).position.m
    assert orbit.start == EPOCH
    return np.linalg.norm(orbit.state(TIMES)[0] - expected, axis=0).max()


@pytest.mark.parametrize(
    "spell",
    [
        lambda one, two: f"{one}\n{two}",
        lambda one, two: f"PROBE 1      \n{one}  \n\n{two}\n\n",
        lambda one, two: f"# saved today\n0 PROBE 1\n  {one}\n  {two}\n",
        lambda one, two: f"{one}\n{two}".replace("00007", "    7"),
        lambda one, two: "\n".join(" ".join(line.replace("00007", "7").split()) for line in (one, two)),
        lambda one, two: f"{one}\n{two}".replace(" ", "\xa0"),
        lambda one, two: " ".join(f"PROBE 1 {one} {two}".split()),
        lambda one, two: f"{one}\n{two}     0.0   1440.0",
    ],
)
@pytest.mark.parametrize("elements", [{}, {"revs": 2.006, "eccentricity": 0.7, "inclination": 5, "drag": -2e-5}])
def test_a_tle_is_read_however_it_was_pasted(make_tle, spell, elements):
    lines = make_tle(7, **elements)
    assert distance_from_skyfield(read_orbit(spell(*lines)), lines) < 30


def test_a_drag_term_that_overflows_its_columns_is_zero(make_tle):
    one, two = make_tle(drag=0)
    assert (
        distance_from_skyfield(read_orbit(f"{fix_checksum(one[:53] + '87000-10' + one[61:])}\n{two}"), (one, two)) < 30
    )


def omm_as(form, fields):
    if form == "kvn":
        return "CCSDS_OMM_VERS = 2.0\nCOMMENT a = b\n" + "".join(f"{key} = {value}\n" for key, value in fields.items())
    if form == "xml":
        tags = "".join(f"<{key}>{value}</{key}>" for key, value in fields.items())
        return (
            f'<ndm xmlns="urn:x"><omm><body><segment><meanElements>{tags}</meanElements></segment></body></omm></ndm>'
        )
    if form == "csv":
        return ",".join(fields) + "\n" + ",".join(f'"{value}"' for value in fields.values()) + "\n"
    return json.dumps([fields] if form == "json" else {key: str(value) for key, value in fields.items()})


@pytest.mark.parametrize("form", ["kvn", "xml", "csv", "json", "json of strings"])
@pytest.mark.parametrize("epoch", ["2025-03-01T06:00:00", "2025-03-01T06:00:00.000000000Z", "2025-060T06:00:00.0"])
def test_an_omm_is_read_in_every_form(make_tle, form, epoch):
    lines = make_tle()
    fields = export_omm(Satrec.twoline2rv(*lines), "PROBE") | {"EPOCH": epoch, "NORAD_CAT_ID": 799500001}
    assert distance_from_skyfield(read_orbit(omm_as(form, fields), "799500001"), lines) < 30


def test_an_omm_is_read_as_a_spreadsheet_saves_it(make_tle):
    lines = make_tle()
    fields = export_omm(Satrec.twoline2rv(*lines), "PROBE")
    fields |= {"EPOCH": "2025/03/01 06:00:00.0", "NORAD_CAT_ID": 90001.0, "EPHEMERIS_TYPE": 0.0}
    row = ";".join(str(value).replace(".", ",") for value in fields.values())
    assert distance_from_skyfield(read_orbit(f"sep=;\nMy craft\n{';'.join(fields)}\n{row}\n;;;\n", "90001"), lines) < 30


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"REF_FRAME": "ITRF"}, "REF_FRAME 'ITRF' is not supported"),
        ({"CENTER_NAME": "MOON"}, "CENTER_NAME 'MOON' is not supported"),
        ({"MEAN_ELEMENT_THEORY": "DSST"}, "DSST"),
        ({"MEAN_MOTION": ""}, "has no MEAN_MOTION"),
        ({"ECCENTRICITY": "1.2"}, "ECCENTRICITY is 1.2"),
        ({"BSTAR": "nan"}, "BSTAR is 'nan'"),
        ({"EPOCH": "2025-02-30T00:00:00"}, "not a date"),
    ],
)
def test_a_wrong_omm_is_refused(make_tle, change, words):
    with pytest.raises(ValueError, match=words):
        read_orbit(omm_as("kvn", export_omm(Satrec.twoline2rv(*make_tle()), "PROBE") | change))


@pytest.fixture
def catalogue(make_tle):
    entries = [("ALPHA (A)", 5, 10), ("STAGE", 11, 20), ("STAGE", 12, 30), ("LATE", 270001, 40)]
    return "\n".join("\n".join([name, *make_tle(number, inclination=tilt)]) for name, number, tilt in entries)


@pytest.mark.parametrize(
    ("name", "tilt"), [("alpha  (a)", 10), ("00005", 10), ("12", 30), ("t0001", 40), ("270001", 40)]
)
def test_a_satellite_is_chosen_by_name_or_number(catalogue, name, tilt):
    assert math.degrees(read_orbit(catalogue, name).inclination) == pytest.approx(tilt)


@pytest.mark.parametrize(
    ("choice", "words"),
    [
        ({}, "orbit.satellite: is missing. The file holds 4 satellites; give a name or number: ALPHA (A) [5], STAGE"),
        ({"satellite": "stage"}, "fits 2 satellites. Give the number of one: STAGE [11], STAGE [12]."),
        ({"satellite": "alpha"}, "Did you mean ALPHA (A) [5]?"),
        ({"satellite": 5, "body": "mars"}, "orbit.body: is mars, but the file's orbit is round Earth"),
    ],
)
def test_a_wrong_choice_shows_the_names(craft, write, refusal, catalogue, choice, words):
    assert words in refusal(craft({"file": str(write(catalogue, "all.txt")), **choice}))


def test_of_a_satellites_history_the_nearest_set_is_used(make_tle):
    text = "\n".join(line for days in (0, 20, 10) for line in make_tle(days_later=days))
    assert read_orbit(text).start == EPOCH + timedelta(days=20)
    assert read_orbit(text, start=EPOCH + timedelta(days=12)).epoch == -2 * 86400


@pytest.mark.parametrize(
    ("spell", "words"),
    [
        (lambda one, two: f"{one}\n{two.replace('51.6', '52.6')}", "line 2 has a wrong checksum"),
        (lambda one, two: f"{one}\n{two[:50]}", "line 2 is not a whole line 2"),
        (lambda one, two: f"NAME\n{one}", "line 2 is line 1 of a TLE, without its line 2"),
        (lambda one, two: f"{one}\n{fix_checksum(two.replace('90001', '90002'))}", "is for satellite 90002"),
        (lambda one, two: "", "It is empty"),
        (lambda one, two: "No GP data found", "holds no TLE, OMM or OEM. It begins 'No GP data found'"),
        (lambda one, two: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        (lambda one, two: "<ndm><omm>", "not well-formed XML"),
        (lambda one, two: '[{"EPOCH": ', "not valid JSON"),
    ],
)
def test_a_damaged_file_is_refused(craft, write, refusal, make_tle, spell, words):
    assert words in refusal(craft({"file": str(write(spell(*make_tle()), "a.tle"))}))


def test_decay_is_refused_even_where_sgp4_has_recovered(craft, write, refusal, make_tle):
    lines = make_tle(revs=15.9, eccentricity=1e-4, drag=0.02)
    model, days = Satrec.twoline2rv(*lines), np.arange(0, 12, 0.01)
    errors, position, _ = model.sgp4_array(model.jdsatepoch + 0 * days, model.jdsatepochF + days)
    sound = (errors == 0) & (np.linalg.norm(position, axis=1) > 6478.137)
    fall = days[(~sound).argmax()]
    orbit = {"file": str(write("\n".join(lines), "a.tle"))}
    message = refusal(craft(orbit, "30 d"))
    assert "decays during the mission" in message
    assert f"{EPOCH + timedelta(days=fall):%Y-%m-%d}" in message
    assert cosim.run(craft(orbit, f"{fall - 0.1} d", {"up": "-z"})).channels["orbit.altitude"].min > 100e3
    ghost = EPOCH + timedelta(days=days[sound & (days > fall + 1)][5])
    assert "decayed before the mission" in refusal(craft(orbit, "1 min", start=ghost.isoformat()))


def test_an_entry_ends_the_need_for_an_orbit(craft, write, refusal, make_tle):
    mission = craft({"file": str(write(oem(segment(make_tle())), "a.oem"))}, "5 h", {"up": "-z"})
    mission["subsystems"]["shield"] = {"type": "heat_shield"}
    entry = {"do": "shield.enter", "heat_flux": "1 W/cm^2"}
    assert cosim.run(mission | {"timeline": [entry | {"at": "3 h"}]}).channels["up.solar"].final == 0
    assert "outlasts its OEM" in refusal(mission | {"timeline": [entry | {"at": "4 h"}]})
    with pytest.raises(cosim.SimulationError, match="10800 s, in orbit: the mission outlasts its OEM"):
        cosim.run(mission | {"timeline": [entry | {"when": "up.solar > 9000 W/m^2"}]})


@pytest.mark.parametrize(("days", "warns"), [(0, False), (28, False), (31, True), (-31, True)])
def test_a_distant_element_set_is_warned_of(craft, write, make_tle, days, warns):
    start = (EPOCH + timedelta(days=days)).isoformat()
    result = cosim.run(craft({"file": str(write("\n".join(make_tle()), "a.tle"))}, start=start))
    assert ["epoch" in warning for warning in result.warnings] == [True] * warns


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="the zone cannot be changed in a process")
def test_the_time_zone_changes_nothing(make_tle, monkeypatch):
    lines = make_tle(drag=2e-4)
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "XXX-9:30")
        time.tzset()
        texts = "\n".join(lines), omm_as("json", export_omm(Satrec.twoline2rv(*lines), "A")), oem(segment(lines))
        distances = [distance_from_skyfield(read_orbit(text), lines) for text in texts]
    time.tzset()
    assert max(distances) < 30


AHEAD_OF_UTC = {"UTC": 0, "GPS": 18, "TAI": 37, "TT": 69.184, "TDB": 69.1854}  # s, in March 2025
FRAMES = {"TEME": TEME, "TOD": true_equator_and_equinox_of_date, "MOD": mean_equator_and_equinox_of_date}


def segment(lines, first=0, last=180, step=2, dates="%Y-%m-%dT%H:%M:%S.%f", **metadata):
    """Skyfield's states between two times in minutes: the metadata, and rows of an epoch and six numbers."""
    metadata = {"OBJECT_NAME": "A", "CENTER_NAME": "Earth", "REF_FRAME": "EME2000", "TIME_SYSTEM": "UTC"} | metadata
    minutes = np.arange(first, last + step / 2, step)
    state = EarthSatellite(*lines, ts=TS).at(TS.from_datetime(EPOCH) + minutes / 1440)
    frame = FRAMES.get(metadata["REF_FRAME"])
    position, velocity = state.frame_xyz_and_velocity(frame) if frame else (state.position, state.velocity)
    origin = EPOCH + timedelta(seconds=AHEAD_OF_UTC.get(metadata["TIME_SYSTEM"], 0))
    epochs = [format(origin + timedelta(minutes=float(minute)), dates) for minute in minutes]
    return metadata, list(zip(epochs, *position.km.tolist(), *velocity.km_per_s.tolist(), strict=True))


def oem(*segments):
    lines = ["CCSDS_OEM_VERS = 2.0"]
    for metadata, rows in segments:
        lines += ["META_START", *(f"{key} = {value}" for key, value in metadata.items()), "META_STOP", "COMMENT x = 1"]
        lines += [" ".join(map(str, row)) for row in rows]
        lines += ["COVARIANCE_START", "EPOCH = 2025-03-01T06:00:00", "1.0", "0.1 1.0", "COVARIANCE_STOP"]
    return "\n".join(lines)


def oem_xml(*segments):
    def tags(names, values):
        return "".join(f"<{name}>{value}</{name}>" for name, value in zip(names, values, strict=True))

    names, parts = ("EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"), []
    for metadata, rows in segments:
        states = "".join(f"<stateVector>{tags(names, row)}</stateVector>" for row in rows)
        parts.append(
            f"<segment><metadata>{tags(metadata, metadata.values())}</metadata><data>{states}</data></segment>"
        )
    return f"<oem><body>{''.join(parts)}</body></oem>"


@pytest.mark.parametrize(
    "options",
    [
        {"dates": "%Y-%jT%H:%M:%SZ"},
        *({"REF_FRAME": frame} for frame in ("ICRF", "GCRF", *FRAMES)),
        *({"TIME_SYSTEM": system} for system in ("GPS", "TAI", "TT")),
        {"INTERPOLATION": "Hermite", "INTERPOLATION_DEGREE": 5},
        {"INTERPOLATION": "LAGRANGE", "INTERPOLATION_DEGREE": 8},
    ],
)
@pytest.mark.parametrize("form", [oem, oem_xml])
def test_an_oem_in_segments_follows_the_states_it_was_cut_from(make_tle, form, options):
    lines = make_tle()
    orbit = read_orbit(form(segment(lines, 0, 100, **options), segment(lines, 100, 180, **options)))
    assert distance_from_skyfield(orbit, lines) < 30
    velocity = EarthSatellite(*lines, ts=TS).at(TS.from_datetime(EPOCH) + TIMES / 86400).velocity.m_per_s
    assert np.abs(orbit.state(TIMES)[1] - velocity).max() < 0.1


def test_an_oem_is_used_only_where_it_is_usable(make_tle):
    lines, other = make_tle(), make_tle(inclination=60)
    early = segment(lines, -20, 200, USEABLE_START_TIME="2025-03-01T06:00:00")
    late = segment(other, 100, 300, USEABLE_START_TIME="2025-03-01T09:00:00")
    orbit = read_orbit(oem(late, early))
    assert distance_from_skyfield(orbit, lines) < 30
    assert np.degrees(np.arccos(orbit.view(np.array([181 * 60.0])).normal[2])) == pytest.approx(60, abs=0.3)


@pytest.mark.parametrize(
    ("segments", "sections", "words"),
    [
        ([{}], {"duration": "4 h"}, "outlasts its OEM, which covers 2025-03-01 06:00:00 UTC to 2025-03-01 09:00:00"),
        ([{}], {"start": "2025-03-01T05:00:00"}, "outside its OEM"),
        ([{}], {"start": "2025-03-02"}, "outside its OEM"),
        ([{"last": 30}, {"first": 60}], {}, "no states from 2025-03-01 06:30:00 UTC to 2025-03-01 07:00:00 UTC"),
        ([{"REF_FRAME": "ITRF2000"}], {}, "REF_FRAME 'ITRF2000' is not supported"),
        ([{"CENTER_NAME": "SUN"}], {}, "CENTER_NAME 'SUN' is not supported"),
        ([{"TIME_SYSTEM": "MET"}], {}, "TIME_SYSTEM 'MET' is not supported"),
        ([{"step": 180}], {}, "states 1 and 2 of a segment, 10800 s apart, do not lie on one smooth path"),
        ([{"last": 0}], {}, "no segment with two or more states"),
        ([{}, {"OBJECT_NAME": "B"}], {}, "give a name or number: A, B."),
    ],
)
def test_a_wrong_oem_is_refused(craft, write, refusal, make_tle, segments, sections, words):
    path = write(oem(*(segment(make_tle(), **options) for options in segments)), "a.oem")
    assert words in refusal(craft({"file": str(path)}) | sections)


def test_an_oem_in_metres_is_refused(make_tle):
    metadata, rows = segment(make_tle())
    with pytest.raises(ValueError, match="An OEM is in km and km/s"):
        read_orbit(oem((metadata, [(epoch, *(1e3 * value for value in state)) for epoch, *state in rows])))


def test_a_mission_may_fill_its_oem_and_names_it_from_its_own_folder(write, make_tle):
    write(oem(segment(make_tle())), "data/a.oem")
    node = "{type: node, capacity: 9 J/K, power: 1 W}"
    path = write(f"duration: 3 h\norbit: {{file: ../data/a.oem}}\nsubsystems: {{a: {node}}}", "missions/a.yaml")
    assert cosim.run(path).channels["orbit.sunlit"].min == 0
