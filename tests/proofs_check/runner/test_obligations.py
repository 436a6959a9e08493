"""A file cannot show one thing and have another checked."""

import copy
import json
import re
from pathlib import Path

import pytest

from proofs_check import Assumption, Claim, InputError, Repair, Use, prove_all, recheck
from tests.proofs_check.runner.test_saved import LEMMA, altered

FORGED = Path(__file__).parent.parent / "forged"
ON_TRUST = FORGED / "refuted-on-false-assumption.json"
SMALL = Assumption("A", "p(n) <= 1/n", given=["n >= 1"], integer=["n"], define=["quantity p(n)"])
SETTING = {"given": ["n >= 2"], "integer": ["n"], "define": ["quantity p(n)"]}
HALF = Claim("half", "p(n) <= 1/2", **SETTING, proof=[Use(SMALL)])
CLAIMS = [
    Claim("below", "p(n) < 1", **SETTING, proof=[Use(HALF)]),
    Claim("false", "x^2 > 0", repair=Repair(why="Zero.", states="x^2 >= 0")),
]


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    path = tmp_path_factory.mktemp("proofs") / "proofs.json"
    saved = prove_all(CLAIMS, timeout=300, proofs=path).to_json()
    return json.loads(json.dumps(saved)), json.loads(path.read_text())


@pytest.fixture
def saved(both):
    return copy.deepcopy(both[0])


@pytest.fixture
def proofs(both):
    return copy.deepcopy(both[1])


@pytest.mark.parametrize("path", sorted({*FORGED.iterdir()} - {ON_TRUST}), ids=lambda p: p.stem)
def test_a_forged_file_is_invalid(path):
    assert not recheck(path).valid


def test_a_refutation_from_a_false_assumption_says_so_and_shows_it():
    outcome = recheck(ON_TRUST)
    assert (outcome.valid, outcome.assumed) == (True, {"A": "0 > 1"})
    assert outcome.to_json()["resting"] == [{"id": "c", "verdict": "refuted", "rests_on": ["A"]}]
    first, *lines = str(outcome).splitlines()
    assert "only from assumptions" in first
    assert {"  c: refuted, assuming A", "  A: 0 > 1"} <= set(lines)


def test_an_assumption_behind_a_lemma_is_shown_in_full(saved):
    shown = str(recheck(saved))
    assert "below: conditional, assuming A" in shown
    assert "A: p(n) <= 1/n; given integer(n), n >= 1; where quantity p(n)" in shown


def test_no_part_of_an_assumption_can_hide_behind_a_control_character():
    forged = json.loads(ON_TRUST.read_text())
    forged["claims"][0]["certificate"]["lemmas"][0]["statement"] = "0 > 1 and\r  1 > 0"
    assert all(line.isprintable() for line in str(recheck(forged)).split("\n"))


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("statement", "p(n) <= 1/n and 2 <~ 1"),
        ("constant", "1"),
        ("eventually", "n"),
        ("threshold", "5"),
        ("fixed", ["n"]),
        ("witness", {"n": "1"}),
        ("cites", ["half"]),
    ],
)
def test_an_assumption_has_nothing_that_is_not_shown(saved, key, value):
    (problem,) = recheck(altered(saved, "below", ((*LEMMA, key), value))).problems
    assert problem.startswith("below: the assumption A has")


@pytest.mark.parametrize(
    ("id", "path", "value"),
    [
        ("below", "rests_on", "A"),
        ("below", "cites", {"half": "ignored"}),
        ("below", "define", {"quantity p(n)": "ignored"}),
        ("below", (*LEMMA, "define"), {"quantity p(n)": "ignored"}),
        ("below", "id", ["below"]),
        ("below", "threshold", "7"),
        ("false", "define", ""),
        ("false", "witness", {"x": 0}),
        ("false", ("repair", "id"), "another.repair"),
        ("false", ("repair", "verdict"), "Proved"),
        ("false", "verdict", ["refuted"]),
    ],
)
def test_a_key_in_another_form_is_invalid(saved, id, path, value):
    assert not recheck(altered(saved, id, (path, value))).valid


def test_a_verdict_with_no_certificate_is_counted_apart_and_may_show_no_witness(saved):
    opened = [("verdict", "undecided"), ("certificate", None)]
    assert not recheck(altered(saved, "false", *opened)).valid
    outcome = recheck(altered(saved, "false", *opened, ("witness", None)))
    assert (outcome.valid, outcome.checked, outcome.unchecked) == (True, 1, 1)
    assert "not checked: 1 verdict" in str(outcome)


def test_a_lemma_is_the_claim_of_its_id_wherever_that_stands(saved):
    below, false = saved["claims"]
    twin = below["certificate"]["lemmas"][1] | {"verdict": "undecided", "certificate": None}
    decoy = false["repair"] | {"id": "half"}
    assert recheck({"format": 1, "claims": [twin, below]}).valid
    assert not recheck({"format": 1, "claims": [decoy, twin, below]}).valid


def test_a_key_may_not_stand_twice(saved, tmp_path):
    text = json.dumps(saved).replace('"statement": ', '"statement": "0 > 1", "statement": ', 1)
    (tmp_path / "saved.json").write_text(text)
    with pytest.raises(InputError, match="'statement' twice"):
        recheck(tmp_path / "saved.json")


def test_no_problem_names_a_python_exception(saved):
    for claim in saved["claims"]:
        for key in claim:
            outcome = recheck({"format": 1, "claims": [{k: claim[k] for k in claim if k != key}]})
            assert not re.search("Error|Exception", str(outcome))


def test_a_file_of_proofs_is_valid_with_the_same_assumptions(saved, proofs):
    outcome = recheck(proofs)
    assert (outcome.problems, outcome.checked) == ((), 4)
    assert outcome.assumed == recheck(saved).assumed


@pytest.mark.parametrize(
    ("changes", "problem"),
    [
        ({"cites": ["below"]}, "runs in a circle"),
        ({"cites": ["absent"]}, "does not state it"),
        ({"cites": []}, "it rests on nothing"),
        ({"verdict": "undecided", "certificate": None}, "has no certificate"),
        ({"statement": "p(n) <= 1/3"}, "lemma half"),
    ],
)
def test_an_altered_lemma_of_a_file_of_proofs_is_found_out(proofs, changes, problem):
    next(claim for claim in proofs["claims"] if claim["id"] == "half").update(changes)
    assert any(line.startswith("below") and problem in line for line in recheck(proofs).problems)
