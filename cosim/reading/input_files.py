"""Every file that a mission reads comes through here, and is kept, so a mission travels whole."""

import codecs
import contextlib
import os
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path

from cosim.errors import shorten

LARGEST_FILE = 64 * 2**20  # bytes
_LONGEST_PATH = 4096
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "a workbook or an office document",
    b"\x1f\x8b": "compressed",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
}
_XML_ENCODING = re.compile(rb"""<\?xml[^>]{0,100}?encoding=["']([\w-]{1,30})["']""")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")  # how a byte that is not UTF-8 is decoded at first
_AS_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}
_NOT_WESTERN = re.compile("[\udc80-\udcff]{3}|\udca1[\udc80-\udcff]|[\udc81\udc8d\udc8f\udc90\udc9d]")


def decode(data: bytes, doubt: Callable[[], None] = lambda: None) -> str:
    """Text with plain line ends, from any Unicode form. Bytes that are not UTF-8 are read as Windows-1252.

    `doubt` is called if those do not look like a western language. Raises ValueError for broken UTF-16.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        width = "32" if b"\0\0" in data[:4] else "16"
        encoding = f"utf-{width}-{'be' if data[0] == 0 else 'le'}"
    elif encoding == "utf-8" and (declared := _XML_ENCODING.match(data)) and not _is_utf8(data):
        with contextlib.suppress(LookupError, ValueError):  # editors save again and leave the declaration
            data = data.decode(declared[1].decode()).encode()
    text = data.decode(encoding, errors="surrogateescape" if encoding.startswith("utf-8") else "strict")
    if not text.isascii() and _STRAY_BYTE.search(text):
        if _NOT_WESTERN.search(text):
            doubt()
        text = text.translate(_AS_WESTERN)
    text = text.replace("\ufeff", "").rstrip("\x1a\0")  # marks from joined files, and DOS's end of file
    return _unfenced(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"))


def _is_utf8(data: bytes) -> bool:
    return not _STRAY_BYTE.search(data.decode(errors="surrogateescape"))


def _unfenced(text: str) -> str:
    """Without the fence that comes along when a block is copied from a page. Lines keep their numbers."""
    if text.startswith("```") and text.rstrip().endswith("\n```"):
        return text[text.index("\n") : text.rindex("```")]
    return text


@dataclass
class Files:
    """What each file holds, by its path as it is shown in messages."""

    texts: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    binaries: dict[str, bytes] = field(default_factory=dict)
    understood: list[str] = field(default_factory=list)  # a line for each use of a data file
    # By the file that names it and the name as written. Another machine would join and expand those otherwise.
    _paths: dict[tuple[str, str], str] = field(default_factory=dict)

    @property
    def contents(self) -> dict[str, str | bytes]:
        return {**self.texts, **self.binaries}

    def resolve(self, name: str) -> str:
        """A path is relative to the file that names it; from `--set` or a dict, to the working folder."""
        named_in, written = mention = _mention(name)
        if mention in self._paths:
            return self._paths[mention]
        written = os.path.expanduser(written.replace("\\", "/").replace("\0", "\ufffd"))
        return os.path.normpath(os.path.join(os.path.dirname(named_in), written))

    def read(self, name: str, largest: int = LARGEST_FILE) -> str:
        """Raises ValueError with a message for the user."""
        path = self.resolve(name)
        if path not in self.texts:
            data = _read_bytes(path, largest)
            for mark, kind in _NOT_TEXT.items():
                if data.startswith(mark):
                    raise ValueError(f"{shorten(path, 200)} is {kind}. Save it as plain text: a table as CSV.")
            doubt = f"{path} is not UTF-8, and was read as Windows-1252. If its names look wrong, save it as UTF-8."
            try:
                self.texts[path] = decode(data, lambda: self.warnings.append(doubt))
            except UnicodeDecodeError as error:
                cause = f"is not whole {error.encoding.upper()} text (byte {error.start})"
                raise ValueError(f"{shorten(path, 200)} {cause}. Save it as UTF-8.") from None
        self._paths[_mention(name)] = path
        return self.texts[path]

    def read_bytes(self, name: str, largest: int = LARGEST_FILE) -> bytes:
        """For a workbook or a mesh. Raises ValueError with a message for the user."""
        path = self.resolve(name)
        if path not in self.binaries:
            self.binaries[path] = _read_bytes(path, largest)
        self._paths[_mention(name)] = path
        return self.binaries[path]

    def note(self, name: str, understood: str) -> None:
        """Say how a file was read, for `cosim check`."""
        if (line := f"{self.resolve(name)}: {understood}") not in self.understood:
            self.understood.append(line)


def _mention(name: str) -> tuple[str, str]:
    place = getattr(name, "place", None)
    return place.file if place and place.line else "", str(name)


def _read_bytes(path: str, largest: int) -> bytes:
    shown, found = shorten(path, 200), on_disk(path)
    if os.path.exists(found) and not os.path.isfile(found):
        raise ValueError(f"{shown} is not a file.")
    try:
        with open(found, "rb") as file:
            data = file.read(largest + 1)
    except OSError as error:
        near = get_close_matches(os.path.basename(path)[:100], _listing(os.path.dirname(found))[:1000], 1, 0.75)
        hint = f" Did you mean {near[0]}?" if near and isinstance(error, FileNotFoundError) else ""
        raise ValueError(f"cannot read {shown}: {error.strerror}.{hint}") from None
    if len(data) > largest:
        raise ValueError(f"{shown} is larger than {largest // 2**20} MB, which is the limit.")
    return data


def on_disk(path: str) -> str:
    """The path, or else the only one that differs from it in letter case, as Windows and macOS allow."""
    if os.path.lexists(path) or len(path) > _LONGEST_PATH:
        return path
    found = ""
    for part in Path(path).parts:
        twins = [name for name in _listing(found) if _folded(name) == _folded(part)]
        found = os.path.join(found, twins[0] if len(twins) == 1 else part)
    return found


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _listing(folder: str) -> list[str]:
    try:
        return sorted(os.listdir(folder or "."))
    except (OSError, ValueError):
        return []
