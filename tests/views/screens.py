"""A real pseudo-terminal and a real browser, for the tests and for the README's pictures."""

import fcntl
import os
import pty
import select
import shutil
import struct
import subprocess
import sys
import tempfile
import termios
import time

import pyte

PATIENCE = 180  # s; enough for a first run to compile the kernel on a busy machine
ENTER_SCREEN, LEAVE_SCREEN = b"\x1b[?1049h", b"\x1b[?1049l"
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_OFFLINE = "--disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"
_OWN_TERMINAL = "import os, sys; os.login_tty(0); os.execv(sys.executable, [sys.executable, *sys.argv[1:]])"


class _Screen(pyte.Screen):
    def select_graphic_rendition(self, *codes):
        """pyte knows italics but not faint text, so the one stands in for the other."""
        super().select_graphic_rendition(*(3 if code == 2 else code for code in codes))


class Terminal:
    """`cosim` with a terminal of its own. `screen` is what that shows, and `raw` all that was sent to it."""

    def __init__(self, *words, columns=80, rows=24, **variables):
        self._master, self._slave = pty.openpty()
        self.screen = _Screen(columns, rows)
        self.resize(columns, rows)
        self._stream, self.raw = pyte.ByteStream(self.screen), b""
        self._settings = termios.tcgetattr(self._slave)
        unset = ("CI", "NO_COLOR", "FORCE_COLOR", "COLUMNS", "LINES")
        environment = {name: value for name, value in os.environ.items() if name not in unset}
        environment |= {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", **variables}
        command = [sys.executable, "-c", _OWN_TERMINAL, "-m", "cosim", *map(str, words)]
        self.process = subprocess.Popen(command, stdin=self._slave, env=environment)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.kill()
        self.process.wait()
        os.close(self._master)
        os.close(self._slave)

    @property
    def text(self):
        return "\n".join(self.screen.display)

    @property
    def restored(self):
        cursor_shows = self.raw.rfind(b"\x1b[?25h") >= self.raw.rfind(b"\x1b[?25l")
        screen_left = self.raw.count(ENTER_SCREEN) == self.raw.count(LEAVE_SCREEN)
        return cursor_shows and screen_left and termios.tcgetattr(self._slave) == self._settings

    @property
    def left_behind(self):
        """All that was printed after the dashboard."""
        screen = pyte.Screen(self.screen.columns, 200)
        pyte.ByteStream(screen).feed(self.raw.rpartition(LEAVE_SCREEN)[2])
        return "\n".join(line.rstrip() for line in screen.display).strip()

    def resize(self, columns, rows):
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))
        self.screen.resize(rows, columns)

    def press(self, keys):
        os.write(self._master, keys.encode())

    def read(self):
        """Up to the next silence, so that a frame is whole. False if nothing came."""
        data = b""
        while select.select([self._master], [], [], 0.01 if data else 0.1)[0]:
            data += os.read(self._master, 65536)
        self.raw += data
        self._stream.feed(data)
        return bool(data)

    def wait_for(self, shown):
        """`shown` is text, or a test of the screen's text."""
        deadline = time.monotonic() + PATIENCE
        while not (shown(self.text) if callable(shown) else shown in self.text):
            ended = self.process.poll() is not None
            assert (self.read() or not ended) and time.monotonic() < deadline, f"no {shown!r} in:\n{self.text}"

    def finish(self):
        """The exit status."""
        deadline = time.monotonic() + PATIENCE
        while self.process.poll() is None:
            assert time.monotonic() < deadline, f"it did not end:\n{self.text}"
            self.read()
        self.read()
        return self.process.returncode


def browse(path, *options):
    """Open a page in headless Chromium until it is idle. Its console is in `stderr`."""
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [BROWSER, "--headless", "--disable-gpu", *_OFFLINE.split(), *as_root, f"--user-data-dir={profile}"]
        command += ["--enable-logging=stderr", "--virtual-time-budget=10000", "--hide-scrollbars"]
        return subprocess.run(
            [*command, *options, path.as_uri()], capture_output=True, text=True, timeout=PATIENCE, check=True
        )
