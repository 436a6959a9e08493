"""Marks, and the claims that they make."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs_check import InputError, check, list_displays, prove_file, read_paper
from proofs_check.claims.citations import cited
from proofs_check.readers.files.papers import read_document

PAPER = r"""\title{On \emph{floors} \& ceilings}
\newcommand{\eps}{\varepsilon}
% setting
% given: $T \ge 2$
% given: K > 0
% integer: T, K

% Section: where x < y
% check: radius
% A remark for the authors.
% given: 0 < eps < 1
\begin{align}
  T\eps &\le T \\
        &\le T +
           \eps < T.
\end{align}
% setting
% check
We have $x \le x^2$ in line.
"""


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "a.tex").write_text(text)
        return tmp_path / "a.tex"

    return save


def test_each_relation_is_a_claim_at_the_line_of_its_sign(saved):
    paper = read_paper(saved(PAPER))
    assert paper.title == "On floors & ceilings"
    given = ("T >= 2", "0 < varepsilon < 1")
    assert [(c.id, c.line, c.states, c.given, c.integer) for c in paper.claims] == [
        ("radius.1", 13, "T*varepsilon <= T", given, ("T",)),
        ("radius.2", 14, "T <= T + varepsilon", given, ("T",)),
        ("radius.3", 15, "T + varepsilon < T", given, ("T",)),
        ("formula-2", 19, "x <= x^2", (), ()),
    ]


@pytest.mark.parametrize(
    ("mark", "line", "cause"),
    [
        ("% check\n% givn: x > 0\n$x > 0$", 2, "did you mean 'given'"),
        ("% check\n% given x > 0\n$x > 0$", 2, "with a colon"),
        ("% check\n% given: x > 0\n%   and x < 1\n$x > 0$", 3, "has no key"),
        ("% check\n% given: $1/2x > 0$\n$x > 0$", 2, "(1/2)*x"),
        ("% check\n% given: x >\n$x > 0$", 2, "column 4"),
        ("% check\n% given: x\n$x > 0$", 2, "a comparison"),
        ("% check\n% define: f(x\n$x > 0$", 2, "definition"),
        ("% check\n% integer: m\n$n > 0$", 1, "never used"),
        ("% check\n% trust: 2\n$x > 0$", 1, "no link '2'"),
        ("% check\n% by: absent\n$x > 0$", 3, "has the id 'absent'"),
        ("% check\n% include: ../a.toml\n$x > 0$", 2, "outside"),
        ("% check\nFor $x$ we have \\[x > 0\\]", 2, "no relation"),
        ("% check\n\\[ x >\n \\sin x \\]", 3, r"\sin"),
        ("% check\n\\[ a := 1 \\]", 2, "defines a"),
        ("% check\nText\n% given: x > 0\n$x > 0$", 3, "under no mark"),
        ("\\[ x\n% check\n> 0 \\]", 2, "inside a formula"),
        ("% check\n\\begin{mine}\nx \\le 1\\end{mine} if $x < 2$", 3, "no formula of a known"),
        ("% check", 1, "another mark"),
        ("% setting\n% givn: x > 0\n% check\n$x > 0$\n% setting", 2, "did you mean"),
    ],
)
def test_a_mark_that_cannot_be_read_is_an_error_and_spoils_no_other(saved, mark, line, cause):
    document = read_document(saved(mark + "\n% check: last\n$1 < 2$"))
    assert [entry.claim.id for entry in document.entries] == ["last"]
    assert (document.errors[0].line, cause in document.errors[0].text) == (line, True)
    with pytest.raises(InputError, match=f"a.tex:{line}: "):
        read_paper(saved(mark + "\n% check: last\n$1 < 2$"))


def test_a_source_must_have_a_mark_and_a_mark_a_formula(saved):
    with pytest.raises(InputError, match=r"no marks.*--list"):
        read_document(saved("% check this later\n$x > 0$"))
    assert "no formula follows" in read_document(saved("$x > 0$\n% check")).errors[0].text


@pytest.mark.parametrize(
    ("mark", "warning"),
    [
        ("% given: y > 0\n$x > -x$", "no variable of the formula"),
        ("\\[ x^2 \\le x \\tag{since $x \\le 1$} \\]", "is left out"),
        ("$R \\le 2x$", "nothing is said of R"),
        ("\\[ 2x > 0 \\quad\\text{since } x > 0 \\]", "is left out"),
        ("% given: $a_t > 0$\n$a_t \\le \\sum_{s=1}^t a_s$", "at this t alone"),
    ],
)
def test_warnings(saved, mark, warning):
    (entry,) = read_document(saved(f"% check\n{mark}")).entries
    assert [warning in text for text in entry.claim.warnings] == [True]


def test_a_mark_keeps_its_place_in_a_macros_argument(saved):
    source = "\\def\\aside#1{\\begin{quote}#1\\end{quote}}\\aside{$1 < 0$\n% check\n$0 < 1$}"
    assert [claim.states for claim in read_paper(saved(source)).claims] == ["0 < 1"]


def test_a_trusted_rate_is_no_error(saved):
    document = read_document(saved("% check\n% trust: 1\n$R \\lesssim T \\le 2T$"))
    assert (len(document.trusted), len(document.entries), document.errors) == (1, 1, [])


def test_remarks_can_be_left_to_the_mark(saved):
    source = "% check\n% remarks: ignore\n% given: x > 1\n\\[ x < x^2 \\text{ for some } x > 0 \\]"
    (claim,) = read_paper(saved(source)).claims
    assert (claim.states, claim.given) == ("x < x^2", ("x > 1",))


CITING = r"""
% setting
% include: lemmas.toml
% given: $u \ge 1$
% define: quantity R(u)

% check: model
% trust: 1, 2
\[ R(u) \le \lfloor u \rfloor = \mathbb{E}[X] \]
% check: bound
% by.1: model.1
% proof.2:
%   <= u
%   $\le 2\lfloor u \rfloor$   by half-floor(x = u)
% expect.1: conditional
% expect.3: refuted
% repair.3: $2 \lfloor u \rfloor \le 2u$
\[ R(u) \le u \le 2 \lfloor u \rfloor < 2u \]
"""


def test_trust_citations_steps_and_repairs(saved):
    path = saved(CITING)
    lemma = '[[claim]]\nid = "half-floor"\nstates = "x <= 2*floor(x)"\ngiven = "x >= 1"'
    path.with_name("lemmas.toml").write_text(lemma)
    sources = [[source.id for source in cited(claim)] for claim in read_paper(path).claims]
    assert sources == [["model.1"], ["half-floor"], []]
    suite = prove_file(path, timeout=120)
    assert [result.verdict for result in suite.results] == ["conditional", "proved", "refuted"]
    assert suite.passed and suite.results["bound.3.repair"].verdict == "proved"
    assert [note.id for note in suite.trusted] == ["model.1", "model.2"]
    assert "rests on model.1, assumed: R(u) <= floor(u); given u >= 1" in str(
        suite.results["bound.1"]
    )
    (error,) = read_document(saved(CITING.replace("by.1: model.1", "by.1: model"))).errors
    assert "'model.2' has no reading" in error.text


@given(st.integers(0, len(CITING)), st.integers(0, 6), st.text("\\{}$%^_&:.,(=\n x1", max_size=3))
def test_a_damaged_source_is_read_or_refused(tmp_path_factory, start, length, junk):
    path = tmp_path_factory.mktemp("damaged") / "a.tex"
    text = CITING.replace("% include: lemmas.toml\n", "")
    path.write_text(text[:start] + junk + text[start + length :])
    try:
        document = read_document(path)
    except InputError as error:
        assert "a.tex" in str(error)
    else:
        assert document.entries or document.errors or document.trusted


UNMARKED = [
    r"\[ \label{eq:a} \sum_{t=1}^T t \le T^2 \]",
    r"\[ \Pr(A) \le f(x) \le 1 \]",
    r"\[ a \le b \text{ or } c \]",
]


def test_the_listed_marks_can_be_pasted(saved):
    listing = list_displays(saved("\n".join(UNMARKED)))
    assert [display.mark for display in listing.displays] == [
        "% check: eq:a\n% integer: T",
        "% check\n% define: quantity f(x1)\n% trust: 1",
        "% check\n% trust: all",
    ]
    assert str(listing).endswith("1 of 3 displays are read, and 1 more in part")
    marked = [f"{d.mark}\n{text}" for d, text in zip(listing.displays, UNMARKED, strict=True)]
    document = read_document(saved("\n".join(marked)))
    assert (len(document.entries), len(document.trusted), document.errors) == (2, 2, [])


def test_a_citation_that_leaves_a_variable_unset_is_told(saved):
    lemma = "% check: half\n% given: $x \\ge 1$\n$x \\le 2\\lfloor x \\rfloor$\n"
    use = "% check\n% given: $u \\ge 1$\n% by: {}\n$u \\le 3\\lfloor u \\rfloor$\n"
    _, bare, full = read_paper(saved(lemma + use.format("half") + use.format("half(x = u)"))).claims
    assert bare.warnings == ("half speaks of x, which is not here; cite half(x = ...)",)
    assert not full.warnings


LABELLED = r"""
\begin{align}
  x &\le x + 1 \label{eq:a} \\
    &\le x + 2 \nonumber \\
    &\le x + 3 \le x + 4 \label{eq:b} \\
    &\le x \label{eq:c}
\end{align}
% check
% by: eq:a.2, eq:b.1
$0 \le 1$
"""


def test_a_row_with_a_label_is_reported_under_it(saved):
    results = prove_file(saved("% check" + LABELLED)).results
    ids = ["eq:a", "eq:a.2", "eq:b.1", "eq:b.2", "eq:c", "formula-2"]
    assert [result.id for result in results] == ids
    assert results["eq:a.5"] is results["eq:c"] and results["eq:c"].verdict == "refuted"
    assert results["eq:a.1"] is results["eq:a"]


def test_the_id_of_a_mark_comes_before_a_label(saved):
    source = "% check: mine" + LABELLED.replace("eq:a.2, eq:b.1", "mine.2")
    claims = read_paper(saved(source)).claims
    assert [(claim.id, claim.other_id) for claim in claims[::4]] == [
        ("mine.1", "eq:a"),
        ("mine.5", "eq:c"),
    ]


def test_a_counterexample_must_meet_a_remark_that_may_be_a_hypothesis(saved):
    mark = "% check\n" r"\[ x^2 SIGN x \quad\text{since } x \ge 1 \]"
    marks = (mark.replace("SIGN", sign) for sign in (">", r"\ge"))
    false, true = prove_file(saved("\n".join(marks))).results
    assert (false.verdict, false.given, false.witness) == ("refuted", ("x >= 1",), {"x": "1"})
    assert true.verdict == "undecided" and r"`\text{since} x \ge 1` is left out" in true.detail


@given(
    st.lists(st.sets(st.sampled_from("abcdg"), min_size=1, max_size=2), max_size=4),
    st.sampled_from("abcdg"),
)
def test_a_claim_gets_just_the_hypotheses_that_reach_its_variables(tmp_path_factory, sums, name):
    given = [" + ".join(sorted(names)) + f" > {k}" for k, names in enumerate(sums)]
    path = tmp_path_factory.mktemp("setting") / "a.toml"
    setting = f'[setting]\ndefine = ["h = a - b", "g = 2*h"]\ngiven = {given}\n'
    path.write_text(setting + f'[[claim]]\nstates = "{name} > 0"')
    start, *variables = ({*"".join(names).replace("g", "ab")} for names in (name, *sums))
    for _ in sums:
        start = start.union(*(names for names in variables if names & start))
    reached = [text for text, names in zip(given, variables, strict=True) if names & start]
    assert list(read_paper(path).claims[0].given) == reached


PIECES = r"""x y t a_t 2 0 \le \le = > & & && \\ \\ , : \quad ( ) [ ] { } + - ^ _ \forall \in \sup_ \max_
\sum_{t=1}^T \mathbb{R} \text{for} \text{and} \text{since} \text{integer} \text{(} \text{)} \tag \label{a}
\text{then} $ \text {,} \% \log \begin{cases} \end{cases} \begin{aligned} \end{aligned} \Delta ~ '"""  # noqa: E501


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES.split()), max_size=14), st.integers(0, 14))
def test_any_display_is_read_or_refused(tmp_path_factory, pieces, place):
    path = tmp_path_factory.getbasetemp() / "any.tex"
    body = " ".join([*pieces[:place], r"x^2 &\ge t", *pieces[place:]])
    path.write_text(f"% check\n% given: $t > 0$\n\\begin{{align}} {body} \\end{{align}}")
    try:
        document = read_document(path)
    except InputError as error:
        assert "any.tex" in str(error)
    else:
        assert document.entries or document.errors


def test_a_paper_with_an_unread_mark_does_not_pass(saved):
    results = check(paper=read_paper(saved("% check\n$1 < 2$\n% check\n$1/2x < 1$"), strict=False))
    assert all(results) and not results


def test_a_group_beside_an_input_is_no_argument_of_it(saved):
    group = "{\\renewcommand{\\one}{2}}\n"
    path = saved("\\newcommand{\\one}{1}\\input{b}\n" + group + "% check\n$\\one < 2$")
    path.with_name("b.tex").write_text(group + "\\begingroup\\endgroup\n" + group)
    assert read_paper(path).claims[0].states == "1 < 2"


def test_a_marked_formula_does_not_lead_up_to_another_branch(saved):
    source = "\\iftrue\n% check\nHence $x < x + 1$\n\\else \\[ 5 \\le 4 \\] \\fi"
    assert read_paper(saved(source)).claims[0].states == "x < x + 1"
