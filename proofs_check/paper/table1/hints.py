"""Steps that may refute a cell of Table 1, for whichever recurrence makes the grid.

They follow the recurrence term by term along T = 10^n, and hold each term to the order that its
leading terms suggest. They cite no result about (6), so they survive a change to it.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import sympy

import bounds
from bounds import Order
from proofs_check.claims import Claim, Have, Step, Use
from proofs_check.readers.formulas import plain

WITNESS = {"T": "10^n"}

_comparable = Claim(
    id="aux.table-comparable",
    says="Numbers within a factor c have logarithms within log c.",
    given=["y > 0", "c >= 1", "y/c <= x <= c*y"],
    states="x > 0 and -log(c) <= log(x) - log(y) <= log(c)",
    example={"x": 1, "y": 1, "c": 1},
    proof=[Have("x > 0"), Have("log(y/c) <= log(x) <= log(c*y)")],
)

_too_small = Claim(
    id="aux.table-too-small",
    says="A term that passes 2gy still passes gy when rounded.",
    given=["x > 0", "y > 0", "g > 0", "log(x) >= 1", "log(x) > log(2*g*y)"],
    states="abs(even_floor(x)) > g*y",
    example={"x": 3, "y": 1, "g": 1},
    proof=[Have("x >= 2"), Have("x > 2*g*y")],
)

_too_large = Claim(
    id="aux.table-too-large",
    says="What passes g times a term also passes g times the rounded term.",
    given=["x > 0", "y > 0", "g > 0", "log(y) > log(g*x)"],
    states="abs(y) > g*even_floor(x)",
    example={"x": 1, "y": 2, "g": 1},
    proof=[Have("y > g*x"), Have("even_floor(x) <= x")],
)


def written(order: Order) -> str:
    """The order in the statement language."""
    powers = (("T", order.T), ("log(T)", order.log))
    return "*".join(f"{base}^({power})" for base, power in powers if power) or "1"


def growth(m: int, derived: Sequence[Order], printed: Order) -> str:
    """A lower bound on the ratio of t_m and a wrong order, the larger over the smaller."""
    ours = derived[m - 1]
    pace = abs(ours.log - printed.log) if ours.T == printed.T else Fraction(1)
    return f"n^({pace})/{2 * _leeway(m, derived)}"


def refutation(m: int, derived: Sequence[Order], printed: Order, step: sympy.Expr) -> list[Step]:
    """Steps towards showing that t_m is not of the `printed` order."""
    ending = _too_small if printed < derived[m - 1] else _too_large
    cited = ending.at(x=_term(m), y=written(printed), g=growth(m, derived, printed))
    return [*_follow(derived, step), Use(cited)]


def _term(m: int) -> str:
    return f"u({m}, a, 2*T)"


def _leeway(m: int, derived: Sequence[Order]) -> int:
    """A generous guess at the factor between u_m and its order."""
    return 1 << (2 + (m - 1) * (len(derived) + 4))


def _follow(derived: Sequence[Order], step: sympy.Expr) -> Iterator[Step]:
    for m, order in enumerate(derived, 1):
        # In (6) the only logarithm is log(2T/u), which is at least about log(T)/2^M.
        for logarithm in sorted(step.atoms(sympy.log), key=str) if m > 1 else ():
            x = plain(logarithm.subs(bounds.u, sympy.Symbol("previous")))
            x = x.replace("previous", _term(m - 1))
            yield Use(_comparable.at(x=x, y="log(T)", c=4 << len(derived)))
        margin = f"log({_leeway(m, derived)})"
        yield Have(f"-{margin} <= log({_term(m)}) - log({written(order)}) <= {margin}")
