"""What z3 is told is true: the axioms, and the encoding of formulas."""

import itertools
import operator

import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.kernel import arithmetic
from proofs_check.kernel.arithmetic import ENGINES, Problem, contradictory, run
from proofs_check.kernel.axioms import AXIOMS, axiom
from proofs_check.kernel.context import Context
from proofs_check.kernel.definitions import define
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import make, num
from tests.proofs_check.kernel.drawing import (
    VALUES,
    X,
    Y,
    examples,
    formulas,
    points,
    relations,
    situations,
    small_terms,
    true_at,
)
from tests.proofs_check.kernel.reference import At

#: Steps and milliseconds. z3 may give up, but it may not find a contradiction or a syntax error.
LIMITS = (200_000, 2000)


def clash(context, claims, engine):
    return contradictory(Problem(context, claims, engine).script)


def instance(name, *args):
    return axiom(name, *args[: len(parse(AXIOMS[name]).free)])


@pytest.mark.parametrize("name", AXIOMS)
def test_each_axiom_holds_at_edges_and_ties(name):
    for x, y in itertools.product([*VALUES[:9], mpq(1001, 1000), mpq(-1, 1000), mpq(9)], repeat=2):
        assert At({"x": x, "y": y}).truth(instance(name, X, Y)), (x, y)


@examples(2)
@given(points, small_terms, small_terms)
def test_each_axiom_holds_at_any_arguments(point, a, b):
    assert [name for name in AXIOMS if not point.truth(instance(name, a, b))] == []


@examples(4)
@given(situations(), st.sampled_from(list(ENGINES)), formulas, relations, small_terms, small_terms)
def test_formulas_that_hold_at_a_point_are_not_contradictory(situation, engine, f, op, a, b):
    point, hyps = situation
    # z3 is told the point and the context is not, so that one wrong clause is a contradiction.
    pinned = [make("==", x, num(point.values[x.head])) for x in (X, Y)]
    claims = [true_at(point, f), true_at(point, make(op, a * b, a)), *hyps, *pinned]
    answer = run(Problem(Context().assume(*hyps), claims, engine).script, *LIMITS)
    assert answer in ("sat", "unknown") or "cancel" in answer or "limit" in answer


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("possible", "impossible"),
    [
        ("abs(x) <= x", "abs(x) < x"),
        ("floor(x) >= x", "floor(x) > x"),
        ("floor(x) < x - 0.99", "floor(x) <= x - 1"),
        ("max(x, y) <= y", "max(x, y) < y"),
        ("x*y < 0 and x > 0", "x*y < 0 and x > 0 and y > 0"),
        ("x*(1/x) != 1", "x*(1/x) != 1 and x != 0"),
        ("if(x <= y, 1, 2) == 1 and x >= y", "if(x < y, 1, 2) == 1 and x >= y"),
    ],
)
def test_the_encoding_is_sharp(engine, possible, impossible):
    assert not clash(Context(), [parse(possible)], engine)
    assert clash(Context(), [parse(impossible)], engine)


def test_only_integers_are_integers():
    context = Context().assume(parse("integer(n) and n >= 1"))
    assert clash(context, [parse("2*n == 3")], "smt")
    for possible in ("2/n == 1", "1.4 < sqrt(n) < 1.5", "2*x == 3"):
        assert not any(clash(context, [parse(possible)], e) for e in ENGINES)


def test_a_recurrence_unfolds_only_at_integers_and_on_the_right_side_of_its_start():
    scope = define(["u(k) = if(k <= 1, 5, u(k-1) + 2)"])
    unfolded = axiom("unfold", parse("u(k)", scope))

    def excluded(text):
        return clash(Context(), [unfolded, parse(text, scope)], "linear")

    assert excluded("integer(k) and k > 1 and u(k) != u(k-1) + 2")
    assert not excluded("k > 1 and u(k) != u(k-1) + 2")
    assert not excluded("integer(k) and k >= 1 and u(k) != u(k-1) + 2")


_ROW = st.tuples(*[st.integers(-3, 3)] * 3, st.sampled_from(["<", "<=", "==", "!="]))


@examples(3)
@given(st.lists(st.lists(_ROW, min_size=1, max_size=4), min_size=1, max_size=3))
def test_a_linear_problem_is_refuted_exactly_if_it_has_no_solution_whatever_came_before(problems):
    context = Context().assume(parse("integer(x) and integer(y)"))
    box = parse("-4 <= x <= 4 and -4 <= y <= 4")
    tests = {"<": operator.lt, "<=": operator.le, "==": operator.eq, "!=": operator.ne}
    for rows in problems:
        solvable = any(
            all(tests[op](a * x + b * y, c) for a, b, c, op in rows)
            for x, y in itertools.product(range(-4, 5), repeat=2)
        )
        claims = [make(op, X * a + Y * b, c) for a, b, c, op in rows]
        assert clash(context, [box, *claims], "linear") != solvable


def test_a_name_that_was_an_integer_in_one_problem_is_real_in_the_next():
    half = [parse("2*x == 3")]
    assert clash(Context().assume(parse("integer(x)")), half, "linear")
    assert not clash(Context(), half, "linear")


def test_the_shared_instance_does_not_inherit_the_limits_of_a_search(monkeypatch):
    pigeons = [f"p{i}" for i in range(6)]
    holes = [" or ".join(f"{p} == {hole}" for hole in range(5)) for p in pigeons]
    apart = [f"{p} != {q}" for p, q in itertools.combinations(pigeons, 2)]
    script = Problem(Context(), [*map(parse, holes + apart)], "linear").script
    assert run(script, effort=50) != "unsat"
    monkeypatch.delattr(arithmetic, "run")
    assert contradictory(script)
