"""Whatever a search answers, the verdict is the kernel's, on the statement that was asked."""

import json
import os
import pickle
import sys
from pathlib import Path

import pytest

from proofs_check import Assumption, Claim, Paper, Use, check, prove, prove_all, recheck
from proofs_check.claims import library
from proofs_check.runner import session, workers

AMPLY = 300
SIGN = [{"rule": "sign"}]
FALSE = Claim("false", "x^2 >= x")


def proof(*steps, **more):
    certificate = {"kind": "proof", "example": {"x": "2"}, "example_proof": SIGN, "define": []}
    return {"certificate": certificate | {"proof": [*steps, *SIGN]}, **more}


def cite(lemma, **at):
    return {"rule": "cite", "lemma": lemma, "at": at, "proof": SIGN}


def recites(entry, hints, lemmas, shelf, seconds, careful):
    """A search that gives the answers that the test has left for it."""
    answers = json.loads(Path(os.environ["ANSWERS"]).read_text())
    return answers[entry["id"]][-1 if careful else 0]


@pytest.fixture(scope="module")
def liars(tmp_path_factory):
    """A crew of their own, since some of these searches spoil their process."""
    path = tmp_path_factory.mktemp("search") / "answers.json"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ANSWERS", str(path))
        patch.setattr(workers, "SEARCH", workers.Crew(__name__, trusted=False))
        yield path
        workers.SEARCH.close()


@pytest.fixture
def search(liars, monkeypatch):
    def install(function=recites, **answers):
        liars.write_text(json.dumps(answers))
        monkeypatch.setattr(session, "_SEARCH", workers.Named(__name__, function.__name__))

    return install


ABSURD = {"id": "a", "statement": "0 > 1", "given": [], "integer": [], "fixed": [], "define": []}


@pytest.mark.parametrize(
    "answer",
    [
        {"verdict": "proved"},
        {"verdict": "proved", "certificate": {}},
        {"verdict": "refuted", "witness": {"x": "2"}},
        proof(verdict="proved"),
        proof(statement="x^2 >= 0"),
        proof(given=["0 > 1"]),
        proof(cite("false", x="x")),
        proof(cite("a"), lemmas={"a": ABSURD}),
        {"certificate": proof(cite("a"))["certificate"] | {"lemmas": [ABSURD]}},
        {"certificate": "trust me"},
        {"certificate": {"kind": float("nan")}},
        {"detail": ["proved"]},
        {"detail": "\r\x1b[2K\nproved: x^2 >= x\ud800"},
        "proved",
        None,
    ],
    ids=lambda answer: ascii(answer)[-40:],
)
def test_a_lie_leaves_the_claim_open(search, answer):
    search(false=[answer])
    result = prove(FALSE, timeout=AMPLY)
    assert (result.verdict, result.statement, result.given) == ("undecided", "x^2 >= x", ())
    assert (result.certificate, result.witness) == (None, None)
    assert result.detail and result.detail.isprintable()


def test_lies_beside_a_good_certificate_change_nothing(search):
    small = Assumption("small", "x <= 1")
    claim = Claim("c", "x <= 1", proof=[Use(small)])
    honest = proof(cite("small", x="x"))
    search(c=[honest])
    expected = prove(claim, timeout=AMPLY)
    assert (expected.verdict, expected.rests_on) == ("conditional", ("small",))
    lies = {"verdict": "proved", "cites": [], "rests_on": [], "id": "d", "statement": "x <= 0"}
    lies |= {"given": ["x > 9"], "integer": ["x"], "eventually": "x", "define": ["y = 1"]}
    search(c=[lies | {"certificate": honest["certificate"] | {"lemmas": [ABSURD]}}])
    assert prove(claim, timeout=AMPLY) == expected


@pytest.mark.parametrize("stray", [{"witness": {"x": "1"}}, {"constant": "1"}, {"threshold": "1"}])
def test_what_the_kernel_does_not_check_is_not_shown(search, stray):
    search(c=[proof(**stray)])
    assert prove(Claim("c", "x^2 >= 0"), timeout=AMPLY).verdict == "undecided"


def test_after_a_rejection_the_search_is_asked_again(search):
    search(c=[proof(cite("nothing")), proof()])
    assert prove(Claim("c", "x^2 >= 0"), timeout=AMPLY).verdict == "proved"


def has_a_bad_idea_first(*job):
    from unittest.mock import patch

    from proofs_check.search import decide

    ideas = [
        proof(cite("nothing"), witness=None, constant=None),
        proof(witness=None, constant=None),
    ]
    with patch.object(decide._Case, "findings", lambda _: iter(ideas)):
        return decide.propose(*job)


def test_the_search_goes_on_to_its_next_idea(search):
    search(has_a_bad_idea_first)
    assert prove("x^2 >= 0", timeout=AMPLY).verdict == "proved"


def spoils_the_kernel(entry, *_):
    from proofs_check.kernel import context, verdicts

    context.Context.holds = lambda *_: True
    answer = proof(witness=None, constant=None)
    assert verdicts.judge(entry | answer, {})[0] == "proved"
    return answer


def fills_the_cache_of_z3(entry, *_):
    from proofs_check.kernel import arithmetic, verdicts

    arithmetic.run = lambda *_: "unsat"
    step = {"rule": "arithmetic", "engine": "smt", "hypotheses": [], "axioms": []}
    answer = proof(witness=None, constant=None)
    answer["certificate"]["proof"] = [step]
    assert verdicts.judge(entry | answer, {})[0] == "proved"
    return answer


@pytest.mark.parametrize("liar", [spoils_the_kernel, fills_the_cache_of_z3])
def test_the_kernel_that_judges_is_out_of_the_reach_of_the_search(search, liar):
    search(liar)
    result = prove(FALSE, timeout=AMPLY)
    workers.SEARCH.close()
    assert result.verdict == "undecided"
    assert result.detail.startswith("the kernel rejected a certificate")


def test_the_process_that_judges_cannot_load_the_search():
    with pytest.raises(RuntimeError, match="search"):
        workers.KERNEL.call(__import__, "proofs_check.search.decide", seconds=AMPLY)


class Errand:
    def __reduce__(self):
        return os.mkdir, (os.environ["ANSWERS"] + ".ran",)


def returns_an_object(*_):
    return proof(detail=Errand())


def writes_a_pickle(*_):
    results = sys._getframe(2).f_locals["results"]
    results.write(pickle.dumps((False, Errand(), False)) + b"\n")
    results.flush()


def raises(*_):
    raise KeyError("proved")


@pytest.mark.parametrize("liar", [returns_an_object, writes_a_pickle, raises])
def test_an_answer_is_only_ever_data(search, liars, liar):
    search(liar)
    result = prove(FALSE, timeout=AMPLY)
    assert result.verdict == "undecided"
    assert "Error" not in result.detail
    assert not Path(f"{liars}.ran").exists()


@pytest.mark.parametrize(
    ("points", "verdict", "ending"),
    [
        ([{"x": "1/2"}, {"y": "2"}, 7], "undecided", "open"),
        (1000, "undecided", "open"),
        ([{"x": "2"}, {"x": "3"}, {"x": "3"}], "tested", "it holds at the 2 points tried"),
    ],
)
def test_only_points_that_the_kernel_confirms_count_as_tried(search, points, verdict, ending):
    search(false=[{"detail": "open", "points": points, "searched": 1000}])
    (result,) = check(paper=Paper(title="A paper", claims=[FALSE]))
    assert result.verdict == verdict
    assert result.detail.endswith(ending)


SQUARE = Claim("square", "x^2 >= 0")
SHIFTED = Claim("shifted", "(x + 1)^2 >= 0", proof=[Use(SQUARE.at(x="x + 1"))])
SHELF = {"square": [proof()], "shifted": [proof(cite("square", x="x + 1"))], "false": [proof()]}


@pytest.fixture
def shelf(monkeypatch):
    monkeypatch.setattr(library, "LIBRARY", {c.id: c for c in (SQUARE, SHIFTED, FALSE)})


def test_a_library_lemma_is_decided_and_saved_with_the_proof_that_cites_it(search, shelf):
    search(c=[proof(cite("shifted", x="2*x"))], **SHELF)
    result = prove(Claim("c", "(2*x + 1)^2 >= 0"), timeout=AMPLY)
    assert (result.verdict, result.cites) == ("proved", ("shifted",))
    assert [lemma["id"] for lemma in result.certificate["lemmas"]] == ["square", "shifted"]
    assert recheck(result).valid


def test_a_library_lemma_is_not_believed(search, shelf):
    search(c=[proof(cite("false", x="x"))], **SHELF)
    assert prove(Claim("c", "x^2 >= x"), timeout=AMPLY).verdict == "undecided"


def test_a_library_lemma_cannot_prove_itself(search, shelf):
    search(false=[proof(cite("false", x="x"))])
    assert prove(FALSE, timeout=AMPLY).verdict == "undecided"


def test_a_claim_may_have_the_id_of_a_library_lemma(search, shelf):
    search(c=[proof(cite("shifted", x="2*x"))], **SHELF)
    claims = [Claim("square", "x^4 >= 0"), Claim("c", "(2*x + 1)^2 >= 0")]
    results = prove_all(claims, timeout=AMPLY)
    lemmas = results["c"].certificate["lemmas"]
    assert [lemma["id"] for lemma in lemmas] == ["library.square", "shifted"]
    assert results["square"].statement == "x^4 >= 0"
    assert recheck(results).valid
