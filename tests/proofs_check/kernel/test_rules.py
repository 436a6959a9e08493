"""Each rule accepts a right use, and rejects the wrong use next to it."""

import pytest

from proofs_check.kernel.context import Context
from proofs_check.kernel.lemmas import Lemma, Rejected
from proofs_check.kernel.rules import Checker, Goal
from proofs_check.kernel.syntax import parse

SIGN = {"rule": "sign"}
LEMMAS = {"tangent": Lemma(parse("a > 0"), parse("log(a) <= a - 1"))}


def step(rule, **fields):
    return {"rule": rule, **fields}


def z3(*hypotheses, axioms=()):
    return step("arithmetic", engine="smt", hypotheses=hypotheses, axioms=axioms)


def bisect(*cuts):
    return step("bisect", bits=128, cuts=cuts)


def slope(of, anchor, side=1, strict=False):
    proofs = {"continuity": [SIGN], "proof": [SIGN]}
    return step("slope", of=of, variable="x", anchor=anchor, side=side, strict=strict, **proofs)


def induct(start):
    return step("induct", variable="n", start=start, proof=[SIGN])


def cite(at):
    return step("cite", lemma="tangent", at={"a": at}, proof=[SIGN])


def law(name, **values):
    at = {f"{x}(k)" if x in "fg" else x: value for x, value in values.items()}
    return step("law", law=name, at=at, proof=[step("plain")])


def check(sequent, proof):
    """`sequent` is "hypothesis; hypothesis |- goal"."""
    hyps, goal = sequent.split("|-")
    context = Context().assume(*(parse(h) for h in hyps.split(";") if h.strip()))
    Checker({}, LEMMAS).check(Goal(context, parse(goal)), proof)


HALVES = bisect(["x", "1/2"], [], [])
BY_CASES = step("cases", condition="x > 0", then=[SIGN], otherwise=[SIGN])
EACH = step("each", proofs=[[SIGN], [SIGN]])
INSTANCE = step("instance", hypothesis=0, at="y")
POWERS = step("cases", condition="n >= 1", then=[SIGN], otherwise=[SIGN])
#: A proof, a sequent that it proves, and a false sequent that differs a little.
WRONG_GOALS = [
    ([SIGN], "x > 0 |- x^3 > 0", "x >= 0 |- x^3 > 0"),
    (
        [SIGN],
        "implies(x > 0, y > 0) |- implies(x > 0, y > 0) and 1 > 0",
        "implies(x > 0, y > 0) |- implies(x > 0, y > 0) and y > 0",
    ),
    ([step("plain")], "|- forall(x, implies(x > 1, x > 0))", "x > 0 |- forall(x, x > 0)"),
    (
        [
            step(
                "law", law="sum_split", at={"a": "1", "b": "n", "c": "0", "f(k)": "k"}, proof=[SIGN]
            ),
            SIGN,
        ],
        "n >= 0 |- n > -1",
        "n >= -1 |- n > -1",
    ),
    ([z3(0, 1)], "x < y; y <= z |- x < z", "x <= y; y <= z |- x < z"),
    ([z3(axioms=[["log_tangent", "x"]])], "x > 0 |- log(x) < x", "|- log(x) < x"),
    ([HALVES], "0 <= x <= 1 |- x - x*x < 0.6", "0 <= x <= 1 |- x - x*x < 0.25"),
    ([HALVES], "0 <= x <= 1 |- x < 2", "0 <= x |- x < 2"),
    ([HALVES], "0 <= x <= 1 |- x != 2", "0 <= x <= 1 |- x != 1/2"),
    ([BY_CASES], "|- abs(x) >= x", "|- abs(x) == x"),
    ([BY_CASES], "x != 0 |- abs(x) > 0", "|- abs(x) > 0"),
    ([EACH], "x > 1 |- x > 0 and x > 1", "x > 0 |- x > 0 and x > 1"),
    ([EACH], "x > 2 |- x > 1 and x > 2", "|- x > 1 and x > 2"),
    ([step("have", formula="x > 1", proof=[SIGN]), SIGN], "x > 2 |- x > 1", "x > 0 |- x > 1"),
    ([step("open"), SIGN], "|- implies(x > 1, x > 0)", "|- x > 1 or x > 0"),
    ([step("open", variable="y"), SIGN], "|- forall(x, x^2 >= 0)", "y > 0 |- forall(x, x > 0)"),
    ([step("open", variable="y"), SIGN], "|- forall(x, x == x)", "|- forall(x, x == y)"),
    ([INSTANCE, SIGN], "forall(x, x^2 > z) |- y^2 > z", "implies(x > 0, y^2 > z) |- y^2 > z"),
    (
        [INSTANCE, step("instance", hypothesis=1, at="0"), SIGN],
        "forall(x, forall(y, x^2 + y^2 > z)) |- y^2 > z",
        "forall(x, forall(y, (x - y)^2 + 1 > z)) |- 1 > z + y^2",
    ),
    ([cite("x"), SIGN], "x > 0 |- log(x) <= x - 1", "x >= 0 |- log(x) <= x - 1"),
    ([step("let", values={"y": "1"}), SIGN], "|- x == x", "|- y == 1"),
    ([step("let", values={"y": "1"}), SIGN], "x > 1 |- x > 0", "x > y |- x > 0"),
    (
        [step("rewrite", changes={"x": "1"}, proof=[SIGN]), SIGN],
        "x == 1 |- log(x) == 0",
        "x >= 1 |- log(x) == 0",
    ),
    (
        [step("rewrite", changes={"x": "1"}, proof=[SIGN]), step("open", variable="y"), SIGN],
        "x == 1 |- forall(z, x > 0)",
        "x == 1 |- forall(x, x > 0)",
    ),
    ([step("keep", hypotheses=[0]), SIGN], "x > 0; y > 0 |- x > 0", "x > 0; y > 0 |- x > 1"),
    ([induct("0"), SIGN], "integer(n); n >= 0 |- n > -1", "n >= 0 |- n > -1 and integer(n)"),
    ([induct("0"), SIGN], "integer(n); n >= 0 |- n > -1", "integer(n) |- n > 0"),
    ([induct("0"), POWERS], "integer(n); n >= 0 |- n >= 0", "integer(n); n >= 0 |- n > 0"),
    ([slope("exp(x) - x", "0"), SIGN], "x > 0 |- exp(x) - x >= 1", "x > 0 |- exp(x) - x > 1.01"),
    ([slope("x^3", "0", strict=True), SIGN], "x > 0 |- x^3 > 0", "x >= 0 |- x^3 > 0"),
    ([slope("-1/x", "y"), SIGN], "0 < y < x |- -1/y <= -1/x", "y != 0; y < x |- -1/y <= -1/x"),
    ([slope("x^2", "y"), SIGN], "0 <= y <= x |- y^2 <= x^2", "x >= 0; y <= x |- y^2 <= x^2"),
    ([slope("x^2", "y", -1), SIGN], "x <= y <= 0 |- y^2 <= x^2", "x <= 0; x <= y |- y^2 <= x^2"),
    (
        [slope("-x^2", "-1"), SIGN],
        "-1 <= x <= 0 |- -1 <= -x^2",
        "-1 <= x; x != 0 |- -1 <= -x^2",
    ),
]
#: A false sequent, a proof that would do if a side condition were forgotten, and the complaint.
WRONG_STEPS = [
    ("|- x > 0", [], "goal open"),
    ("|- x > 0", [step("have", formula="x > 0", proof=[]), SIGN], "goal open"),
    ("0 <= x <= 1 |- x < 0.6", [bisect(["x", "1/2"], [])], "left over"),
    ("0 <= x <= 1 |- x < 0.6", [bisect()], "left over"),
    ("0 <= x <= 1 |- x < 0.6", [bisect(["x", "y"], [], [])], "not rational"),
    ("|- x > 0", [step("bisect", bits=1, cuts=[[]])], "precision"),
    ("|- 0 > 1", [step("let", values={"y": "y + 1"}), SIGN], "not new"),
    ("|- 0 > 1", [step("let", values={"y": "z + 1", "z": "y"}), z3(0, 1)], "not new"),
    ("integer(n) |- n > 0", [induct("n"), z3(0, 1)], "depends on its variable"),
    ("|- 0 > 1", [law("continuous", a="0", b="1", f="1/k"), SIGN], "not plain"),
    ("|- 0 > 1", [law("continuous", a="0", b="1", f="floor(k)"), SIGN], "not plain"),
    ("|- 0 > 1", [law("antiderivative", a="0", b="1", f="0", g="floor(k)"), SIGN], "not plain"),
    ("|- 0 > 1", [law("antiderivative", a="0", b="1", f="0", g="k"), SIGN], "not plain"),
    ("|- 0 > 1", [law("antiderivative", a="-1", b="1", f="0", g="abs(k)/k"), SIGN], "not plain"),
    ("|- 0 > 1", [law("series_monotone", a="1", f="1/k", g="2/k"), SIGN], "not plain"),
    ("|- 0 > 1", [law("sum_positive", a="1", b="0", k="1", f="1"), SIGN], "not plain"),
    ("|- 0 > 1", [slope("x", "x - 1", -1), SIGN], "anchor"),
    ("x >= 0 |- -x >= 0", [slope("-x", "0", 0), SIGN], "anchor"),
    ("x >= 0 |- -floor(x) >= 0", [slope("-floor(x)", "0"), SIGN], "sign"),
    ("x > 0 |- 0 > 1", [slope("0*x", "0", strict=True), SIGN], "sign"),
    ("x > 0 |- log(x) >= log(0)", [slope("log(x)", "0"), SIGN], "sign"),
]


@pytest.mark.parametrize(("proof", "true", "false"), WRONG_GOALS, ids=[r[2] for r in WRONG_GOALS])
def test_a_proof_does_not_carry_over_to_a_false_goal(proof, true, false):
    check(true, proof)
    with pytest.raises(Rejected):
        check(false, proof)


@pytest.mark.parametrize(("sequent", "proof", "complaint"), WRONG_STEPS)
def test_a_side_condition_is_checked(sequent, proof, complaint):
    with pytest.raises(Rejected, match=complaint):
        check(sequent, proof)


def test_no_step_follows_the_last():
    with pytest.raises(Rejected, match="follows the end"):
        check("|- 1 > 0", [SIGN, SIGN])


def test_induction_assumes_the_goal_one_lower_and_only_under_its_hypotheses():
    goal = Goal(Context().assume(parse("n >= k and k > 0")), parse("n^2 > y"))
    assumed = goal.with_induction(parse("n")).context.hyps[-1]
    assert assumed is parse("implies(n - 1 >= k, (n - 1)^2 > y)")


def test_every_rule_has_a_wrong_use_here():
    rules = {name.removeprefix("rule_") for name in vars(Checker) if name.startswith("rule_")}
    assert {proof[0]["rule"] for proof, _, _ in WRONG_GOALS} == rules
