"""Errors and warnings."""

import reprlib
import sys
import warnings
from types import FrameType

from snugpack._native import InputError as InputError


class MissingFileError(InputError, FileNotFoundError):
    """Either kind of `except` catches it."""


class SnugWarning(UserWarning):
    """A note on what snug has assumed or left out. The program prints these on standard error."""

    __module__ = "snugpack"


def expected(what: str, found: object) -> InputError:
    try:
        shown = reprlib.repr(found)
    except ValueError:  # Python refuses to print an int of thousands of digits.
        shown = "a huge number"
    return InputError(f"expected {what}, found {shown}")


def warn(note: str) -> None:
    """Warns at the line that has called the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note.removeprefix("warning: "), SnugWarning, stacklevel=level)
