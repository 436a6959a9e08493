"""The report of a user's own file: its graph, its lines, and its text kept as text."""

import json
import re
from html.parser import HTMLParser
from itertools import combinations
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from proofs_check import Assumption, Claim, Equals, Paper, Repair, Use, check, write_report
from proofs_check.report import drawing
from proofs_check.report.graph import Edge
from tests.proofs_check.cli.running import refusal, run
from tests.proofs_check.report.tools import pdflatex

HOSTILE = (
    '</title><script>boom()</script>"><img src=x onerror=boom()> \\boom{x} $\\boom$ ^^5cboom '
    "}{ % # & ~ ]\n\n# [link](http://a) `tick` | \x0c\x1b\x7f x^{<b>\\boom} \u202e 漢"
)


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.seen, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.seen.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    words = {"where": HOSTILE, "says": HOSTILE}
    assumed = Assumption(f"a{HOSTILE}", "P(n) >= 2", define=["quantity P(n)"], **words)
    false = Claim(
        f"b{HOSTILE}",
        "P(n) <= 1",
        define=assumed.define,
        witness={"n": "1"},
        refutation=[Use(assumed.at(n="1"), why=HOSTILE)],
        repair=Repair(why=HOSTILE, states="P(n) >= 1", proof=[Use(assumed)]),
        reading=HOSTILE,
        **words,
    )
    claims = [false, *(Claim(id, "1 < 2") for id in ("claims", "errata", "arrow"))]
    paper = Paper(title=HOSTILE, claims=claims, citation=HOSTILE, notation=HOSTILE, method=HOSTILE)
    folder = tmp_path_factory.mktemp("hostile")
    write_report(folder, check(paper=paper), paper=paper)
    return folder


def test_text_stays_text_in_html(hostile):
    page = Tags((hostile / "index.html").read_text("utf-8"))
    tags = [tag for tag, _ in page.seen]
    assert (tags.count("script"), tags.count("img")) == (1, 0)
    assert not [name for _, attrs in page.seen for name in attrs if name.startswith("on")]
    assert "<script>boom()</script>" in page.text
    ids = [attrs["id"] for _, attrs in page.seen if "id" in attrs]
    assert len(ids) == len(set(ids))
    links = {attrs["href"] for tag, attrs in page.seen if tag == "a"}
    assert {unquote(link.removeprefix("#")) for link in links} <= set(ids)


def test_text_stays_text_in_latex(hostile):
    assert "\\boom" not in (hostile / "errata.tex").read_text("ascii")
    pdflatex(hostile)


def test_text_stays_text_in_markdown(hostile):
    text = (hostile / "errata.md").read_text("utf-8")
    assert len(re.findall("^# ", text, re.M)) == 1
    prose = re.sub(r"``.*?``", "", re.sub(r"\\.", "", text))
    assert not re.findall(r"<script|<img|\[link|\$", prose)


def test_a_refutation_shows_the_assumption_that_it_rests_on(hostile):
    for name in ("index.html", "errata.md", "errata.tex"):
        text = (hostile / name).read_text("utf-8")
        assert "refuted, given 1 assumption" in text and "Rests on" in text


def test_a_claims_file(tmp_path):
    source = tmp_path / "mine.toml"
    source.write_text(
        '[[claim]]\nid = "fine"\nstates = "x^2 >= x"\ninteger = ["x"]\n\n'
        '[[claim]]\nid = "slip"\nstates = "x^2 >= x"\n'
    )
    assert run(f"report {tmp_path}/out --file {source}").status == 0
    html = (tmp_path / "out/index.html").read_text("utf-8")
    boxes = {
        a["data-id"]: a["class"] for tag, a in Tags(html).seen if tag == "a" and "data-id" in a
    }
    assert boxes == {"fine": "node proved", "slip": "node refuted"}
    assert "Batched" not in html and ">mine.toml:" in html
    saved = json.loads((tmp_path / "out/results.json").read_text())
    assert [claim["verdict"] for claim in saved["claims"]] == ["proved", "refuted"]
    assert "no file" in refusal(f"report {tmp_path}/other --file {tmp_path}/absent.toml")
    assert "timeout" in refusal(f"report {tmp_path}/other --file {source} --timeout 0")
    assert not (tmp_path / "other").exists()


def test_no_graph_is_too_wide_and_no_boxes_overlap():
    nodes = dict.fromkeys([f"claim-{'x' * (i % 50)}{i}" for i in range(70)], "proved")
    ids = list(nodes)
    edges = [Edge(ids[i // 9], ids[i]) for i in range(1, 50)]
    edges += [Edge(ids[i], ids[i + 1]) for i in range(49, 60)]
    picture = ElementTree.fromstring(drawing.svg(nodes, edges, "arrow"))
    boxes = [[int(box.get(key)) for key in ("x", "y", "width")] for box in picture.iter("rect")]
    assert len(boxes) == len(nodes)
    assert all(x >= 0 and x + width <= 920 for x, _, width in boxes)
    for (x, y, width), (x2, y2, width2) in combinations(boxes, 2):
        assert abs(y - y2) >= 20 or x + width <= x2 or x2 + width2 <= x
    top = {id: box[1] for id, box in zip(ids, boxes, strict=True)}
    assert all(top[edge.source] < top[edge.target] for edge in edges)


def test_a_latex_source(tmp_path):
    source = tmp_path / "note.tex"
    source.write_text(
        "% check: <b>chain\n% given: $x \\ge 1$\n\\begin{align}\n"
        "x &\\le x^2 \\\\\n&\\le 2x\n\\end{align}\n"
    )
    assert run(f"report {tmp_path} --file {source}").status == 0
    saved = json.loads((tmp_path / "results.json").read_text())["claims"]
    assert [(c["verdict"], c["line"]) for c in saved] == [("proved", 4), ("refuted", 5)]
    page = Tags((tmp_path / "index.html").read_text("utf-8"))
    assert "note.tex:4, " not in page.text
    assert "note.tex:4" in page.text and "<b>chain.2" in page.text
    assert "note.tex:5" in (tmp_path / "errata.md").read_text("utf-8")


def test_a_claim_from_python_may_be_typed_loosely_or_in_latex(tmp_path):
    claim = Claim("a", r"f(x)^2 \ge 0", define=["f(y) = 2y"], proof=[Equals("4x^2")])
    write_report(tmp_path, paper=Paper(title="Mine", claims=[claim]), timeout=120)
    assert "<mn>4</mn>" in (tmp_path / "index.html").read_text("utf-8")
