"""Make the manual's pictures from real runs: python docs/make_pictures.py [MISSION]

The dashboard is recorded from a pseudo-terminal as an animated SVG, and Chromium photographs the pages.
"""

import re
import subprocess
import sys
import tempfile
from html import escape
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from views.screens import Terminal, browse  # noqa: E402

IMAGES = ROOT / "docs" / "images"
COLUMNS, ROWS = 116, 43
PACE, FIRST_HOUR = 6, 48  # hours of mission in a second, and where the recording starts
FRAMES, FRAME_TIME = 12, 0.3
WIDTH, HEIGHT, PADDING = 8, 17, 12  # px, of a cell and round the screen
GROUND, DIM = "#101c2c", "#8496ab"
COLOURS = {
    "default": "#e3eaf2",
    "red": "#ff7b72",
    "green": "#56d48c",
    "brown": "#f0c05a",
    "blue": "#6cb0ff",
    "magenta": "#d2a0ff",
    "cyan": "#4fc8dc",
}
# These are drawn, since fonts differ in how they fill a cell: the top and the height, as shares of it.
SOLIDS = {glyph: (1 - eighths / 8, eighths / 8) for eighths, glyph in enumerate("▁▂▃▄▅▆▇█", start=1)}
DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))  # column and row of each bit of Braille
SOLIDS |= {"━": (0.38, 0.24), "─": (0.48, 0.05), "■": (0.26, 0.5)}

# Added to the geometry's page: the view alone, by temperature, a little after noon of the last orbit.
VIEW_ALONE = """
<style>nav{display:none}.viewer{position:fixed;inset:0;padding:0 12px;background:white}</style><script>
const view = document.querySelector(".viewer"), slider = view.querySelector("[name=frame]");
view.querySelector("[name=mode]").value = "temperature";
slider.value = Math.round(0.55 * slider.max);
view.oninput();
</script>"""


def hours_shown(text):
    found = re.search(r"T\+ +(?:(\d+) d )?(\d+):(\d+)", text)
    return 24 * int(found[1] or 0) + int(found[2]) + int(found[3]) / 60 if found else 0


def record(mission):
    """Frames of the dashboard, each a list of rows of cells."""
    with Terminal("run", mission, "--pace", f"{PACE} h", columns=COLUMNS, rows=ROWS) as terminal:
        screen, frames = terminal.screen, []
        for number in range(FRAMES):
            due = FIRST_HOUR + number * PACE * FRAME_TIME
            terminal.wait_for(lambda text, due=due: hours_shown(text) >= due and screen.cursor.y == ROWS - 1)
            frames.append([[screen.buffer[y][x] for x in range(COLUMNS)] for y in range(ROWS)])
        return frames


def draw_dots(glyph, x):
    bits = ord(glyph) - 0x2800
    spots = [spot for bit, spot in enumerate(DOTS) if 0 < bits < 256 and bits >> bit & 1]
    return "".join(f"M{x + 2 + 4 * column} {2 + 4 * row}h0" for column, row in spots)


def draw_row(cells):
    def look(cell):
        return (DIM if cell.italics else COLOURS[cell.fg]), cell.bold, cell.reverse, SOLIDS.get(cell.data)

    x, parts, solids = 0, [], {}
    for (colour, bold, reverse, solid), run in groupby(cells, key=look):
        text = "".join(cell.data for cell in run)
        width = len(text) * WIDTH
        if solid or reverse:
            top, height = (round(share * HEIGHT, 1) for share in solid or (0, 1))
            solids[colour] = solids.get(colour, "") + f"M{x} {top:g}h{width}v{height:g}h-{width}z"
        dots = "".join(draw_dots(glyph, x + at * WIDTH) for at, glyph in enumerate(text))
        parts += [f'<path class="d" stroke="{colour}" d="{dots}"/>'] if dots else []
        for word in () if solid else re.finditer(r"[^ \u2800-\u28ff]+( [^ \u2800-\u28ff]+)*", text):
            place = f'x="{x + word.start() * WIDTH}" y="13" textLength="{len(word[0]) * WIDTH}"'
            weight = ' class="b"' if bold else ""
            parts.append(f'<text {place} fill="{GROUND if reverse else colour}"{weight}>{escape(word[0])}</text>')
        x += width
    return "".join(f'<path fill="{colour}" d="{path}"/>' for colour, path in solids.items()) + "".join(parts)


def animate(frames):
    """The frames lie one under another, and a window steps down them. A row that recurs is drawn once."""
    rows, uses = {}, []
    width, height = COLUMNS * WIDTH + 2 * PADDING, ROWS * HEIGHT + 2 * PADDING
    for number, frame in enumerate(frames):
        for y, cells in enumerate(frame):
            name = rows.setdefault(draw_row(cells), len(rows))
            uses.append(f'<use href="#r{name}" y="{number * height + y * HEIGHT}"/>')
    style = (
        "text{font:13.3px 'DejaVu Sans Mono',Menlo,Consolas,monospace}.b{font-weight:bold}"
        ".d{stroke-width:2.8;stroke-linecap:round}"
        f"#film{{animation:play {len(frames) * FRAME_TIME:g}s steps({len(frames)}) infinite}}"
        f"@keyframes play{{to{{transform:translateY(-{len(frames) * height}px)}}}}"
        "@media(prefers-reduced-motion){#film{animation:none}}"
    )
    drawn = "".join(f'<g id="r{name}">{row}</g>' for row, name in rows.items())
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">'
        f'<style>{style}</style><defs>{drawn}</defs><rect width="{width}" height="{height}" rx="8" fill="{GROUND}"/>'
        f'<g transform="translate({PADDING} {PADDING})"><g id="film">{"".join(uses)}</g></g></svg>\n'
    )


def run_cosim(*words):
    subprocess.run([sys.executable, "-m", "cosim", *words], check=True, capture_output=True)


def photograph_geometry(page):
    run_cosim("geometry", "winged-cubesat", "--set", "duration=2 orbits", "--out", page)
    page.write_text(page.read_text("utf-8") + VIEW_ALONE, "utf-8")
    browse(page, "--window-size=900,665", f"--screenshot={IMAGES / 'geometry.png'}")


def main(mission="crewed-14-day"):
    IMAGES.mkdir(exist_ok=True)
    (IMAGES / "dashboard.svg").write_text(animate(record(mission)), encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        run_cosim("run", "cubesat", "--set", "duration=12 h", "--out", folder)  # small, so that its charts show
        browse(Path(folder) / "report.html", "--window-size=1200,1795", f"--screenshot={IMAGES / 'report.png'}")
        photograph_geometry(Path(folder) / "geometry.html")


if __name__ == "__main__":
    main(*sys.argv[1:])
