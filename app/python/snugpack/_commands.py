"""The commands of the program, as functions."""

from collections.abc import Mapping
from typing import IO, Any, Literal, Unpack

from snugpack import _native
from snugpack._errors import InputError
from snugpack._instance import Instance
from snugpack._lengths import text
from snugpack._options import (
    CountOptions,
    EstimateOptions,
    PackingsOptions,
    SearchOptions,
    VerifyOptions,
    request_of,
)
from snugpack._reading import FilePath, Pieces, contents, input_of, json_text
from snugpack._results import Estimate, Result, Verification, estimate_from, verification_from
from snugpack._waiting import Packings, run


def input_for(pieces: Pieces, keywords: Mapping[str, Any]) -> tuple[_native.Input, tuple[str, ...]]:
    """Also gives the notes that `read` has warned of already."""
    source = input_of(pieces, keywords.get("sheet") is not None)
    return source, pieces.notes if isinstance(pieces, Instance) else ()


def search(
    command: str, pieces: Pieces, keywords: Mapping[str, Any], objective: str = ""
) -> Result:
    request = request_of(command, keywords)
    source, notes = input_for(pieces, keywords)
    return run(
        lambda: _native.start_search(command, objective, source, request, False),
        Result,
        keywords,
        notes,
    )


def solve(pieces: Pieces, *, explain: bool = False, **options: Unpack[SearchOptions]) -> Result:
    """Finds a packing of the pieces into the box, or proves that there is none.

    pieces: each as (width, height), (width, height, count), a Piece, a dict of its fields or a row
        of an array; or an Instance, a Path, or text such as "1..24 4*5x7".
    explain: if they do not fit, name a few that already do not, in `conflict`.
    box, sheet: (width, height), or text such as "8ftx4ft". On a sheet, a cut list's Length and
        grain run along the first side. `width` sets only that side.
    rotate: pieces may turn by 90 degrees, unless they are pinned.
    gap, margin: the least distance between two pieces, and from the border.
    blocked: a list of (x, y, width, height) that no piece may overlap.
    guillotine: cuts from edge to edge must free every piece.
    unit, material: the unit of pieces that name none; keep only the pieces of this material.
    time_limit: in seconds. The status is then "unknown".
    threads, engine, rules, seed: as on the command line.
    memory: bytes for the nogoods of a long search.
    checkpoint, checkpoint_every: save progress in this file, and go on from it if it exists.
    progress: is called with a Progress a few times a second, after the first second.
    stop: a threading.Event that ends the search as a time limit does.

    Bad input raises InputError. Ctrl-C raises KeyboardInterrupt, whose `result` is what is known.
    """
    return search("solve", pieces, {**options, "explain": explain})


def minimize(
    pieces: Pieces,
    objective: Literal["square", "height", "area", "sheets"],
    **options: Unpack[SearchOptions],
) -> Result:
    """Finds the smallest square, the lowest strip of a `width`, the box of least area, or the
    fewest sheets of the size of `box` or `sheet`. The keywords are those of `solve`.

    When stopped, the status is "feasible", with the best so far and a `lower_bound`.
    """
    return search("minimize", pieces, options, text(objective))


def maximize(
    pieces: Pieces, *, unlimited: bool = False, **options: Unpack[SearchOptions]
) -> Result:
    """Finds the most valuable choice of pieces that fits. The keywords are those of `solve`.

    With `unlimited`, it may take any number of copies of each piece that is not fixed. When
    stopped, the status is "feasible", with the best `value` so far and an `upper_bound`.
    """
    return search("maximize", pieces, {**options, "unlimited": unlimited})


def count(pieces: Pieces, **options: Unpack[CountOptions]) -> Result:
    """Counts the packings that fill the box: see `count` and `distinct`. Iterating over the result
    lists them, and so does `packings`, without counting first.

    The keywords are those of `solve`, but for `gap` and `guillotine`.
    """
    return search("count", pieces, options)


def packings(pieces: Pieces, **options: Unpack[PackingsOptions]) -> Packings:
    """Iterates over the packings that `count` counts, in constant memory and in no fixed order.

    If `time_limit` or `stop` cuts the list short, there is a warning. It takes one thread unless
    told otherwise: threads that wait for the reader are missing in other calls.
    """
    if options.get("threads") is None:
        options["threads"] = 1
    request = request_of("packings", options)
    if options.get("checkpoint") is not None:
        raise InputError("packings does not take checkpoint=: it would skip those not yet read")
    source, notes = input_for(pieces, options)
    return Packings(_native.start_search("count", "", source, request, True), options, notes)


def estimate(
    pieces: Pieces, *, count: bool = False, **options: Unpack[EstimateOptions]
) -> Estimate:
    """Estimates the full search of `solve`, or with `count=True` that of `count`.

    It samples for `time_limit`, or for a few seconds. The keywords are those of `solve`.
    """
    request = request_of("estimate", {**options, "count": count})
    source, notes = input_for(pieces, options)
    return run(lambda: _native.start_estimate(source, request), estimate_from, options, notes)


def report_text(report: Any) -> tuple[bytes | str, bytes | str]:
    if isinstance(report, Result):
        return report.to_json(), "the result"
    if isinstance(report, Mapping):
        return json_text(report), "the report"
    if isinstance(report, bytes) or (isinstance(report, str) and report.lstrip().startswith("{")):
        return report, "the report"
    return contents(report)


def verify(
    report: Result | FilePath | bytes | Mapping[str, Any] | IO[str] | IO[bytes],
    *,
    recheck: bool = False,
    **options: Unpack[VerifyOptions],
) -> Verification:
    """Checks a Result, or a JSON report as text, dict, path or open file, with no search.

    The keywords for the box and the rules override the report's instance. `recheck` also proves an
    "infeasible" or "optimal" again, by other means, and takes the keywords for a search.
    """
    request = request_of("verify", {**options, "recheck": recheck})
    data, name = report_text(report)
    return run(lambda: _native.start_verify(data, name, request), verification_from, options)
