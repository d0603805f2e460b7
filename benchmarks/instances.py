"""The instances of the benchmarks: published ones, and seeded random ones."""

import csv
import json
import math
import random
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

Size = tuple[int, int]


@dataclass(frozen=True)
class Instance:
    name: str
    box: Size
    pieces: tuple[Size, ...]
    rotate: bool = False
    answer: str = "unknown"
    """The verdict, if it is published or holds by construction."""

    def text(self) -> str:
        pieces = [{"width": width, "height": height} for width, height in self.pieces]
        box = {"width": self.box[0], "height": self.box[1]}
        return json.dumps({"box": box, "rotate": self.rotate, "pieces": pieces})


def size_of(word: str) -> Size:
    return int(word.split("x")[0]), int(word.split("x")[-1])


def area_of(pieces: Iterable[Size]) -> int:
    return sum(width * height for width, height in pieces)


def squares(n: int, width: int, height: int = 0, answer: str = "infeasible") -> Instance:
    box = (width, height or width)
    pieces = tuple((side, side) for side in range(1, n + 1))
    return Instance(f"1..{n} in {box[0]}x{box[1]}", box, pieces, answer=answer)


def read_public_sets(folder: Path) -> dict[str, list[Instance]]:
    sets: dict[str, list[Instance]] = {}
    with (folder / "index.tsv").open() as index:
        for row in csv.DictReader(index, delimiter="\t"):
            text = (folder / row["set"] / f"{row['name']}.txt").read_text()
            width, height, _, *sides = map(int, text.split())
            pieces = tuple(zip(sides[::2], sides[1::2], strict=True))
            name = f"{row['set']}/{row['name']}"
            instance = Instance(name, (width, height), pieces, answer=row["answer"])
            sets.setdefault(row["set"], []).append(instance)
    return sets


def read_cases(path: Path) -> list[Instance]:
    """Reads lines such as {"box": "4x6", "pieces": "4*2x3 1x1", "expect": "feasible"}."""
    cases = []
    for number, case in enumerate(map(json.loads, path.read_text().splitlines()), 1):
        pieces: list[Size] = []
        for word in case["pieces"].split():
            copies, _, size = word.rpartition("*")
            pieces += [size_of(size)] * int(copies or 1)
        box, rotate = size_of(case["box"]), case.get("rotate", False)
        cases.append(Instance(f"case {number}", box, tuple(pieces), rotate, case["expect"]))
    return cases


def scaled(instance: Instance, factor: int, most_shortening: int = 0) -> Instance:
    """Multiplies every length, then shortens each side of each piece by the same random amounts
    whatever the factor. While those add up to less than the factor, the verdict stays."""
    draw = random.Random(instance.name)

    def side(length: int) -> int:
        return length * factor - (draw.randint(1, most_shortening) if most_shortening else 0)

    return replace(
        instance,
        name=f"{instance.name} times {factor:.0e}",
        box=(instance.box[0] * factor, instance.box[1] * factor),
        pieces=tuple((side(width), side(height)) for width, height in instance.pieces),
    )


def stirred_tiling(n: int, side: int, seed: int) -> Instance:
    """Cuts a square into n pieces. Then, again and again, a piece that shares a corner with a
    longer neighbour grows through it."""
    draw = random.Random(f"stirred {n} {seed}")
    edges = [[0, 0, side, side]]  # Left, bottom, right, top.
    while len(edges) < n:
        one = max(edges, key=lambda e: (e[2] - e[0]) * (e[3] - e[1]) * draw.uniform(0.5, 1))
        axis = 0 if one[2] - one[0] > one[3] - one[1] else 1
        edges.append(one.copy())
        line = one[axis] + int((one[axis + 2] - one[axis]) * draw.uniform(0.25, 0.75))
        one[axis + 2] = edges[-1][axis] = line
    for _ in range(100_000):
        one, other = draw.sample(edges, 2)
        shared = draw.randrange(4)
        opposite, axis = (shared + 2) % 4, (shared + 1) % 2
        rest = (other[opposite] - one[opposite]) * (1 if shared < 2 else -1)
        touch = one[axis + 2] == other[axis] or other[axis + 2] == one[axis]
        if touch and one[shared] == other[shared] and rest >= side // 30:
            one[axis] = min(one[axis], other[axis])
            one[axis + 2] = max(one[axis + 2], other[axis + 2])
            other[shared] = one[opposite]
    pieces = tuple((right - left, top - bottom) for left, bottom, right, top in edges)
    return Instance(f"stirred {n}, seed {seed}", (side, side), pieces, answer="feasible")


def shortened(tiling: Instance, most: int) -> Instance:
    """Each side of each piece loses from 0 to `most`, but keeps at least 1."""
    draw = random.Random(tiling.name)
    pieces = tuple(
        (max(1, width - draw.randint(0, most)), max(1, height - draw.randint(0, most)))
        for width, height in tiling.pieces
    )
    return replace(tiling, name=f"{tiling.name}, shortened", pieces=pieces, answer="feasible")


def tight(shape: str, n: int, slack: int, seed: int) -> Instance:
    """n distinct "squares" or "rectangles" in a box with this slack and sides within 3 to 2."""
    draw = random.Random(f"{shape} {n} {slack} {seed}")
    while True:
        widths = draw.sample(range(1, n + n // 4), n)
        heights = widths if shape == "squares" else draw.sample(range(1, 3 * n), n)
        if shape != "squares":
            widths = draw.sample(range(1, 3 * n), n)
        pieces = list(zip(widths, heights, strict=True))
        area = area_of(pieces) + slack
        for height in range(math.isqrt(area), math.isqrt(area * 2 // 3), -1):
            if area % height == 0:
                name = f"{n} {shape}, slack {slack}, seed {seed}"
                return Instance(name, (area // height, height), tuple(pieces))


def mixed(n: int, percent: int, rotate: bool = False) -> Instance:
    """n rectangles with sides from 100 to 1,000, in a box with so many percent more area."""
    draw = random.Random(f"mixed {n}")
    pieces = [(draw.randint(100, 1000), draw.randint(100, 1000)) for _ in range(n)]
    area = area_of(pieces) * (100 + percent) // 100
    width = math.isqrt(area * 4 // 3)
    name = f"{n} {'turnable ' if rotate else ''}pieces"
    return Instance(name, (width, area // width), tuple(pieces), rotate)


def nearly_full(pieces: int, longest: int, slack: float, seed: int) -> Instance:
    """Random rectangles, in the smallest box near a square that leaves them this share free."""
    draw = random.Random(f"tight {pieces} {longest} {seed}")
    shortest = draw.choice((1, longest // 10, longest // 5))
    sizes = [
        (draw.randint(shortest, longest), draw.randint(shortest, longest)) for _ in range(pieces)
    ]
    area = math.ceil(area_of(sizes) / (1 - slack))
    root = math.isqrt(area)
    boxes = [(width, -(-area // width)) for width in range(root - 4, root + 5)]
    name = f"{pieces} pieces up to {longest}, seed {seed}"
    return Instance(name, min(boxes, key=math.prod), tuple(sizes))


def bars(n: int, seed: int) -> Instance:
    """n long, thin pieces with large sides, lying and upright in turn, so that even the least box
    is loose. The box is a square that holds them side by side."""
    draw = random.Random(f"bars {n} {seed}")
    sizes = [(draw.randint(500_000, 1_000_000), draw.randint(10_000, 100_000)) for _ in range(n)]
    pieces = tuple((a, b) if index % 2 else (b, a) for index, (a, b) in enumerate(sizes))
    side = n * 1_000_000
    return Instance(f"{n} bars, seed {seed}", (side, side), pieces, answer="feasible")


def cut_list(seed: int) -> Instance:
    """20 to 30 turnable pieces of two or three sizes, in millimetres, that fill 93 to 98% of a
    sheet. They are laid out in two blocks of rows, so a packing exists."""
    draw = random.Random(f"cut list {seed}")
    while True:
        sizes = [(draw.randint(200, 800), draw.randint(150, 500)) for _ in range(2 + seed % 2)]
        pieces: list[Size] = []
        sheet_width, sheet_height = 0, 0
        for _ in range(2):
            block_width, block_height = draw.randint(700, 1500), 0
            while block_height < 1200:
                size = draw.choice(sizes)
                width, height = draw.sample(size, 2)
                pieces += [size] * (block_width // width)
                block_height += height
            sheet_width, sheet_height = sheet_width + block_width, max(sheet_height, block_height)
        fill = area_of(pieces) / (sheet_width * sheet_height)
        if 20 <= len(pieces) <= 30 and 0.93 <= fill <= 0.98 and len(set(pieces)) > 1:
            box = (sheet_width, sheet_height)
            return Instance(f"cut list {seed}", box, tuple(pieces), True, "feasible")


def loose(n: int) -> Instance:
    """n mixed pieces that fill 80% of a square."""
    draw = random.Random(n)
    pieces = [(draw.randint(10, 1000), draw.randint(10, 1000)) for _ in range(n)]
    side = math.isqrt(area_of(pieces) * 5 // 4)
    return Instance(f"{n} loose pieces", (side, side), tuple(pieces))
