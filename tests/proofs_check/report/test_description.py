"""A claim in full shows all that was decided, and an outline serves any certificate."""

from dataclasses import replace

from proofs_check import Claim, Paper, check
from proofs_check.claims import Repair
from proofs_check.claims.results import Results
from proofs_check.report import outline, screen, text
from proofs_check.report.lines import block


def shown(claim, **changes):
    paper = Paper(title="Mine", claims=[replace(claim, eventually=changes.get("eventually"))])
    (result,) = check(paper=Paper(title="Mine", claims=[claim]))
    lines = screen.in_full(paper, Results((replace(result, **changes),)), Results(()), 100)
    return " ".join(" ".join(lines).split())


def test_integers_constants_and_definitions():
    claim = Claim(
        "mine",
        "twice(k)*g <~ k*abs(g)",
        given=["k >= 1"],
        integer=["k"],
        fixed=["k"],
        define=["quantity R(k)", "free t(j)", "twice(x) = 2*x", "g = t(k) + R(k)"],
        constant=2,
        example={"k": "1", "t(j)": "j"},
    )
    words = shown(claim)
    for part in ("k integer; k fixed", "twice(x) = 2", "is any sequence", "is fixed by the model"):
        assert part in words


def test_eventually_and_its_threshold():
    claim = Claim("mine", "T >= 5", given=["T >= 7"])
    words = shown(claim, eventually="T", threshold="5")
    assert "T large enough" in words and "Threshold T ≥ 5" in words


def test_the_index_of_a_family():
    claim = Claim("mine", "T <~ 1", given=["T >= 1"], witness={"T": "n^2"}, growth="n")
    assert "T = n², for each integer n ≥" in shown(claim)
    family = {"witness": {"T": "k"}, "certificate": {"start": "2", "index": "k"}}
    assert "T = k, for each integer k ≥ 2" in shown(claim, **family)


def test_a_repair_that_drops_several_hypotheses_names_them_apart():
    kept = [f"{name} >= 0" for name in "xabcde"]
    repair = Repair(why="It needs x >= 1.", given=[*kept, "x >= 1"])
    claim = Claim("mine", "x >= 1", given=[*kept, "x <= 5", "x <= 6"], repair=repair)
    assert "Dropped: x ≤ 5; x ≤ 6. Added: x ≥ 1. The rest are the same." in shown(claim)


def outlined(*steps):
    lines = outline.found({"proof": list(steps), "define": []}, plain=True)
    return [line.removeprefix("  P").strip() for line in text.fields(block("P", lines), 100)]


def test_let_and_rewrite_show_their_values():
    let = {"rule": "let", "values": {"y": "x^2", "z": "1"}}
    rewrite = {"rule": "rewrite", "changes": {"x^2": "y"}, "proof": [{"rule": "sign"}]}
    assert outlined(let, rewrite) == ["Let y = x², z = 1.", "Substitute x² = y."]


def test_an_unknown_rule_is_named_and_its_proofs_are_followed():
    inner = {"rule": "arithmetic", "axioms": [["brand_new", "x"]]}
    changed = {"rule": "have", "formula": "x ?? 1", "proof": []}
    assert outlined({"rule": "term_by_term", "parts": [[inner]]}, changed, {"rule": "let"}) == [
        "By the rule “term by term”.",
        "By polynomial arithmetic, from 1 standard fact (brand new).",
        "By the rule “have”.",
        "By the rule “let”.",
    ]
