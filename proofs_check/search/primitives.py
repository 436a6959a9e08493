"""Guesses at antiderivatives and at closed forms of sums. The kernel checks each one."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from gmpy2 import mpq

from proofs_check.kernel.calculus import derivative, regular
from proofs_check.kernel.context import Context
from proofs_check.kernel.polynomials import NIL, Monomial, Poly, cancelled, factor, monomial
from proofs_check.kernel.terms import FALSE, ONE, ZERO, Term, conjuncts, fresh, make, substitute
from proofs_check.search.algebra import (
    all_atoms,
    atom_term,
    by_dependence,
    depends,
    exponent_of,
    is_stuck,
    solve,
    term_of,
    tidy,
    to_term,
    variable_atom,
)

_MAX_DEPTH = 7


@lru_cache(maxsize=1 << 10)
def primitive(context: Context, f: Term, x: Term, steps: bool, patient: bool) -> Term | None:
    """F with the derivative f; or with `steps`, such that F(x) - F(x - 1) is f.

    Powers, logarithms, exponentials and Gaussians are done here, and if `patient`, sympy is asked
    about the rest.
    """
    p = context.normal(f)
    if x not in to_term(p).free:
        return to_term(p) * x
    if not to_term(p).is_explicit and any(a.kind == "call" and depends(a, x) for a in all_atoms(p)):
        return None
    if not steps and FALSE in conjuncts(regular(to_term(p), x, True)):
        return None
    positive = (
        context if len(context.sign(context.normal(x))) == 1 else context.assume(make(">", x, 0))
    )
    positive = context if positive.absurd or steps else positive
    found = _Guesser(positive, x, steps).of(positive.normal(f), 0)
    if found is None and not steps:
        found = _by_substitution(context, p, x)
    if found is None and patient:
        # Imported here, as sympy takes longer to load than most statements take to decide.
        from proofs_check.search import symbolic

        found = symbolic.primitive(context, to_term(p), x, steps)
    return found


def _by_substitution(context: Context, p: Poly, x: Term) -> Term | None:
    """With a new variable for what stands under a root, a logarithm or an exponential."""
    u, inner = fresh("_u", to_term(p), *context.hyps), list[Poly]()
    polys = (p, *(q for outer in all_atoms(p) for q in outer.args))
    for a, e in (power for q in polys for m in q.terms for power in m):
        if depends(a, x) and a.kind in ("var", "sum", "log"):
            inner += [monomial({a: mpq(1, e.denominator)})] if e.denominator > 1 else []
            inner += [a.args[0]] if a.kind != "var" else []
    positive = context.assume(make(">", u, 0))
    for q in sorted(dict.fromkeys(inner), key=lambda q: (len(q.terms) == 1, q.key))[:4]:
        g = to_term(-q if context.sign(q) <= {-1, 0} else q)
        for h in list(solve(context.normal(g), x, u))[:1] if g is not x else ():
            body = positive.normal(substitute(to_term(p), {x: h}) * derivative(h, u))
            if (
                not is_stuck(body)
                and (found := _Guesser(positive, u, False).of(body, 0)) is not None
            ):
                return substitute(found, {u: g})
    return None


class _Guesser:
    """Tries f times a few multipliers, and goes on by parts with what is left over."""

    def __init__(self, context: Context, x: Term, steps: bool) -> None:
        self.context, self.x, self.steps, self.tries = context, x, steps, 0

    def change(self, term: Term) -> Poly:
        x = self.x
        slope = term - substitute(term, {x: x - 1}) if self.steps else derivative(term, x)
        return self.context.normal(slope)

    def multipliers(self, p: Poly) -> Iterator[Term]:
        yield from (ONE, self.x)
        if not self.steps:
            exponents = [
                *map(exponent_of, p.terms),
                *(a.args[0] for a in p.atoms if a.kind == "exp"),
            ]
            for w in dict.fromkeys(map(to_term, exponents)):
                if self.x in w.free:
                    yield make("inv", derivative(w, self.x))
            for a in all_atoms(p):
                if a.kind in ("log", "sum", "Phi") and depends(a, self.x):
                    inner = to_term(a.args[0]) if a.kind == "Phi" else atom_term(a)
                    yield inner / derivative(inner, self.x)

    def of(self, p: Poly, depth: int) -> Term | None:
        groups = by_dependence(p, self.x)
        if len(groups) > 1 and not depth and (whole := self._at_once(p)) is not None:
            return whole
        parts = []
        for m, c in groups.items():
            if (part := self._monomial(m, depth)) is None:
                return None
            parts.append(to_term(c) * part)
        return tidy(self.context, make("add", ZERO, *parts))

    def _at_once(self, p: Poly) -> Term | None:
        if 0 in self.context.sign(p):
            return None
        for multiplier in self.multipliers(p):
            guess = self.context.normal(to_term(p) * multiplier)
            ratio = self.context.normal(to_term(self.change(to_term(guess))) / to_term(p))
            scale, powers = factor(ratio)
            if scale and not is_stuck(guess) and not any(depends(a, self.x) for a in powers):
                return self._over(to_term(cancelled(guess)), cancelled(ratio))
        return None

    def _over(self, term: Term, c: Poly) -> Term | None:
        return None if 0 in self.context.sign(c) else term / to_term(c)

    def _monomial(self, m: Monomial, depth: int) -> Term | None:
        term, x, self.tries = term_of(m), self.x, self.tries + 1
        if depth > _MAX_DEPTH or self.tries > 80:
            return None
        if not self.steps and len(m) == 1 and m[0][1] == -1:
            inner = atom_term(m[0][0])
            slope = self.change(inner)
            if x not in to_term(slope).free:
                return self._over(make("log", inner), slope)
        if not self.steps and len(m) == 2 and all(e == -1 for _, e in m):
            for a, _ in m:
                if self.change(make("log", atom_term(a))) == self.context.normal(term):
                    return make("log", atom_term(a))
        if (bell := self._gaussian(m)) is not None:
            return bell
        p, options = self.context.normal(term), []
        for multiplier in self.multipliers(p):
            guess = cancelled(self.context.normal(term * multiplier))
            change = self.change(to_term(guess))
            c = by_dependence(change, x).get(m)
            if c is not None and not is_stuck(change) and 0 not in self.context.sign(c):
                rest = change - c * p
                if all(self._size(n) < self._size(m) for n in by_dependence(rest, x)):
                    options.append((len(rest.terms), to_term(guess), c, rest))
        for _, guessed, c, rest in sorted(options, key=lambda option: option[0]):
            if (more := self.of(rest, depth + 1)) is not None:
                return self._over(guessed - more, c)
        return None

    @staticmethod
    def _size(m: Monomial) -> tuple[float, ...]:
        """What each step by parts must lower."""
        kinds = (("Phi",), ("log",), ("var", "sum"))
        return tuple(float(sum(abs(e) for a, e in m if a.kind in kind)) for kind in kinds)

    def _gaussian(self, m: Monomial) -> Term | None:
        own = variable_atom(self.x)
        parts = by_dependence(exponent_of(m), self.x)
        square, line = parts.pop(((own, 2),), None), parts.pop(((own, 1),), NIL)
        if self.steps or square is None or parts or any(a.kind != "exp" for a, _ in m):
            return None
        if self.context.sign(square) != {-1}:
            return None
        a, b = to_term(-square), to_term(line)
        scale = make("sqrt", make("pi") / a) * make("exp", b**2 / (a * 4))
        return scale * make("Phi", make("sqrt", a * 2) * (self.x - b / (a * 2)))
