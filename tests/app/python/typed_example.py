"""For mypy --strict, which also fails on an ignored error that is not there."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from threading import Event
from typing import assert_type

import snugpack


def watch(progress: snugpack.Progress) -> None:
    assert_type(progress.share_done, float | None)


def good_calls() -> None:
    pieces = [snugpack.Piece(Decimal("1.5"), "3/8", count=2, label="door")]
    result = snugpack.solve(pieces, box=(4, 2.5), progress=watch, stop=Event())
    assert sum(piece.width * piece.height for piece in result.instance.pieces) > 0
    assert_type(result.placements[0].x, int | Fraction)
    assert_type(result.to_svg(Path("plan.svg")), str)
    assert_type(snugpack.count([(1, 2, 8)], box="4x4", rotate=True).count, int | None)
    assert_type(snugpack.minimize(snugpack.read("parts.csv"), "sheets").sheets, int | None)
    assert_type(snugpack.maximize([(1, 0.5)], box=(3, 3), blocked=[(0, 0, 1, 1)]), snugpack.Result)
    assert_type(snugpack.estimate("1..30", box=(98, 98)).seconds.high, float)
    assert_type(snugpack.verify(result, recheck=True, threads=2).valid, bool)
    with snugpack.packings([{"width": 1, "height": 1}], box=(1, 1)) as tilings:
        assert_type(next(tilings), snugpack.Result)


def mistakes(result: snugpack.Result) -> bool:
    snugpack.solve([(1, 1)], timelimit=5)  # type: ignore[call-arg]
    snugpack.Piece(None, 1)  # type: ignore[arg-type]
    snugpack.count([(1, 1)], gap=3)  # type: ignore[call-arg]
    snugpack.minimize([(1, 1)], "width")  # type: ignore[arg-type]
    return result.status == "solved"  # type: ignore[comparison-overlap]
