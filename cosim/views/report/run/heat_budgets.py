"""Each subsystem's heat budget: what warms it and what cools it, on the whole and at its extremes."""

from collections.abc import Iterator

from cosim.results.budgets import HeatBudget, HeatPath
from cosim.results.clock import clock
from cosim.results.result import Result
from cosim.views.display import Display
from cosim.views.report.page import Html, badge, folded, note, table, tag
from cosim.views.run.wording import counted

_MOST_PATHS, _MOST_OPEN, _FEW = 14, 3, 12
_NOTHING = 1e-6  # of the largest heat in a budget
_WIDTH = 200  # px


def budgets(result: Result, units: str) -> Iterator[Html]:
    """Those that broke a limit come first, and are open."""
    broken = {limit.channel.rpartition(".")[0] for limit in result.limits if not limit.held}
    limited = broken | {limit.channel.rpartition(".")[0] for limit in result.limits if not limit.meaning}
    listed = [budget for budget in result.budgets or () if any(map(_size, budget.paths))]
    listed.sort(key=lambda budget: budget.subsystem not in broken)
    parts = [budget for budget in listed if "." in budget.subsystem and budget.subsystem not in limited]
    parts = parts if len(listed) > _FEW else []
    for at, budget in enumerate(budget for budget in listed if budget not in parts):
        is_broken = budget.subsystem in broken
        yield _folded(budget, result, units, is_broken, is_open=(is_broken and at < _MOST_OPEN) or len(listed) == 1)
    if parts:
        folds = (_folded(budget, result, units) for budget in sorted(parts, key=lambda budget: budget.subsystem))
        yield folded(f"{counted(len(parts), 'part')} of assemblies", tag("div", folds, class_="type"))
    if listed:
        yield note(
            "Heat in is positive. The sum is what the subsystem is storing, without what events move at a stroke, such "
            "as a meal. Coolant is the net heat that a stream leaves behind. The bars show the mean."
        )


def _folded(budget: HeatBudget, result: Result, units: str, is_broken: bool = False, is_open: bool = False) -> Html:
    title = [tag("b", budget.subsystem), tag("small", _gist(budget, Display.of("W", units)), " ")]
    summary = tag("summary", title, badge("BROKEN", "fail") if is_broken else None)
    return tag("details", summary, _table(budget, result, units), open="" if is_open else None)


def _size(path: HeatPath) -> float:
    return max(abs(heat or 0.0) for heat in (path.mean, path.at_hottest, path.at_coldest))


def _gist(budget: HeatBudget, shown: Display) -> str:
    gain, loss = budget.paths[0], budget.paths[-1]
    parts = [f"most in: {gain.name}, {shown.text(gain.mean)}"] if gain.mean > 0 else []
    parts += [f"most out: {loss.name}, {shown.text(-loss.mean)}"] if loss.mean < 0 else []
    return "; ".join(parts)


def _table(budget: HeatBudget, result: Result, units: str) -> Html:
    headings: list[object] = ["path", "mean"]
    if budget.channel is not None and budget.hottest is not None and budget.coldest is not None:
        c = result.channels[budget.channel]
        temperature = Display.of_channel(c.channel, units)
        for word, value, time in (("hottest", c.max, budget.hottest), ("coldest", c.min, budget.coldest)):
            headings.append([f"at its {word}", Html("<br>"), tag("small", f"{temperature.text(value)}, {clock(time)}")])
    paths, shown = _main_paths(budget.paths), Display.of("W", units)
    scale = max(abs(path.mean) for path in paths) or 1.0
    slight = _NOTHING * max(map(_size, paths))

    def cells(path: HeatPath) -> list[str]:
        heats = (path.mean, path.at_hottest or 0.0, path.at_coldest or 0.0)[: len(headings) - 1]
        return [shown.text(heat if abs(heat) > slight else 0.0, signed=True) for heat in heats]

    rows: list[list[object]] = [[path.name, *cells(path), _bar(path.mean / scale)] for path in paths]
    rows.append([tag("b", "sum"), *(tag("b", cell) for cell in cells(_together("", paths))), ""])
    return table([*headings, ""], rows, range(1, len(headings)))


def _main_paths(paths: list[HeatPath]) -> list[HeatPath]:
    ranked = sorted(paths, key=_size, reverse=True)
    ranked = [path for path in ranked if _size(path) > _NOTHING * _size(ranked[0])]
    if len(ranked) > _MOST_PATHS + 1:
        ranked[_MOST_PATHS:] = [_together(f"{len(ranked) - _MOST_PATHS} others", ranked[_MOST_PATHS:])]
    return sorted(ranked, key=lambda path: -path.mean)


def _together(name: str, paths: list[HeatPath]) -> HeatPath:
    heats = ((path.mean, path.at_hottest or 0.0, path.at_coldest or 0.0) for path in paths)
    return HeatPath(name, *map(sum, zip(*heats, strict=True)))


def _bar(share: float) -> Html:
    middle = _WIDTH / 2
    bar = tag("line", x1=middle, x2=round(middle * (1 + share), 1), y1=8, y2=8, class_="gain" if share > 0 else "flown")
    axis = tag("line", x1=middle, x2=middle, y1=0, y2=16, class_="axis")
    return tag("svg", bar, axis, width=_WIDTH, height=16, class_="reach", aria_hidden="true")
