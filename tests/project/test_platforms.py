"""What differs on Windows and on ARM, as far as it can be tried on any machine."""

import errno
import os

import pytest
from pytest import approx

import cosim
from cosim.views.dashboard.keyboard import keys_in
from cosim.writing import write_atomically, writing
from subsystems.heat_sponge import charge


def sponge(ammonia):
    part = {"type": "heat_sponge", "count": 1, "fill": "47.5 %", "ammonia": ammonia, "power": "1 W"}
    return {"duration": "20 min", "subsystems": {"sponge": part}}


def test_without_teqp_the_reported_charge_flies_and_another_is_refused(monkeypatch, refusal):
    pytest.importorskip("teqp")
    with_it = cosim.run(sponge(0.28)).channels
    monkeypatch.setattr(charge, "find_spec", lambda _: None)
    without = cosim.run(sponge(0.28)).channels
    for name in ("sponge.temperature", "sponge.pressure"):
        assert without[name].final == approx(with_it[name].final, rel=1e-5)
    assert "pip install teqp" in refusal(sponge(0.4))


def test_arrow_keys_as_windows_sends_them():
    assert keys_in("\xe0H\x00P\xe0MQ\xe0K\x00;", from_windows=True) == ["up", "down", "right", "q", "left", ""]


def test_a_file_that_another_program_holds_is_named_and_kept(tmp_path, monkeypatch):
    def refuse(draft, path):
        raise PermissionError(errno.EACCES, "Access is denied", str(draft), None, str(path))

    path = tmp_path / "channels.csv"
    path.write_text("old")
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(cosim.InputError, match=r"channels\.csv.*close it"), writing(tmp_path, "--out"):
        write_atomically(path, "new")
    assert [(kept.name, kept.read_text()) for kept in tmp_path.iterdir()] == [("channels.csv", "old")]
