"""The paper's special functions, as sympy functions that never let sympy compare numbers.

sympy holds that log(1 + 10^-10) is not positive, and its own Max, Min and floor act on such
answers as they are built. These stay as written while they hold a symbol. On numbers Arb
decides, and where it cannot they again stay as written.
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import mpmath
import sympy
from flint import fmpq
from sympy import Expr, Rational

from bounds import interpreter, values
from bounds.evaluation import exact_scope, settle
from bounds.values import Undefined
from grids import InputError
from grids.certified import Undecided


def _decided(question: sympy.Basic, read: Callable[[Any], Any]) -> Any:
    """What `read` makes of a formula without symbols; None if Arb cannot evaluate it."""
    if question.free_symbols:
        return None
    try:
        answer = read(question)
        return settle(lambda: answer({}), question, {})
    except (Undecided, Undefined, InputError):
        return None


def _is_at_least(x: Expr, y: Expr) -> bool | None:
    if x == y:
        return True
    answer: bool | None = _decided(sympy.Ge(x, y, evaluate=False), interpreter.condition)
    return answer


def _rational(call: Expr) -> Expr | None:
    value = _decided(call, interpreter.number)
    return Rational(int(value.p), int(value.q)) if isinstance(value, fmpq) else None


def _is_array(x: object) -> bool:
    return hasattr(x, "__array_namespace__")


class _Named(sympy.Function):  # type: ignore[misc]
    """A function with a notation of its own. `_imp_` is what `lambdify` calls."""

    notation: str
    """LaTeX with `#` for the arguments."""

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = self.notation.replace("#", ", ".join(printer._print(x) for x in self.args))
        return text if exp is None else f"{{{text}}}^{{{exp}}}"

    def _eval_evalf(self, prec: int) -> Expr | None:
        return None


class _Continuous(_Named):
    """At a tie that Arb cannot settle, either branch gives the right digits."""

    def _eval_evalf(self, prec: int) -> Expr | None:
        rounded = [x._eval_evalf(prec + 20) for x in self.args]
        if not all(x is not None and x.is_Number for x in rounded):
            return None
        value = self.eval(*rounded)
        return None if value is None else value._eval_evalf(prec)


class blog(_Continuous):
    """max(1, log x), the paper's overlined logarithm. It is 1 at 0."""

    nargs = 1
    notation = r"\overline{\log}\left(#\right)"

    @classmethod
    def eval(cls, x: Expr) -> Expr | None:
        if _is_at_least(x, sympy.S.Zero) and _is_at_least(sympy.E, x):
            return sympy.S.One
        return sympy.log(x) if x is sympy.oo or _is_at_least(x, sympy.E) else None

    @staticmethod
    def _imp_(x: Any) -> Any:
        if isinstance(x, sympy.Basic):
            return blog(x)
        if _is_array(x):
            arrays = x.__array_namespace__()
            return arrays.maximum(1, arrays.log(arrays.where(x == 0, 1, x)))
        if x < 0:
            return math.nan
        logarithm = mpmath.log if isinstance(x, mpmath.mpf) else math.log
        return max(logarithm(x or 1), 1.0)


class even_floor(_Named):
    """⌊x⌋₂, the largest even integer that is at most x."""

    nargs = 1
    notation = r"\left\lfloor #\right\rfloor_2"

    @classmethod
    def eval(cls, x: Expr) -> Expr | None:
        return _rational(cls(x, evaluate=False))

    @staticmethod
    def _imp_(x: Any) -> Any:
        if isinstance(x, sympy.Basic):
            return even_floor(x)
        return 2 * (mpmath.floor(x / 2) if isinstance(x, mpmath.mpf) else x // 2)


class _Extreme(_Continuous):
    is_largest: bool

    @classmethod
    def eval(cls, *candidates: Expr) -> Expr | None:
        if not candidates:
            raise InputError(f"{cls.__name__} has no arguments; give at least one")
        # An infinity wins or loses without a comparison.
        winner = sympy.oo if cls.is_largest else -sympy.oo
        if winner in candidates:
            return winner
        best, *others = [x for x in candidates if x != -winner] or [-winner]
        for x in others:
            wins = _is_at_least(x, best) if cls.is_largest else _is_at_least(best, x)
            if wins is None:
                return None
            best = x if wins else best
        return best

    @classmethod
    def _of_numbers(cls, candidates: tuple[Any, ...]) -> Any:
        if any(isinstance(x, sympy.Basic) for x in candidates):
            return cls(*candidates)
        for x in filter(_is_array, candidates):
            return reduce(getattr(x.__array_namespace__(), cls.__name__), candidates)
        if any(x != x for x in candidates):
            return math.nan
        return max(candidates) if cls.is_largest else min(candidates)


class minimum(_Extreme):
    """The least of its arguments, the paper's ∧."""

    notation = r"\min\left(#\right)"
    is_largest = False

    @staticmethod
    def _imp_(*candidates: Any) -> Any:
        return minimum._of_numbers(candidates)


class maximum(_Extreme):
    """The greatest of its arguments, the paper's ∨."""

    notation = r"\max\left(#\right)"
    is_largest = True

    @staticmethod
    def _imp_(*candidates: Any) -> Any:
        return maximum._of_numbers(candidates)


class tau(_Named):
    """`tau(Delta, T)`: T ∧ ϑ, for the least integer ϑ with Δ ≥ 16·sqrt(log(2T/ϑ)/ϑ)."""

    nargs = 2
    notation = r"\tau\left(#\right)"

    @classmethod
    def eval(cls, gap: Expr, horizon: Expr) -> Expr | None:
        return _rational(cls(gap, horizon, evaluate=False))

    @staticmethod
    def _imp_(gap: Any, horizon: Any) -> Any:
        if isinstance(gap, sympy.Basic) or isinstance(horizon, sympy.Basic):
            return tau(gap, horizon)
        for x in (gap, horizon):
            if _is_array(x) and x.ndim:
                return x.__array_namespace__().vectorize(tau._imp_, otypes=[float])(gap, horizon)
        scope = exact_scope({"Delta": gap, "T": horizon})
        try:
            value = settle(lambda: values.tau(scope["Delta"], scope["T"]), sympy.S.One, scope)
        except Undefined:
            return math.nan
        return int(value.p) if value.q == 1 else horizon


class grid_time(_Named):
    """t_j, the j-th time of a grid, with t_0 = 0 and t_M = T."""

    nargs = 1
    notation = "t_{#}"


class m_of(_Named):
    """m(Δ) of (3): the index of the first decision time at or after τ(Δ), or else M - 1."""

    nargs = 1
    notation = r"m\left(#\right)"


class u_at(_Named):
    """u_k, the k-th term of recurrence (6)."""

    nargs = 1
    notation = "u_{#}"


class regret(_Named):
    """R_T(Δ), the regret of the policy in question."""

    nargs = 1
    notation = r"R_T\left(#\right)"


class supremum(_Named):
    """`supremum(Lambda(x, f), interval)`: the supremum of f over x in the interval."""

    nargs = 2

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        function, interval = self.args
        x, over, f = (printer._print(e) for e in (*function.variables, interval, function.expr))
        text = rf"\sup_{{{x} \in {over}}} \left\{{{f}\right\}}"
        return text if exp is None else rf"\left({text}\right)^{{{exp}}}"
