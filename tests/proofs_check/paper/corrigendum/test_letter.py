"""The corrigendum speaks of every error once, and the figures that it quotes are right."""

import math
import re
from dataclasses import astuple, replace

import pytest

import bounds
import grids
from proofs_check.claims.results import Results
from proofs_check.paper.contents import PAPER
from proofs_check.paper.section6.experiments import WIDE_HORIZONS
from proofs_check.report import ranking

LETTER = PAPER.corrigendum
WORDS = repr(astuple(LETTER)).replace("\\\\", "\\")


def test_every_false_claim_of_the_paper_has_one_erratum(paper_results):
    ids = [id for erratum in LETTER.errata for id in erratum.claims]
    false = [r.id for r in paper_results if r.verdict in ("refuted", "ill-posed")]
    assert sorted(ids) == sorted(id for id in false if not PAPER.everything[id].ours)


def test_the_verdicts_bear_out_all_of_it(paper_results):
    assert len(ranking.entries(PAPER, paper_results)) == len(LETTER.errata)
    for remarks in (LETTER.summary, LETTER.readings):
        assert len(ranking.borne_out(remarks, paper_results)) == len(remarks)
    assert LETTER.questions.keys() <= PAPER.everything.keys()
    ranks = [erratum.rank for erratum in LETTER.errata]
    assert (ranks.count("result"), ranks.count("statement")) == (1, 5), "as the summary says"


def _log_factor(T, M):
    return math.log((2 * T) ** (15 / (2**M - 1))) ** (1 / 4 - 3 / (4 * (2**M - 1)))


@pytest.mark.parametrize(
    ("quoted", "value"),
    [
        ("is 10.26", lambda: bounds.for_grid(range(10, 101, 10), "0.1").propositionA1),
        ("t_5=10836", lambda: 2 * int((2 * (1e4 / math.log(1e4)) ** (1 / 6)) ** 5 / 2)),
        ("is 0.17", lambda: bounds.evaluate(bounds.theorem3().bound, T=10**4, M=40)),
        ("is 2.59", lambda: _log_factor(1e50, 4)),
        ("give $317", lambda: bounds.for_grid([2, 430], "0.9").tau),
        ("317>316.38", lambda: 256 / 0.81 * max(1, math.log(430 * 0.81 / 128))),
    ],
)
def test_the_figures(quoted, value):
    assert quoted in WORDS
    assert float(re.findall(r"[\d.]+$", quoted)[0]) == round(float(value()), 2)


def test_the_grid_that_passes_its_horizon():
    assert grids.geometric(10**4, 6).dropped


def test_the_minimax_grid_loses_its_fourth_point_at_every_horizon_simulated():
    assert "has $t_4>T$" in WORDS
    for T in WIDE_HORIZONS:
        (point,) = grids.minimax(T, 5).dropped
        assert point.m == 4 and point.time > T


def test_going_for_broke_on_the_arithmetic_grid():
    """The last point is at least T/2, so Delta times the term is at most x exp(-x/32)."""
    assert "is at most $12/" in WORDS
    assert 11 < max(x * math.exp(-x / 32) for x in range(1000)) < 12


@pytest.mark.parametrize("id", sorted({id for e in LETTER.errata for id in e.holds}))
def test_an_erratum_is_withheld_when_what_it_says_stands_does_not(paper_results, id):
    doubted = Results(
        tuple(replace(r, verdict="undecided") if r.id == id else r for r in paper_results)
    )
    shown = [entry.erratum for entry in ranking.entries(PAPER, doubted)]
    assert shown == [erratum for erratum in LETTER.errata if id not in erratum.holds]


def test_no_formula_has_a_backslash_that_markdown_would_eat():
    assert not re.findall(r"\\[,;!{}|\\]", WORDS)
