"""Horizons, counts, gaps and lists of times, read exactly as people type them."""

import numbers
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex

from flint import fmpz

from grids import expression
from grids.errors import InputError
from grids.limits import MAX_BATCHES, MAX_DIGITS, MAX_GAP_DIGITS
from grids.text import quoted, short

Number = str | int | float | Fraction | Decimal | SupportsIndex
"""What the parsers take. A float counts as the decimal that it prints as: 1e23 is 10^23."""

COUNT_FORMS = "write a whole number such as 1000000, 1e6 or 10^6"
_REAL_FORMS = "write a number such as 0.1, 1/10 or 1e-30"


class PastDigitLimit(InputError):
    """A number too long to write out, which may still serve as a real horizon."""


def parse_horizon(value: Number) -> int:
    """The horizon T, exactly: `1e6`, `10^100`, `10**100+1`, `1,000,000`, `1 000 000`."""
    return parse_count(value, "T", least=2)


def parse_batches(value: Number) -> int:
    """The number of batches M."""
    return parse_count(value, "M", least=2, most=MAX_BATCHES)


def parse_count(value: Number, name: str, *, least: int = 1, most: int | None = None) -> int:
    """A whole number from `least` to `most`, in any form of a horizon. Errors call it `name`."""
    try:
        numerator, denominator = _ratio(value, name, count=True)
        if denominator != 1:
            raise InputError(f"{name} = {quoted(value)} is not a whole number; round it")
        if numerator < least:
            raise InputError(f"{name} = {quoted(value)} is too small; it must be at least {least}")
        if not _past_digit_limit(numerator) and (most is None or numerator <= most):
            return numerator
    except expression.TooLarge:
        pass
    if most is not None:
        raise InputError(f"{name} = {quoted(value)} is too large; it must be at most {short(most)}")
    raise PastDigitLimit(
        f"{name} = {quoted(value)} cannot be written out; it must be at most 10^{MAX_DIGITS}"
    )


def parse_gap(value: Number) -> Fraction:
    """The gap Δ ≥ 0, exactly: `0.1`, `1/10`, `1e-30`."""
    gap = parse_real(value, "gap")
    if gap < 0:
        raise InputError(
            f"gap = {quoted(value)} is negative; give the better arm's mean minus the other's"
        )
    return gap


def parse_real(value: Number, name: str) -> Fraction:
    """A rational number of either sign, in any form of a gap. Errors call it `name`."""
    try:
        numerator, denominator = _ratio(value, name, count=False)
        if _past_digit_limit(denominator) or _past_digit_limit(abs(numerator), MAX_GAP_DIGITS):
            raise expression.TooLarge
    except expression.TooLarge:
        raise InputError(
            f"{name} = {quoted(value)} has too many digits; keep its numerator to "
            f"10^{MAX_GAP_DIGITS} and its denominator to 10^{MAX_DIGITS}"
        ) from None
    return Fraction(numerator, denominator)


def is_list(value: object) -> bool:
    """Whether a value has entries in the sense of a list: not text, a mapping or one number."""
    # An array of no dimensions claims to be iterable, and then is not.
    listed = isinstance(value, Iterable) and getattr(value, "ndim", 1) == 1
    return listed and not isinstance(value, str | bytes | bytearray | Mapping)


def split_times(text: str) -> list[str]:
    """The entries of `442,4792,10000`, which may stand in brackets."""
    listed = re.fullmatch(r"\s*(?:\[(.*)\]|\(([^()]*)\)|\{(.*)\})\s*", text, re.DOTALL)
    entries = [e.strip() for e in (listed[listed.lastindex or 0] if listed else text).split(",")]
    if len(entries) == 1:
        raise InputError(
            f"the grid {quoted(text)} is not a list; give times with commas between them, "
            "ending in T, such as 442,4792,10000"
        )
    if any(re.fullmatch("0[0-9]{2}", entry) for entry in entries):
        raise InputError(
            f"the grid {quoted(text)} is ambiguous, as its commas seem to separate both times "
            "and thousands; write 10000 or 10_000 for 10,000"
        )
    return entries


def _past_digit_limit(n: int, digits: int = MAX_DIGITS) -> bool:
    return n.bit_length() > 3 * digits and fmpz(n) > fmpz(10) ** digits


def _ratio(value: object, name: str, *, count: bool) -> tuple[int, int]:
    """The value in lowest terms."""
    forms = COUNT_FORMS if count else _REAL_FORMS
    if isinstance(value, bool):
        raise InputError(f"{name} = {value} is not a number; {forms}")
    if isinstance(value, numbers.Rational):
        return int(value.numerator), int(value.denominator)
    if not isinstance(value, str | numbers.Real | Decimal):
        if isinstance(value, SupportsIndex):
            try:
                return value.__index__(), 1
            except TypeError:  # an array
                pass
        raise InputError(f"{name} = {quoted(value)} is not a number; {forms}")
    text = str(value)
    try:
        # A number that Python printed has no thousands separators: its 1.125 is not ambiguous.
        ratio = expression.exact(expression.parse(text, count=count and isinstance(value, str)))
    except expression.Unreadable as cause:
        raise InputError(f"{name} = {quoted(text)} {cause}; {forms}") from None
    if count and isinstance(value, numbers.Real) and ratio.q == 1 and _is_rounded(value, ratio.p):
        raise InputError(
            f"{name} = {text} is a float that has lost digits; pass an int or a string"
        )
    return int(ratio.p), int(ratio.q)


def _is_rounded(value: Any, printed: fmpz) -> bool:
    """Whether a float that prints as an integer may stand for another. 1e23 was typed as such."""
    if isinstance(value, float):
        return abs(value) > 2**53 and float(f"{value:.15g}") != value
    return int(value) != int(printed)
