import pytest
from views.missions import CABIN

import cosim


@pytest.fixture(scope="session")
def cabin_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("views") / "cabin.yaml"
    path.write_text(CABIN, encoding="utf-8")
    return path


@pytest.fixture(scope="session")
def flown(cabin_path):
    return cosim.run(cabin_path)


@pytest.fixture(scope="session")
def saved(flown, tmp_path_factory):
    folder = tmp_path_factory.mktemp("out")
    flown.save(folder)
    return folder


@pytest.fixture
def command(tmp_path, monkeypatch):
    """`cosim run` in this process, in the test's folder."""
    from typer.testing import CliRunner

    from cosim.cli.main import app

    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(app, ["run", *map(str, words)], catch_exceptions=False)
