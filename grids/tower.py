"""A horizon that may be too large to write out, such as 10^(10^30)."""

from dataclasses import dataclass

from flint import arb, fmpz

from grids import certified, expression
from grids.errors import InputError
from grids.limits import MAX_EXPONENT_DIGITS
from grids.parsing import COUNT_FORMS, Number, PastDigitLimit, parse_horizon
from grids.text import quoted, short

# Enough to hold log T to the unit for every horizon within the limit.
_LOG_BITS = 4 * MAX_EXPONENT_DIGITS + certified.GUARD_BITS


@dataclass(frozen=True)
class Tower:
    """An integer T ≥ 2, held as the arithmetic that makes it."""

    tree: expression.Tree
    text: str
    written: int | None
    """T itself, if it is within the limit for exact grids."""
    log_bits: int
    """The bits in the integer part of log T. A power of T loses that many to rounding."""

    def ball(self) -> arb:
        return expression.ball(self.tree)

    def rounded(self, bits: int) -> tuple[int, int]:
        """A mantissa and a binary exponent that give T to `bits` bits."""

        def attempt() -> tuple[int, int] | None:
            ball = self.ball()
            if ball.rel_accuracy_bits() < bits:
                return None
            mantissa, exponent = ball.mid().man_exp()
            return int(mantissa), int(exponent)

        return certified.refine(attempt, bits + self.log_bits)


def parse_tower(value: Number) -> Tower:
    """Read every form that `parse_horizon` does, and text for horizons up to 10^(10^1000)."""
    try:
        written = parse_horizon(value)
    except PastDigitLimit:
        if not isinstance(value, str):
            raise
        return _unwritten(value)
    return Tower(fmpz(written), short(written), written, written.bit_length().bit_length())


def _unwritten(text: str) -> Tower:
    too_large = InputError(
        f"T = {quoted(text)} is too large; it must be at most 10^(10^{MAX_EXPONENT_DIGITS})"
    )
    try:
        tree = expression.folded(expression.parse(text, count=True))
    except expression.TooLarge:
        raise too_large from None
    except expression.Unreadable as cause:
        raise InputError(f"T = {quoted(text)} {cause}; {COUNT_FORMS}") from None
    with certified.precision(_LOG_BITS):
        ball = expression.ball(tree)
        if ball < 2:
            raise InputError(f"T = {quoted(text)} is too small; it must be at least 2")
        if not (ball.is_finite() and ball > 2 and ball.rel_accuracy_bits() > certified.GUARD_BITS):
            raise InputError(
                f"T = {quoted(text)} has parts that are too large, or that cancel; simplify it"
            )
        logarithm = ball.log()
        if logarithm > arb.const_log10() * 10**MAX_EXPONENT_DIGITS:
            raise too_large
        return Tower(tree, " ".join(text.split()), None, certified.magnitude(logarithm))
