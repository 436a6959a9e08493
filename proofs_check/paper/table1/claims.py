"""Table 1, row by row: each printed cell is claimed as the exact order of a time of the grid."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from sympy import Expr

import bounds
from bounds import Order
from grids import InputError
from proofs_check.claims import Claim, Repair, Use
from proofs_check.paper import notation
from proofs_check.paper.exponents import proofs as exponents
from proofs_check.paper.exponents.claims import HYPOTHESES
from proofs_check.paper.table1 import hints
from proofs_check.paper.table1.printed import PRINTED_TABLE


def row(
    M: int,
    table: Mapping[tuple[int, int], tuple[Fraction, Fraction]] = PRINTED_TABLE,
    step: Expr | None = None,
) -> Claim:
    """The claim that row M of `table` is right, for the grid made by (6) or by another `step`."""
    step = bounds.recurrence() if step is None else step
    printed = [Order(*table[M, m]) for m in range(1, M)]
    claim = Claim(
        id=f"table1.m{M}",
        where=f"Table 1, row M = {M}",
        says=f"With {M} batches, the times of the minimax grid are of the orders in this row.",
        reading="The table leaves out constant factors, so each cell is read as an exact order, "
        "under the hypothesis of Theorem 3. That t_1 also bounds the regret is Theorem 3 itself.",
        define=[
            f"M = {M}",
            notation.recurrence(step),
            notation.MINIMAX_A,
            "t(m) = even_floor(u(m, a, 2*T))",
        ],
        integer=["T"],
        given=HYPOTHESES,
        states=_states(printed),
        constant=2 * 8**M,
        example={"T": f"10^{3 * 2**M}"},
        proof=[
            *(Use(exponents.inside.at(M=M, m=m)) for m in range(1, M - 1)),
            *(Use(exponents.times.at(M=M, m=m)) for m in range(1, M)),
        ],
    )
    try:
        derived = bounds.minimax_orders(M, step=step)
    except InputError:
        return claim
    differing = [m for m in range(1, M) if derived[m - 1] != printed[m - 1]]
    if not differing:
        return claim
    # Leading terms suggest where to look and what to put instead. The kernel checks both.
    why = " ".join(
        f"t_{m} is of order {derived[m - 1]}, where the table has {printed[m - 1]}."
        for m in differing
    )
    m = differing[0]
    return replace(
        claim,
        witness=hints.WITNESS,
        growth=hints.growth(m, derived, printed[m - 1]),
        refutation=hints.refutation(m, derived, printed[m - 1], step),
        repair=Repair(why=why, states=_states(derived), proof=claim.proof, constant=claim.constant),
    )


def _states(orders: Sequence[Order]) -> str:
    cells = (f"t({m}) <~ {hints.written(order)} <~ t({m})" for m, order in enumerate(orders, 1))
    return " and ".join(cells)


CLAIMS = tuple(row(M) for M in sorted({M for M, _ in PRINTED_TABLE}))
