"""The paper's grids before rounding, evaluated by mpmath at any horizon.

The formulas stand here as the paper prints them, and share no arithmetic with the exact grids,
so that each path checks the other. mpmath is imported on first use: exact grids do not need it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from flint import arb

from grids import certified, expression
from grids.exact import Progress, check_size
from grids.kinds import few_enough_batches, parse_kind
from grids.limits import MAX_DIGITS
from grids.parsing import Number, parse_batches, parse_count
from grids.text import elided, html_table
from grids.tower import parse_tower

if TYPE_CHECKING:
    from mpmath import MPContext, mpf

_DIGITS_SHOWN = 30


@dataclass(frozen=True, repr=False)
class RealGrid:
    """A grid's parameter and unrounded points, as mpmath numbers good to `digits` digits."""

    kind: str
    horizon: str
    M: int
    digits: int
    a: "mpf"
    """Theorem 3's or Theorem 2's a; for the arithmetic grid, the step T/M."""
    points: "tuple[mpf, ...]"
    """The first M - 1 points, or those up to the first whose even floor is at or past T."""
    overshoots: bool
    """Whether the last of `points` is such a point."""
    theorem_applies: bool

    def decimal(self, value: "mpf") -> str:
        """`a` or a point as text, with `digits` significant digits."""
        return _decimal(value, self.digits)

    def __repr__(self) -> str:
        return (
            f"RealGrid(kind={self.kind!r}, T={self.horizon}, M={self.M}, "
            f"points=[{', '.join(elided(self._shown()))}], theorem_applies={self.theorem_applies})"
        )

    def _repr_html_(self) -> str:
        caption = f"{self.kind.capitalize()} grid, T = {self.horizon}, M = {self.M}"
        rows = [[str(m), point] for m, point in enumerate(self._shown(), start=1)]
        return html_table(caption, ["m", "unrounded point"], rows)

    def _shown(self) -> list[str]:
        return [_decimal(point, min(self.digits, _DIGITS_SHOWN)) for point in self.points]


def real_grid(
    kind: str, T: Number, M: Number, *, digits: Number = 30, progress: Progress | None = None
) -> RealGrid:
    """The unrounded grid named `kind`. As text, T may be as large as `10^(10^1000)`.

    >>> grid = real_grid("minimax", 10**4, 3, digits=8)
    >>> [grid.decimal(point) for point in grid.points]
    ['443.88618', '4792.5159']
    """
    import mpmath

    kind, horizon, batches = parse_kind(kind), parse_tower(T), parse_batches(M)
    places = parse_digits(digits)
    check_size(horizon.written, batches, places + math.ceil(horizon.log_bits * math.log10(2)))

    # A context of its own leaves the caller's precision alone, in every thread.
    mp = mpmath.MPContext()
    mp.prec = _bits(places) + horizon.log_bits + 2 * batches.bit_length()
    real_horizon = mp.ldexp(*horizon.rounded(mp.prec))
    limit = real_horizon + expression.residue(horizon.tree, 2)
    points = []
    if progress:
        progress(0, batches - 1)
    for point in _FORMULAS[kind](mp, real_horizon, batches):
        points.append(mpmath.mp.make_mpf(point._mpf_))
        if progress:
            progress(len(points), batches - 1)
        # The margin lets an exact tie, such as a = T = 4, count as reaching T.
        if overshoots := point >= limit - mp.ldexp(limit, -_bits(places) + 8):
            break

    if kind == "arithmetic":
        applies = expression.residue(horizon.tree, 2 * batches) == 0
    else:
        applies = few_enough_batches(kind, horizon.ball, batches)
    return RealGrid(
        kind, horizon.text, batches, places, points[0], tuple(points), overshoots, applies
    )


def parse_digits(digits: Number) -> int:
    return parse_count(digits, "digits", most=MAX_DIGITS)


def _minimax(mp: "MPContext", T: "mpf", M: int) -> Iterator["mpf"]:
    n = mp.ldexp(1, M) - 1
    # log((2T)^(15/n)) as a product: for large M the power itself would round to 1.
    logarithm = 15 / n * mp.log(2 * T)
    a = (2 * T) ** (1 / (2 - mp.ldexp(1, 1 - M))) * logarithm ** ((1 - 3 / n) / 4)
    u = a
    yield u
    for _ in range(2, M):
        u = a * mp.sqrt(u / mp.log(2 * T / u))
        yield u


def _geometric(mp: "MPContext", T: "mpf", M: int) -> Iterator["mpf"]:
    a = 2 * (T / mp.log(T)) ** (mp.one / M)
    return (a**m for m in range(1, M))


def _arithmetic(mp: "MPContext", T: "mpf", M: int) -> Iterator["mpf"]:
    return (m * T / M for m in range(1, M))


_FORMULAS = {
    "minimax": _minimax,
    "geometric": _geometric,
    "arithmetic": _arithmetic,
}


def _bits(digits: int) -> int:
    return math.ceil(digits * math.log2(10)) + certified.GUARD_BITS


def _decimal(value: "mpf", digits: int) -> str:
    """Arb prints it: mpmath's own printing raises 10 to the exponent, which is slow for a tower."""
    mantissa, exponent = value.man_exp
    with certified.precision(_bits(digits)):
        return str(arb((int(mantissa), int(exponent))).str(digits, radius=False))
