"""The types, limits and input checks that the modules of this package share."""

import difflib
import math
import re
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


def noise_scale(sigma: Number) -> Fraction:
    """The standard deviation by which a test is scaled."""
    if sigma in (0, math.inf):
        raise InputError(
            f"these outcomes have the standard deviation {sigma}, so there is no standard error "
            "to scale by; leave the scaling out, or give thresholds in the outcomes' units"
        )
    return real_between(sigma, "sigma", "1e-150", 10**15)


def choice(value: object, name: str, choices: Collection[str]) -> str:
    """One of `choices`, in any letter case. A near miss is named in the error."""
    word = str(value).strip().lower().replace("_", "-")
    if word in choices:
        return word
    nearest = difflib.get_close_matches(word[:40], choices, n=1)
    mend = f"did you mean {nearest[0]}?" if nearest else f"choose from {', '.join(choices)}"
    raise InputError(f"{name} = {quoted(value)} is unknown; {mend}")


def refuse_decimal_comma(text: str, name: str, as_two: str, *, zero: bool) -> None:
    """Refuse a list in which `2,05`, or with `zero` also `0,5`, may be one number."""
    pattern = r"\d+,0\d+|0,\d+" if zero else r"\d+,0\d+"
    if found := re.search(rf"(?<![\d./=^e-])-?(?:{pattern})(?![\d./^])", text):
        raise InputError(
            f"{name} = {quoted(text)} may hold a decimal comma; write "
            f"{found[0].replace(',', '.')} for one number, or as in {as_two} for two"
        )


def decimal(value: Fraction) -> str:
    """A fraction as a decimal where a float's digits give it exactly, or else as `1/3`."""
    text = repr(float(value)).removesuffix(".0")
    return text if Fraction(text) == value else short(value)
