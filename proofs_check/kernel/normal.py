"""The normal form of a term. Each rewrite waits for the sign that makes it true."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod

from gmpy2 import mpq

from proofs_check.kernel.abbreviations import core
from proofs_check.kernel.calculus import MAX_UNFOLDING
from proofs_check.kernel.polynomials import (
    MAX_EXACT_BITS,
    MAX_EXPANSION,
    NIL,
    UNIT,
    Atom,
    Monomial,
    Poly,
    Powers,
    alone,
    atom,
    cancelled,
    constant,
    factor,
    merged,
    monomial,
    prime_powers,
    total,
    unwrap,
    wrap,
)
from proofs_check.kernel.terms import (
    INF,
    RANGED,
    RELATIONS,
    Abbreviation,
    Function,
    Rational,
    Signs,
    Term,
    body_at,
    fresh,
    make,
    num,
)

MAX_FACTORIAL = 5000


class Normaliser(ABC):
    """Rewrites terms with what a subclass knows about signs."""

    def __init__(self) -> None:
        self.integers: set[Atom] = set()
        #: Free functions that a hypothesis gives in closed form.
        self.meanings: dict[Function, Abbreviation] = {}
        #: Forms that more hypotheses could not improve, and those that they might.
        self.settled: dict[Term, Poly] = {}
        self.provisional: dict[Term, Poly] = {}
        self.doubts = 0

    @abstractmethod
    def sign(self, p: Poly) -> Signs:
        """The signs that p may have."""

    @abstractmethod
    def floors(self, p: Poly) -> range:
        """One or two guesses at the floor of p, or none."""

    def normal(self, term: Term) -> Poly:
        if term in self.settled:
            return self.settled[term]
        if term in self.provisional:
            self.doubts += 1
            return self.provisional[term]
        before = self.doubts
        p = self._normal(core(term))
        (self.settled if self.doubts == before else self.provisional)[term] = p
        return p

    def difference(self, relation: Term) -> Poly:
        return self.normal(relation.args[0] - relation.args[1])

    def _normal(self, term: Term) -> Poly:
        op = term.op
        if op == "num":
            return constant(term.head)
        if op in ("var", "pi"):
            return alone(atom(op, head=term.head))
        if op in ("if", "call"):
            return self._choice(*term.args) if op == "if" else self._call(term)
        if op in RANGED:
            return self._ranged(term)
        args = [self.normal(a) for a in term.args]
        x = args[0]
        match op:
            case "add":
                return total(*args)
            case "mul":
                return math.prod(args[1:], start=x)
            case "neg":
                return -x
            case "inv":
                return self._power(x, mpq(-1))
            case "exp":
                return self._exp(x)
            case "log":
                return self._log(x) if self.sign(x) <= {1} else self._stuck("unsafe_log", x)
            case "floor":
                return self._floor(cancelled(x))
            case "Phi":
                return self._normal_distribution(cancelled(x))
            case "lambertw":
                return alone(atom(op, cancelled(x))) if x.terms else x
            case "factorial":
                n = cancelled(x).value
                if n is not None and n.denominator == 1 and 0 <= n <= MAX_FACTORIAL:
                    return constant(math.factorial(n.numerator))
                return alone(atom(op, cancelled(x)))
            case "abs":
                signs = self.sign(x)
                if -1 in signs and 1 in signs:
                    return monomial(self._magnitude(x))
                return -x if -1 in signs else x
            case "max":
                signs = self.sign(x - args[1])
                if -1 in signs and 1 in signs:
                    return self._stuck("max", *sorted(args, key=lambda p: p.key))
                return args[1] if -1 in signs else x
            case "pow":
                y = cancelled(args[1])
                if y.value is not None:
                    return self._power(x, y.value)
                if self.sign(x) <= {1}:
                    return self._exp(y * self._log(x))
                vanishes = self.sign(x) <= {0} and self.sign(y) <= {1}
                return NIL if vanishes else self._stuck("pow", x, y)
        raise ValueError(f"{op} is not a number")

    def _stuck(self, kind: str, *args: Poly, head: object = None) -> Poly:
        self.doubts += 1
        return alone(atom(kind, *args, head=head))

    def _magnitude(self, p: Poly) -> Powers:
        """|p| as powers of atoms that are not negative."""
        c, powers = factor(p)
        if not c:
            return {atom("abs", NIL): 1}
        known, unknown = list(prime_powers(c).items()), {}
        for a, e in powers.items():
            signs = self.sign(unwrap(a))
            if e.denominator != 1 or -1 not in signs:
                known.append((a, e))
            elif 1 not in signs:
                known.append((wrap(-unwrap(a)), e))
            else:
                unknown[a] = e
        self.doubts += len(unknown)
        odd = {a: 1 for a, e in unknown.items() if e % 2}
        if odd:
            # Factors of unknown sign stay together, since their product's sign may be known.
            rest = monomial(odd)
            signs = self.sign(rest)
            oriented = wrap(-rest if -1 in signs else rest)
            known.append((atom("abs", rest) if signs >= {-1, 1} else oriented, 1))
        return merged(known, ((atom("abs", unwrap(a)), e - e % 2) for a, e in unknown.items()))

    def _power(self, p: Poly, r: Rational) -> Poly:
        if r.denominator != 1:
            signs = self.sign(p)
            if not signs <= ({0, 1} if r > 0 else {1}):
                return self._stuck("pow", p, constant(r))
            if signs <= {0}:
                return NIL
            return monomial({a: e * r for a, e in self._magnitude(p).items()})
        if r < 0 and 0 in self.sign(p):
            return self._power(self._stuck("inv", p), -r)
        if r == 0 or (0 < r <= MAX_EXPANSION and len(p.terms) > 1):
            return math.prod([p] * int(r), start=UNIT)
        c, powers = factor(p)
        if not c:
            return NIL
        raised = []
        for a, e in powers.items():
            if a.kind == "sum" and e.denominator == 1:
                signs = self.sign(a.args[0])
                self.doubts += len(signs) > 1
                if signs == {-1}:
                    a, c = wrap(-a.args[0]), -c if e % 2 else c
            raised.append((a, e * r))
        if abs(r) * (abs(c.numerator) * c.denominator).bit_length() <= MAX_EXACT_BITS:
            return monomial(merged(raised), c ** int(r))
        size = ((a, e * r) for a, e in prime_powers(c).items())
        return monomial(merged(raised, size), -1 if c < 0 and r % 2 else 1)

    def _log(self, p: Poly) -> Poly:
        """The logarithm of a positive p: no factor of it is 0."""
        logs = (
            (a.args[0] if a.kind == "exp" else alone(atom("log", unwrap(a)))).scaled(e)
            for a, e in self._magnitude(p).items()
        )
        return total(*logs)

    def _exp(self, p: Poly) -> Poly:
        by_logs: dict[Monomial, list[tuple[Monomial, Rational]]] = {}
        for m, c in p.terms.items():
            by_logs.setdefault(tuple(x for x in m if x[0].kind == "log"), []).append((m, c))
        powers = []
        for m, c in (t for group in by_logs.values() for t in cancelled(Poly(group)).terms.items()):
            is_log = len(m) == 1 and m[0][0].kind == "log" and m[0][1] == 1
            powers.append(
                (wrap(m[0][0].args[0]) if is_log else atom("exp", Poly([(m, mpq(1))])), c)
            )
        return monomial(merged(powers))

    def _normal_distribution(self, p: Poly) -> Poly:
        """Phi(p) and Phi(-p) share one atom, since they add up to 1."""
        if not p.terms:
            return constant(mpq(1, 2))
        return UNIT - alone(atom("Phi", -p)) if p.leading > 0 else alone(atom("Phi", p))

    def _ranged(self, term: Term) -> Poly:
        op, (_, lo, hi, _) = term.op, term.args
        limits = [cancelled(self.normal(end)) for end in (lo, hi) if end is not INF]
        if hi is not INF:
            if op == "summable":
                return UNIT
            width = limits[1] - limits[0]
            if self.sign(width) <= ({-1, 0} if op in ("integral", "integrable") else {-1}):
                return NIL if op in ("sum", "integral") else UNIT
            last = MAX_UNFOLDING if width.value is None else int(width.value)
            if last < MAX_UNFOLDING and op in ("sum", "product") and self.is_integer(limits[0]):
                parts = [body_at(term, lo + i) for i in range(last + 1)]
                return self.normal(make("add" if op == "sum" else "mul", *parts))
        # No text can name this variable, so no hypothesis speaks of it.
        k = fresh("<k>", term)
        body = self.normal(body_at(term, k))
        if not body.terms and op != "product":
            return NIL if op in ("sum", "integral") else UNIT
        return self._stuck("ranged", body, *limits, head=(op, k.head))

    def is_whole(self, m: Monomial) -> bool:
        whole = ("floor", "prime", "factorial")
        return all(
            (a.kind in whole or a in self.integers) and e > 0 and e.denominator == 1 for a, e in m
        )

    def is_integer(self, p: Poly) -> bool:
        return all(self.is_whole(m) and c.denominator == 1 for m, c in p.terms.items())

    def _floor(self, p: Poly) -> Poly:
        whole = Poly(
            (m, mpq(c // 1))
            for m, c in p.terms.items()
            if self.is_whole(m) and (not m or c.denominator == 1)
        )
        rest = p - whole
        for n in map(constant, self.floors(rest)):
            if -1 not in self.sign(rest - n) and self.sign(rest - n - UNIT) <= {-1}:
                return whole + n
        return whole + self._stuck("floor", rest)

    def _choice(self, condition: Term, yes: Term, no: Term) -> Poly:
        d, allowed = self.difference(condition), RELATIONS[condition.op]
        signs = self.sign(d)
        if signs <= allowed or not signs & allowed:
            return self.normal(yes if signs <= allowed else no)
        below, at, above = (self.normal(yes if s in allowed else no) for s in (-1, 0, 1))
        rest = at if below == at else self._stuck("if", -d, below, at)
        return rest if above == at else self._stuck("if", d, above, rest)

    def _call(self, term: Term) -> Poly:
        function = term.head
        if function in self.meanings:
            return self.normal(self.meanings[function].at(term.args))
        args = [cancelled(self.normal(a)) for a in term.args]
        k = args[0].value
        if function.kind == "recurrence" and k is not None and k.denominator == 1:
            if k <= function.start:
                return self.normal(function.at(term.args)[0])
            if k - function.start <= MAX_UNFOLDING:
                for j in range(function.start, int(k)):  # Upwards, to keep the stack shallow.
                    self.normal(make("call", j, *term.args[1:], head=function))
                return self.normal(function.at((num(k), *term.args[1:]))[1])
        return self._stuck("call", *args, head=function)
