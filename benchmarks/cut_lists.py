"""Instances for `minimize sheets`: published ones, and seeded random cut lists."""

import json
import random
from dataclasses import dataclass
from pathlib import Path

from benchmarks.instances import Size

# The range of lengths, the range of widths, and the most copies of a part.
STYLES = (
    ((100, 1200), (50, 600), 6),
    ((200, 1200), (100, 700), 4),
    ((150, 900), (100, 600), 8),
    ((300, 2000), (80, 620), 4),
    ((250, 800), (200, 600), 3),
)


@dataclass(frozen=True)
class CutList:
    name: str
    sheet: Size
    parts: tuple[tuple[int, int, int], ...]
    """Each has a width, a height and its copies."""
    rotate: bool = False
    gap: int = 0
    guillotine: bool = False
    best: int | None = None
    """The fewest sheets that have been published."""

    def text(self) -> str:
        return json.dumps(
            {
                "box": {"width": self.sheet[0], "height": self.sheet[1]},
                "rotate": self.rotate,
                "gap": self.gap,
                "guillotine": self.guillotine,
                "pieces": [
                    {"width": width, "height": height, "count": copies}
                    for width, height, copies in self.parts
                ],
            }
        )


def read_bin_packing(path: Path) -> list[CutList]:
    return [
        CutList(
            line["name"], tuple(line["box"]), tuple(map(tuple, line["pieces"])), best=line["best"]
        )
        for line in map(json.loads, path.read_text().splitlines())
    ]


def random_cut_list(seed: int, parts: int = 0, guillotine: bool = True) -> CutList:
    """In millimetres, for a saw. It has 40 to 120 parts unless told, which turn for odd seeds."""
    draw = random.Random(f"cut list {seed}")
    lengths, widths, most_copies = STYLES[seed % len(STYLES)]
    left = parts = parts or draw.randint(40, 120)
    rows = []
    while left > 0:
        copies = min(left, draw.randint(1, most_copies))
        rows.append((draw.randint(*lengths), draw.randint(*widths), copies))
        left -= copies
    name = f"list {seed}, {parts} parts"
    return CutList(name, (2440, 1220), tuple(rows), seed % 2 == 1, 3, guillotine)
