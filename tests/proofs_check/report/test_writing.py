from dataclasses import replace

import pytest

from grids import Grid, InputError
from proofs_check import read_paper, write_report
from proofs_check.claims.results import Results
from proofs_check.paper.figures import panels as figures
from proofs_check.report import errata, graph, page
from proofs_check.report.graph import Edge
from proofs_check.runner.prover import prove
from proofs_check.runner.saved import recheck
from tests.proofs_check.small_paper import PAPER

EARLIER = "From batched-bounds report."


def test_a_report_replaces_its_own_files_and_keeps_others(small_results, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    write_report(tmp_path, Results((small_results["rounding"],)))
    report = write_report(tmp_path, small_results)
    assert set(tmp_path.iterdir()) == {*report.files, tmp_path / "notes.txt"}
    assert (tmp_path / "errata.md").read_text("utf-8") == errata.markdown(PAPER, small_results)
    assert recheck(tmp_path / "results.json").valid
    html = (tmp_path / "index.html").read_text("utf-8")
    assert "Δ ≤ 1 &amp; 100% of &lt;u&gt;" in html


@pytest.mark.parametrize("name", ["index.html", "errata.md", "errata.tex", "results.json"])
def test_a_users_file_is_not_replaced(small_results, tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match="not from a report"):
        write_report(tmp_path, small_results)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(("second", "holds"), [("2 < 3", True), ("3 < 2", False), ("2 <", False)])
def test_a_report_is_true_only_if_all_was_read_and_holds(tmp_path, second, holds):
    (tmp_path / "a.tex").write_text(f"% check\n$1 < 2$\n% check\n${second}$")
    paper = read_paper(tmp_path / "a.tex", strict=False)
    assert bool(write_report(tmp_path / "out", paper=paper)) == holds


@pytest.mark.parametrize("fault", [KeyboardInterrupt, RuntimeError])
def test_a_failure_leaves_nothing(small_results, tmp_path, monkeypatch, fault):
    def fail(*_):
        raise fault

    monkeypatch.setattr(page, "html", fail)
    (tmp_path / "errata.md").write_text(EARLIER)
    for folder in (tmp_path, tmp_path / "new" / "folder"):
        with pytest.raises(fault):
            write_report(folder, small_results)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("errata.md", EARLIER)]


def test_bad_folders_and_foreign_results_are_refused(small_results, tmp_path):
    (tmp_path / "file").touch()
    (tmp_path / "errata.tex").mkdir()
    for folder, message in [
        (tmp_path / "file/in", "cannot write"),
        (tmp_path, "is a folder"),
        ("", "empty"),
    ]:
        with pytest.raises(InputError, match=message):
            write_report(folder, small_results)
    with pytest.raises(InputError, match="not a claim of the paper"):
        write_report(tmp_path / "new", Results((prove("1 < 2"),)))


def test_the_errata_hold_the_errors_and_nothing_else(small_results):
    text = errata.markdown(PAPER, small_results)
    assert [line for line in text.splitlines() if line.startswith("### ")] == [
        "### 1. Equation (1) (needs a statement mended)",
        "### 2. Proof of Theorem 2 (refuted)",
    ]
    assert "- **Witness:** `n = 1`" in text
    assert "- **Used by:** Still standing (conditional): `chance`." in text
    assert "Section 6 (not reproduced)" in text
    assert "aside" not in text


def test_words_that_the_verdicts_do_not_bear_out_are_left_out(small_results):
    text = errata.markdown(PAPER, small_results)
    assert "Theorem 1 stands." in text
    assert "It falls." not in text and "Lemma 3" not in text
    rounding = small_results["rounding"]
    unmended = replace(rounding, repair=replace(rounding.repair, verdict="undecided"))
    text = errata.markdown(PAPER, Results((unmended,)))
    assert "Should read" not in text and "Theorem 1 stands." not in text
    assert "The repaired statement is undecided." in text


def test_the_graph_tells_checked_citations_from_printed_ones(small_results):
    nodes, edges = graph.dependencies(PAPER, small_results)
    assert (nodes["rounding"], nodes["assume.tail"]) == ("refuted", "assumed")
    assert set(edges) == {
        Edge("rounding", "survivor"),
        Edge("assume.tail", "chance"),
        Edge("survivor", "chance", printed_only=True),
    }


def test_the_plotted_regret_lies_between_the_plotted_bounds():
    curves = figures.regret_curves(Grid([442, 4792, 10000]))
    for low, exact, high in zip(
        curves["propositionA1_repaired"], curves["exact"], curves["proposition1"], strict=True
    ):
        assert low < exact < high
    assert pytest.approx(239.74002902) in curves["exact"]
