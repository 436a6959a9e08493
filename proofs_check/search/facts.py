"""Chooses the axiom instances that z3 is given for a goal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, permutations, product
from typing import TypeAlias

from proofs_check.kernel.context import Context
from proofs_check.kernel.polynomials import Atom, Poly, constant, factor, monomial, unwrap
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.terms import ONE, RELATIONS, ZERO, Term, make, num, subterms
from proofs_check.search.algebra import (
    all_atoms,
    atom_term,
    comparisons,
    exponent_of,
    reduced,
    sides,
    summands,
    to_term,
)

#: An axiom's name and its arguments.
Fact: TypeAlias = tuple[str, *tuple[Term, ...]]
_MAX_PAIRS = 30


class Facts:
    """The facts that bear on a goal, in tiers of growing cost."""

    def __init__(self, goal: Goal) -> None:
        self.context: Context = goal.context
        self.target = goal.formula
        # The newest hypotheses are the likeliest to matter, and the first to be paired.
        self.formulas = (goal.formula, *reversed(goal.context.hyps))
        self.own = [self.context.difference(r) for r in comparisons([goal.formula])]
        self.polys = list(dict.fromkeys(map(self.context.difference, comparisons(self.formulas))))
        whole = [
            self.context.normal(t.args[0]) for t in subterms(*self.formulas) if t.op == "integer"
        ]
        self.own_atoms = all_atoms(*self.own)
        self.atoms = list(dict.fromkeys([*self.own_atoms, *all_atoms(*self.polys, *whole)]))

    def of_kind(self, *kinds: str) -> list[Atom]:
        return [a for a in self.atoms if a.kind in kinds]

    @property
    def is_algebraic(self) -> bool:
        kinds = (
            "log",
            "exp",
            "unsafe_log",
            "pow",
            "call",
            "Phi",
            "lambertw",
            "factorial",
            "ranged",
        )
        return all(a.closed for a in self.of_kind(*kinds))

    def structural(self) -> Iterator[Fact]:
        """Unfolding, congruence and integrality: what the normal form leaves to z3."""
        calls = [atom_term(a) for a in self.of_kind("call")]
        unfolded = [c for c in calls if c.head.kind == "recurrence"]
        yield from (("unfold", c) for c in unfolded[:6])
        calls += [make("call", c.args[0] - 1, *c.args[1:], head=c.head) for c in unfolded[:6]]
        opaque = calls + [atom_term(a) for a in self.of_kind("pow", "unsafe_log")]
        for s, t in islice(self._alike(opaque), 4 * _MAX_PAIRS):
            yield ("congruence", s, t)
        for a in self.of_kind("pow"):
            base, exponent = map(to_term, a.args)
            yield ("power_step", base, exponent)
            yield ("even_power", base, exponent)
            yield ("power_of_zero", base, exponent)
        yield from self._named()
        for t in subterms(*self.formulas):
            varying = t.op == "pow" and t.args[1].op != "num"
            if varying and all(self.context.holds(make("integer", a)) for a in t.args):
                yield ("integer_power", t.args[0], t.args[1])
                yield ("integer_power", t.args[0], t.args[1] - 1)

    def _named(self) -> Iterator[Fact]:
        for kind in ("Phi", "lambertw", "factorial"):
            args = [to_term(a.args[0]) for a in self.of_kind(kind)][:5]
            args += [-u for u in args] if kind == "Phi" else []
            own = {"Phi": ("Phi_range", "Phi_tail"), "lambertw": (kind,)}.get(
                kind, ("factorial_step",)
            )
            yield from ((name, u) for u in args for name in own)
            yield from ((f"{kind}_monotone", u, v) for u, v in permutations([*args, ZERO], 2))

    def _alike(self, terms: Sequence[Term]) -> Iterator[tuple[Term, Term]]:
        for s, t in combinations(terms, 2):
            if (s.op, s.head) == (t.op, t.head):
                gaps = [self.context.normal(a - b) for a, b in zip(s.args, t.args, strict=True)]
                if any(g.terms for g in gaps) and all(0 in self.context.sign(g) for g in gaps):
                    yield s, t

    def _log_arguments(self) -> list[Term]:
        written = [t.args[0] for t in subterms(*self.formulas) if t.op in ("log", "blog")]
        found = [a.args[0] for a in self.of_kind("log", "unsafe_log")]
        found += map(self.context.normal, written)
        return [to_term(p) for p in dict.fromkeys(found) if not p.closed]

    def _exponents(self) -> list[Term]:
        inner = [q for a in self.atoms for q in a.args]
        found = [exponent_of(m) for p in (*self.polys, *inner) for m in p.terms]
        return [to_term(w) for w in dict.fromkeys(found) if not w.closed]

    def tangents(self) -> Iterator[Fact]:
        for u in self._log_arguments()[:10]:
            yield ("log_tangent", u)
            yield ("log_tangent", make("inv", u))
        for w in self._exponents()[:10]:
            yield ("exp_tangent", w)
            yield ("exp_tangent", -w)

    def monotone(self) -> Iterator[Fact]:
        for name, args, unit in (
            ("log_monotone", self._log_arguments(), ONE),
            ("exp_monotone", self._exponents(), ZERO),
        ):
            yield from ((name, a, unit) for a in args[:10])
            yield from ((name, a, b) for a, b in islice(combinations(args, 2), _MAX_PAIRS))

    def multiplicative(self) -> Iterator[Fact]:
        """Each comparison of products as one of logarithms, and the other way round."""
        bases = [a.args[0] for a in self.of_kind("log", "sum") if len(a.args[0].terms) > 1]
        for relation in comparisons(self.formulas)[:40]:
            if relation.op != "!=" and not any(side is ZERO for side in relation.args):
                yield from self._logs(*map(self.context.normal, relation.args))
                for side in map(self.context.normal, relation.args):
                    bases += [unwrap(a) for a in factor(side)[1] if a.kind == "sum"]
        for p in self.polys[:40]:
            above, below = sides(p)
            if len(p.terms) <= 3:
                yield from self._logs(*sides(reduced(self.context, p) if len(p.terms) > 2 else p))
                yield from self._logs(above, below)
            linear = [len(m) == 1 and m[0][0].kind == "log" and m[0][1] == 1 for m in p.terms]
            if any(linear) and len(p.terms) <= 5 and max(map(abs, p.terms.values())) <= 64:
                yield ("exp_monotone", to_term(above), to_term(below))
        yield from self._term_by_term()
        yield from self._sums(bases)

    def _term_by_term(self) -> Iterator[Fact]:
        for p in self.own:
            above, below = map(summands, sides(p))
            for a, b in islice(product(above, below), 12 if len(p.terms) > 2 else 0):
                yield from self._logs(a, b)
                yield from self._logs(a.scaled(len(above)), b.scaled(len(below)))
                yield from self._logs(a, b.scaled(len(below)))

    def _sums(self, bases: list[Poly]) -> Iterator[Fact]:
        """The logarithm of a sum lies near that of its largest term."""
        bases = list(dict.fromkeys(bases))[:8]
        for a, b in combinations([constant(1), *bases[:5]], 2):
            if len((a - b).terms) <= 2:
                yield from self._logs(a, b)
                yield from self._logs(*sides(a - b))
        for total in bases:
            above = summands(sides(total)[0])
            for part in above[:4]:
                yield from self._logs(total, part)
                yield from self._logs(total, part.scaled(len(above)))
                if len(above) < len(total.terms):
                    yield from self._logs(total.scaled(4), part)

    def _logs(self, a: Poly, b: Poly) -> Iterator[Fact]:
        if not (a.closed and b.closed) and all(self.context.sign(p) <= {1} for p in (a, b)):
            yield ("log_monotone", to_term(a), to_term(b))

    def scaled_tangents(self) -> Iterator[Fact]:
        """That a logarithm grows more slowly than any power: tangents far out."""
        for a in self.of_kind("log"):
            if not a.closed and a in self.own_atoms and self.context.sign(monomial({a: 1})) <= {1}:
                for scale in (3, 20, 400):
                    yield ("log_tangent", atom_term(a) / scale)
        for a in self.of_kind("log"):
            if not a.closed and a in self.own_atoms:
                for scale in (3, 20, 400):
                    yield ("log_tangent", to_term(a.args[0]) / scale)

    def products(self) -> Iterator[Fact]:
        """Hypotheses times the goal's factors of known sign, where that meets the goal."""
        wanted = {m for p in self.own for m in p.terms if m}
        known = [h for h in self.formulas[1:] if h.op in RELATIONS and h.op != "!="]
        count = 0
        for h in known[:30]:
            p = self.context.difference(h)
            p = -p if h.op in ("<", "<=") else p
            seen = set()
            for m, n in product([m for q in self.own for m in q.terms], p.terms):
                ratio = monomial({a: dict(m).get(a, 0) - dict(n).get(a, 0) for a, _ in (*m, *n)})
                usable = m and n and set(dict(n)) <= set(dict(m)) and ratio != constant(1)
                if usable and ratio not in seen and len(p.terms) > 1 and count < 40:
                    seen.add(ratio)
                    if wanted & (ratio * p).terms.keys() and -1 not in self.context.sign(ratio):
                        count += 1
                        yield ("product", to_term(p), to_term(ratio))
                        if h.op == "==":
                            yield ("product", to_term(-p), to_term(ratio))

    def sharp(self) -> Iterator[Fact]:
        """Second-order bounds, and tangents of one function value at another."""
        logs, exps = self._log_arguments()[:4], self._exponents()[:4]
        yield from (("log_pade", u) for u in logs)
        yield from (("exp_taylor", v) for w in exps for v in (w, -w))
        for a, b in islice(combinations(logs, 2), 4):
            yield from (("log_tangent", a / b), ("log_tangent", b / a))
        for a, b in islice(combinations(exps, 2), 3):
            yield from (("exp_tangent", a - b), ("exp_tangent", b - a))
        for w, u in islice(product(exps, logs), 2):
            yield ("exp_tangent", w - make("log", u))

    def integer_gaps(self) -> Iterator[Fact]:
        """For the engine that ignores integrality: no whole number lies between 0 and 1."""
        for p in self.polys:
            if all(map(self.context.is_whole, p.terms)) and not p.closed:
                yield from (("integer_gap", to_term(p) + num(k)) for k in (0, 1))
