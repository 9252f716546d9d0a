"""CCSDS Orbit Mean-Elements Messages, as KVN, XML, JSON or CSV."""

import csv
import io
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from typing import Any

from environment.formats import ccsds
from environment.formats.tle import catalogue_number

_ELEMENTS = ("MEAN_MOTION", "ECCENTRICITY", "INCLINATION", "RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "MEAN_ANOMALY")
_HEADER = re.compile(r"^(?=.*\bEPOCH\b).*\bMEAN_MOTION\b.*", re.MULTILINE | re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"^([-+]?\d*|\d{4}[-/].*:\d\d),(\d+(?:[eE][-+]?\d+)?Z?)$")
_SUPPORTED = {
    "CENTER_NAME": ("EARTH",),
    "REF_FRAME": ("TEME",),
    "TIME_SYSTEM": ("UTC",),
    "MEAN_ELEMENT_THEORY": ("SGP4", "SGP/SGP4", "SGP4/SDP4", "SDP4", "TLE"),
    "EPHEMERIS_TYPE": ("0", "2", "3"),
}
# What the library asks for but does not propagate. It takes no catalogue number above 339,999.
_UNUSED = dict.fromkeys(["EPHEMERIS_TYPE", "ELEMENT_SET_NO", "REV_AT_EPOCH", "NORAD_CAT_ID"], "0")
_UNUSED |= {"MEAN_MOTION_DOT": "0", "MEAN_MOTION_DDOT": "0", "CLASSIFICATION_TYPE": "U", "OBJECT_ID": ""}


@dataclass(frozen=True)
class Omm:
    name: str
    number: int | None
    designator: str
    fields: tuple[tuple[str, str], ...]

    @classmethod
    def of(cls, given: Mapping[Any, Any]) -> "Omm":
        fields = {
            str(key).strip().upper(): str(value).strip() for key, value in given.items() if value not in (None, "")
        }
        number = catalogue_number(fields.get("NORAD_CAT_ID", "").removesuffix(".0"))
        return cls(fields.get("OBJECT_NAME", ""), number, fields.get("OBJECT_ID", ""), tuple(fields.items()))

    def model(self) -> Any:
        from sgp4 import omm  # slow to import
        from sgp4.api import Satrec  # slow to import

        fields = dict(self.fields)
        for key, known in _SUPPORTED.items():
            if fields.get(key, known[0]).upper().removesuffix(".0") not in known:
                raise ValueError(f"{key} {ccsds.quoted(fields[key])} is not supported. An OMM must have {known[0]}.")
        if missing := [key for key in ("EPOCH", *_ELEMENTS, "BSTAR") if key not in fields]:
            raise ValueError(f"the OMM has no {', '.join(missing)}.")
        values = {key: ccsds.number(fields[key], key) for key in (*_ELEMENTS, "BSTAR")}
        for key, low, high in (("MEAN_MOTION", 1e-3, 20), ("ECCENTRICITY", 0, 0.9999), ("INCLINATION", 0, 180)):
            if not low <= values[key] <= high:
                raise ValueError(f"{key} is {values[key]:g}, but must be from {low:g} to {high:g}.")
        day, seconds = ccsds.epoch(fields["EPOCH"], "EPOCH")
        epoch = datetime.combine(day, time()) + timedelta(seconds=seconds)
        model = Satrec()
        omm.initialize(model, {**_UNUSED, **values, "EPOCH": epoch.isoformat(timespec="microseconds")})
        return model


def read_kvn(text: str) -> Iterator[Omm]:
    """A key that comes again starts the next message."""
    fields: dict[str, str] = {}
    for key, value in filter(None, (ccsds.keyword(line.strip()) for line in text.split("\n"))):
        if key in fields:
            yield Omm.of(fields)
            fields = {}
        fields[key] = value
    yield Omm.of(fields)


def read_json(text: str) -> Iterator[Omm]:
    try:
        document = json.loads(text, parse_float=str, parse_int=str)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"it is not valid JSON ({error}). Is it cut short?") from None
    for entry in document if isinstance(document, list) else [document]:
        if not isinstance(entry, dict):
            raise ValueError("its JSON is not an OMM or a list of them.")
        yield Omm.of(entry)


def holds_csv(text: str) -> bool:
    return bool(_HEADER.search(text))


def read_csv(text: str) -> Iterator[Omm]:
    """As a spreadsheet may have saved it: with rows above the header, or with decimal commas."""
    header = _HEADER.search(text)
    assert header is not None
    delimiter = max(",;\t", key=header[0].count)
    try:
        for row in csv.DictReader(io.StringIO(text[header.start() :]), delimiter=delimiter):
            cells = {key: _DECIMAL_COMMA.sub(r"\1.\2", cell) for key, cell in row.items() if key and cell}
            if cells:
                yield Omm.of(cells)
    except csv.Error as error:
        raise ValueError(f"it is not valid CSV ({error}).") from None
