"""The manual's examples run, its links lead somewhere, and its generated pages are fresh."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

import cosim
from cosim.cli.main import app
from cosim.studies.validation.points import compare, point_sets
from cosim.studies.validation.predictions import predictions_in

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(yaml|csv|sh|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
NUMBER = re.compile(r"([-+]?\d+(?:\.\d+)?)")


def run_commands(block):
    for line in block.replace("\\\n", " ").splitlines():
        if line.startswith("cosim") and not line.endswith("# not run"):
            done = CliRunner().invoke(app, shlex.split(line, comments=True)[1:], catch_exceptions=False)
            assert done.exit_code == (1 if line.endswith("# exit 1") else 0), f"{line}\n{done.output}"


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, block in BLOCK.findall(page.read_text()):
        named = re.match(r"# (\S+\.(?:yaml|csv|py))\n", block)
        path = Path(named[1] if named else f"example.{'py' if language == 'python' else language}")
        path.write_text(block)
        if language == "sh":
            run_commands(block)
        elif language == "python":
            runpy.run_path(str(path), run_name="__main__")
        elif language == "yaml":
            assert not cosim.run(path, history=False).partial


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!http|#)([^)#\s]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in PAGES[0].read_text()] == []


@pytest.fixture(scope="module")
def generate():
    return runpy.run_path(str(ROOT / "docs" / "generate.py"))


def test_the_reference_is_fresh(generate):
    assert (ROOT / "docs" / "reference.md").read_text() == generate["reference_page"](), "run make docs"


def differences(written, made):
    """Another processor may round a figure's last digit the other way."""
    old, new = NUMBER.split(written), NUMBER.split(made)
    if old[::2] != new[::2]:
        return ["the wording"]
    figures = zip(old[1::2], new[1::2], strict=True)
    return [(a, b) for a, b in figures if abs(float(a) - float(b)) > 1.001 * 10.0 ** -len(a.partition(".")[2])]


def test_every_disagreement_is_explained_and_the_validation_page_is_fresh(generate):
    comparisons = [compare(path) for path in point_sets().values()]
    points = [point for comparison in comparisons for point in comparison.points]
    assert [point.name for point in points if not (point.agrees or point.note)] == []
    assert [each.title for each in predictions_in(comparisons) if not each.points] == []
    for name, text in generate["validation_pages"](comparisons).items():
        assert differences((ROOT / "docs" / name).read_text(), text) == [], f"{name}: run make docs"
