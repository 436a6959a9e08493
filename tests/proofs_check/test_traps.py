"""Inputs on which sympy, mpmath, Arb, z3 or Python itself give a wrong answer or none."""

import json

import mpmath
import pytest
from flint import ctx

from proofs_check import Claim, InputError, prove, recheck

AMPLY = 300
#: mpmath's interval for exp misses the value here, by less than one part in 2^53.
AWKWARD = "3893924827815215/2^50"


@pytest.mark.parametrize(
    ("statement", "hyps", "verdict"),
    [
        ("log(1 + 10^-10) > 0", [], "proved"),
        ("log(1 + 10^-10) <= 0", [], "refuted"),
        ("max(0, log(1 + 10^-100)) > 0", [], "proved"),
        ("floor(log(2^31 - 1)/log(2)) == 30", [], "proved"),
        ("floor(log(2^31 - 1)/log(2)) == 31", [], "refuted"),
        ("floor(log(2^31)/log(2)) == 31", [], "proved"),
        ("2 - 2^(1 - M) > 0", ["M >= 1"], "proved"),
        ("x/x == 1", [], "ill-posed"),
        ("x/x == 1", ["x != 0"], "proved"),
        ("exp(log(x)) == x", [], "ill-posed"),
        ("floor(1/x) <= 1/x", [], "ill-posed"),
        ("floor(x) <= x", [], "proved"),
        ("b == u", ["b <= u <= b"], "proved"),
        ("sqrt(10^10000 + 1) > 10^4999", [], "proved"),
        ("-1.3863 < log(1/4 + 2^-100) < -1.3862", [], "proved"),
        ("log(6) < log(2) + log(3)", [], "refuted"),
        ("log(6) >= log(2) + log(3)", [], "proved"),
        ("x^2 <= 1", ["-1 <= x <= 1"], "proved"),
        ("x^2 == 3", ["-1 <= x <= 1"], "refuted"),
        ("log(-1) == 3", [], "ill-posed"),
        ("floor(1000^(1/3)) == 10", [], "proved"),
        ("floor((10^30 - 1)^(1/3)) == 10^10 - 1", [], "proved"),
        ("log(x*y) == log(x) + log(y)", ["x > 0", "y > 0"], "proved"),
        ("log(x*y) == log(x) + log(y)", ["x*y > 0"], "ill-posed"),
        ("0.1 + 0.2 == 0.3 and 1e23 == 10^23", [], "proved"),
    ],
)
def test_verdict(statement, hyps, verdict):
    assert prove(statement, given=hyps, timeout=AMPLY).verdict == verdict


@pytest.mark.parametrize(
    ("statement", "hyps", "verdict"),
    [
        ("(T/log(T))^(1/M) <~ sqrt(T)", ["T >= 3", "M >= 1"], "refuted"),
        ("(T/log(T))^(1/M) <~ sqrt(T)", ["T >= 3", "M >= 2"], "proved"),
        ("log(T^M + T) <= 2*log(T)", ["T >= 2", "M > 0"], "refuted"),
        ("log(T^M + T) <= 2*log(T)", ["T >= 2", "0 < M <= 1"], "proved"),
    ],
)
def test_no_case_of_a_parameter_is_ignored(statement, hyps, verdict):
    assert prove(statement, given=hyps, fixed=["M"], timeout=AMPLY).verdict == verdict


def test_exp_is_enclosed_where_mpmaths_interval_misses():
    with mpmath.workprec(400):
        digits = int(mpmath.exp(mpmath.mpf(3893924827815215) / 2**50) * 10**60)
    within = f"{digits}/10^60 < exp({AWKWARD}) < {digits + 1}/10^60"
    assert prove(within, timeout=AMPLY).verdict == "proved"


def test_a_wrong_closed_form_of_a_recurrence_is_refuted():
    define = ["y(n) = if(n <= 1, 1, n*y(n-1) + 1)"]
    claim = Claim("c", "y(n) == 0", given=["n >= 2"], integer=["n"], define=define)
    assert prove(claim, timeout=AMPLY).verdict == "refuted"


def test_text_is_never_run(tmp_path):
    code = f"open({str(tmp_path / 'ran')!r}, 'w') == 0"
    with pytest.raises(InputError):
        prove(code)
    saved = prove("1 < 2", timeout=AMPLY).to_json() | {"statement": code}
    assert not recheck({"format": 1, "claims": [saved]}).valid
    assert not (tmp_path / "ran").exists()


def test_the_callers_precision_is_left_as_found(monkeypatch):
    monkeypatch.setattr(ctx, "prec", 17)
    before = mpmath.mp.prec
    assert prove("2^pi < 8.8249778271", timeout=AMPLY).verdict == "proved"
    assert (ctx.prec, mpmath.mp.prec) == (17, before)


def test_numbers_past_4300_digits_survive_a_round_trip():
    huge = "1" + "0" * 5000
    result = prove(Claim("c", f"x < {huge}", witness={"x": 10**5000}), timeout=AMPLY)
    assert (result.verdict, result.witness) == ("refuted", {"x": huge})
    assert recheck({"format": 1, "claims": [json.loads(json.dumps(result.to_json()))]}).valid
