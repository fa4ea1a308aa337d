"""Colours from Paul Tol's light and muted schemes, which stay apart under every common colour blindness.

There are too few for a hundred jobs, so each further round of them gets a dark stripe of its own. Colour is never the
only sign: bars carry labels, the critical path has an outline, and other marks have shapes of their own.
"""

_FILLS = ("#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#99ddff", "#44bb99", "#bbcc33", "#aaaa00", "#dddddd")
_STRIPES = (
    "#332288",
    "#882255",
    "#117733",
    "#ffffff",
    "#000000",
    "#aa4499",
    "#0077bb",
    "#cc3311",
    "#666633",
    "#777777",
    "#ffee00",
)

INK = "#1a1a1a"
PAPER = "#ffffff"
FAINT = "#666666"
GRID = "#dddddd"
BAND = "#f5f5f5"
SETUP = "#555555"
DEADLINE = "#b2182b"
BREAK = "#d9d4c7"
AWAY = "#c5b8dd"
BLOCKED = "#aa3344"
TRAVEL = "#00767a"
DUE = "#1b7837"
LATE = "#e66101"
MOVED = "#762a83"
NOW = "#2166ac"
CROWD = "#8fa3b8"  # for bars too thin to tell apart
POOL = "#9db4d0"
POOL_FULL = "#33517a"


def fill(key: int) -> str:
    return _FILLS[key % len(_FILLS)]


def stripe(key: int) -> str | None:
    return _STRIPES[(key // len(_FILLS) - 1) % len(_STRIPES)] if key >= len(_FILLS) else None
