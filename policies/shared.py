"""The types, limits and input checks that the modules of this package share."""

import difflib
from collections.abc import Callable, Collection
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from grids import InputError
from grids.parsing import Number, parse_real
from grids.text import quoted, short

Floats = NDArray[np.float64]

Progress = Callable[[int, int], None]
"""Called with the work done so far and the whole of it, in any one unit."""

EPSILON = 2.0**-52

DEPTH = 39.0
"""This many standard deviations out, a normal tail is too small for any float."""

MAX_HORIZON = 10**300
MAX_BATCHES = 1001
MAX_RUNS = 10**10
MAX_MAGNITUDE = 10**6
"""The largest gap, mean or standard deviation: times the horizon, it must still be a float."""


def check_horizon(T: int) -> None:
    """Refuse a horizon at which regret would overflow a float."""
    if T > MAX_HORIZON:
        raise InputError(f"T = {short(T)} is too large for regret in floats; use at most 10^300")


def real_between(value: Number, name: str, least: str, most: int = MAX_MAGNITUDE) -> Fraction:
    """A number, read exactly, from `least` (written as the message should show it) to `most`."""
    number = parse_real(value, name)
    if not Fraction(least) <= number <= most:
        raise InputError(f"{name} = {quoted(value)} is out of range; use {least} to {most}")
    return number


def choice(value: object, name: str, choices: Collection[str]) -> str:
    """One of `choices`, in any letter case. A near miss is named in the error."""
    word = str(value).strip().lower().replace("_", "-")
    if word in choices:
        return word
    nearest = difflib.get_close_matches(word[:40], choices, n=1)
    mend = f"did you mean {nearest[0]}?" if nearest else f"choose from {', '.join(choices)}"
    raise InputError(f"{name} = {quoted(value)} is unknown; {mend}")


def decimal(value: Fraction) -> str:
    """A fraction as a decimal where a float's digits give it exactly, or else as `1/3`."""
    text = repr(float(value)).removesuffix(".0")
    return text if Fraction(text) == value else short(value)
