"""Thresholds and limits are right, by mpmath, before the kernel sees any proof of them."""

import math
import time

import pytest
from mpmath import mp

from proofs_check.claims.library import LIBRARY
from proofs_check.claims.printing import show
from proofs_check.kernel.context import Context
from proofs_check.kernel.intervals import BITS, precision
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import make, var
from proofs_check.search import growth
from proofs_check.search.attempt import Attempt
from proofs_check.search.engine import Engine

X = var("x")
NAMES = {name: getattr(mp, name) for name in ("log", "exp", "sqrt", "factorial", "ceil", "e", "pi")}


@pytest.fixture
def engine():
    with precision(BITS), mp.workdps(60):
        engine = Engine(time.monotonic() + 600)
        engine.library = list(LIBRARY)
        yield engine


def value(text, **at):
    return eval(text.replace("^", "**"), NAMES | {k: mp.mpf(v) for k, v in at.items()})


@pytest.mark.parametrize(
    "text",
    [
        "log(x)^3 <= x^c",
        "sqrt(x*log(x)) <= c*x",
        "5^x/factorial(x) <= c",
        "(1 + 1/x)^x >= e - c",
        "ceil(log(x)/c) < x/2",
        "2^x*exp(-c*2^x) <= 1/x^2",
    ],
)
def test_a_formula_holds_from_its_threshold_on_and_the_plan_proves_it(engine, text):
    context, formula = Context().assume(parse("c > 0 and x > 0 and integer(x)")), parse(text)
    plan = growth.plan(engine, context, X, formula)
    for c in ("0.2", "1", "7"):
        start = math.ceil(value(show(plan.threshold), c=c))
        assert all(value(text, c=c, x=start * k) for k in (1, 2, 10))
    attempt = Attempt(engine, Goal(context.assume(make(">=", X, plan.threshold)), formula), 0, 0)
    plan.play(attempt)
    assert formula in attempt.goal.context.hyps


@pytest.mark.parametrize(
    "text", ["x <= c*log(x)", "log(x) <= c", "x^c <= x", "sqrt(x + 1) <= sqrt(x)"]
)
def test_no_plan_for_what_may_fail_far_out(engine, text):
    assert growth.plan(engine, Context().assume(parse("c > 0")), X, parse(text)) is None


@pytest.mark.parametrize(
    ("text", "limit"),
    [("x/(2*x + 1)", "1/2"), ("x^3*exp(-x)", "0"), ("Phi(x)", "1"), ("(1 + 2/x)^x", "exp(2)")],
)
def test_limits(engine, text, limit):
    found = growth.limit(engine, Context(), X, parse(text))
    assert Context().holds(make("==", found, parse(limit)))
    assert growth.limit(engine, Context(), X, parse(f"{text} + log(x)")) is None
