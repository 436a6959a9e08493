"""All of the paper's bounds for one grid and one gap, to certified digits."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import sympy
from flint import fmpq

from bounds import interpreter, policy, symbols, theorems, values
from bounds.evaluation import DEFAULT_DIGITS, decimal_value, parse_digits, settle
from bounds.statement import Statement
from grids import Grid, InputError, PaperGrid, parse_gap
from grids.parsing import Number
from grids.text import html_table, quoted, short

_THEOREMS: dict[str, Callable[[], Statement]] = {
    "arithmetic": theorems.theorem1,
    "geometric": theorems.theorem2,
    "minimax": theorems.theorem3,
}


@dataclass(frozen=True, repr=False)
class GridBounds:
    """The paper's formulas at one grid and gap. A formula that divides by a zero gap is None."""

    grid: Grid
    gap: Fraction
    tau: int
    m: int
    eq2: Decimal | None
    """The right-hand side of (2)."""
    eq2_holds: bool | None
    """Whether τ is at most `eq2`. Rounding can make it false."""
    proposition1: Decimal
    trivial: Decimal
    """TΔ, which no regret exceeds."""
    propositionA1: Decimal
    """The lower bound as printed, which can exceed `trivial`."""
    propositionA1_repaired: Decimal
    theorem_rate: Decimal | None
    """The rate in Theorem 1, 2 or 3, without its constant; None for times of the user's own."""
    theorem4_excess: Decimal
    theorem4_ratio: Decimal
    theorem4_maximum: Decimal

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={text}" for name, text in self._shown())
        return f"GridBounds({fields})"

    def _repr_html_(self) -> str:
        return html_table("The paper's bounds", ["", "value"], self._shown())

    def _shown(self) -> list[list[str]]:
        return [
            [name, short(x) if type(x) in (int, Fraction) else str(x)]
            for name, x in vars(self).items()
        ]


def for_grid(
    grid: Grid | str | Iterable[Number],
    gap: Number,
    *,
    digits: Number = DEFAULT_DIGITS,
    progress: Callable[[int, int], None] | None = None,
) -> GridBounds:
    """τ(Δ) and m(Δ) exactly, and each bound within one unit of its last digit.

    >>> result = for_grid([442, 4792, 10000], "0.5", digits=8)
    >>> result.tau, result.m, result.proposition1
    (2242, 2, Decimal('21564.000'))
    """
    grid = grid if isinstance(grid, Grid) else Grid(grid)
    exact_gap, places = parse_unit_gap(gap), parse_digits(digits)
    delta, horizon = fmpq(exact_gap.numerator, exact_gap.denominator), fmpq(grid.T)
    scope = {"T": horizon, "M": fmpq(grid.M), "Delta": delta}
    formulas = {
        "proposition1": policy.proposition1(m=symbols.m).bound,
        "trivial": symbols.T * symbols.Delta,
        "propositionA1": theorems.propositionA1().bound,
        "propositionA1_repaired": theorems.propositionA1_repaired().bound,
        "theorem4_excess": theorems.theorem4_excess().bound,
        "theorem4_ratio": theorems.theorem4_ratio().bound,
        "theorem4_maximum": theorems.theorem4_maximum().bound,
    }
    advance = progress or (lambda done, total: None)
    advance(0, len(formulas))
    tau = values.integer(settle(lambda: values.tau(delta, horizon), sympy.S.One, scope))
    m = interpreter.look(grid, tau)
    scope["m"] = fmpq(m)
    found = {}
    for name, formula in formulas.items():
        found[name] = decimal_value(formula, scope, places, grid)
        advance(len(found), len(formulas))

    eq2 = eq2_holds = rate = None
    if delta:
        bound = policy.eq2().bound
        eq2, enclose = decimal_value(bound, scope, places, grid), interpreter.number(bound)
        eq2_holds = settle(lambda: values.sign(enclose(scope) - tau) >= 0, bound, scope)
    if isinstance(grid, PaperGrid):
        formula = _THEOREMS[grid.kind]().bound
        if delta or symbols.Delta not in formula.free_symbols:
            rate = decimal_value(
                formula, {**scope, "M": fmpq(grid.requested_batches)}, places, grid
            )
    return GridBounds(grid, exact_gap, tau, m, eq2, eq2_holds, theorem_rate=rate, **found)


def parse_unit_gap(gap: Number) -> Fraction:
    """A gap in [0, 1], the range of the paper's bounds."""
    exact = parse_gap(gap)
    if exact > 1:
        raise InputError(
            f"gap = {quoted(gap)} is above 1, where the paper's bounds end; give a gap from 0 to 1"
        )
    return exact
