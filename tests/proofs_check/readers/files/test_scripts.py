"""Proofs without Python: settings, assumptions, repairs, citations and steps in a claims file."""

import pytest

from proofs_check import Claim, InputError, prove_file, read_paper
from proofs_check.readers import intake
from proofs_check.readers.files import scripts

FILE = '''
title = "Floors"

[setting]
given = ["b >= 1", "u >= 1", "K >= 2"]
integer = ["K"]
define = ["quantity R(u)"]

[[assumption]]
id = "model"
states = "R(u) <= floor(u)"

[[claim]]
id = "rounded"
states = "floor(b*u) <= b*floor(u)"
expect = "refuted"

[claim.repair]
why = "Rounding costs a factor of 2."
states = "floor(b*u) <= 2*b*floor(u)"
proof = """
<= b*u
<= 2*b*floor(u)   by half-floor(x = u)
"""

[[claim]]
id = "half-floor"
states = "x <= 2*floor(x)"
given = ["x >= 1"]

[[claim]]
id = "regret"
states = 'R(u) \\le u'
by = "model"
expect = "conditional"
'''
STEPS = """
have a(k) > 0  by j = k   # the hypothesis at k
use mine(x = 2k, f(i) = 1/i), theirs
> 0
    >= 1
cases k <= 1
    then
        == 2
    otherwise
        induct k from 1
        step
            < 3
"""


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "claims.toml").write_text(text)
        return tmp_path / "claims.toml"

    return save


def test_a_whole_file(saved):
    suite = prove_file(saved(FILE), timeout=120)
    assert suite.passed
    rounded, half, regret = suite.results
    assert (rounded.given, rounded.integer, rounded.define) == (("b >= 1", "u >= 1"), (), ())
    assert (rounded.repair.verdict, rounded.repair.cites) == ("proved", ("half-floor",))
    assert (half.line, regret.rests_on) == (26, ("model",))
    assert read_paper(saved(FILE)).title == "Floors"


def test_a_repair_that_does_not_stand_fails_the_file(saved):
    text = '[[claim]]\nstates = "x < 0"\nexpect = "refuted"\nrepair = "x < 1"'
    assert "expected its repair to stand" in str(prove_file(saved(text), timeout=60))


def test_every_step_of_the_python_interface(saved, monkeypatch):
    monkeypatch.setattr(scripts, "LIBRARY", {"theirs": Claim("theirs", "1 < 2")})
    text = '[[claim]]\nid = "mine"\nstates = "f(x) = f(x)"\ndefine = "free f(j)"\n'
    text += f'[[claim]]\nstates = "a(k) > 0"\ndefine = "free a(j)"\nproof = """{STEPS}"""'
    claim = read_paper(saved(text)).claims[1]
    have, use, above, cases = intake.hints(claim)["proof"]
    assert (have["text"], have["by"]) == ("a(k) > 0", [{"variable": "j", "at": "k"}])
    assert claim.proof[0].why == "the hypothesis at k"
    assert use["by"] == [
        {"lemma": "mine", "at": {"x": "2*k", "f(i)": "1/i"}},
        {"lemma": "theirs", "at": {}},
    ]
    assert (above["kind"], above["proof"][0]["kind"], cases["then"][0]["kind"]) == (">", ">=", "==")
    (induct,) = cases["otherwise"]
    assert (induct["variable"], induct["base"], induct["step"][0]["text"]) == ("k", [], "3")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("by half-floor", "by half-flor", "line 13.*did you mean 'half-floor'"),
        ("(x = u)", "(y = u)", "half-floor has no variable y"),
        ("(x = u)", "(x)", "as in x = 1/2"),
        ("<= b*u\n", "b*u\n", "in the step 'b\\*u': start a step"),
        ("<= b*u\n", "cases u > 2\n", "only then and otherwise"),
        ('["x >= 1"]', '["x >= 1"]\nby = "rounded.repair"', "rest on itself"),
        ("K >= 2", "K >=", "line 4.*column 5"),
        ('integer = ["K"]', 'states = "K"', "unknown key 'states'"),
        ("[[assumption]]", "[[assumptions]]", r"did you mean \[\[assumption\]\]"),
        ("'R(u) \\le u'", '"\\tau > 0"', "single quotes"),
    ],
)
def test_a_fault_is_named(saved, old, new, message):
    assert old in FILE
    with pytest.raises(InputError, match=message):
        read_paper(saved(FILE.replace(old, new)))
