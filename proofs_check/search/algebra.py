"""Reading and reshaping normal forms: back to terms, sides of a comparison, roots."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache

from gmpy2 import mpq

from proofs_check.kernel.context import Context, signs_of_power
from proofs_check.kernel.polynomials import (
    NIL,
    Atom,
    Monomial,
    Poly,
    alone,
    atom,
    factor,
    merged,
    monomial,
    unwrap,
)
from proofs_check.kernel.terms import (
    INF,
    ONE,
    RANGED,
    RELATIONS,
    ZERO,
    Term,
    fresh,
    make,
    num,
    substitute,
    subterms,
    var,
)

_OPERATIONS = {"unsafe_log": "log"}


@lru_cache(maxsize=1 << 16)
def atom_term(a: Atom) -> Term:
    args = [to_term(p) for p in a.args]
    match a.kind:
        case "ranged":
            (op, name), (body, lo, *hi) = a.head, args
            k = fresh("k", body, *(var(f.name) for f in body.functions))
            return make(op, k, lo, hi[0] if hi else INF, substitute(body, {var(name): k}))
        case "var":
            return var(a.head)
        case "prime":
            return num(a.head)
        case "sum":
            return args[0]
        case "if":
            return make("if", make(">", args[0], 0), *args[1:])
    return make(_OPERATIONS.get(a.kind, a.kind), *args, head=a.head)


def exponent_of(m: Monomial) -> Poly:
    """w such that the exp atoms of the monomial multiply to exp(w)."""
    return sum((a.args[0].scaled(e) for a, e in m if a.kind == "exp"), NIL)


@lru_cache(maxsize=1 << 16)
def to_term(p: Poly) -> Term:
    def product(m: Monomial, c: object) -> Term:
        factors = [num(c)]
        for a, e in m:
            if a.kind != "exp":
                power = atom_term(a) if abs(e) == 1 else atom_term(a) ** num(abs(e))
                factors.append(power if e > 0 else make("inv", power))
        w = exponent_of(m)
        return make("mul", *factors, *([make("exp", to_term(w))] if w.terms else []))

    ordered = sorted(p.terms.items(), key=lambda item: item[1] < 0)
    return make("add", *(product(m, c) if c > 0 else -product(m, -c) for m, c in ordered))


def variables(*terms: Term) -> list[Term]:
    return sorted({x for t in terms for x in t.free}, key=lambda x: str(x.head))


def variable_atom(x: Term) -> Atom:
    return atom("var", head=x.head)


def depends(a: Atom, x: Term) -> bool:
    return x in atom_term(a).free


def all_atoms(*polys: Poly) -> list[Atom]:
    """The atoms at every depth, outer ones first."""
    found = dict.fromkeys(a for p in polys for a in p.atoms)
    inner = [q for a in found for q in a.args[a.kind == "ranged" :]]
    return list(found | dict.fromkeys(all_atoms(*inner))) if inner else list(found)


def comparisons(formulas: Iterable[Term]) -> list[Term]:
    return [t for t in subterms(*formulas) if t.op in RELATIONS]


def excess(context: Context, inequality: Term) -> Poly:
    """The side that should be larger, less the other."""
    p = context.difference(inequality)
    return -p if inequality.op in ("<", "<=") else p


def is_strict(inequality: Term) -> bool:
    return inequality.op in ("<", ">")


def at_least_zero(term: Term, strict: bool) -> Term:
    return make(">" if strict else ">=", term, 0)


def sides(p: Poly) -> tuple[Poly, Poly]:
    """(a, b) with p = a - b, split by the signs of the coefficients."""
    positive = Poly((m, c) for m, c in p.terms.items() if c > 0)
    return positive, positive - p


def summands(p: Poly) -> list[Poly]:
    return [Poly([term]) for term in p.terms.items()]


def open_factors(context: Context, p: Poly) -> tuple[int, list[tuple[Poly, object]]]:
    """The sign of the factors whose sign is known, and the other factors with their exponents."""
    c, powers = factor(p)
    side, rest = (c > 0) - (c < 0), []
    for a, e in powers.items():
        signs = signs_of_power(context.sign(unwrap(a)), e)
        if signs in ({1}, {-1}):
            side *= min(signs)
        else:
            rest.append((unwrap(a), e))
    return side, rest


def reduced(context: Context, p: Poly) -> Poly:
    """A polynomial with the sign of p, without denominators or factors of known sign."""
    side, rest = open_factors(context, p)
    result = monomial({}, side)
    for q, e in rest:
        result = result * q if mpq(e) % 2 else result * q * q
    return result


def complexity(p: Poly) -> tuple[int, int]:
    """How far p is from a polynomial in the variables, then how long it is."""
    hard = [a for a in all_atoms(p) if not a.closed and a.kind not in ("var", "sum")]
    length = sum(1 + sum(abs(e) for a, e in m if not a.closed and a.kind != "exp") for m in p.terms)
    return len(hard), int(length) + len({exponent_of(m) for m in p.terms})


def by_dependence(p: Poly, x: Term) -> dict[Monomial, Poly]:
    """p as a sum of monomials in atoms that depend on x, with coefficients that do not."""
    groups: dict[Monomial, Poly] = {}
    for m, c in p.terms.items():
        varying = tuple(power for power in m if depends(power[0], x))
        rest = Poly([(tuple(power for power in m if power not in varying), c)])
        groups[varying] = groups.get(varying, NIL) + rest
    return groups


@lru_cache(maxsize=1 << 14)
def roots(p: Poly, x: Term) -> tuple[Term, ...]:
    """Terms without x at which p may vanish. They are guesses: some may not even be defined."""
    factors = (unwrap(a) for a in factor(p)[1] if depends(a, x))
    return tuple(dict.fromkeys(r for q in factors for r in solve(q, x, ZERO)))


def solve(p: Poly, x: Term, value: Term) -> Iterator[Term]:
    """Guesses at the x for which p equals `value`."""
    groups = {m: to_term(c) for m, c in by_dependence(p, x).items()}
    rest = groups.pop((), ZERO) - value
    monomials = list(groups)
    if len(groups) == 1:
        yield from _solve_monomial(monomials[0], x, -rest / groups[monomials[0]])
    elif len(groups) == 2:
        (m, a), (n, b) = groups.items()
        logs = all(len(k) == 1 and k[0][0].kind == "log" and k[0][1] == 1 for k in groups)
        if rest is ZERO:
            ratio = tuple(merged(m, ((t, -e) for t, e in n)).items())
            yield from _solve_monomial(ratio, x, -b / a)
        if logs and value is ZERO and (both := by_dependence(p, x))[m] == -both[n]:
            top, bottom = m[0][0].args[0], n[0][0].args[0]
            yield from _solve_ratio(top, bottom, x, make("exp", -rest / a))
        for (low, u), (high, v) in (((m, a), (n, b)), ((n, b), (m, a))):
            if rest is not ZERO and high == tuple((t, 2 * e) for t, e in low):
                root = make("sqrt", u**2 - make("mul", 4, v, rest))
                for top_term in (root - u, -root - u):
                    yield from _solve_monomial(low, x, top_term / (v * 2))


def _solve_ratio(top: Poly, bottom: Poly, x: Term, ratio: Term) -> Iterator[Term]:
    line = ((variable_atom(x), 1),)
    parts = [by_dependence(p, x) for p in (top, bottom)]
    if all(set(part) <= {(), line} for part in parts):
        (a, b), (c, d) = ([to_term(part.get(k, NIL)) for k in (line, ())] for part in parts)
        yield (ratio * d - b) / (a - ratio * c)


def _solve_monomial(m: Monomial, x: Term, value: Term) -> Iterator[Term]:
    if len(m) > 1 or (m and m[0][0].kind == "exp"):
        logs = (alone(atom("log", unwrap(a))).scaled(e) for a, e in m if a.kind != "exp")
        total = sum(logs, exponent_of(m))
        if len(by_dependence(total, x)) == 1:
            yield from solve(total, x, make("log", value))
        return
    for a, e in m:
        root = value if e == 1 or value is ZERO else value ** num(1 / mpq(e))
        mirrored = e.denominator == 1 and (abs(e) > 1 or a.kind == "abs")
        other = -root if e % 2 == 0 or a.kind == "abs" else -((-value) ** num(1 / mpq(e)))
        for v in (root, other) if mirrored else (root,):
            if a.kind == "var":
                yield v
            elif a.kind in ("sum", "log", "unsafe_log", "abs", "floor"):
                yield from solve(a.args[0], x, make("exp", v) if "log" in a.kind else v)
            elif a.kind == "max":
                for branch in a.args:
                    yield from solve(branch, x, v)


def lambert_roots(p: Poly, x: Term) -> list[Term]:
    """The root of a*x^n*exp(b*x) + c. It is exact, but too awkward to serve as a mere landmark."""
    groups, own = by_dependence(p, x), variable_atom(x)
    rest = groups.pop((), None)
    for m, c in groups.items() if len(groups) == 1 else ():
        rates = by_dependence(exponent_of(m), x)
        if rest and [a for a, _ in m if a.kind != "exp"] == [own] and list(rates) == [((own, 1),)]:
            power, value = num(dict(m)[own]), to_term(-rest) / to_term(c)
            rate = to_term(rates[((own, 1),)]) / power
            root = value if power is ONE else value ** (ONE / power)
            return [make("lambertw", rate * root) / rate]
    return []


def tidy(context: Context, term: Term) -> Term:
    return to_term(context.normal(term))


def is_stuck(p: Poly) -> bool:
    return any(a.kind in ("inv", "pow", "unsafe_log") for a in all_atoms(p))


@lru_cache(maxsize=1 << 16)
def has_range(term: Term) -> bool:
    """Whether it has a sum, a product or an integral, at any depth."""
    return term.op in RANGED or any(map(has_range, term.args))


def term_of(m: Monomial) -> Term:
    return to_term(Poly([(m, mpq(1))]))


def with_powers(context: Context, term: Term) -> Term:
    """For a reader: a^c in place of exp(c*log(a))."""
    if term.op != "exp":
        parts = (with_powers(context, a) for a in term.args)
        return (
            make(term.op, *parts, head=term.head) if term.args and term.op not in RANGED else term
        )
    exponents: dict[Atom | None, Poly] = {}
    for m, c in context.normal(term.args[0]).terms.items():
        log = next((a for a, e in m if a.kind == "log" and e == 1), None)
        rest = Poly([(tuple(power for power in m if power[0] is not log), c)])
        exponents[log] = exponents.get(log, NIL) + rest
    factors = []
    for log, p in exponents.items():
        size = with_powers(context, to_term(p))
        factors.append(
            with_powers(context, to_term(log.args[0])) ** size if log else make("exp", size)
        )
    return make("mul", 1, *factors)


def stirling(n: Term) -> Term:
    """The logarithm of n!, but for its error term."""
    return n * make("log", n) - n + make("log", make("pi") * n * 2) / 2
