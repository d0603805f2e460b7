"""Files, and the choice among the forms in which a call takes its pieces."""

import dataclasses
import json
import os
from collections.abc import Iterable, Mapping
from typing import IO, Any, TypeAlias

from snugpack import _native
from snugpack._errors import InputError, MissingFileError, expected, warn
from snugpack._instance import File, Instance, Piece, instance_from, rest_of, rows_of
from snugpack._lengths import Length, flag, number, text

FilePath: TypeAlias = str | os.PathLike[str]

Pieces: TypeAlias = (
    Iterable[Piece | Iterable[Length] | Mapping[str, Any]]
    | Instance
    | Mapping[str, Any]
    | os.PathLike[str]
    | str
)
"""Pieces one by one, an Instance, the JSON form as a dict, a Path, or text such as "1..9 2*3x4"."""


def path_bytes(path: Any) -> bytes:
    try:
        name = os.fsencode(path)
    except (TypeError, UnicodeError):
        raise expected("a path", path) from None
    if not name or b"\0" in name:
        raise expected("a path", path)
    # To the program, a dash starts an option or means standard input.
    return b"./" + name if name.startswith(b"-") else name


def contents(source: Any) -> tuple[bytes | str, bytes | str]:
    """The bytes of a path or an open file, and what messages call it."""
    if hasattr(source, "read"):
        name = getattr(source, "name", None)
        return source.read(), os.fsencode(name) if isinstance(name, str) else "the file"
    path = path_bytes(source)
    try:
        return _native.read_file(path), path
    except InputError as error:
        if os.path.exists(path):
            raise
        raise MissingFileError(str(error)) from None


def json_text(fields: Mapping[Any, Any]) -> str:
    try:
        return json.dumps(dict(fields), default=number)
    except (TypeError, ValueError) as error:
        raise InputError(f"a dict must have the form of snug's JSON: {error}") from None


def reading_to_show(file: File) -> tuple[Instance, list[str]]:
    """With the prices, unless reading them fails or also changes the pieces."""
    (rows, rest), notes, along_height = file.input.read(False)
    try:
        (priced, _), priced_notes, _ = file.input.read(True)
    except InputError:
        pass
    else:
        if [row[:-1] for row in priced] == [row[:-1] for row in rows]:
            rows, notes = priced, priced_notes
    return instance_from(rows, rest, along_height), notes


def read(
    source: FilePath | IO[str] | IO[bytes],
    *,
    format: str | None = None,
    worksheet: str | int | None = None,
    sheet: bool = False,
) -> Instance:
    """Reads a path or an open file, in any format that the program reads.

    The reader's notes become warnings, and stay in `notes`. In `pieces`, a cut list's Length column
    is the height. With `sheet=True` it is the width, as it is in any call with `sheet=`.
    """
    file = File(
        *contents(source),
        "" if format is None else text(format),
        "" if worksheet is None else text(worksheet),
        flag(sheet),
    )
    instance, notes = reading_to_show(file)
    instance = dataclasses.replace(instance, notes=tuple(notes))
    object.__setattr__(instance, "_file", file)
    for note in notes:
        warn(note)
    return instance


def input_of(pieces: Any, on_sheet: bool) -> _native.Input:
    if type(pieces) in (list, tuple):
        return _native.from_rows(rows_of(pieces, on_sheet), None)
    if isinstance(pieces, Instance):
        if pieces._file:
            return pieces._file.input
        return _native.from_rows(rows_of(pieces.pieces, on_sheet), rest_of(pieces))
    if isinstance(pieces, str):
        try:
            return _native.from_terms(pieces)
        except InputError as error:
            raise InputError(f"pieces: {error}; for a file, pass snugpack.read(path)") from None
    if isinstance(pieces, os.PathLike):
        return File(*contents(pieces)).input
    if isinstance(pieces, Mapping):
        return File(json_text(pieces), "the dict", "json").input
    return _native.from_rows(rows_of(pieces, on_sheet), None)
