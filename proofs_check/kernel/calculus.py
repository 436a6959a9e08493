"""Where a term is defined, where it is smooth, and its derivative there."""

from __future__ import annotations

from functools import lru_cache

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.terms import (
    FALSE,
    INF,
    ONE,
    PREVIOUS,
    RANGED,
    TRUE,
    ZERO,
    Term,
    body_at,
    fresh,
    implies,
    make,
    negate,
    num,
    substitute,
)

MAX_UNFOLDING = 200


def own_condition(term: Term) -> Term:
    """What the outermost operation of a core term, `binomial` or `kl` needs. 0^0 is 1."""
    if term.op in ("inv", "log"):
        return make("!=" if term.op == "inv" else ">", term.args[0], 0)
    if term.op in ("factorial", "binomial"):
        return make("and", *(f for a in term.args for f in (make("integer", a), make(">=", a, 0))))
    if term.op == "kl":
        p, q = term.args
        return make("and", make(">=", p, 0), make("<=", p, 1), make(">", q, 0), make("<", q, 1))
    if term.op == "lambertw":
        return make(">=", term.args[0], -make("exp", -1))
    if term.op != "pow":
        return TRUE
    base, exponent = term.args
    if exponent.op == "num":
        if exponent.head.denominator == 1:
            return TRUE if exponent.head >= 0 else make("!=", base, 0)
        return make(">=" if exponent.head > 0 else ">", base, 0)
    if base.op == "num" and base.head > 0:
        return TRUE
    return make(
        "or",
        make(">", base, 0),
        make("and", make(">=", base, 0), make(">=", exponent, 0)),
        make("and", make("integer", exponent), make("!=", base, 0)),
    )


@lru_cache(maxsize=1 << 16)
def defined(term: Term) -> Term:
    """The formula that says that every subterm has a value, inner ones first.

    `if`, `implies` and `or` read from the left, and ask nothing of a part that they do not reach.
    """
    if term.op in ("integral", "integrable") and term.args[1:3] == (-INF, INF):
        # Its halves end at 0, which is no end of the whole line, and so may not be singular.
        return make("and", *(_whole_range(half, from_lo=True) for half in core(term).args))
    term = term if term.op in ("binomial", "kl") else core(term)
    op, args = term.op, term.args
    if op == "forall":
        return for_all(args[0], defined(args[1]))
    if op in RANGED:
        return _whole_range(term)
    if op == "or" and len(args) > 1:
        rest = defined(make("or", *args[1:]))
        return make("and", defined(args[0]), implies(negate(args[0]), rest))
    if op in ("if", "implies"):
        branches = zip((args[0], negate(args[0])), args[1:], strict=False)
        return make("and", defined(args[0]), *(implies(c, defined(b)) for c, b in branches))
    recurs = op == "call" and term.head.kind == "recurrence"
    return make("and", *map(defined, args), _every_step(term) if recurs else own_condition(term))


def for_all(x: Term, formula: Term) -> Term:
    return TRUE if formula is TRUE else make("forall", x, formula)


def inside(ranged: Term, k: Term) -> Term:
    """The formula that says that a sum, product or integral runs over k."""
    _, lo, hi, _ = ranged.args
    real = ranged.op in ("integral", "integrable")
    below = "<" if real else "<="
    whole, far = TRUE if real else make("integer", k), TRUE if hi is INF else make(below, k, hi)
    return make("and", whole, make(below, lo, k), far)


def converges(ranged: Term) -> Term:
    """The formula that says that a sum, product or integral converges absolutely."""
    k, lo, hi, body = ranged.args
    if ranged.op in ("summable", "integrable") or (ranged.op != "integral" and hi is not INF):
        return TRUE
    test = "integrable" if ranged.op == "integral" else "summable"
    return make(">", make(test, k, lo, hi, body - 1 if ranged.op == "product" else body), 0)


def _whole_range(ranged: Term, *, from_lo: bool = False) -> Term:
    name, lo, hi, _ = ranged.args
    limits, k = [lo] if hi is INF else [lo, hi], fresh(name.head, ranged)
    if ranged.op in ("integral", "integrable"):
        proper = [] if hi is INF else [make("<=", lo, hi)]
    else:
        proper = [make("integer", end) for end in limits]
    points = make("<=", lo, k) if from_lo else inside(ranged, k)
    each = for_all(k, implies(points, defined(body_at(ranged, k))))
    return make("and", *map(defined, limits), *proper, each, converges(ranged))


def _every_step(call: Term) -> Term:
    function, (index, *rest) = call.head, call.args

    def step_at(j: Term) -> Term:
        # The step's call of the recurrence at j - 1 is covered by the step before it.
        values = dict(zip(function.params, (j, *rest), strict=True))
        values[PREVIOUS] = make("call", j - 1, *rest, head=function)
        return substitute(defined(function.step), values)

    if index.op == "num" and abs(index.head - function.start) <= MAX_UNFOLDING:
        steps = [step_at(num(j)) for j in range(function.start + 1, int(index.head) + 1)]
    else:
        j = fresh("j", call)
        within = make("and", make("integer", j), make(">", j, function.start), make("<=", j, index))
        steps = [] if step_at(j) is TRUE else [make("forall", j, implies(within, step_at(j)))]
    earliest = make("min", index, function.start)
    first = defined(function.at((earliest, *rest))[0])
    return make("and", make("integer", index), first, *steps)


@lru_cache(maxsize=1 << 16)
def regular(term: Term, x: Term, differentiable: bool) -> Term:
    """A formula under which `term` is continuous, or differentiable, in x."""
    term = core(term)
    if x not in term.free or term is x:
        return TRUE
    smooth = ("add", "neg", "mul", "inv", "exp", "log", "pow", "Phi", "lambertw")
    if term.op not in smooth and (differentiable or term.op not in ("abs", "max")):
        return FALSE
    own = own_condition(term)
    if term.op == "lambertw" and differentiable:
        own = make(">", *own.args)
    if term.op == "pow":
        base, exponent = term.args
        if exponent.op != "num" or (differentiable and exponent.head.denominator != 1):
            own = make(">", base, 0)
    return make("and", *(regular(a, x, differentiable) for a in term.args), own)


@lru_cache(maxsize=1 << 16)
def derivative(term: Term, x: Term) -> Term:
    """The derivative in x, wherever `regular(term, x, True)` holds."""
    term = core(term)
    if x not in term.free or term is x:
        return ONE if term is x else ZERO
    args, slopes = term.args, [derivative(a, x) for a in term.args]
    match term.op:
        case "add" | "neg":
            return make(term.op, *slopes)
        case "mul":
            varying = (i for i, a in enumerate(args) if x in a.free)
            return make(
                "add", *(make("mul", *args[:i], slopes[i], *args[i + 1 :]) for i in varying)
            )
        case "inv":
            return -make("mul", slopes[0], term**2)
        case "exp":
            return term * slopes[0]
        case "log":
            return slopes[0] / args[0]
        case "Phi":
            return make("exp", -(args[0] ** 2) / 2) / make("sqrt", make("pi") * 2) * slopes[0]
        case "lambertw":
            return make("exp", -term) / (term + 1) * slopes[0]
        case "pow" if args[1].op == "num":
            lowered = args[0] ** (args[1] - 1)
            return ZERO if args[1] is ZERO else make("mul", args[1], lowered, slopes[0])
        case "pow":
            return term * derivative(args[1] * make("log", args[0]), x)
    return ZERO  # Never used: `regular` is FALSE for every other operation.
