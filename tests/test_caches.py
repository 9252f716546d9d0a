"""A cache that is damaged or cannot be written costs only time."""

import numba
import pytest

from cosim import cache
from cosim.solver.kernel_cache import njit_cached

DAMAGE = {
    "emptied": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "one byte changed": lambda data: data[: len(data) // 3] + b"7" + data[len(data) // 3 + 1 :],
    "other data": lambda data: b"[2]",
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("COSIM_CACHE", str(tmp_path))
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    return tmp_path


def table(made, libraries=()):
    cache._in_memory.clear()
    return cache.cached("table", 1, lambda: made.append(1) or [1.0] * 40, libraries)


def double(value):
    return 2 * value


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_table_is_made_again_once(folder, damage):
    made = []
    table(made)
    for path in folder.iterdir():
        path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert table(made) == table(made) == [1.0] * 40
    assert len(made) == 2


def test_a_cache_that_cannot_be_written_is_passed_over(folder, monkeypatch):
    (folder / "file").touch()
    monkeypatch.setenv("COSIM_CACHE", str(folder / "file"))
    assert table([]) == [1.0] * 40


def test_a_new_version_of_a_library_makes_a_new_table(folder, monkeypatch):
    made = []
    table(made, ["pint"])
    monkeypatch.setattr(cache, "_version", lambda library: "99")
    table(made, ["pint"])
    assert len(made) == 2


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("files", ["*.nbi", "*.nbc"])
def test_damaged_machine_code_is_compiled_again_once(folder, files, damage):
    njit_cached(double)(1.0)
    (path,) = folder.rglob(files)
    path.write_bytes(DAMAGE[damage](path.read_bytes()))
    healing, healed = njit_cached(double), njit_cached(double)
    assert healing(2.0) == healed(2.0) == 4.0
    assert healed.stats.cache_hits


def test_machine_code_that_cannot_be_saved_still_runs(folder):
    njit_cached(double)(1.0)
    (path,) = folder.rglob("*.nbc")
    path.unlink()
    path.mkdir()
    assert njit_cached(double)(2.0) == 4.0
