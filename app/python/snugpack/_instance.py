"""Pieces and instances."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from snugpack import _native
from snugpack._errors import InputError, expected
from snugpack._lengths import (
    Exact,
    Length,
    at,
    flag,
    goes_by_position,
    named_fields,
    number,
    numbers,
    ordered,
    text,
)

PIECE_FORMS = "(width, height), (width, height, count), a Piece or a dict of its fields"
PIECES_SHOWN = 6


class Box(NamedTuple):
    width: Exact
    height: Exact


class BlockedArea(NamedTuple):
    x: Exact
    y: Exact
    width: Exact
    height: Exact


@dataclass(frozen=True, repr=False)
class Piece:
    """A rectangle, in `count` copies.

    `rotate` overrides the call's, so False pins the piece. `x` and `y` fix its lower left corner.
    `value` is for `maximize`, and by default its area. A call checks the fields.
    """

    # The lengths keep the type that they were given with. From `read`, that is int or Fraction.
    width: Any
    height: Any
    count: int = 1
    label: str = ""
    rotate: bool | None = None
    material: str = ""
    x: Any = None
    y: Any = None
    value: Any = None
    # `read` has taken a Length column as the height, which is wrong for `sheet=`.
    _length_along_height: bool = field(default=False, compare=False, kw_only=True)

    if TYPE_CHECKING:

        def __init__(
            self,
            width: Length,
            height: Length,
            count: int = 1,
            label: str = "",
            rotate: bool | None = None,
            material: str = "",
            x: Length | None = None,
            y: Length | None = None,
            value: Length | None = None,
            *,
            _length_along_height: bool = False,
        ) -> None: ...

    def __repr__(self) -> str:
        return f"Piece({', '.join([repr(self.width), repr(self.height), *given_fields(self, 2)])})"


@dataclass(frozen=True)
class File:
    """The bytes of a file. What they mean depends on the call, as it does for the program."""

    data: bytes | str
    name: bytes | str
    format: str = ""
    worksheet: str = ""
    sheet: bool = False

    @cached_property
    def input(self) -> _native.Input:
        return _native.from_bytes(self.data, self.name, self.format, self.worksheet, self.sheet)

    def __reduce__(self) -> tuple[Any, ...]:
        return File, dataclasses.astuple(self)


@dataclass(frozen=True, repr=False)
class Instance:
    """Pieces with their box and rules, as `read` gives them. A call's keywords override these,
    except that `blocked` adds areas.

    `width` is that of a strip, which has no `box`. `notes` say what the reader assumed or left out.
    """

    pieces: tuple[Piece, ...]
    box: Box | None = None
    width: Exact | None = None
    rotate: bool = False
    gap: Exact = 0
    margin: Exact = 0
    blocked: tuple[BlockedArea, ...] = ()
    guillotine: bool = False
    unit: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)
    # `dataclasses.replace` drops it, so that the fields of a changed copy are what counts.
    _file: File | None = field(default=None, compare=False, init=False)

    def __post_init__(self) -> None:
        if type(self.pieces) is not tuple:
            object.__setattr__(self, "pieces", tuple(each_piece(self.pieces)))

    def __repr__(self) -> str:
        pieces = [repr(piece) for piece in self.pieces[:PIECES_SHOWN]]
        if len(self.pieces) > PIECES_SHOWN:
            pieces.append(f"... {len(self.pieces) - PIECES_SHOWN:,} more")
        return f"Instance({', '.join(['[' + ', '.join(pieces) + ']', *given_fields(self, 1)])})"


def given_fields(record: Piece | Instance, first: int) -> list[str]:
    return [
        f"{each.name}={getattr(record, each.name)!r}"
        for each in dataclasses.fields(record)[first:]
        if each.compare and getattr(record, each.name) != each.default
    ]


def instance_from(
    rows: list[tuple[Any, ...]], rest: tuple[Any, ...], length_along_height: bool
) -> Instance:
    width, height, rotate, gap, margin, blocked, guillotine, unit = rest
    return Instance(
        tuple(Piece(*row, _length_along_height=length_along_height) for row in rows),
        Box(width, height) if width and height else None,
        None if height else width,
        rotate,
        gap,
        margin,
        tuple(map(BlockedArea._make, blocked)),
        guillotine,
        unit,
    )


def rest_of(instance: Instance) -> tuple[Any, ...]:
    """All but the pieces, for the native module."""
    if instance.box is not None and instance.width is not None:
        raise InputError("an Instance has a box or a width, not both")
    sides: Iterable[int | str | None]
    if instance.box is not None:
        sides = numbers(instance.box, *Box._fields)
    else:
        sides = (None if instance.width is None else number(instance.width), None)
    return (
        *sides,
        flag(instance.rotate),
        number(instance.gap),
        number(instance.margin),
        [tuple(numbers(area, *BlockedArea._fields)) for area in instance.blocked],
        flag(instance.guillotine),
        text(instance.unit),
    )


def row_of_piece(piece: Piece) -> tuple[Any, ...]:
    if (piece.x is None) != (piece.y is None):
        raise InputError("a fixed piece needs both x and y")
    return (
        number(piece.width),
        number(piece.height),
        number(piece.count),
        text(piece.label),
        None if piece.rotate is None else flag(piece.rotate),
        text(piece.material),
        None if piece.x is None else number(piece.x),
        None if piece.y is None else number(piece.y),
        None if piece.value is None else number(piece.value),
    )


def piece_with(fields: Mapping[Any, Any]) -> Piece:
    try:
        return Piece(**fields)
    except TypeError:
        names = ", ".join(each.name for each in dataclasses.fields(Piece)[2:] if each.compare)
        raise expected(f"the fields width and height, and any of {names}", list(fields)) from None


def row_of(piece: Any, on_sheet: bool) -> tuple[Any, ...]:
    if type(piece) not in (tuple, list) or len(piece) not in (2, 3):
        if isinstance(piece, Piece):
            if on_sheet and piece._length_along_height:
                raise InputError(
                    "its Length column was read as the height; for sheet=, read it with sheet=True"
                )
            return row_of_piece(piece)
        # A third field that has a name is never just taken for the count.
        fields = named_fields(piece)
        if fields is not None and (fields is piece or not goes_by_position(fields, *Box._fields)):
            return row_of_piece(piece_with(fields))
        piece = ordered(piece, PIECE_FORMS, 2, 3)
    if len(piece) == 2:
        return number(piece[0]), number(piece[1])
    if isinstance(piece[2], str):
        raise expected("a count in third place (a Piece can have a label)", piece[2])
    return number(piece[0]), number(piece[1]), number(piece[2])


def each_piece(pieces: Any) -> Iterable[Any]:
    """Stops one past the limit, so that an endless generator gets an error too."""
    if getattr(pieces, "ndim", None) == 2:
        if hasattr(pieces, "columns"):
            raise InputError('expected rows of pieces; for a DataFrame, pass to_dict("records")')
        # Lists are faster to walk, but would widen the 0.1 of a float32.
        dtype = str(getattr(getattr(pieces, "dtype", None), "char", ""))
        if dtype and dtype in "bBhHiIlLqQd":
            pieces = pieces[: _native.MAX_PIECES + 1].tolist()
    if isinstance(pieces, str | bytes | bytearray | Mapping):
        raise expected("a list of pieces", pieces)
    try:
        return islice(pieces, _native.MAX_PIECES + 1)
    except TypeError:
        raise expected("a list of pieces", pieces) from None


def rows_of(pieces: Any, on_sheet: bool) -> list[tuple[Any, ...]]:
    rows: list[tuple[Any, ...]] = []
    for piece in pieces if type(pieces) in (list, tuple) else each_piece(pieces):
        try:
            rows.append(row_of(piece, on_sheet))
        except InputError as error:
            raise at(f"piece {len(rows)}", error) from None
    return rows
