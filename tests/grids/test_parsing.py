from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grids import InputError, parse_gap, parse_horizon

MILLION = [
    *("1000000", "1e6", "1E+6", "0.1e7", "1000000.0", "10^6", "10**6", "10^{6}", "10⁶", " 1e6\n"),
    *("1,000,000", "1_000_000", "1 000 000", "1\u202f000\u202f000", "2×10^6 − 10^6", "(2*5)^6"),
    *(10**6, 1e6, np.int64(10**6), np.float32(1e6), Fraction(10**6), Decimal("1E+6")),
]


@pytest.mark.parametrize("typed", MILLION)
def test_ways_to_write_a_million(typed):
    horizon = parse_horizon(typed)
    assert (horizon, type(horizon)) == (10**6, int)


@pytest.mark.parametrize(
    ("typed", "horizon"),
    [
        ("1e23", 10**23),
        (1e23, 10**23),
        ("2.5E4", 25000),
        ("1.000e3", 1000),
        ("10**100+1", 10**100 + 1),
        ("2^3^2", 512),
        ("-2^2+10", 6),
        ("10-3-2", 5),
        ("100/5/2", 10),
        ("1^(10^100)*7", 7),
    ],
)
def test_horizons_are_exact(typed, horizon):
    assert parse_horizon(typed) == horizon


def test_horizons_past_pythons_digit_limit():
    assert parse_horizon("9" * 5000) == 10**5000 - 1
    assert parse_horizon("1e1000000").bit_length() == 3321929


BAD_HORIZONS = {
    "thousands separator": ["1.000", "10.000", "1.000.000"],
    "decimal comma": ["0,1", "1,00,000", "1.000,5", "1000,000"],
    "not a whole number": ["2.5", "10/3", 1.125, "2^0.5"],
    "at least 2": ["1", "0", "-5", -(10**5000), "0e99999999999"],
    "at most 10\\^1000000": ["10^10^10", "9^9^9^9", "10^1000000+1", "1e99999999999", "9" * 3000000],
    "lost digits": [2.0**80, np.float32(2**40), mpmath.mpf(3) ** 100],
    "not a number": [True, None, [5], b"12", np.array([1, 2])],
    "no part of a number": ["ten", "10k", "1\n2", float("nan"), float("inf"), "__import__('os')"],
    "is empty": ["", "  "],
    "grouped in threes": ["1 0000", "1__0"],
    "divides by zero": ["1/0"],
    "raises 0": ["0^0"],
    "not closed": ["(5"],
    "lacks a number": ["5+", "*5"],
    "unexpected": ["2(3)", "5)"],
    "more than 100": ["(" * 1000 + "5"],
}


@pytest.mark.parametrize("cause", BAD_HORIZONS)
def test_a_bad_horizon_gets_one_short_line_with_its_cause(cause):
    for typed in BAD_HORIZONS[cause]:
        with pytest.raises(InputError, match=cause) as caught:
            parse_horizon(typed)
        (line,) = str(caught.value).splitlines()
        assert line.startswith("T = ")
        assert len(line) < 200


@pytest.mark.parametrize("typed", ["0.1", ".1", "1/10", "1e-1", "10^-1", "0.100", 0.1])
def test_gaps_are_exact(typed):
    assert parse_gap(typed) == Fraction(1, 10)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("0,1", "decimal comma"),
        ("1,000", "decimal comma"),
        ("-0.1", "negative"),
        ("1e-99999999", "too many digits"),
        ("10%", "'%'"),
    ],
)
def test_bad_gaps(typed, cause):
    with pytest.raises(InputError, match=cause):
        parse_gap(typed)


@given(st.integers(2, 10**40), st.sampled_from(",_ "))
def test_grouped_digits_round_trip(n, separator):
    assert parse_horizon(f"{n:,}".replace(",", separator)) == n


@given(st.text("0123456789.,_ eE+-*/^()", max_size=12))
def test_any_text_is_read_or_refused(text):
    try:
        horizon = parse_horizon(text)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert horizon >= 2
