"""Several files in one run, and what a run says of the parts that it did not check."""

import json
from pathlib import Path

import pytest

from proofs_check import InputError, list_displays, prove_file, read_paper, recheck
from proofs_check.testing import claim_tests
from tests.proofs_check.cli.running import refusal, run, run_json

CITING = """[setting]
define = ["quantity p(n)"]
[[assumption]]
id = "small"
states = "p(n) <= {}"
[[claim]]
id = "main"
states = "p(n) < 1"
by = "small"
expect = "conditional"
[[claim]]
id = "{}"
states = "x^2 > 0"
expect = "refuted"
uses = ["main"]
[claim.repair]
why = "Zero."
states = "x^2 >= 0"
"""
FILES = {
    "true.tex": "% check\n\\[ 1 < 2 \\]\n\\[ a = b \\]\n",
    "false.tex": "% check\n\\[ 2 < 1 \\]\n\\[ c = d \\]\n\\[ e = f \\]\n",
    "unread.tex": "% checks\n% check: odd\n\\[ \\mystery{x}^2 \\le 1 \\]\n",
    "a/claims.toml": CITING.format("1/2", "own"),
    "b/claims.toml": CITING.format("1/3", "other"),
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)


@pytest.mark.parametrize(
    ("words", "status", "summary"),
    [
        ("--file false.tex --file true.tex", 1, "1 of 2 as expected; 3 displays carry no mark"),
        ("false.tex true.tex", 1, "1 of 2 as expected; 3 displays carry no mark"),
        ("false.tex --file true.tex", 1, "1 of 2 as expected; 3 displays carry no mark"),
        ("true.tex ./true.tex", 0, "1 of 1 as expected; 1 display carries no mark"),
        ("a/claims.toml true.tex", 0, "3 of 3 as expected; 1 display carries no mark"),
        ("unread.tex true.tex", 2, "1 of 1 as expected; 1 not read; 1 display carries no mark"),
    ],
)
def test_files_add_up(words, status, summary):
    outcome = run(f"prove {words} --timeout 120")
    assert (outcome.status, outcome.out.splitlines()[-1]) == (status, summary)


def test_one_object_holds_them_all():
    data = json.loads(run("prove false.tex true.tex --json --timeout 120").out)
    assert [(c["id"], c["file"], c["verdict"]) for c in data["claims"]] == [
        ("false.tex:formula-1", "false.tex", "refuted"),
        ("true.tex:formula-1", "true.tex", "proved"),
    ]
    assert (data["passed"], data["unmarked"]) == (False, 3)


def test_ids_that_clash_get_their_file_and_cite_within_it():
    both = [Path("a/claims.toml").resolve(), "b/claims.toml"]
    suite = prove_file(both, timeout=120, proofs="p.json")
    assert {r.id: (r.verdict, r.rests_on) for r in suite.results} == {
        "a/claims.toml:main": ("conditional", ("a/claims.toml:small",)),
        "own": ("refuted", ()),
        "b/claims.toml:main": ("conditional", ("b/claims.toml:small",)),
        "other": ("refuted", ()),
    }
    assert recheck(suite.to_json()) and recheck("p.json")
    assert prove_file(both, timeout=1e-6, proofs="p.json") == suite
    assert read_paper(both).everything["other"].uses == ["b/claims.toml:main"]


def test_a_repair_follows_its_claim_and_the_library_keeps_its_ids():
    Path("c.toml").write_text(CITING.format("1/2", "pascal"))
    Path("d.toml").write_text('[[claim]]\nstates = "1 < 2"\nby = "pascal"\n')
    known = read_paper(["c.toml", "d.toml"]).everything
    assert {"c.toml:pascal", "c.toml:pascal.repair", "pascal"} <= known.keys()
    assert known["c.toml:pascal"].repaired is known["c.toml:pascal.repair"]


def test_a_list_and_a_report_take_several_too():
    listed = run_json("prove --list true.tex --file false.tex")["displays"]
    assert len(listed) == len(list_displays(["true.tex", "false.tex"]).displays) == 5
    assert run("report out true.tex --file false.tex --timeout 120").status == 0
    saved = json.loads(Path("out/results.json").read_text())["claims"]
    assert [claim["verdict"] for claim in saved] == ["refuted", "proved"]
    assert "3 displays carry no mark" in Path("out/index.html").read_text("utf-8")


def test_one_bad_file_or_none_at_all_is_refused():
    assert "absent.tex" in refusal("prove absent.tex true.tex")
    assert "claims.toml" in refusal("prove --list true.tex a/claims.toml")
    with pytest.raises(InputError, match="empty"):
        prove_file([])


@pytest.mark.parametrize("more", ["", "--file true.tex"])
def test_a_report_shows_an_unreadable_mark_and_the_warnings(more):
    outcome = run(f"report out --file unread.tex {more} --timeout 120 --json")
    assert (outcome.status, outcome.err) == (2, run("prove unread.tex").err)
    assert [error["id"] for error in json.loads(outcome.out)["errors"]] == ["odd"]
    for name in ("index.html", "errata.md", "errata.tex"):
        text = Path("out", name).read_text("utf-8")
        assert all(part in text for part in ("unread.tex:3", "mystery", "unread.tex:1", "no mark;"))
        assert "found no error" not in text


def test_a_report_leaves_undecided_what_prove_does(monkeypatch):
    answer = {"certificate": None, "points": [{"x": "2"}]}
    monkeypatch.setattr("proofs_check.runner.workers.SEARCH.call", lambda *_, seconds: answer)
    Path("open.toml").write_text('[[claim]]\nstates = "x^2 >= 0"\n')
    run("report out --file open.toml --timeout 120")
    (reported,) = json.loads(Path("out/results.json").read_text())["claims"]
    assert reported == prove_file("open.toml").results.to_json()["claims"][0]
    assert reported["verdict"] == "undecided"


def test_a_report_and_prove_share_a_file_of_proofs():
    files = "--file a/claims.toml --file false.tex --file unread.tex --proofs p.json"
    proved = json.loads(run(f"prove {files} --timeout 120 --json").out)["claims"]
    before = Path("p.json").read_text()
    run(f"report out {files} --timeout 1e-6")
    reported = json.loads(Path("out/results.json").read_text())["claims"]
    assert reported == [{k: v for k, v in claim.items() if k != "expect"} for claim in proved]
    assert Path("p.json").read_text() == before


def test_a_test_module_hears_the_warnings_of_its_source():
    with pytest.warns(pytest.PytestWarning, match="unread.tex:1"):
        claim_tests("unread.tex")


def test_a_word_in_the_wrong_place_is_named():
    assert "put a folder first" in refusal("report paper.tex")
    assert "'my.sty' is no .tex or .toml file" in refusal("prove true.tex my.sty")
