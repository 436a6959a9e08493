"""The report of the real paper: on a screen, in docs/, through pdflatex and in a browser."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_check import write_report
from proofs_check.claims.results import Results
from proofs_check.paper.contents import PAPER
from proofs_check.report import errata, screen
from tests.proofs_check.report.tools import pdflatex, tool

DOCS = Path(__file__).parents[3] / "docs" / "errata.md"
REGENERATE = "batched-bounds report build/report && cp build/report/errata.md docs/errata.md"


@pytest.fixture(scope="module")
def folder(paper_results, tmp_path_factory):
    return write_report(tmp_path_factory.mktemp("report"), paper_results).files[0].parent


@pytest.mark.parametrize("width", [79, 100])
def test_the_overview_fits_one_screen(paper_results, width):
    lines = "\n".join(screen.overview(PAPER, paper_results, width)).splitlines()
    assert len(lines) < 24
    assert max(map(len, lines)) <= width
    assert lines[2].startswith("  Theorem 4, first line")
    assert "[theorem4.excess*]" in " ".join(lines)


def test_every_claim_can_be_shown_in_a_terminal(paper_results):
    text = "\n".join(screen.in_full(PAPER, paper_results, Results(()), 100))
    assert all(f"{result.id}: {result.verdict}" in text for result in paper_results)


def test_the_errata_page_is_current(paper_results):
    assert DOCS.read_text("utf-8") == errata.markdown(PAPER, paper_results), f"run: {REGENERATE}"


def test_an_experiment_that_did_not_finish_is_not_counted_as_reproduced(paper_results):
    cut_short = (
        replace(r, verdict="undecided") if r.id == "section6.ucb2-batches" else r
        for r in paper_results
    )
    assert "Of 6 observations, we reproduced 4." in errata.markdown(PAPER, Results((*cut_short,)))


def test_the_latex_compiles_and_stays_within_the_margins(folder):
    log = pdflatex(folder)
    assert int(re.search(r"errata.pdf \((\d+) pages", log)[1]) <= 3
    assert not re.findall(r"Overfull \\hbox.*|Missing character.*", log)


@pytest.mark.parametrize("width", [1280, 375], ids=["desktop", "phone"])
def test_the_page_in_a_browser(folder, paper_results, width):
    program = tool("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        faults, requests, url = [], [], (folder / "index.html").as_uri()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(url)

        def each(selector, expression):
            return page.eval_on_selector_all(selector, f"all => all.map(e => {expression})")

        assert each("h2", "e.textContent")[0] == "Errata"
        ours = {claim.id for claim in PAPER.claims if getattr(claim, "ours", False)}
        wrong = {r.id for r in paper_results if r.verdict in ("refuted", "ill-posed")} - ours
        assert set(each("#errata .chip.refuted", "e.textContent")) == wrong
        assert each("header p", "e.textContent")[1].startswith("The main upper bounds stand.")
        assert sorted(each("#claims details", "e.id")) == sorted(r.id for r in paper_results)
        assert each("img", "e.naturalWidth > 0") == [True] * 8
        ids = each("[id]", "e.id")
        assert len(ids) == len(set(ids))
        assert set(each("a", "e.getAttribute('href').slice(1)")) <= set(ids)

        above, below = each(".erratum mfrac > *", "e.getBoundingClientRect().top")[:2]
        assert below > above + 8, "a fraction is not typeset"
        assert len(set(each(".node rect", "getComputedStyle(e).fill"))) >= 3

        if width > 1000:
            assert each(".drawing .scroll", "e.scrollWidth <= e.clientWidth") == [True]
            assert min(each(".node rect", "e.getBoundingClientRect().height")) >= 20

        proof = page.locator("[id='theorem3'] > .fields")
        assert not proof.is_visible()
        page.locator("[id='theorem3'] > summary").click()
        assert "Proof" in proof.inner_text()
        step = page.locator(".unfolded a[href='#proposition1.eq5']")
        assert not step.is_visible()
        page.locator(".node[data-id='proposition1']").click()
        step.click()
        assert page.locator("[id='proposition1.eq5'] > .fields").is_visible()

        each("details", "e.open = true")
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert not faults
        assert [r for r in requests if not r.startswith("data:")] == [url]
