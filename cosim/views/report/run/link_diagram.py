"""What is linked to what, as a drawing. The best connected subsystem is in the middle, with the rest in columns."""

from collections import Counter
from collections.abc import Iterator
from typing import TypeAlias

from cosim.results.result import Result
from cosim.views.report.page import Html, note, tag

Spot: TypeAlias = tuple[int, float]  # column and row

_MOST_BOXES, _LONGEST_NAME = 80, 20
_BOX, _COLUMN, _ROW = (150, 38), 215, 50  # px
_KEY = {"heat": "heat", "mass": "water or another substance", "uses": "uses or controls"}


def diagram(result: Result) -> Iterator[Html]:
    edges = _edges(result)
    if not edges:
        return
    degree = Counter(name for pair in edges for name in pair)
    names = sorted(result.mission.subsystems, key=lambda name: -degree[name])[:_MOST_BOXES]
    edges = {pair: kinds for pair, kinds in edges.items() if set(pair) <= set(names)}
    spots = arrange(names, list(edges))
    broken = {limit.channel.partition(".")[0] for limit in result.limits if not limit.held}
    parts = [_edge(pair, kinds, spots, shift=4 * (at % 3 - 1)) for at, (pair, kinds) in enumerate(edges.items())]
    parts += [_box(name, result.mission.subsystems[name].type_name, spots[name], name in broken) for name in names]
    columns, rows = zip(*spots.values(), strict=True)
    width, height = (max(columns) - min(columns) + 1) * _COLUMN, (max(rows) + 1) * _ROW
    view = f"{(min(columns) - 0.5) * _COLUMN} {-_ROW / 2} {width} {height}"
    size = f"max-width:{width}px;min-width:{0.6 * width:.0f}px"
    yield tag("div", tag("svg", parts, viewBox=view, style=size, role="img", aria_label="Links"), class_="diagram")
    yield note(
        ([tag("svg", tag("path", d="M0 5H28", class_=kind), class_="key"), words] for kind, words in _KEY.items()),
        tag("span", "A red box broke a limit.", class_="terms") if broken else None,
    )
    if len(result.mission.subsystems) > len(names):
        yield note(f"These are the {len(names)} best connected of {len(result.mission.subsystems):,} subsystems.")


def _edges(result: Result) -> dict[tuple[str, str], set[str]]:
    """Parts count as their assembly."""
    edges: dict[tuple[str, str], set[str]] = {}
    for *ends, kind in result.joins:
        first, second = sorted(end.partition(".")[0] for end in ends)
        if first != second and {first, second} <= result.mission.subsystems.keys():
            edges.setdefault((first, second), set()).add(kind)
    return edges


def arrange(names: list[str], pairs: list[tuple[str, str]]) -> dict[str, Spot]:
    """No two share a spot. Each connected group is a tree that grows left and right from its first name."""
    neighbours = {
        name: [other for other in names if (name, other) in pairs or (other, name) in pairs] for name in names
    }
    spots: dict[str, Spot] = {}
    top = 0.0
    for root in names:
        if root not in spots and neighbours[root]:
            top += _place_tree(root, _spanning_tree(root, neighbours), top, spots)
    columns = sorted({column for column, _ in spots.values()}) or [0]
    for at, name in enumerate(name for name in names if not neighbours[name]):
        spots[name] = (columns[at % len(columns)], top + 0.3 + at // len(columns))
    return spots


def _spanning_tree(root: str, neighbours: dict[str, list[str]]) -> dict[str, list[str]]:
    children: dict[str, list[str]] = {root: []}
    queue = [root]
    for name in queue:
        children[name] = [other for other in neighbours[name] if other not in children]
        children.update({child: [] for child in children[name]})
        queue += children[name]
    return children


def _place_tree(root: str, children: dict[str, list[str]], top: float, spots: dict[str, Spot]) -> int:
    """Returns the number of rows that it takes."""

    def leaves(name: str) -> int:
        return sum(map(leaves, children[name])) or 1

    def place(siblings: list[str], column: int, row: float) -> None:
        for name in siblings:
            spots[name] = (column, row + (leaves(name) - 1) / 2)
            place(children[name], column + (1 if column > 0 else -1), row)
            row += leaves(name)

    sides: dict[int, list[str]] = {1: [], -1: []}
    for child in sorted(children[root], key=leaves, reverse=True):
        min(sides.values(), key=lambda side: sum(map(leaves, side))).append(child)
    rows = max(sum(map(leaves, side)) for side in sides.values())
    spots[root] = (0, top + (rows - 1) / 2)
    for column, side in sides.items():
        place(side, column, top + (rows - sum(map(leaves, side))) / 2)
    return rows


def _edge(pair: tuple[str, str], kinds: set[str], spots: dict[str, Spot], shift: int) -> Html:
    """`shift` (px) parts long edges that take the same way."""
    (x1, y1), (x2, y2) = ((column * _COLUMN, row * _ROW) for column, row in sorted(spots[name] for name in pair))
    half, bend = _BOX[0] / 2, (_COLUMN - _BOX[0]) / 2
    if x1 == x2:  # round the outside of the column
        side = 1 if x1 >= 0 else -1
        path = f"M{x1 + side * half} {y1}c{side * bend} 0 {side * bend} {y2 - y1} 0 {y2 - y1}"
    elif x2 - x1 == _COLUMN:
        path = f"M{x1 + half} {y1}C{x1 + half + bend} {y1} {x2 - half - bend} {y2} {x2 - half} {y2}"
    else:  # along the gap between two rows, so as not to seem to end at a box on the way
        lane = (y1 + y2) / 2 // _ROW * _ROW + _ROW / 2 + shift
        start, end = x1 + half + bend, x2 - half - bend
        path = f"M{x1 + half} {y1}C{start} {y1} {start} {lane} {start + bend} {lane}H{end - bend}"
        path += f"C{end} {lane} {end} {y2} {x2 - half} {y2}"
    traded = sorted(kinds - {"uses"})
    kind = "mass" if set(traded) - {"heat"} else "heat" if traded else "uses"
    return tag("path", tag("title", f"{pair[0]} and {pair[1]}: {', '.join(traded) or kind}"), d=path, class_=kind)


def _box(name: str, type_name: str, spot: Spot, is_broken: bool) -> Html:
    width, height = _BOX
    short = [text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 1]}…" for text in (name, type_name)]
    parts = [
        tag("title", f"{name}: {type_name}"),
        tag("rect", x=-width / 2, y=-height / 2, width=width, height=height, rx=6),
        tag("text", short[0], y=-2),
        tag("text", short[1], y=12, class_="kind"),
    ]
    place = f"translate({spot[0] * _COLUMN} {spot[1] * _ROW})"
    return tag("g", parts, transform=place, class_="broken" if is_broken else None)
