"""What the calls give."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from snugpack import _native
from snugpack._instance import Box, Instance, instance_from
from snugpack._lengths import Exact
from snugpack._reading import FilePath

if TYPE_CHECKING:
    from snugpack._waiting import Packings

Status: TypeAlias = Literal["feasible", "infeasible", "unknown", "optimal"]

# A notebook draws no larger packing unasked: the picture would take megabytes.
MOST_PIECES_DRAWN = 5000


class Placement(NamedTuple):
    """`piece` indexes the result's `instance.pieces`. `x`, `y` is the lower left corner, and the
    sides are as placed."""

    piece: int
    x: Exact
    y: Exact
    width: Exact
    height: Exact
    rotated: bool
    sheet: int
    label: str


class Cut(NamedTuple):
    """A line across a panel. The saw takes the gap to the right of it, or above it."""

    sheet: int
    x1: Exact
    y1: Exact
    x2: Exact
    y2: Exact


class PieceCount(NamedTuple):
    piece: int
    count: int  # type: ignore[assignment]


class Stats(NamedTuple):
    engine: str
    axis: str
    threads: int
    nodes: int
    seconds: float


class Range(NamedTuple):
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Progress:
    """`minimize` has its best so far in `upper_bound`, and `maximize` in `lower_bound`."""

    seconds: float
    nodes: int
    nodes_per_second: float
    share_done: float | None
    seconds_left: float | None
    lower_bound: Exact | None
    upper_bound: Exact | None
    _line: str = field(repr=False)

    def __str__(self) -> str:
        return self._line


def written(text: str, path: FilePath | None) -> str:
    if path is not None:
        with open(path, "w", encoding="utf-8", newline="") as file:
            file.write(text)
    return text


def undecided() -> ValueError:
    return ValueError("the search ended undecided, which is neither true nor false")


class Result:
    """The answer of a search. `print` shows the program's summary.

    It is true if it is feasible or optimal, and false if it is infeasible. If it is unknown, `bool`
    raises ValueError, so that a time limit is never taken for a proof.
    """

    __slots__ = ("_report", "_placements", "_cuts", "_instance", "__weakref__")

    def __init__(self, report: _native.Report) -> None:
        self._report = report
        self._placements: tuple[Placement, ...] | None = None
        self._cuts: tuple[Cut, ...] | None = None
        self._instance: Instance | None = None

    @property
    def status(self) -> Status:
        return self._report.status

    @property
    def reason(self) -> str:
        """Why it is infeasible, unknown or not yet optimal."""
        return self._report.reason

    @property
    def placements(self) -> tuple[Placement, ...]:
        """One for each copy that is placed; none without a packing."""
        if self._placements is None:
            self._placements = tuple(map(Placement._make, self._report.placements))
        return self._placements

    @property
    def cuts(self) -> tuple[Cut, ...]:
        """With `guillotine`: sheet by sheet, in an order in which they can be sawn."""
        if self._cuts is None:
            self._cuts = tuple(map(Cut._make, self._report.cuts))
        return self._cuts

    @property
    def box(self) -> Box | None:
        """The box that `minimize` has found, or else the one given."""
        sides = self._report.box
        return None if sides is None else Box(*sides)

    @property
    def unit(self) -> str:
        """Of all lengths, such as "mm", if the input names one."""
        return self._report.unit

    @property
    def instance(self) -> Instance:
        """What was searched, with the keywords applied. Placements index its pieces."""
        if self._instance is None:
            rows, rest = self._report.instance
            self._instance = instance_from(
                rows, (*rest[:-1], self.unit), self._report.length_along_height
            )
        return self._instance

    @property
    def sheets(self) -> int | None:
        """From `minimize` for sheets: how many the packing takes."""
        return self._report.sheets

    @property
    def lower_bound(self) -> Exact | None:
        """From `minimize`: no side, height, area or number of sheets below this will do."""
        return self._report.lower_bound

    @property
    def value(self) -> Exact | None:
        """From `maximize`: of the placed pieces."""
        return self._report.value

    @property
    def upper_bound(self) -> Exact | None:
        """From `maximize`: no choice is worth more."""
        return self._report.upper_bound

    @property
    def left_out(self) -> tuple[PieceCount, ...]:
        """From `maximize`: the copies that are not placed."""
        return tuple(map(PieceCount._make, self._report.left_out))

    @property
    def count(self) -> int | None:
        """From a finished `count`."""
        return self._report.count

    @property
    def distinct(self) -> int | None:
        """From a finished `count`: up to the turns and mirrors that map the problem to itself."""
        return self._report.distinct

    def __iter__(self) -> Packings:
        """From `count`: its packings, in constant memory. They are searched again."""
        from snugpack._commands import packings  # That module imports this one.

        if self._report.goal != _native.COUNT_GOAL:
            raise TypeError("only a result of count can be iterated; this one has `placements`")
        return packings(self.instance)

    @property
    def conflict(self) -> tuple[PieceCount, ...]:
        """With `explain`: pieces that alone do not fit."""
        return tuple(map(PieceCount._make, self._report.conflict))

    @property
    def conflict_minimal(self) -> bool:
        """Whether those are known to fit with any one taken out."""
        return self._report.conflict_minimal

    @property
    def stats(self) -> Stats:
        return Stats(*self._report.stats)

    def to_json(self, path: FilePath | None = None) -> str:
        """The report that `--json` prints. It is also written to `path`, if given."""
        return written(self._report.form("json"), path)

    def to_svg(self, path: FilePath | None = None) -> str:
        """A picture of the packing. It is also written to `path`, if given."""
        return written(self._report.form("svg"), path)

    def to_csv(self, path: FilePath | None = None) -> str:
        """The placements, for a spreadsheet. They are also written to `path`, if given."""
        return written(self._report.form("csv"), path)

    def to_dxf(self, path: FilePath | None = None) -> str:
        """The layout, for CAD. It is also written to `path`, if given."""
        return written(self._report.form("dxf"), path)

    def _repr_svg_(self) -> str | None:
        placed = self._report.placed
        return None if placed is None or placed > MOST_PIECES_DRAWN else self.to_svg()

    def __bool__(self) -> bool:
        if self.status == "unknown":
            raise undecided()
        return self.status != "infeasible"

    def __str__(self) -> str:
        return self._report.form("summary").rstrip("\n")

    def __repr__(self) -> str:
        parts: list[str] = [self.status]
        if (box := self.box) is not None:
            parts.append(f"box {box.width} x {box.height} {self.unit}".rstrip())
        if (placed := self._report.placed) is not None:
            parts.append(f"{placed:,} placed")
        for name in ("sheets", "lower_bound", "value", "upper_bound", "count", "distinct"):
            if (figure := getattr(self, name)) is not None:
                parts.append(f"{name} {figure}")
        if self.reason:
            parts.append(repr(self.reason))
        return f"<Result {', '.join(parts)}>"

    def __eq__(self, other: object) -> bool:
        """Whether the reports are the same, timings included."""
        if not isinstance(other, Result):
            return NotImplemented
        return self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self.to_json(), self._report.goal, self.unit)


def restore(report: str, goal: int, unit: str) -> Result:
    """Stored pickles name this function."""
    return Result(_native.restore(report, goal, unit))


class Reported:
    """An answer that keeps its report and its summary as text."""

    _json: str
    _summary: str

    def to_json(self, path: FilePath | None = None) -> str:
        """The report that `--json` prints. It is also written to `path`, if given."""
        return written(self._json, path)

    def __str__(self) -> str:
        return self._summary.rstrip("\n")


@dataclass(frozen=True)
class Estimate(Reported):
    """The size of a full search.

    It is `exact` if the samples covered the whole tree. Unless it is `sampled`, the time was too
    short, and only the low ends mean anything. A `reason` says why no search is needed.
    """

    nodes: Range
    seconds: Range
    exact: bool
    sampled: bool
    reason: str
    stats: Stats
    _json: str = field(repr=False)
    _summary: str = field(repr=False)


@dataclass(frozen=True)
class Verification(Reported):
    """It is true if it is `valid`. If a second proof is undecided, `bool` raises ValueError.

    `recheck`, `method` and `stats` are those of a second proof. `packing` is the one that
    contradicts the report, or else the report's own, if that is valid.
    """

    valid: bool
    reason: str
    recheck: Literal["confirmed", "contradicted", "undecided"] | None
    method: str
    stats: Stats | None
    packing: Result | None
    _json: str = field(repr=False)
    _summary: str = field(repr=False)

    def _repr_svg_(self) -> str | None:
        return None if self.packing is None else self.packing._repr_svg_()

    def __bool__(self) -> bool:
        if self.recheck == "undecided":
            raise undecided()
        return self.valid


def estimate_from(fields: Any) -> Estimate:
    nodes, seconds, exact, sampled, reason, stats, *texts = fields
    return Estimate(Range(*nodes), Range(*seconds), exact, sampled, reason, Stats(*stats), *texts)


def verification_from(fields: Any) -> Verification:
    valid, reason, recheck, method, stats, report, *texts = fields
    packing = None if report is None else Result(report)
    return Verification(valid, reason, recheck, method, stats and Stats(*stats), packing, *texts)
