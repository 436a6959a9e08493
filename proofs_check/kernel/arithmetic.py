"""Asks z3 whether formulas contradict each other as statements about polynomials.

Each atom becomes an unknown within its range, so z3 never meets log or exp. Only the answer
"unsat" is believed. z3 is imported late, since a process that only reads claims never needs it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import chain, pairwise
from typing import Any

from flint import arb
from gmpy2 import mpq

from proofs_check.kernel.context import Context, as_equation, signs_of_power
from proofs_check.kernel.intervals import Interval, precision
from proofs_check.kernel.polynomials import UNIT, Atom, Monomial, Poly, alone, factor, unwrap
from proofs_check.kernel.terms import ANY_SIGN, RELATION_OF, RELATIONS, Rational, Signs, Term

#: `linear` takes each monomial as one unknown; the others multiply. `nlsat` ignores integrality.
ENGINES = {
    "linear": "(check-sat-using smt)",
    "smt": "(check-sat-using (using-params smt :arith.nl.nra false))",
    "nlsat": "(check-sat-using qfnra-nlsat)",
}
MAX_ROOT, MAX_DEGREE = 24, 64
_BOUND_BITS = 40
_FOREVER = 2**32 - 1
_ZERO, _ABOVE, _BELOW = RELATIONS["=="], RELATIONS[">"], RELATIONS["<"]
#: Each is told of every script that z3 is asked about, for a second solver's sake.
LISTENERS: list[Callable[[str], None]] = []


@lru_cache(maxsize=1 << 12)
def _number(c: Rational) -> str:
    size = f"(/ {abs(c.numerator)}.0 {c.denominator}.0)"
    return f"(- {size})" if c < 0 else size


def _compare(p: Poly, signs: Signs) -> Any:
    if signs not in RELATION_OF:
        return "true" if signs else "false"
    op = RELATION_OF[signs]
    return ({"==": "=", "!=": "distinct"}.get(op, op), p, "0.0")


@lru_cache(maxsize=1 << 12)
def _limits(values: Interval) -> list[tuple[str, str]]:
    """The relations to a number that hold throughout the interval."""
    with precision(_BOUND_BITS):
        ends = ((">=", values.lo.lower()), ("<=", values.hi.upper()))
    limits = []
    for op, end in ends:
        if end.is_zero() or arb(2) ** -4096 < abs(end) < arb(2) ** 4096:
            mantissa, exponent = end.mid().man_exp()
            limits.append((op, _number(int(mantissa) * mpq(2) ** int(exponent))))
    return limits + [("distinct", "0.0")] * values.nonzero


class Problem:
    """Formulas as SMT-LIB text: `claims`. The `preamble` and the `truths` hold in the context."""

    def __init__(self, context: Context, formulas: Sequence[Term], engine: str) -> None:
        self.context, self.engine, self.linear = context, engine, engine == "linear"
        self._truths: dict[Any, None] = {}
        self._exponents: dict[Atom, set[Rational]] = {}
        self._lines: list[str] = []
        self._opaque: dict[Term, str] = {}
        self._sums: dict[Poly, str] = {}
        self.names: dict[Monomial, str] = {}
        trees, counts = [], [0]
        for formula in formulas:
            trees.append(self._formula(formula))
            counts.append(len(self._truths))
        self.claims = [self._text(tree) for tree in trees]
        truths = [self._text(tree) for tree in self._truths]
        #: For each formula, what is known of the factors and atoms that first occur in it.
        self.truths = [truths[start:stop] for start, stop in pairwise(counts)]
        self.preamble = "\n".join(self._lines)

    def _formula(self, f: Term) -> Any:
        if f.op in RELATIONS:
            return self._relation(self.context.difference(f), RELATIONS[f.op])
        if f.op == "integer":
            return self._formula(as_equation(f))
        if f.op == "forall":
            if f not in self._opaque:
                self._opaque[f] = f"p{len(self._opaque)}"
                self._lines.append(f"(declare-const {self._opaque[f]} Bool)")
            return self._opaque[f]
        op = {"and": "and", "or": "or", "not": "not", "implies": "=>"}[f.op]
        neutral = {"and": ("true",), "or": ("false",)}.get(op, ())
        return (op, *neutral, *map(self._formula, f.args))

    def _relation(self, p: Poly, signs: Signs) -> Any:
        """A condition on the sign of p, in terms of the signs of its factors.

        p is 0 where one of `vanishing` is. Elsewhere its sign is `side`, turned over by each of
        `turning` that is negative.
        """
        c, powers = factor(p)
        if not c:
            return "true" if 0 in signs else "false"
        side, vanishing, turning = 1 if c > 0 else -1, [], []
        for a, e in powers.items():
            known = self._signs_of_base(unwrap(a), e)
            if 0 in known:
                vanishing.append(unwrap(a))
            own = signs_of_power(known, e) - {0}
            if own == {-1, 1}:
                turning.append(unwrap(a))
            elif own == {-1}:
                side = -side
        zero = ("or", "false", *(self._leaf(q, _ZERO) for q in vanishing))
        turned = ("xor", "false", "false", *(self._leaf(q, _BELOW) for q in turning))
        has_sign = {
            0: zero,
            side: ("and", ("not", zero), ("not", turned)),
            -side: ("and", ("not", zero), turned),
        }
        if self.linear and list(powers.values()) not in ([], [1]):
            # The linear engine sees no product, so it is told how p's sign goes with these.
            self._truths["=", self._leaf(p, _ABOVE), has_sign[1]] = None
            self._truths["=", self._leaf(p, _BELOW), has_sign[-1]] = None
        if len(turning) == 1 and vanishing in ([], turning):
            return self._leaf(turning[0], frozenset(s * side for s in signs))
        return ("or", "false", *(has_sign[s] for s in sorted(signs)))

    def _signs_of_base(self, q: Poly, e: Rational) -> Signs:
        """The signs of q, given that q^e has a value. z3 is told of them too."""
        known = self.context.sign(q) - ({0} if e < 0 else set())
        known -= {-1} if e.denominator != 1 else set()
        if known != ANY_SIGN and not (q.closed and len(known) == 1):
            self._truths[self._leaf(q, known)] = None
        return known

    def _leaf(self, p: Poly, signs: Signs) -> Any:
        for a, e in chain(*p.terms):
            new = a not in self._exponents
            self._exponents.setdefault(a, {1}).add(e)
            if new:
                self._truths[self._definition(a)] = None
        return _compare(p, signs)

    def _definition(self, a: Atom) -> Any:
        v, args, holds = alone(a), a.args, self._relation
        if a.kind in ("sum", "prime") and not self.linear:
            return self._leaf(v - unwrap(a), _ZERO)
        if a.kind == "floor":
            return ("and", holds(v - args[0], RELATIONS["<="]), holds(v + UNIT - args[0], _ABOVE))
        if a.kind == "inv":
            return ("or", holds(args[0], _ZERO), holds(v * args[0] - UNIT, _ZERO))
        if a.kind not in ("abs", "max", "if"):
            return "true"
        x = args[0]
        test, yes, no = (x - args[1], *args) if a.kind == "max" else (*args, x, -x)[:3]
        return ("ite", holds(test, _ABOVE), holds(v - yes, _ZERO), holds(v - no, _ZERO))

    def _text(self, tree: Any) -> str:
        if isinstance(tree, tuple):
            return f"({' '.join([t if isinstance(t, str) else self._text(t) for t in tree])})"
        if isinstance(tree, Poly) and tree not in self._sums:
            terms = [f"(* {_number(c)} {self._monomial(m)})" for m, c in tree.terms.items()]
            self._sums[tree] = f"(+ 0.0 {' '.join(terms)})" if terms else "0.0"
        return self._sums[tree] if isinstance(tree, Poly) else str(tree)

    def _monomial(self, m: Monomial) -> str:
        if self.linear or not m:
            return self._unknown(m) if m else "1.0"
        factors = []
        for a, e in m:
            roots = math.lcm(*(int(f.denominator) for f in self._exponents[a]))
            roots = roots if roots <= MAX_ROOT else 1
            degree = e * roots
            if degree.denominator != 1 or not 0 < degree <= MAX_DEGREE:
                factors.append(self._unknown(((a, e),)))
                continue
            new = ((a, mpq(1, roots)),) not in self.names
            root = self._unknown(((a, 1 if roots == 1 else mpq(1, roots)),))
            if new and roots > 1 and self.engine == "smt" and self.context.is_whole(((a, 1),)):
                whole = self._unknown(((a, 1),))
                self._lines.append(f"(assert (= {whole} (* {' '.join([root] * roots)})))")
            factors += [root] * int(degree)
        return f"(* 1.0 {' '.join(factors)})"

    def _unknown(self, m: Monomial) -> str:
        if m not in self.names:
            name = f"v{len(self.names)}"
            whole = self.engine != "nlsat" and self.context.is_whole(m)
            self._lines.append(f"(declare-const {name} {'Int' if whole else 'Real'})")
            self.names[m] = name = f"(to_real {name})" if whole else name
            for op, number in _limits(self.context.ranges.monomial(m)):
                self._lines.append(f"(assert ({op} {name} {number}))")
        return self.names[m]

    @property
    def script(self) -> str:
        facts = (f"(assert {fact})" for fact in chain(*self.truths, self.claims))
        return "\n".join((self.preamble, *facts, ENGINES[self.engine]))


def run(script: str, effort: int = 0, milliseconds: int = _FOREVER) -> str:
    """z3's output, within the time, and within `effort` of its own steps if that is not 0.

    A fresh instance each time keeps the answer independent of what was asked before.
    """
    import z3

    solver = z3.Context()
    # Both options outlive the instance, so both are set every time.
    limits = f"(set-option :rlimit {effort:d})(set-option :timeout {milliseconds:d})"
    try:
        return str(z3.Z3_eval_smtlib2_string(solver.ref(), limits + script)).strip()
    except z3.Z3Exception as error:
        return f"error {error}"


@cache
def _shared_instance() -> Any:
    import z3

    return z3.Context()


def _fails_over_the_reals(script: str) -> bool:
    """Whether a linear problem has no solution even if its integers may be any real numbers.

    That needs no fresh instance, which would cost more than the problem: z3 always decides it,
    whatever it has seen before. The assertions belong to the solver, which is new.
    """
    import z3

    formulas = script.removesuffix(ENGINES["linear"]).replace(" Int)", " Real)")
    z3.set_param(rlimit=0, timeout=_FOREVER)  # the limits of the last `run` are still in force
    solver = z3.Tactic("smt", _shared_instance()).solver()
    solver.from_string(re.sub(r"\(to_real (\w+)\)", r"\1", formulas))
    return bool(solver.check() == z3.unsat)


def contradictory(script: str) -> bool:
    """Whether z3 finds that a Problem's formulas cannot all hold."""
    for tell in LISTENERS:
        tell(script)
    linear = script.endswith(ENGINES["linear"])
    return (linear and _fails_over_the_reals(script)) or run(script) == "unsat"
