"""JUnit XML, which CI servers show as a list of tests."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from cosim.writing import write_atomically

_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Case:
    """It passed unless it has a `failure`, an `error` or a reason to be `skipped`. `output` is shown in any case."""

    name: str
    output: str = ""
    failure: str = ""
    error: str = ""
    skipped: str = ""


def write_junit(path: Path, suite: str, cases: Sequence[Case]) -> None:
    counts = {
        "tests": str(len(cases)),
        "failures": str(sum(bool(case.failure) for case in cases)),
        "errors": str(sum(bool(case.error) for case in cases)),
    }
    root = ElementTree.Element("testsuites", counts, name="cosim")
    skipped = str(sum(bool(case.skipped) for case in cases))
    parent = ElementTree.SubElement(root, "testsuite", counts, name=_legal(suite), skipped=skipped, time="0")
    seen = Counter[str]()
    for case in cases:
        seen[case.name] += 1  # CI servers merge cases that share a name
        name = case.name if seen[case.name] == 1 else f"{case.name} ({seen[case.name]})"
        element = ElementTree.SubElement(parent, "testcase", classname=_legal(suite), name=_legal(name), time="0")
        for kind, message in (("failure", case.failure), ("error", case.error), ("skipped", case.skipped)):
            if message:
                ElementTree.SubElement(element, kind, message=_legal(message)).text = _legal(message)
        if case.output:
            ElementTree.SubElement(element, "system-out").text = _legal(case.output)
    ElementTree.indent(root)
    write_atomically(path, f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, "unicode")}\n')


def _legal(text: str) -> str:
    """XML cannot hold control characters even as references, so they are spelt out."""
    return _NOT_XML.sub(lambda found: found[0].encode("unicode_escape").decode(), text)
