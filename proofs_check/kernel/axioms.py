"""The facts about functions that a certificate may hand to z3, at any arguments."""

from __future__ import annotations

from functools import lru_cache

from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import RANGED, Term, implies, make, substitute, var

#: Each is true for all real a and b.
AXIOMS = {
    "log_monotone": "implies(a > 0 and b > 0, "
    "a < b and log(a) < log(b) or a == b and log(a) == log(b) or a > b and log(a) > log(b))",
    "exp_monotone": "a < b and exp(a) < exp(b) or a == b and exp(a) == exp(b) "
    "or a > b and exp(a) > exp(b)",
    "log_tangent": "implies(a > 0, log(a) < a - 1 or a == 1 and log(a) == 0)",
    "exp_tangent": "exp(a) > 1 + a or a == 0 and exp(a) == 1",
    "log_pade": "implies(a >= 1, 2*(a - 1)/(a + 1) <= log(a) <= (a - 1/a)/2) "
    "and implies(0 < a <= 1, (a - 1/a)/2 <= log(a) <= 2*(a - 1)/(a + 1))",
    "exp_taylor": "exp(a) >= 1 + a + a^2/2 + a^3/6 and (a > 0 or exp(a) <= 1 + a + a^2/2)",
    "product": "implies(a >= 0 and b >= 0, a*b >= 0)",
    "integer_gap": "implies(integer(a), a <= 0 or a >= 1)",
    "integer_product": "implies(integer(a) and integer(b), integer(a*b))",
    "integer_power": "implies(integer(a) and integer(b) and b >= 0, integer(a^b))",
    "power_step": "implies(a != 0 and integer(b), a^b == a*a^(b - 1) and abs(a^b) == abs(a)^b)",
    "even_power": "implies(integer(b/2), a^b == abs(a)^b)",
    "power_of_zero": "implies(a == 0, implies(b > 0, a^b == 0) and implies(b == 0, a^b == 1))",
    # NIST Digital Library of Mathematical Functions (DLMF), 7.2.2 and 7.20.1: the definition.
    "Phi_range": "0 < Phi(a) < 1",
    "Phi_monotone": "a < b and Phi(a) < Phi(b) or a == b and Phi(a) == Phi(b) "
    "or a > b and Phi(a) > Phi(b)",
    # Chiani, Dardari and Simon (2003): erfc(x) <= exp(-x^2). It gives Phi its limits.
    "Phi_tail": "implies(a >= 0, Phi(-a) <= exp(-a^2/2)/2)",
    # DLMF 4.13.1: the principal branch, which increases.
    "lambertw": "implies(a >= -exp(-1), lambertw(a)*exp(lambertw(a)) == a and lambertw(a) >= -1)",
    "lambertw_monotone": "implies(a >= -exp(-1) and b >= -exp(-1), "
    "a < b and lambertw(a) < lambertw(b) or a == b and lambertw(a) == lambertw(b) "
    "or a > b and lambertw(a) > lambertw(b))",
    # DLMF 5.4.1 and 5.5.1.
    "factorial_step": "implies(integer(a), "
    "implies(a == 0, a! == 1) and implies(a >= 1, a! == a*(a - 1)!))",
    "factorial_monotone": "implies(integer(a) and integer(b) and 0 <= a <= b, a! <= b!)",
    # Robbins, A remark on Stirling's formula, Amer. Math. Monthly 62 (1955).
    "stirling": "implies(integer(a) and a >= 1, "
    "1/(12*a + 1) < log(a!) - a*log(a) + a - log(2*pi*a)/2 < 1/(12*a))",
}
_PARSED = {name: parse(text) for name, text in AXIOMS.items()}


@lru_cache(maxsize=1 << 16)
def axiom(name: str, *args: Term) -> Term:
    """An instance of an axiom; also `unfold` (a recurrence's call) and `congruence` (two terms)."""
    if name == "unfold":
        (call,) = args
        if call.op != "call" or call.head.kind != "recurrence":
            raise ValueError("only a recurrence unfolds")
        index, start, (first, step) = call.args[0], call.head.start, call.head.at(call.args)
        early = implies(make("<=", index, start), make("==", call, first))
        late = implies(make(">", index, start), make("==", call, step))
        return implies(make("integer", index), make("and", early, late))
    if name == "congruence":
        s, t = args
        if (s.op, s.head) != (t.op, t.head) or s.op == "if" or s.op in RANGED:
            raise ValueError("congruence needs one function twice")
        same = (make("==", x, y) for x, y in zip(s.args, t.args, strict=True))
        return implies(make("and", *same), make("==", s, t))
    names = (var("a"), var("b"))[: len(_PARSED[name].free)]
    return substitute(_PARSED[name], dict(zip(names, args, strict=True)))
