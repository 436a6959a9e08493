"""Maxima over a range of indices, and the ranges that a mark gives."""

import itertools

import pytest

from proofs_check import InputError, list_displays, prove_file, read_paper

SETTING = "% setting\n% given: $K \\ge 1$\n% integer: K\n% range: $i \\in [K]$\n"


@pytest.fixture
def marked(tmp_path):
    def save(*formulas, keys=""):
        marks = "".join(f"% check\n{keys}\\[ {formula} \\]\n" for formula in formulas)
        (tmp_path / "a.tex").write_text(SETTING + marks)
        return tmp_path / "a.tex"

    return save


def test_verdicts_on_maxima(marked):
    verdicts = {
        r"\frac1K \sum_i a_i \le \max_i a_i": "proved",
        r"\min_{1 \le i \le K} a_i \le \max_{i=1}^K a_i": "proved",
        r"\max_{i \in [K]} a_i \le \sum_i a_i": "refuted",
        r"\max_i a_i \le \max_i b_i": "refuted",
        r"\max_{i=1,\dots,K} a_i \le \min_i a_i": "refuted",
    }
    results = prove_file(marked(*verdicts), timeout=60).results
    assert [(r.verdict, r.warnings) for r in results] == [(v, ()) for v in verdicts.values()]


def test_a_hypothesis_on_the_terms_holds_for_them_all(marked):
    (claim,) = read_paper(marked(r"\max_i a_i \le 1", keys="% given: $a_i \\le 1$\n")).claims
    assert "forall(i, a(i) <= 1)" in claim.given


@pytest.mark.parametrize("op", [max, min])
def test_the_hypothesis_picks_just_the_best_terms(marked, op):
    formula = rf"0 \le \{op.__name__}_{{i \in [K], i \ne 2}} (a_i - i)"
    (relation,) = list_displays(marked(formula)).displays[0].relations
    chosen, _, bound = relation.given[0].partition("and forall(i, ")
    name = f"i_arg{op.__name__}"
    for values in itertools.product(range(0, 6, 2), repeat=3):
        a = dict(enumerate(values, 1))
        scope = {"K": 3, "integer": lambda _: True, "implies": lambda p, q: q or not p}
        scope["a"] = lambda i, a=a: a.get(i, 0)
        found = {
            eval(relation.reading[5:], scope | {name: best})
            for best in range(5)
            if eval(chosen, scope | {name: best})
            and all(eval(bound[:-1], scope | {name: best, "i": i}) for i in range(5))
        }
        assert found == {op(a[1] - 1, a[3] - 3)}


def test_a_condition_alone_takes_the_range_of_the_mark(marked):
    (claim,) = read_paper(marked(r"\sum_{i: a_i > 0} a_i \ge \sum_{i \ne 1} a_i")).claims
    sums = "sum(i, 1, K, if(a(i) > 0, a(i), 0))", "sum(i, 1, K, if(i != 1, a(i), 0))"
    assert claim.states == " >= ".join(sums)


@pytest.mark.parametrize(
    ("formula", "keys", "cause"),
    [
        (r"\sum_{t=1}^K \max_i a_{t,i} \le K", "", "an outer index"),
        (r"\max_i a_i \cdot \max_i b_i \le K", "", "first factors"),
        (
            "".join(rf"\max_{{{c}=1,2,3,4,5}}" for c in "abcfghjk") + r"abcfghjk \le K",
            "",
            "split it",
        ),
        (r"\max_k a_k \ge K", "", "% range"),
        (r"\max_{1 \le k \le K} k \ge K", "", "over integers or over reals"),
        (r"\max_{0 \le x \le K} x \ge K", "", "some point exists"),
        (r"\sum_{i \ne j} a_i \le K", "% range: $j \\in [K]$\n", "range is unknown"),
        (r"\max_i (u + i) \le K", "% define: $u = 2i$\n", "several values"),
        (r"\max_i \eta i \le K", "% given: $\\eta = 1/i$\n", "several values"),
        (r"x \le K", "% given: $x = \\max_i a_i$\n", "only in the marked formula"),
        (r"\sum_j j \le K", "% range: $j \\le K$\n", "one range on a line"),
    ],
)
def test_refusals(marked, formula, keys, cause):
    with pytest.raises(InputError, match=cause):
        read_paper(marked(formula, keys=keys))


def test_a_lettered_term_with_arguments_is_listed_with_its_definition(tmp_path):
    (tmp_path / "a.tex").write_text(r"\[ \sum_{i=1}^K N_i(T) \le T \]")
    (display,) = list_displays(tmp_path / "a.tex").displays
    (tmp_path / "a.tex").write_text(display.mark + "\n" + (tmp_path / "a.tex").read_text())
    assert read_paper(tmp_path / "a.tex").claims[0].states == "sum(i, 1, K, N(i, T)) <= T"
