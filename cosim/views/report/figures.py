"""Plotly figures as plain data, in one style, and how they are set into a page."""

import base64
import html
import json
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from cosim.views.report.page import Html, tag
from cosim.views.terminal.console import inert

Figure: TypeAlias = dict[str, Any]  # "data" and "layout", as plotly reads them

INK, MUTED, GRID = "#1c2530", "#5d6b7a", "#e6eaef"
RED, AMBER = "#c0322b", "#a86400"
# Told apart with any common colour blindness. Red is kept for limits.
COLOURS = ("#0b6bb5", "#e08a00", "#009e73", "#8e5bb5", "#3fb0e0", "#8c6239", "#cc79a7", "#5d6b7a")

_AXIS = {
    "gridcolor": GRID,
    "linecolor": "#c5cdd6",
    "zeroline": False,
    "automargin": True,
    "ticklabelstandoff": 4,
    "title": {"standoff": 8},
}
_STYLE = {
    "font": {"family": "system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif", "size": 12, "color": INK},
    "colorway": COLOURS,
    "paper_bgcolor": "white",
    "plot_bgcolor": "white",
    "margin": {"l": 60, "r": 20, "t": 30, "b": 45},
    "hoverlabel": {"namelength": -1},
    "xaxis": _AXIS,
    "yaxis": _AXIS,
}


def label(text: object) -> str:
    """Users' text for a figure, in which plotly would otherwise read tags and templates."""
    return html.escape(inert(text), quote=False).replace("%{", "%&#123;").replace("$", "&#36;")


def figure(data: Sequence[Mapping[str, Any]], height: int = 320, **layout: Any) -> Figure:
    """Traces and layout as in plotly's reference. Arrays may be NumPy's."""
    return {"data": list(data), "layout": {"template": {"layout": _STYLE}, "height": height, **layout}}


def embed(drawn: Figure, description: str, linked: bool = False) -> Html:
    """`description` is for those who cannot see it. Figures that are `linked` share their x range."""
    text = json.dumps(drawn, default=_packed, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    canvas = tag("div", class_="plot", style=f"height:{drawn['layout']['height']}px")
    source = tag("script", Html(text), type="application/json")
    return tag("figure", canvas, source, aria_label=description, class_="linked" if linked else None)


def _packed(value: Any) -> Any:
    """An array as its bytes, which is a third the size of its digits and is read at once."""
    if not (isinstance(value, np.ndarray) and value.dtype.kind == "f" and value.ndim == 1 and value.size):
        return value.tolist()
    kind = "f4" if value.dtype == np.float32 else "f8"
    return {"dtype": kind, "bdata": base64.b64encode(value.astype(f"<{kind}").tobytes()).decode()}
