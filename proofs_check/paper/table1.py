"""Table 1, row by row: each printed cell is claimed as the exact order of a time of the grid."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from sympy import Expr

import bounds
from proofs_check.claims import Claim, Repair, Use
from proofs_check.formulas import plain
from proofs_check.paper import exponents, notation
from proofs_check.paper.printed_table import PRINTED_TABLE

#: The exponents of T and of log T.
Cell = tuple[Fraction, Fraction]


def _order(cell: Cell) -> str:
    powers = zip(("T", "log(T)"), cell, strict=True)
    return "*".join(f"{base}^({power})" for base, power in powers if power) or "1"


def _states(cells: Sequence[Cell]) -> str:
    orders = (f"t({m}) <~ {_order(cell)} <~ t({m})" for m, cell in enumerate(cells, 1))
    return " and ".join(orders)


def _pace(one: Cell, other: Cell) -> Fraction:
    """A power of log T that the ratio of two different orders reaches."""
    return abs(one[1] - other[1]) if one[0] == other[0] else Fraction(1)


def row(
    M: int, table: Mapping[tuple[int, int], Cell] = PRINTED_TABLE, step: Expr | None = None
) -> Claim:
    """The claim that row M of `table` is right, for the grid made by (6) or by another `step`."""
    step = bounds.recurrence() if step is None else step
    printed = [table[M, m] for m in range(1, M)]
    derived = [(order.T, order.log) for order in bounds.minimax_orders(M, step=step)]
    differing = [m for m in range(1, M) if derived[m - 1] != printed[m - 1]]
    constant = 2 * 8**M
    proof = [Use(*(exponents.times.at(M=M, m=m) for m in range(1, M)))]
    claim = Claim(
        id=f"table1.m{M}",
        where=f"Table 1, row M = {M}",
        says=f"With {M} batches, the times of the minimax grid are of the orders in this row.",
        reading="The table leaves out constant factors, so each cell is read as an exact order, "
        "under the hypothesis of Theorem 3. That t_1 also bounds the regret is Theorem 3 itself.",
        define=[
            notation.recurrence(step),
            f"a = {plain(bounds.minimax_a(M=M))}",
            "t(m) = even_floor(u(m, a, 2*T))",
        ],
        integer=["T"],
        given=[plain(h) for h in bounds.theorem3(M=M).hypotheses if h.free_symbols],
        states=_states(printed),
        constant=constant,
        example={"T": f"10^{3 * 2**M}"},
        proof=proof,
    )
    if not differing:
        return claim
    # Leading terms suggest where to look and what to put instead. The kernel checks both.
    why = " ".join(
        f"t_{m} is of order {bounds.Order(*derived[m - 1])}, "
        f"where the table has {bounds.Order(*printed[m - 1])}."
        for m in differing
    )
    first = differing[0]
    return replace(
        claim,
        witness={"T": "10^n"},
        growth=f"n^({_pace(derived[first - 1], printed[first - 1])})/{constant}",
        refutation=[Use(exponents.times.at(M=M, m=first))] if step == bounds.recurrence() else [],
        repair=Repair(why=why, states=_states(derived), proof=proof, constant=constant),
    )


CLAIMS = tuple(row(M) for M in sorted({M for M, _ in PRINTED_TABLE}))
