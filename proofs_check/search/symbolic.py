"""Asks sympy for an antiderivative or a sum. Its answers are only guesses."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sympy
from gmpy2 import mpq
from sympy.concrete.gosper import gosper_term

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.context import Context
from proofs_check.kernel.terms import Term, make, num

_SECONDS = 1.0
_TO_SYMPY = {
    "add": sympy.Add,
    "mul": sympy.Mul,
    "pow": sympy.Pow,
    "exp": sympy.exp,
    "log": sympy.log,
    "factorial": sympy.factorial,
    "lambertw": sympy.LambertW,
    "neg": lambda x: -x,
    "inv": lambda x: 1 / x,
    "pi": lambda: sympy.pi,
    "Phi": lambda x: (1 + sympy.erf(x / sympy.sqrt(2))) / 2,
}
_FROM_SYMPY = {"Pi": "pi", "Exp1": "e", "LambertW": "lambertw"} | {
    name: name.lower() for name in ("Add", "Mul", "Pow", "exp", "log", "factorial", "erf", "erfc")
}


class _TooSlow(BaseException):
    """Not an Exception, which sympy might catch."""


@contextmanager
def _alarm() -> Iterator[None]:
    """Interrupt the block after a little processor time, where the platform can."""

    def ring(*_: Any) -> None:
        raise _TooSlow

    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
    ):
        yield
        return
    before = signal.signal(signal.SIGVTALRM, ring)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def primitive(context: Context, f: Term, x: Term, steps: bool) -> Term | None:
    symbols: dict[Term, Any] = {}

    def there(term: Term) -> Any:
        term = core(term)
        if term.op == "num":
            return sympy.Rational(str(term.head))
        if term is x or (term.op not in _TO_SYMPY and x not in term.free):
            known = {"positive" if context.holds(make(">", term, 0)) else "real": True}
            return symbols.setdefault(term, sympy.Dummy(**known))
        return _TO_SYMPY[term.op](*map(there, term.args))

    def back(value: Any) -> Term:
        if value.is_Rational:
            return num(mpq(value.p, value.q))
        if value.is_Symbol:
            return {symbol: term for term, symbol in symbols.items()}[value]
        op, args = _FROM_SYMPY[type(value).__name__], [back(a) for a in value.args]
        # sympy's logarithm of a negative number differs from that of its size by a constant.
        negative = op == "log" and context.holds(make("<", args[0], 0))
        return make("log", -args[0]) if negative else make(op, *args)

    try:
        with _alarm():
            body, k = there(f), symbols[x]
            if not steps:
                return back(sympy.integrate(body, k, conds="none", meijerg=False))
            return back(sympy.cancel(gosper_term(body, k) + 1) * body)
    except (_TooSlow, Exception):
        # sympy fails in many ways, and may answer in functions that the language lacks.
        return None
