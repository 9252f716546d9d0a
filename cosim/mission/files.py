"""Every file that a mission reads comes through here, and is kept, so a mission travels whole."""

import codecs
import os
from dataclasses import dataclass, field
from importlib import resources
from pathlib import Path

from cosim.errors import shorten

LARGEST_FILE = 64 * 2**20  # bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes) -> str:
    """Text with plain line ends, from any Unicode form or else from Windows' western code page."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


@dataclass
class Files:
    """The text of each file, by its path as it is shown in messages."""

    texts: dict[str, str] = field(default_factory=dict)

    @staticmethod
    def resolve(name: str) -> str:
        """A path is relative to the file that names it; from `--set` or a dict, to the working folder."""
        named_in = getattr(name, "place", None)
        folder = os.path.dirname(named_in.file) if named_in and named_in.line else ""
        return os.path.normpath(os.path.join(folder, os.path.expanduser(name.replace("\\", "/"))))

    def read(self, name: str) -> str:
        """Raises ValueError with a message for the user."""
        path = self.resolve(name)
        if path not in self.texts:
            try:
                if Path(path).exists() and not Path(path).is_file():
                    raise ValueError(f"{shorten(path, 200)} is not a file.")
                with Path(path).open("rb") as file:
                    data = file.read(LARGEST_FILE + 1)
            except OSError as error:
                raise ValueError(f"cannot read {shorten(path, 200)}: {error.strerror}.") from None
            if len(data) > LARGEST_FILE:
                raise ValueError(f"{shorten(path, 200)} is larger than {LARGEST_FILE // 2**20} MB, which is the limit.")
            self.texts[path] = decode(data)
        return self.texts[path]


def shipped_folder() -> Path:
    """In a wheel the missions lie inside the package; in a checkout, beside it."""
    package = Path(str(resources.files("cosim")))
    return package / "missions" if (package / "missions").is_dir() else package.parent / "missions"


def shipped_missions() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped_folder().glob("*.yaml"), key=lambda path: path.stem)}
