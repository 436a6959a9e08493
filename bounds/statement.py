"""A result of the paper as data, and the means to write one without sympy deciding any of it."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, ParamSpec, TypeVar

import sympy
from sympy import Expr
from sympy.printing.latex import LatexPrinter

from grids import InputError
from grids.parsing import parse_real
from grids.text import quoted

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

# sympy tries to factor a number when it takes a root of it, which past this size takes seconds.
_LARGEST_DIGITS = 1000
_LARGEST_ROOT = 2**24
_MEND = "keep the symbols, and give their values to bounds.evaluate"
_LATEX = {"<=": r"\le", ">=": r"\ge", "<~": r"\lesssim", ">~": r"\gtrsim"}


@dataclass(frozen=True)
class Statement:
    """`quantity relation bound`, under the `hypotheses`. It is a quotation, and may be false.

    `<~` and `>~` hold up to a constant factor. What is not a relation between numbers, such as
    the policy or the law of the rewards, is in `setting`.
    """

    name: str
    quantity: Expr
    relation: Literal["<=", ">=", "<~", ">~"]
    bound: Expr
    hypotheses: tuple[sympy.Rel, ...]
    setting: str = ""

    def latex(self) -> str:
        """The statement and its hypotheses, for math mode."""
        typeset = _PaperNotation().doprint
        given = r",\; ".join(map(typeset, self.hypotheses))
        claim = f"{typeset(self.quantity)} {_LATEX[self.relation]} {typeset(self.bound)}"
        return rf"{claim} \quad \text{{if }} {given}" if given else claim

    def __str__(self) -> str:
        given = ", ".join(map(str, self.hypotheses))
        return f"{self.name}: {self.quantity} {self.relation} {self.bound} if {given}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle \text{{{self.name}: }} {self.latex()}$"


class _PaperNotation(LatexPrinter):  # type: ignore[misc]
    """Prints S_k and an indicator as the paper does, where sympy would print their cases."""

    def _print_Piecewise(self, expr: sympy.Piecewise) -> str:
        (first, condition), (last, otherwise) = expr.args[0], expr.args[-1]
        if len(expr.args) == 2 and otherwise is sympy.true:
            if (first, last) == (1, 0):
                return rf"\mathbf{{1}}\left[{self._print(condition)}\right]"
            base, exponent = (2 - last).as_base_exp()
            if (first, base) == (0, 2) and expr == sympy.Piecewise(
                (0, -exponent < 0), (last, True)
            ):
                return f"S_{{{self._print(-exponent)}}}"
        return str(super()._print_Piecewise(expr))


class Probability(sympy.Symbol):  # type: ignore[misc]
    """The probability of an event. Its name is LaTeX, in which sympy must not seek subscripts."""

    def _latex(self, printer: object) -> str:
        return str(self.name)


def formula(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Let a formula take Python's numbers too, exactly: with M = 3, 1/M must not be a float."""

    @functools.wraps(function)
    def exact(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        call: Callable[..., Result] = function
        return call(*map(_exact, args), **{name: _exact(x) for name, x in kwargs.items()})

    return exact


def power(base: Expr, exponent: Expr) -> Expr:
    """base^exponent, unless both are numbers and sympy would exhaust the memory simplifying it."""
    if base.is_Rational and exponent.is_Rational and exponent.q > _LARGEST_ROOT:
        raise InputError(
            f"a root of degree {quoted(exponent.q)} of a number is too much for sympy; {_MEND}"
        )
    return base**exponent


def ascending(*terms: Expr | int, strict: bool = False) -> tuple[sympy.Rel, ...]:
    """The links of the chain x ≤ y ≤ … (or x < y < …), left unevaluated."""
    link = sympy.Lt if strict else sympy.Le
    return tuple(link(x, y, evaluate=False) for x, y in pairwise(terms))


def equal(x: Expr, y: Expr) -> sympy.Rel:
    """x = y, left unevaluated."""
    return sympy.Eq(x, y, evaluate=False)


def _exact(value: Any) -> Any:
    if isinstance(value, sympy.Basic) or callable(value):
        return value
    ratio = value if type(value) is int else parse_real(value, "the argument")
    if max(abs(ratio.numerator), ratio.denominator) > 10**_LARGEST_DIGITS:
        raise InputError(f"{quoted(value)} is too long for sympy; {_MEND}")
    return sympy.Rational(ratio.numerator, ratio.denominator)
