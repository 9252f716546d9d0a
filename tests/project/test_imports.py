"""What import-linter cannot say: an import inside a function is there to put off a heavy library, and says so."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_every_import_inside_a_function_gives_its_reason():
    silent = []
    for path in (path for package in ("cosim", "environment", "subsystems") for path in (ROOT / package).rglob("*.py")):
        text = path.read_text(encoding="utf-8")
        lines, functions = text.split("\n"), (n for n in ast.walk(ast.parse(text)) if isinstance(n, ast.FunctionDef))
        imports = (n for f in functions for n in ast.walk(f) if isinstance(n, ast.Import | ast.ImportFrom))
        silent += [f"{path}:{n.lineno}" for n in imports if "#" not in "".join(lines[n.lineno - 1 : n.end_lineno])]
    assert silent == []
