"""No verdict is wrong on statements whose truth is known by construction."""

import pytest
from gmpy2 import mpq
from hypothesis import assume, given
from hypothesis import strategies as st

from proofs_check import Claim, prove, recheck
from proofs_check.claims.printing import show
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import make, num, substitute, var
from tests.proofs_check.kernel.drawing import X, Y, examples, situations, small_terms

#: Running out of time is allowed in the properties, so a short budget cannot fail them.
BRIEFLY, AMPLY = 0.5, 300
#: Each holds for all a and b, with equality at a = 0.
TIGHT = [
    parse(text)
    for text in (
        "1 + a <= exp(a)",
        "log(1 + a^2) <= a^2",
        "2*a*b <= a^2 + (a*b)^2 + abs(2*a*b)",
        "abs(a + b) <= abs(a) + abs(b)",
        "floor(a) <= a",
        "min(a + b, b) <= b",
        "sqrt(1 + a^2) <= 1 + a^2/2",
        "b <= b + a^2*exp(b)",
        "1 <= (exp(a) + exp(-a))/2",
    )
]
hairs = st.sampled_from([mpq(0), mpq(1, 10**9), mpq(1, 10**60), mpq(1, 10**400)])


@st.composite
def tight_bounds(draw):
    """A true bound, and hypotheses that hold at a point where its sides are equal."""
    (point, hyps), f, b = draw(situations()), draw(small_terms), draw(small_terms)
    assume(point.is_defined(f) and point.is_defined(b))
    there = substitute(f, {x: num(point.values[x.head]) for x in (X, Y)})
    bound = substitute(draw(st.sampled_from(TIGHT)), {var("a"): f - there, var("b"): b})
    usable = [h for h in hyps if h.op not in ("and", "or", "not", "implies")]
    usable = [h for h in usable if all(map(point.is_defined, h.args))]
    # A hypothesis holds only where it is defined, so the last one keeps f and b defined.
    return bound, [show(h) for h in (*usable[:3], make("==", f + b, f + b))]


def shaved(bound, hair):
    left, right = bound.args
    return show(make("<=", left + num(hair), right) if hair else make("<", left, right))


@examples(0.6)
@given(tight_bounds(), hairs)
def test_a_bound_that_fails_by_a_hair_is_never_proved(tight, hair):
    bound, hyps = tight
    assert prove(shaved(bound, hair), given=hyps, timeout=BRIEFLY).verdict in (
        "refuted",
        "undecided",
    )


@examples(0.6)
@given(tight_bounds(), hairs)
def test_a_true_bound_is_never_refuted_and_its_proof_covers_not_a_hair_more(tight, hair):
    bound, hyps = tight
    result = prove(show(bound), given=hyps, timeout=BRIEFLY)
    assert result.verdict in ("proved", "undecided")
    if result.verdict == "proved":
        altered = result.to_json() | {"id": "altered", "statement": shaved(bound, hair)}
        problems = recheck({"format": 1, "claims": [result.to_json(), altered]}).problems
        assert [problem.partition(":")[0] for problem in problems] == ["altered"]


@pytest.mark.parametrize(
    ("statement", "hyps"),
    [
        ("(sqrt(x-1) + sqrt(x-2))^2 != 2*x - 2", ["x > 2", "(x-1)*(x-2) < 1"]),
        ("log(x-1)*log(x-2) + log(x-2)*log(x-1) != 1", ["x > 3", "log(x-1)*log(x-2) < 1"]),
        ("x*exp(x) != 1", []),
        ("(x^5 - x - 1)^2 > 0", []),
        ("abs(x + log(x)) > 1e-300", ["x > 0"]),
        ("log(log(log(x))) < 1000", ["x > 100"]),
    ],
)
def test_a_statement_that_fails_only_where_it_is_hard_to_look_is_not_proved(statement, hyps):
    assert prove(statement, given=hyps, timeout=BRIEFLY * 2).verdict in ("refuted", "undecided")


@pytest.mark.parametrize(
    ("statement", "first", "verdict"),
    [("u(3) - u(2) == 1", "1/(k - 1)", "ill-posed"), ("u(3) == 3/2", "1/(k - 3)", "proved")],
)
def test_a_recurrence_starts_at_its_start(statement, first, verdict):
    claim = Claim("c", statement, define=[f"u(k) = if(k <= 1, {first}, u(k-1) + 1)"])
    assert prove(claim, timeout=AMPLY).verdict == verdict
