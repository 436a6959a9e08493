"""A saved verdict is valid until it is altered so that it no longer follows."""

import copy
import json
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check import Assumption, Claim, InputError, Repair, Use, prove_all, recheck
from tests.proofs_check.kernel.drawing import examples

CHANCE = {"define": ["quantity p(n)"], "given": ["n >= 1"]}
TAIL = Assumption("tail", "p(n) <= exp(-n)", **CHANCE)
HALF = Claim("half", "p(n) <= 1/2", **CHANCE, proof=[Use(TAIL)])
TANGENT = Claim("tangent", "log(1 + x) <= x", given=["x > -1"])
CLAIMS = [
    TANGENT,
    HALF,
    Claim("below", "p(n) < 1", **CHANCE, proof=[Use(HALF)]),
    Claim("cited", "log(1 + y^2) <= y^2", proof=[Use(TANGENT.at(x="y^2"))]),
    Claim("whole", "n^2 >= n", integer=["n"]),
    Claim("order", "M*log(T) <~ T", given=["T >= 1", "M >= 1"], fixed=["M"]),
    Claim("family", "T <~ log(T)", given=["T >= 2"]),
    Claim("false", "x^2 > 0", repair=Repair(why="Zero.", states="x^2 >= 0")),
    Claim("pole", "1/x > 0", given=["x >= 0"]),
    Claim("empty", "x > 0", given=["x > 1", "x < 0"]),
]
LEMMA = ("certificate", "lemmas", 0)


@pytest.fixture(scope="module")
def saved():
    return json.loads(json.dumps(prove_all(CLAIMS, timeout=300).to_json()))


def altered(saved, id, *changes):
    """A file with one claim, after each (path, value) is set."""
    claim = copy.deepcopy(next(c for c in saved["claims"] if c["id"] == id))
    for path, value in changes:
        *route, last = (path,) if isinstance(path, str) else path
        holder = claim
        for key in route:
            holder = holder[key]
        holder[last] = value
    return {"format": 1, "claims": [claim]}


def test_every_kind_of_verdict_is_valid_as_saved(saved):
    verdicts = {c["verdict"] for c in saved["claims"]}
    assert verdicts == {"proved", "conditional", "refuted", "ill-posed"}
    result = recheck(saved)
    assert (result.valid, result.checked, result.problems) == (True, len(CLAIMS) + 1, ())


@pytest.mark.parametrize(
    ("id", "path", "value"),
    [
        ("tangent", "statement", "log(1 + x) < x"),
        ("tangent", "statement", "log(1 + x) <= x - 1e-999"),
        ("tangent", "given", ["x >= -1"]),
        ("tangent", "given", ["x > -1", "x < -2"]),
        ("tangent", "verdict", "refuted"),
        ("tangent", "verdict", "conditional"),
        ("tangent", "verdict", "true"),
        ("tangent", "rests_on", ["tail"]),
        ("tangent", "certificate", None),
        ("tangent", ("certificate", "proof"), []),
        ("tangent", ("certificate", "proof"), [{"rule": "sign"}]),
        ("tangent", ("certificate", "proof"), [{"rule": "trust"}]),
        ("tangent", ("certificate", "example"), {"x": "-1"}),
        ("whole", "integer", []),
        ("order", "constant", "M/3"),
        ("order", "constant", "M*T"),
        ("order", "fixed", []),
        ("family", "fixed", ["T"]),
        ("family", "witness", {"T": "10^100"}),
        ("family", ("certificate", "growth"), "1"),
        ("false", "witness", {"x": "1e-999"}),
        ("false", "witness", None),
        ("false", "given", ["x != 0"]),
        ("false", "verdict", "proved"),
        ("false", "verdict", "ill-posed"),
        ("false", ("repair", "statement"), "x^2 > 0"),
        ("false", "repair", "proved"),
        ("pole", "given", ["x > 0"]),
        ("pole", "verdict", "refuted"),
        ("empty", "given", ["x > 1"]),
        ("empty", "verdict", "proved"),
        ("cited", (*LEMMA, "statement"), "log(1 + x) <= x - 1"),
        ("cited", (*LEMMA, "given"), []),
        ("cited", (*LEMMA, "certificate"), None),
        ("cited", (*LEMMA, "cites"), ["tangent"]),
        ("cited", ("certificate", "lemmas"), []),
        ("cited", "cites", []),
        ("half", "verdict", "proved"),
        ("half", "rests_on", []),
        ("half", "rests_on", ["another"]),
        ("half", "define", ["free p(n)"]),
        ("below", "rests_on", ["half"]),
        ("below", ("certificate", "lemmas", 1, "cites"), []),
    ],
)
def test_an_altered_claim_is_invalid_and_is_named(saved, id, path, value):
    result = recheck(altered(saved, id, (path, value)))
    assert not result.valid
    assert all(problem.startswith((id, "a repair")) for problem in result.problems)


def test_an_assumption_cannot_be_hidden_behind_a_lemma(saved):
    hidden = [("verdict", "proved"), ("rests_on", [])]
    assert not recheck(altered(saved, "below", *hidden)).valid
    uncited = (("certificate", "lemmas", 1, "cites"), [])
    assert not recheck(altered(saved, "below", *hidden, uncited)).valid


def test_a_refutation_is_no_lemma(saved):
    (false,) = altered(saved, "false")["claims"]
    cite = {"rule": "cite", "lemma": "false", "at": {"x": "0"}, "proof": [{"rule": "sign"}]}
    changes = [(LEMMA, false), ("cites", ["false"]), ("statement", "y > y")]
    changes.append((("certificate", "proof"), [cite, {"rule": "sign"}]))
    assert recheck(altered(saved, "cited", *changes)).problems == (
        "cited: lemma false: the certificate shows refuted",
    )


def test_an_assumption_means_one_thing_throughout_a_file(saved):
    forged = altered(saved, "half", ((*LEMMA, "statement"), "0 > 1"), ("statement", "p(n) < 0"))
    honest = altered(saved, "below")
    assert not recheck({"format": 1, "claims": honest["claims"] + forged["claims"]}).valid


def paths(value, route=()):
    keys = (
        range(len(value)) if isinstance(value, list) else value if isinstance(value, dict) else ()
    )
    for key in keys:
        yield (*route, key)
        yield from paths(value[key], (*route, key))


WORDS = ["x", "0", "x < 0", "x <~ 1", "false", "sign", "each", "cite", "rule", "empty", "\ud800"]
junk = st.recursive(
    st.sampled_from([None, True, 0, -1, 10**30, 0.5, float("nan"), "", *WORDS]),
    lambda parts: (
        st.lists(parts, max_size=2) | st.dictionaries(st.sampled_from(WORDS), parts, max_size=2)
    ),
    max_leaves=3,
)


@examples(5)
@given(st.data(), st.sampled_from(["cited", "below", "order", "family", "false"]), junk)
def test_junk_anywhere_is_survived_and_never_saves_a_wrong_verdict(saved, data, id, value):
    (claim,) = altered(saved, id)["claims"]
    path = data.draw(st.sampled_from(list(paths(claim))))
    result = recheck(altered(saved, id, (path, value)))
    assert result.valid == (not result.problems)
    if path[0] == "certificate" and claim["verdict"] == "proved":
        wrong = ("statement", f"{claim['statement']} and 0 > 1")
        assert not recheck(altered(saved, id, (path, value), wrong)).valid


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "{}",
        '{"claims": []}',
        '{"format": 2, "claims": []}',
        '{"claims": [1]}',
        "[" * 9999,
    ],
    ids=lambda text: text[:30],
)
def test_what_is_no_saved_file_is_refused(tmp_path, text):
    (tmp_path / "saved.json").write_text(text)
    with pytest.raises(InputError, match=r"saved\.json"):
        recheck(tmp_path / "saved.json")


WITHOUT_SEARCH = """
import sys
sys.modules["proofs_check.search"] = sys.modules["proofs_check.paper"] = sys.modules["sympy"] = None
from proofs_check.runner import saved, workers
workers.KERNEL.call = lambda job, case, seconds: job(case)
workers._cores = lambda: 1
print(saved.recheck(sys.argv[1]).valid)
"""


def test_a_recheck_imports_neither_the_search_nor_the_paper(saved, tmp_path):
    (tmp_path / "saved.json").write_text(json.dumps(saved))
    command = [sys.executable, "-c", WITHOUT_SEARCH, tmp_path / "saved.json"]
    run = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert run.stdout == "True\n", run.stderr
