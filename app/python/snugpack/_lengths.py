"""Python's values in the forms that the native module reads: small ints, and exact text."""

from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, SupportsFloat, TypeAlias

from snugpack._errors import InputError, expected

Exact: TypeAlias = int | Fraction
"""A number in an answer: a Fraction only where it is not whole."""

Length: TypeAlias = SupportsFloat | str
"""An int, Fraction, Decimal, float or NumPy number, or text such as "12 3/8" or "1/8in"."""

INT64 = 2**63
INT128 = 2**127


def number(value: object) -> int | str:
    """A float counts as the shortest decimal that its own type reads back, so 0.1 is one tenth."""
    if type(value) is int and -INT64 < value < INT64:
        return value
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise expected("a number", value)
    if not isinstance(value, Rational):
        return str(value)
    top, bottom = int(value.numerator), int(value.denominator)
    if max(abs(top), bottom) >= INT128:
        raise expected("a number of at most 38 digits", value)
    return str(top) if bottom == 1 else f"{top}/{bottom}"


def flag(value: object) -> bool:
    """Takes NumPy's booleans, 0 and 1 too, but not a word, since "no" would be true."""
    if hasattr(value, "__len__") or value not in (True, False):
        raise expected("True or False", value)
    return bool(value)


def text(value: object) -> str:
    """A number, such as the id of a part, may stand for its digits."""
    if isinstance(value, str):
        return value
    if isinstance(value, Rational) and not isinstance(value, bool):
        return str(number(value))
    raise expected("a str", value)


def named_fields(record: Any) -> Mapping[Any, Any] | None:
    """Of a dict, a named tuple, or a row of a structured NumPy array."""
    if isinstance(record, Mapping):
        return record
    names = getattr(record, "_fields", None)
    names = names or getattr(getattr(record, "dtype", None), "names", None)
    return dict(zip(names, record, strict=True)) if names else None


def goes_by_position(given: Iterable[str], *names: str) -> bool:
    """Whether these fields are the named ones in order: shortened, or with NumPy's f0, f1."""
    fields = list(given)
    return len(fields) == len(names) and all(
        name.startswith(own.lower()) or own == f"f{index}"
        for index, (own, name) in enumerate(zip(fields, names, strict=True))
    )


def ordered(values: Any, what: str, *sizes: int) -> tuple[Any, ...]:
    """The items of a tuple, a list or an array, which must have one of these sizes."""
    try:
        if not isinstance(values, str | bytes | bytearray | Set) and len(values) in sizes:
            return tuple(values)
    except TypeError:
        pass
    raise expected(what, values)


def numbers(record: Any, *names: str) -> Iterable[int | str]:
    """The values of these fields, by name if the record has just these names, else by position."""
    if type(record) is not tuple or len(record) != len(names):
        what = f"({', '.join(names)})"
        fields = named_fields(record)
        if fields is not None and set(fields) == set(names):
            record = [fields[name] for name in names]
        elif fields is not None and (fields is record or not goes_by_position(fields, *names)):
            raise expected(what, record)
        else:
            record = ordered(record, what, len(names))
    return map(number, record)


def at(place: str, error: InputError) -> InputError:
    return InputError(f"{place}: {error}")
