"""The functions that are defined by others, so that the kernel reasons about few."""

from __future__ import annotations

from functools import lru_cache

from gmpy2 import mpq

from proofs_check.kernel.terms import INF, RANGED, Term, body_at, make, num


@lru_cache(maxsize=1 << 16)
def core(term: Term) -> Term:
    """The term with its outermost function spelled in the few that the kernel reasons about."""
    match term.op, term.args:
        case "e", ():
            return make("exp", 1)
        case "sqrt", (x,):
            return x ** num(mpq(1, 2))
        case "blog", (x,):
            return make("max", 1, make("log", x))
        case "ceil", (x,):
            return -make("floor", -x)
        case "even_floor", (x,):
            return make("floor", x / 2) * 2
        case "min", args:
            return -make("max", *(-a for a in args))
        case "max", (x, *rest) if len(rest) > 1:
            return make("max", x, make("max", *rest))
        case (("log2" | "log10"), (x,)):
            return make("log", x) / make("log", 2 if term.op == "log2" else 10)
        case "log_base", (x, base):
            return make("log", x) / make("log", base)
        case "sinh", (x,):
            return (make("exp", x) - make("exp", -x)) / 2
        case "cosh", (x,):
            return (make("exp", x) + make("exp", -x)) / 2
        case "tanh", (x,):
            return num(1) - num(2) / (make("exp", x * 2) + 1)
        case "erf", (x,):
            return make("Phi", make("sqrt", 2) * x) * 2 - 1
        case "erfc", (x,):
            return make("Phi", -make("sqrt", 2) * x) * 2
        case "binomial", (n, k):
            ways = make("factorial", n) / (make("factorial", k) * make("factorial", n - k))
            return make("if", make("<=", k, n), ways, 0)
        case "kl", (p, q):
            return _entropy(p, q) + _entropy(num(1) - p, num(1) - q)
        case op, (_, lo, _, _) if op in RANGED and lo is -INF:
            return _reflected(term)
    return term


def _entropy(p: Term, q: Term) -> Term:
    return make("if", make(">", p, 0), p * make("log", p / q), 0)


def _reflected(term: Term) -> Term:
    """A range from -inf, as one or two ranges up to inf."""
    op, (k, _, hi, body) = term.op, term.args
    if hi is not INF:
        return make(op, k, -hi, INF, body_at(term, -k))
    left = make(op, k, 0 if op in ("integral", "integrable") else 1, INF, body_at(term, -k))
    return make("add" if op in ("sum", "integral") else "mul", left, make(op, k, 0, INF, body))
