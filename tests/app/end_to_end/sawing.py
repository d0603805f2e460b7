"""Saws a report's sheets by its cuts, with none of the program's code."""

from fractions import Fraction
from typing import Any

from program import exact

Panel = tuple[Fraction, Fraction, Fraction, Fraction]  # Left, bottom, right and top.


def mirrored(panel: Panel) -> Panel:
    return (panel[1], panel[0], panel[3], panel[2])


def after_upright_cut(panels: list[Panel], line: Panel, kerf: Fraction) -> list[Panel]:
    x, low, _, high = line
    crossed = [p for p in panels if (p[1], p[3]) == (low, high) and p[0] < x + kerf and x < p[2]]
    assert len(crossed) == 1, f"{line} does not cross one panel from edge to edge"
    left, _, right, _ = crossed[0]
    halves = [(left, low, x, high), (x + kerf, low, right, high)]
    return [p for p in panels if p != crossed[0]] + [p for p in halves if p[0] < p[2]]


def assert_cuts_free_every_piece(report: dict[str, Any]) -> None:
    kerf = exact(report["instance"]["gap"])
    whole = (
        Fraction(0),
        Fraction(0),
        exact(report["box"]["width"]),
        exact(report["box"]["height"]),
    )
    sheets = [[whole] for _ in range(report.get("sheets", 1))]
    for cut in report["cuts"]:
        line = tuple(exact(cut[key]) for key in ("x1", "y1", "x2", "y2"))
        panels = sheets[cut["sheet"]]
        if line[0] == line[2]:
            panels[:] = after_upright_cut(panels, line, kerf)
        else:
            assert line[1] == line[3]
            turned = after_upright_cut([mirrored(p) for p in panels], mirrored(line), kerf)
            panels[:] = map(mirrored, turned)
    for placed in report["placements"]:
        x, y, width, height = (exact(placed[key]) for key in ("x", "y", "width", "height"))
        piece = (x, y, x + width, y + height)
        assert piece in sheets[placed.get("sheet", 0)], f"{placed} is not free"
        sheets[placed.get("sheet", 0)].remove(piece)
