"""What the claims write out by hand is what `bounds` says."""

import pytest

import bounds
from proofs_check import prove
from proofs_check.claims import Claim
from proofs_check.paper.arithmetic import lemmas as arithmetic_lemmas
from proofs_check.paper.contents import PAPER
from proofs_check.paper.lemma_b1.model import LEVEL
from proofs_check.paper.minimax import lemmas as minimax_lemmas
from proofs_check.paper.model import DETECTABLE, TIMES
from proofs_check.readers.formulas import plain, text

KNOWN = PAPER.everything
TIME = ["T >= 2", "1 <= t <= T"]


@pytest.mark.parametrize(
    ("ours", "theirs", "given"),
    [
        ("detectable(t)", text(bounds.detectable_gap()), TIME),
        (
            "level(t, 4*n/delta)",
            text(bounds.maximal_threshold()),
            ["1 <= t <= n", "0 < delta <= 1"],
        ),
    ],
)
def test_the_definitions(ours, theirs, given):
    same = Claim("same", f"{ours} == {theirs}", define=[DETECTABLE, LEVEL], given=given)
    assert prove(same, timeout=60).verdict == "proved"


def test_section_4_3_writes_proposition_1s_formula():
    same = Claim(
        "same",
        f"{minimax_lemmas.FORMULA} == {arithmetic_lemmas.FORMULA}",
        define=[TIMES],
        given=["m <= M - 1"],
        example={"t(j)": "j", "m": "1", "M": "2", "T": "2", "Delta": "1"},
    )
    assert prove(same, timeout=60).verdict == "proved"


@pytest.mark.parametrize(
    ("id", "printed"),
    [
        ("geometric.fits", bounds.geometric_worst_case()),
        ("theorem2.lemma-applies", bounds.geometric_worst_case()),
        ("lemmaB2", bounds.lemmaB2()),
        ("lemmaB4.lower", bounds.lemmaB4_lower()),
        ("lemmaB4.upper", bounds.lemmaB4_upper()),
    ],
)
def test_the_hypotheses(id, printed):
    ours, theirs = KNOWN[id].given, [plain(h) for h in printed.hypotheses]
    for given, follows in ((ours, theirs), (theirs, ours)):
        assert prove(" and ".join(follows), given=given, timeout=60).verdict == "proved"
