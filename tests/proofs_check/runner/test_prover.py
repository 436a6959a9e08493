"""What `prove` answers, and what it refuses."""

import subprocess
import sys
from fractions import Fraction

import pytest

from proofs_check import Claim, InputError, Repair, prove, prove_all
from proofs_check.kernel.syntax import MAX_NESTING
from proofs_check.readers.intake import MAX_HYPOTHESES, MAX_LENGTH, validate

AMPLY = 300


def test_a_witness_is_exact_and_breaks_the_statement():
    result = prove("(3*x - 1)^2 > 0", given="x > 0", timeout=AMPLY)
    assert (result.verdict, Fraction(result.witness["x"])) == ("refuted", Fraction(1, 3))


def test_integers_are_declared():
    assert prove("n^2 >= n", timeout=AMPLY).verdict == "refuted"
    assert prove("n^2 >= n", integer="n", timeout=AMPLY).verdict == "proved"


def test_a_constant_may_depend_only_on_what_is_fixed():
    order = {"statement": "M*T <~ T", "given": ["T >= 1", "M >= 1"], "timeout": AMPLY}
    assert prove(**order).verdict == "refuted"
    result = prove(**order, fixed=["M"])
    assert result.verdict == "proved"
    assert "M" in result.constant


def test_hypotheses_that_nothing_meets_prove_nothing():
    assert prove("x > 5", given=["0 < x < 1"], integer=["x"], timeout=AMPLY).verdict == "ill-posed"


def test_a_repair_gets_a_verdict_of_its_own_and_progress_is_told():
    claim, told = Claim("c", "x^2 > 0", repair=Repair(why="Zero.", states="x^2 >= 0")), []
    results = prove_all([claim], timeout=AMPLY, progress=lambda *step: told.append(step[:2]))
    assert (results["c"].verdict, results["c.repair"].verdict) == ("refuted", "proved")
    assert told == [(1, 2), (2, 2)]


@pytest.mark.parametrize(
    ("statement", "options", "message"),
    [
        ("x" + " " * MAX_LENGTH + "> 0", {}, f"limit is {MAX_LENGTH}"),
        ("(" * 500 + "x" + ")" * 500 + " > 0", {}, f"{MAX_NESTING} levels"),
        ("-" * 5000 + "x > 0", {}, f"{MAX_NESTING} levels"),
        ("x > 0", {"given": ["x > 1"] * (MAX_HYPOTHESES + 1)}, f"limit is {MAX_HYPOTHESES}"),
        ("9^9^9^9 > 0", {}, "too large"),
        ("x > 0", {"given": ["x > 10^10^10"]}, "too large"),
        ("x^(10^10) >= 0", {}, "too large"),
        ("x > 0", {"given": ["x <~ 1"]}, "<~"),
        ("x <~ 1 or x > 0", {}, "<~"),
        ("x > 0", {"given": ["x"]}, "comparison"),
        ("x > 0", {"integer": ["n"]}, "'n' is declared but never used"),
        ("x <~ 1", {"fixed": ["M"]}, "'M' is declared but never used"),
        ("x > 0", {"integer": ["2"]}, "not a variable"),
        ("Δ > Delta", {}, "one spelling"),
        (None, {}, "None"),
        (0.5, {}, "0.5"),
        ([10**5000], {}, "cannot read"),
        (Claim("c", "x > 0"), {"given": ["x > 1"]}, "its own hypotheses"),
        *(("x > 0", {"timeout": t}, "timeout") for t in (0, -1, float("nan"), 1e9, "10", True)),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else type(value).__name__,
)
def test_bad_input_is_refused_in_one_line(statement, options, message):
    with pytest.raises(InputError) as caught:
        prove(statement, **options)
    assert message in str(caught.value)
    assert len(str(caught.value).splitlines()) == 1


def test_the_limits_themselves_are_allowed():
    nested = "abs(" * MAX_NESTING + "x" + ")" * MAX_NESTING + " >= 0"
    claim = Claim("c", nested.ljust(MAX_LENGTH), given=["x > 1"] * MAX_HYPOTHESES)
    validate(claim)
    assert prove(claim, timeout=AMPLY).verdict == "proved"


def test_two_claims_may_not_share_an_id():
    with pytest.raises(InputError, match="two claims have the id 'c'"):
        prove_all([Claim("c", "1 > 0"), Claim("c", "0 > 1")])


#: Reading happens in the caller's process, where no budget could stop it.
READS_HUGE_NUMBERS = """
from proofs_check import Claim, InputError
from proofs_check.readers.intake import validate
for statement, *define in [
    ("*".join(["1e100000"] * 1100) + " > 0",),
    ("+".join(f"1/({i}+1e100000)" for i in range(1, 550)) + " > 0",),
    ("f(" * 28 + "10" + ")" * 28 + " > 0", "f(x) = x*x"),
    ("2^u(28) > 0", "u(k) = if(k <= 1, 10, u(k-1)*u(k-1))"),
    ("a > 0", "a = " + "+".join(["x"] * 100_000)),
]:
    try:
        validate(Claim("c", statement, define=define))
    except InputError:
        print("refused")
"""


def test_short_text_for_a_huge_number_is_refused():
    command = [sys.executable, "-c", READS_HUGE_NUMBERS]
    run = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert run.stdout.split() == ["refused"] * 5, run.stderr
