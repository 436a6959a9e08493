"""Hand-made certificates: each verdict is earned, and each near miss is rejected."""

import pytest

from proofs_check.kernel.lemmas import Rejected
from proofs_check.kernel.statements import diverges
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.verdicts import judge

SIGN = [{"rule": "sign"}]
PLAIN = {"given": [], "integer": [], "fixed": [], "define": [], "witness": None, "constant": None}
PLAIN |= {"eventually": None, "threshold": None}


def entry(kind, statement, **fields):
    """Fields of the claim go to it, and the rest to its certificate."""
    certificate = {"kind": kind, "proof": SIGN, "example": {"x": "1"}, "example_proof": SIGN}
    certificate |= {"define": fields.pop("own_define", []), "start": None, "growth": None}
    claim = {"statement": statement, **PLAIN}
    for key, value in fields.items():
        (claim if key in claim else certificate)[key] = value
    return claim | {"certificate": certificate}


VERDICTS = {"proof": "proved", "counterexample": "refuted"}
POSITIVE, FREE = {"given": ["x > 0"]}, {"define": ["free t(j)"]}
FAMILY = {"given": ["x >= 1"], "witness": {"x": "2*n"}, "start": "1", "growth": "n"}
ALONG = {"example": {"x": "n", "y": "0"}, "start": "1", "growth": "n"}
#: A kind, a statement and the fields that earn the verdict, then changes that each forfeit it.
CASES = [
    (
        "proof",
        "x/x > 0",
        POSITIVE,
        [
            {"example": {"x": "0"}},
            {"example": {}},
            {"example": {"x": "y^2 + 1"}},
            {"example": {"x": "1 + 0*log(0)"}},
            {"given": ["x > 0", "x < 0"]},
            {"statement": "0*log(x - 1) == 0"},
            {"witness": {"x": "1"}},
            {"constant": "1"},
            {"kind": "lemma"},
        ],
    ),
    (
        "proof",
        "x^2 <~ x",
        {**POSITIVE, "fixed": ["x"], "constant": "x"},
        [
            {"fixed": []},
            {"constant": None},
            {"constant": "x/2"},
            {"constant": "x + 0/0"},
            {"constant": "x + abs(t(1))", **FREE},
            {"constant": "-x", "statement": "x^2 <~ -x"},
            {"statement": "not x^2 <~ x"},
        ],
    ),
    (
        "counterexample",
        "1/x > 1",
        {"given": ["x >= 0"], "witness": {"x": "3/2"}},
        [
            {"witness": {"x": "1/2"}},
            {"witness": {"x": "-1"}},
            {"witness": {"x": "0"}, "statement": "0/x > 1"},
            {"witness": {"x": "2 + y^2"}},
            {"witness": {"x": "2", "y": "1"}},
            {"witness": {"x": "1/2", "(x)": "2"}},
            {"witness": {"x": "2", "pi": "3"}},
            {"witness": {"x": "Log(1)"}, "own_define": ["Log(a) = 2"]},
            {"witness": None},
            {"integer": ["x"]},
            {"given": ["0*log(1 - x) == 0"]},
        ],
    ),
    (
        "counterexample",
        "t(1) > x^2",
        {**FREE, "witness": {"t(j)": "-j", "x": "1"}, "own_define": FREE["define"]},
        [
            {"define": ["quantity t(j)"]},
            {"witness": {"t(1)": "0", "x": "1"}},
            {"witness": {"t(j)": "t(j) - 1", "x": "1"}},
            {"witness": {"t(j)": "5", "t(k)": "0", "x": "1"}},
            {"witness": {"t(j)": "-j", "x": "n"}},
            {"witness": {"t(j)": "0/0", "x": "1"}},
            {"witness": {"t(j)": "0*log(j - 1)", "x": "1"}},
            {
                "witness": {"t(j)": "-j", "s(j)": "1/0", "x": "1"},
                "define": ["free t(j)", "free s(j)"],
            },
        ],
    ),
    (
        "counterexample",
        "x <~ 1",
        FAMILY,
        [
            {"fixed": ["x"]},
            {"growth": "1"},
            {"growth": "2 - 1/n"},
            {"growth": "3*n"},
            {"growth": None},
            {"start": "0"},
            {"start": "n + 1"},
            {"start": None},
            {"start": "1 + 0/0"},
            {"start": "abs(t(0)) + 1", **FREE},
            {"growth": "n + 0/0"},
            {"given": ["1 <= x <= 10^100"]},
            {"witness": {"x": "10^100"}, "start": None, "growth": None},
        ],
    ),
    (
        "counterexample",
        "1 <~ x",
        {"witness": {"x": "0"}},
        [{"statement": "x <~ x"}, {"witness": {"x": "1e-99"}}],
    ),
    (
        "undefined",
        "1/x > 0",
        {"witness": {"x": "0"}},
        [
            POSITIVE,
            {"witness": {"x": "-1"}},
            {"statement": "implies(x > 0, 1/x > 0)"},
            {"statement": "if(x == 0, 1, 1/x) > 0"},
            {"statement": "x^x + sqrt(x) > 0"},
        ],
    ),
    (
        "counterexample",
        "t(1) > 1",
        {**FREE, "witness": {"t(j)": "1/j"}},
        [{"statement": "0*t(0) > 1"}],
    ),
    (
        "proof",
        "x > y",
        {"eventually": "x", "fixed": ["y"], "threshold": "y + 1", **ALONG},
        [
            {"threshold": None},
            {"threshold": "y"},
            {"threshold": "x", "statement": "x >= x + 0*y"},
            {"threshold": "y + 1 + 0/0"},
            {"fixed": []},
            {"fixed": ["x", "y"]},
            {"eventually": None},
            {"example": {"x": "5", "y": "0"}},
            {"start": None, "growth": None, "example": {"x": "5", "y": "0"}},
            {"given": ["x <= 10^9"]},
        ],
    ),
    (
        "counterexample",
        "x < y",
        {
            "eventually": "x",
            "witness": {"x": "m", "y": "m"},
            "start": "1",
            "growth": "m",
            "index": "m",
        },
        [
            {"fixed": ["y"]},
            {"index": "n"},
            {"define": ["m = 3"]},
            {"witness": {"x": "5", "y": "1"}},
            {"witness": {"x": "5", "y": "1"}, "start": None, "growth": None},
            {"witness": {"x": "-m", "y": "-m"}},
            {"threshold": "1"},
        ],
    ),
    (
        "undefined",
        "sum(k, 1, x, k) >= 0",
        {"witness": {"x": "1/2"}},
        [{"witness": {"x": "0"}}, {"witness": {"x": "-3"}}, {"eventually": "x"}],
    ),
    (
        "proof",
        "sum(k, 1, 3, k)*x == 6*x",
        {},
        [
            {"statement": "0*sum(k, 1, inf, 1/k)*x == 0"},
            {"statement": "sum(k, 1, inf, x) == sum(k, 1, inf, x)"},
            {"statement": "0*integral(k, 0, 1, 1/k)*x == 0"},
            {"statement": "0*product(k, 1, inf, 2)*x == 0"},
            {"statement": "integral(k, 1, 0, x) == 0"},
            {"statement": "sum(k, 1, 5/2, k)*x == 3*x"},
            {"statement": "sum(k, 0, 3, 0/k)*x == 0"},
        ],
    ),
    ("empty", "x > 0", {"given": ["x > 1", "x <= 1"]}, [{"given": ["x >= 1", "x <= 1"]}]),
]


@pytest.mark.parametrize(("kind", "statement", "fields"), [case[:3] for case in CASES])
def test_a_right_certificate_earns_its_verdict(kind, statement, fields):
    assert judge(entry(kind, statement, **fields), {}) == (VERDICTS.get(kind, "ill-posed"), [])


@pytest.mark.parametrize(
    "fields",
    [
        pytest.param({"kind": kind, "statement": text, **fields, **change}, id=f"{text} {change}")
        for kind, text, fields, changes in CASES
        for change in changes
    ],
)
def test_a_near_miss_is_rejected(fields):
    with pytest.raises(Rejected):
        judge(entry(**fields), {})


@pytest.mark.parametrize("growth", ["n", "log(log(n))/100 - 5", "n^(1/7)*sqrt(n)", "2^n + n"])
def test_growth_that_is_unbounded(growth):
    assert diverges(parse(growth))


@pytest.mark.parametrize(
    "growth",
    ["7", "x", "n*x", "-n", "0*n", "n - n", "n/n", "n^0", "n^(-1)", "1^n", "(1/2)^n", "min(n, 9)"],
)
def test_growth_that_is_not(growth):
    assert not diverges(parse(growth))
