"""The keywords, and their translation into the options of the command line."""

from collections.abc import Callable, Iterable, Mapping
from datetime import timedelta
from numbers import Real
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

from snugpack._errors import InputError, expected
from snugpack._lengths import Length, at, flag, number, numbers, text
from snugpack._reading import FilePath, path_bytes
from snugpack._results import Progress

Lengths: TypeAlias = Iterable[Length] | Mapping[str, Length] | str
Seconds: TypeAlias = Length | timedelta
MOST_MEMORY = 300 * 10**9  # As for the program.


class Event(Protocol):
    def is_set(self) -> bool: ...


class CommonOptions(TypedDict, total=False):
    box: Lengths | None
    sheet: Lengths | None
    width: Length | None
    rotate: bool | None
    margin: Length | None
    blocked: Iterable[Lengths] | None
    threads: int | None
    time_limit: Seconds | None
    engine: Literal["auto", "valley", "sweep", "intervals", "guillotine"] | None
    seed: int | None
    memory: int | None
    progress: Callable[[Progress], object] | None
    stop: Event | None


class Sawing(TypedDict, total=False):
    gap: Length | None
    guillotine: bool | None


class Saving(TypedDict, total=False):
    checkpoint: FilePath | None
    checkpoint_every: Seconds | None


class PackingsOptions(CommonOptions, total=False):
    unit: str | None
    material: str | None
    rules: str | None


class CountOptions(PackingsOptions, Saving): ...


class EstimateOptions(PackingsOptions, Sawing): ...


class SearchOptions(CountOptions, Sawing): ...


class VerifyOptions(CommonOptions, Sawing): ...


def number_text(value: object) -> str:
    return str(number(value))


def seconds_text(value: object) -> str:
    return number_text(value.total_seconds() if isinstance(value, timedelta) else value)


def size_text(size: object) -> str:
    return size if isinstance(size, str) else "{}x{}".format(*numbers(size, "width", "height"))


def area_text(area: object) -> str:
    if isinstance(area, str):
        return area
    return "{},{},{}x{}".format(*numbers(area, "x", "y", "width", "height"))


def area_texts(areas: object) -> list[str]:
    if isinstance(areas, str | Mapping) or not isinstance(areas, Iterable):
        raise expected("a list of (x, y, width, height)", areas)
    return [area_text(area) for area in areas]


def memory_bytes(value: Any) -> int:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    if is_number and 0 <= value <= MOST_MEMORY:
        return int(value)
    raise expected(f"0 to {MOST_MEMORY:,} bytes", value)


# The commands check the values, and refuse the options that they do not take.
FORMS: dict[str, Callable[[Any], bool | str | bytes]] = {
    **dict.fromkeys(("box", "sheet"), size_text),
    **dict.fromkeys(("width", "gap", "margin", "threads", "seed"), number_text),
    **dict.fromkeys(("time_limit", "checkpoint_every"), seconds_text),
    **dict.fromkeys(("unit", "material", "engine", "rules"), text),
    **dict.fromkeys(("rotate", "guillotine", "explain", "unlimited", "recheck", "count"), flag),
    "checkpoint": path_bytes,
}
KEYWORDS = {*FORMS, "blocked", "memory", "progress", "stop"}

Request: TypeAlias = tuple[list[tuple[str, bool | str | bytes]], int | None, bool]


def unknown_keyword(function: str, keyword: str) -> TypeError:
    import difflib  # Only here, since it slows the import.

    guesses = difflib.get_close_matches(keyword, sorted(KEYWORDS), 1)
    hint = f"; did you mean {guesses[0]!r}?" if guesses else ""
    if keyword in ("format", "worksheet"):
        hint = "; read() takes it"
    return TypeError(f"{function}() got an unexpected keyword argument {keyword!r}{hint}")


def request_of(function: str, keywords: Mapping[str, Any]) -> Request:
    options: list[tuple[str, bool | str | bytes]] = []
    memory = None
    for keyword, value in keywords.items():
        if keyword not in KEYWORDS:
            raise unknown_keyword(function, keyword)
        if value is None:
            continue
        try:
            if keyword in FORMS:
                form = FORMS[keyword](value)
                if form != "inf" or keyword != "time_limit":
                    options.append((keyword.replace("_", "-"), form))
            elif keyword == "blocked":
                options += [("block", area) for area in area_texts(value)]
            elif keyword == "memory":
                memory = memory_bytes(value)
            elif keyword == "progress" and not callable(value):
                raise expected("a function", value)
            elif keyword == "stop" and not hasattr(value, "is_set"):
                raise expected("a threading.Event", value)
        except InputError as error:
            raise at(keyword, error) from None
    return options, memory, keywords.get("progress") is not None
