"""Written proofs: each step is checked, and the one that fails is named."""

import pytest

from proofs_check import (
    Assumption,
    AtLeast,
    AtMost,
    Cases,
    Claim,
    Equals,
    Have,
    Induct,
    InputError,
    Instance,
    Repair,
    Use,
    prove,
    recheck,
)

TANGENT = Claim("tangent", "log(a) <= a - 1", given=["a > 0"])
FALSE = Claim("false", "a^2 > 0", repair=Repair(why="Zero.", states="a^2 >= 0"))
CHANCE = {"define": ["quantity p(n)"], "given": ["n >= 1"]}
TAIL = Assumption("tail", "p(n) <= exp(-n)", **CHANCE)
ODD_SUM = {"define": ["s(k) = if(k <= 0, 0, s(k-1) + 2*k - 1)"], "integer": ["k"]}


def decided(statement, *steps, **fields):
    result = prove(Claim("c", statement, proof=steps, **fields), timeout=300)
    assert recheck(result).valid
    return result


def test_a_chain_with_a_lemma():
    chain = [Equals("2*log(sqrt(x))"), AtMost("2*(sqrt(x) - 1)", by=TANGENT.at(a="sqrt(x)"))]
    result = decided("log(x) < 2*sqrt(x)", *chain, given=["x > 0"])
    assert (result.verdict, result.cites, result.rests_on) == ("proved", ("tangent",), ())


@pytest.mark.parametrize(
    ("steps", "named"),
    [
        ([AtMost("2*x"), AtMost("x + 1")], "step 2: 2*x <= x + 1 is false"),
        ([AtLeast("2*x")], "step 1: x >= 2*x is false"),
        ([Have("x > -1", proof=[Have("x >= 0"), Have("x > 1")])], "step 1.2: x > 1 is false"),
        ([Cases("x > 1", then=[Have("x > 1")], otherwise=[Have("x > 1")])], "step 1.otherwise.1"),
        ([Have("x >= 0"), Use(TANGENT.at(a="x - 1"))], "step 2, a hypothesis of tangent"),
        ([Use(FALSE.at(a="x"))], "step 1: it cites false, which is refuted"),
        ([Induct("x", 0)], "step 1: its variable is not an integer"),
    ],
)
def test_a_false_step_is_named_and_does_not_refute_the_statement(steps, named):
    result = decided("x <= x + 1", *steps, given=["x > 0"])
    assert (result.verdict, result.certificate) == ("undecided", None)
    assert named in result.detail


@pytest.mark.parametrize(
    "lemma", [FALSE, Claim("pole", "a^2/a^2*a^2 > 0"), Claim("empty", "a^2 > 0", given=["0 > 1"])]
)
def test_nothing_is_proved_from_a_lemma_that_is_not(lemma):
    result = decided("x^2 > 0", Use(lemma.at(a="x")))
    assert (result.verdict, result.cites) == ("refuted", ())


def test_the_repair_of_a_refuted_lemma_may_be_cited():
    result = decided("x^2 > -1", Use(FALSE.repaired.at(a="x")))
    assert (result.verdict, result.cites) == ("proved", ("false.repair",))


def test_an_assumption_makes_a_proof_conditional_at_any_remove():
    half = Claim("half", "p(n) <= 1/2", **CHANCE, proof=[Use(TAIL)])
    result = decided("p(2*n) < 1", Use(half.at(n="2*n")), **CHANCE)
    assert (result.verdict, result.cites, result.rests_on) == ("conditional", ("half",), ("tail",))


def test_a_refutation_lists_its_assumption():
    result = decided("p(n) > 1/2", **CHANCE, witness={"n": 1}, refutation=[Use(TAIL)])
    assert (result.verdict, result.rests_on) == ("refuted", ("tail",))


def test_a_witness_cannot_choose_a_quantity():
    claim = Claim("c", "p(n) <= 1", **CHANCE, witness={"n": 1, "p(n)": 2})
    assert prove(claim, timeout=1).verdict == "undecided"


def test_induction_needs_its_base():
    assert decided("s(k) == k^2", Induct("k", 0), given=["k >= 0"], **ODD_SUM).verdict == "proved"
    wrong = decided("s(k) == k^2 + 1", Induct("k", 0), given=["k >= 0"], **ODD_SUM)
    assert wrong.verdict == "refuted"


def test_an_instance_of_a_hypothesis_about_a_free_sequence():
    fields = {"define": ["free t(j)"], "given": ["forall(j, t(j) > j)"]}
    example = {"t(j)": "j + 1", "m": 0}
    result = decided("t(m^2) > 0", Use(Instance("j", "m^2")), **fields, example=example)
    assert result.verdict == "proved"


def test_wrong_hints_change_no_verdict():
    assert decided("x^2 >= 0", witness={"x": 0}).verdict == "proved"
    assert decided("x > 0", given=["x > 1", "x < 1"], example={"x": 1}).verdict == "ill-posed"
    small = Claim("c", "2*x <~ x", given=["x > 0"], constant=1)
    assert prove(small, timeout=1).verdict in ("proved", "undecided")


TENFOLD = ["f(a) = a + a + a + a + a + a + a + a + a + a"]


@pytest.mark.parametrize(
    "fields",
    [
        {"proof": [Cases("x > 0"), Have("x > 0")]},
        {"proof": [Have("x +")]},
        {"proof": [Have("x")]},
        {"proof": [AtMost("x > 0")]},
        {"proof": [Have("x <~ 1")]},
        {"proof": [Have("f(f(f(f(f(f(x)))))) > 0")], "define": TENFOLD},
        {"proof": [Have("x < 1", by="tangent")]},
        {"proof": ["x < 1"]},
        {"proof": [Induct("2", 0)]},
        {"proof": [Use(TANGENT.at(e=1))]},
        {"proof": [Use(Assumption("order", "x <~ 1"))]},
        {"proof": [AtMost(1)], "states": "x < 1 or x > 0"},
        {"constant": "x", "states": "x <~ 1"},
        {"witness": {"x +": 3}},
        {"witness": {"x": None}},
        {"witness": ["x"]},
    ],
)
def test_a_malformed_step_or_hint_is_explained_without_a_traceback(fields):
    claim = Claim("c", **{"states": "x < 2", "given": ["0 < x < 1"], **fields})
    try:
        result = prove(claim, timeout=300)
    except InputError as error:
        explanation = str(error)
    else:
        assert result.verdict == "undecided"
        explanation = result.detail
    assert len(explanation.splitlines()) == 1
