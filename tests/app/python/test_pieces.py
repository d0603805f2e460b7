"""The forms of pieces and lengths."""

import itertools
import re
from collections import Counter, namedtuple
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import snugpack
from installed import script
from snugpack import InputError, Piece


def taken(pieces, box=(100, 100)):
    return snugpack.solve(pieces, box=box).instance.pieces


@pytest.mark.parametrize(
    "pieces",
    [
        [(3, 2, 4)],
        ([3, 2, 4],),
        [Piece(3, 2, 4)],
        [{"width": 3, "height": 2, "count": 4}],
        iter([(3.0, "2", 4.0)]),
        [namedtuple("Part", "count height width")(4, 2, 3)],
        np.array([(4, 3, 2)], dtype=[("count", "i2"), ("width", "f4"), ("height", "u1")]),
        "4*3x2",
        {"pieces": [{"width": Fraction(3), "height": np.int8(2), "count": 4}]},
        snugpack.Instance([Piece(3, 2, 4)]),
        *(np.array([[3, 2, 4]], dtype=code) for code in [*"bBhHiIlLefdgO", ">i4"]),
        np.array([[3], [2], [4]]).T,
    ],
)
def test_every_form_gives_the_same_piece(pieces):
    assert taken(pieces) == (Piece(3, 2, 4),)


@pytest.mark.parametrize(
    "tenth",
    [0.1, "0.1", "1/10", Fraction(1, 10), Decimal("0.10"), Decimal("1E-1")]
    + [kind("0.1") for kind in (np.float16, np.float32, np.float64, np.longdouble)],
)
def test_a_tenth_is_exact(tenth):
    result = snugpack.solve([(tenth, 1, 3)], box=(0.3, 1))
    assert sorted(place.x for place in result.placements) == [0, Fraction(1, 10), Fraction(1, 5)]
    assert {type(place.y) for place in result.placements} == {int}
    assert snugpack.solve([(1, 1)], box=(tenth, 1)).box.width == Fraction(1, 10)
    assert taken(np.array([[tenth, tenth]]).astype(type(tenth)))[0].width == Fraction(1, 10)


def test_numbers_beyond_64_bits_come_back_whole():
    side = 10**18 - 1
    assert snugpack.maximize([(side, side)], box=(side, side)).value == side**2
    assert snugpack.maximize([Piece(1, 1, value=10**20)], box=(1, 1)).value == 10**20


@pytest.mark.parametrize(
    ("piece", "cause"),
    [
        ((True, 2), "expected a number, found True"),
        ((np.True_, 2), "expected a number"),
        ((None, 2), "expected a number, found None"),
        ((1j, 2), "expected a number"),
        ((float("nan"), 2), "nan"),
        ((2, float("inf")), "inf"),
        ((Decimal("sNaN"), 2), "sNaN"),
        ((-1, 2), "above zero"),
        ((0, 2), "above zero"),
        ((10**19, 2), "10^18"),
        ((10**5000, 2), "38 digits"),
        ((1e300, 2), "38 digits"),
        (("wide", 2), '"wide"'),
        (("3mm", 2), "name a unit"),
        ((3, 2, 0), "the count"),
        ((3, 2, 1.5), "the count"),
        ((3, 2, "7"), "a count in third place"),
        ((3,), "expected (width, height)"),
        ((3, 2, 1, 1), "expected (width, height)"),
        (3, "expected (width, height)"),
        ("32", "expected (width, height)"),
        (b"32", "expected (width, height)"),
        ({3, 2}, "expected (width, height)"),
        ({"w": 3, "h": 2}, "the fields width and height"),
        (namedtuple("Part", "w h id")(3, 2, 7), "the fields width and height"),
        (Piece(3, 2, x=1), "both x and y"),
        (Piece(3, 2, 2, x=1, y=1), "fixed"),
        (Piece(3, 2, rotate="no"), "True or False"),
        (Piece(3, 2, value=-1), "zero or more"),
        (Piece(3, 2, label="\ud800"), "valid Unicode"),
        (Piece(3, 2, label=None), "expected a str"),
    ],
)
def test_a_bad_piece_is_named(piece, cause):
    with pytest.raises(InputError, match=f"^piece 1: .*{re.escape(cause)}"):
        taken([(1, 1), piece])


@pytest.mark.parametrize(
    "pieces",
    [[], None, 5, b"12", "parts.csv", np.ones((2, 4)), np.ones(2), np.ones((2, 2, 2))]
    + [np.ones((2, 2), dtype=bool), Counter([(1, 2), (1, 2)]), [(1, 1, 2_000_000), (1, 1)]],
)
def test_bad_lists_are_refused(pieces):
    with pytest.raises(InputError):
        taken(pieces)


def test_an_endless_generator_is_refused():
    with pytest.raises(InputError, match="2.?000.?000"):
        taken(itertools.repeat((1, 1)))


def test_an_error_of_the_generator_stays_its_own():
    with pytest.raises(ZeroDivisionError):
        taken((1, 1 / side) for side in (1, 0))


def test_every_field_of_a_piece_counts():
    piece = Piece(3, Fraction(1, 2), 1, "Tür <&>\0", False, "oak", 5, Fraction(7, 2), 9)
    result = snugpack.maximize([piece], box=(10, 10), rotate=True)
    assert result.instance.pieces == (piece,)
    assert result.placements == ((0, 5, 3.5, 3, 0.5, False, 0, piece.label),)
    assert result.value == 9


def test_units():
    result = snugpack.solve([("2ft", "12in"), ("609.6mm", "1'")], box=("4ft", "1ft"))
    assert (result.status, result.unit, result.box) == ("feasible", "ft", (4, 1))
    assert not snugpack.solve([(24, 12, 2)], unit="in", box="4ftx1ft", gap="1/8in")
    with pytest.warns(snugpack.SnugWarning, match="taken in mm, like the box; unit= gives"):
        snugpack.solve([(1, 1)], box="2x2mm")


def test_a_bare_box_takes_the_smallest_unit_of_the_pieces():
    for piece in (("1m", "600mm"), ("600mm", "1m")):
        result = snugpack.solve([piece], box=(999, 999))
        assert (result.status, result.unit) == ("infeasible", "mm")


def test_fields_with_other_names_are_not_read_by_position():
    assert snugpack.solve([namedtuple("Size", "w h")(3, 2)], box=namedtuple("Size", "W H")(3, 2))
    for names in ("h w", "height length", "size count"):
        size = namedtuple("Size", names)(3, 2)
        for pieces, box in (([size], (9, 9)), ([(1, 1)], size)):
            with pytest.raises(InputError, match="width"):
                snugpack.solve(pieces, box=box)
    corners = namedtuple("Corners", "x1 y1 x2 y2")(3, 2, 4, 4)
    with pytest.raises(InputError, match="blocked"):
        snugpack.solve([(1, 1)], box=(9, 9), blocked=[corners])


def test_numpy_is_not_imported():
    code = "import sys; snugpack.solve([(1.5, 2)], box=(2, 2)); print('numpy' in sys.modules)"
    assert script(code) == "False"
