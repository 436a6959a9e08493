"""What is checked is what TeX prints: hidden text, conditionals, and other files."""

import tempfile
from itertools import count
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.readers.files.papers import read_document

PREAMBLE = r"""\newcommand{\drop}[1]{} \newcommand{\keep}[1]{#1} \def\second#1#2{#2}
\newcommand{\aside}[1]{\later{#1}} \let\later\drop \long\def\skipto#1\here{}
\newif\ifon \ontrue \newif\ifoff \let\ifnever\iffalse \def\version{2}
\newcommand{\whenon}[1]{\ifon#1\fi} \newcommand{\whenoff}[1]{\ifoff#1\fi}
\newtoggle{yes}\toggletrue{yes} \newtoggle{no} \newbool{no} \newboolean{yes}\setboolean{yes}{true}
\excludecomment{gone} \includecomment{kept} \NewEnviron{void}{} \NewEnviron{full}[1][a]{\BODY}
\NewDocumentEnvironment{swallow}{+b}{}{} \newenvironment{never}{\iffalse}{\fi}
\newenvironment{answer}{\ifoff\else\expandafter\comment\fi}{\ifoff\else\endcomment\fi}
\newenvironment{hint}{\ifon\else\expandafter\comment\fi}{\ifon\else\endcomment\fi}
\newcommand{\load}[1]{\input{#1}} \let\get\input \makeatletter\let\eat\@gobble\makeatother
\ifdefined\drop\else\fi
"""
#: Each has its text at the @.
HIDING = [
    *(rf"\{name}{{@}}" for name in ("drop", "eat", "aside", "whenoff")),
    *(rf"\{test} @\fi" for test in ("iffalse", "ifoff", "ifnever", r"unless\ifon", "if01")),
    *(rf"\begin{{{name}}}@\end{{{name}}}" for name in ("gone", "void", "swallow", "never")),
    *(rf"\begin{{{name}}}@\end{{{name}}}" for name in ("comment", "verbatim", "answer")),
    *(r"\second{@}{}", r"\skipto @\here", r"\ifon\else @\fi", r"\ifnum\version<2 @\fi"),
    *(r"\iftoggle{no}{@}{}", r"\nottoggle{yes}{@}{}", r"\ifbool{no}{@}{}"),
    *(r"\ifthenelse{\boolean{yes}}{}{@}", r"\IfFileExists{absent}{@}{}"),
]
SHOWING = [
    *(rf"\{name}{{@}}" for name in ("keep", "whenon", "second{}", "unknown", "iftoggle{no}{}")),
    *(rf"\begin{{{name}}}@\end{{{name}}}" for name in ("kept", "full", "hint", "proof")),
    *(r"\ifon @\fi", r"\ifoff\else @\fi", r"\ifnum\version=2 @\fi"),
    r"so \drop{}{\offtrue}\ifoff\else @\fi",
    *(r"\ifthenelse{\not\boolean{no}}{@}{}", r"\notbool{no}{@}{}"),
]
#: Each brings in the file @ of the folder sec.
BRINGING = [
    *(rf"\{name}{{sec/@}}" for name in ("input", "include", "subfile", "load", "get")),
    *(rf"\{name}{{sec/}}{{@}}" for name in ("import", "import*", "inputfrom", "includefrom")),
    *(r"\input sec/@ ", r"\InputIfFileExists{sec/@.tex}{}{}", r"\includestandalone[a]{sec/@}"),
]


def read(folder, source, **files):
    for name, text in {"main": source, **files}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / f"{name}.tex").write_text(text)
    return read_document(folder / "main.tex")


def claims(document):
    assert document.errors == []
    return [entry.claim.states for entry in document.entries]


def marked(number):
    return f"\n% check\n\\[ x < {number} \\]\n"


@pytest.mark.parametrize("way", [*HIDING, r"\todo{@}", r"\sout{@}", r"\phantom{@}"])
def test_a_mark_passes_over_hidden_text_and_says_so(tmp_path, way):
    hidden = way.replace("@", r"\[ x < 0 \]")
    document = read(tmp_path, f"{PREAMBLE}% check\n{hidden}\n\\[ x < 1 \\]")
    assert claims(document) == ["x < 1"]
    assert ["passes over" in note.text for note in document.warnings] == [True]


@pytest.mark.parametrize("way", HIDING)
def test_a_mark_in_hidden_text_is_named(tmp_path, way):
    document = read(tmp_path, PREAMBLE + way.replace("@", marked(0)) + marked(1))
    assert claims(document) == ["x < 1"]
    assert ["not printed" in note.text for note in document.warnings] == [True]


@pytest.mark.parametrize("way", SHOWING)
def test_a_mark_reaches_into_printed_text(tmp_path, way):
    document = read(tmp_path, f"{PREAMBLE}% check\n" + way.replace("@", r"\[ x < 1 \]"))
    assert (claims(document), document.warnings) == (["x < 1"], [])


@pytest.mark.parametrize("way", [*BRINGING, r"\subimport{sec}{@}"])
def test_a_file_is_brought_in(tmp_path, way):
    document = read(tmp_path, PREAMBLE + way.replace("@", "a"), **{"sec/a": marked(1)})
    assert (claims(document), document.warnings) == (["x < 1"], [])


def test_an_imported_file_finds_its_inputs_beside_it(tmp_path):
    files = {"s/a": r"\input{b}\subimport{t/}{b}\input{c}", "s/b": marked(1), "s/t/b": marked(2)}
    document = read(tmp_path, r"\import{s/}{a}\input{b}", **files, b=marked(4), c=marked(3))
    assert claims(document) == ["x < 1", "x < 2", "x < 3", "x < 4"]


def test_a_subfile_has_the_preamble_of_the_main_file(tmp_path):
    part = "\\def\\a{0}\n\\begin{document}" + marked(r"\a") + r"\end{document}"
    document = read(tmp_path, r"\def\a{1}\subfile{a}" + marked(2), a=part)
    assert [(e.claim.states, e.line) for e in document.entries] == [("x < 1", 4), ("x < 2", 3)]


@pytest.mark.parametrize(
    ("text", "read_on"),
    [
        (r"\endinput", False),
        (r"\iftrue\endinput\fi", False),
        (r"\iffalse\endinput\fi", True),
        (r"\ifpdf\endinput\fi", True),
        (r"\def\stop{\endinput}", True),
    ],
)
def test_a_file_ends_only_where_it_is_sure_to(tmp_path, text, read_on):
    document = read(tmp_path, r"\input{a}" + marked(2), a=text + marked(1))
    assert claims(document) == ["x < 1"] * read_on + ["x < 2"]


@pytest.mark.parametrize(
    ("use", "is_named"),
    [
        (r"\chapterfile{sec/a}", True),
        (r"\chapterfile[Title]{sec/a.tex}", True),
        (r"\chapterfile{sec/}{a}", True),
        (r"\chapterfile{sec/a}{Title}", True),
        (r"\def\mine#1{\chapterfile{sec/#1}}\mine{a}", True),
        (r"\chapterfile{sec/b}", False),
        (r"\label{sec/a}", False),
        (r"\chapterfile{sec/a}\input{sec/a}", False),
    ],
)
def test_an_unknown_macro_that_is_given_a_file_is_named(tmp_path, use, is_named):
    document = read(tmp_path, use + marked(1), **{"sec/a": ""})
    warning = r"\chapterfile is not followed, so sec/a.tex is not read; use \input"
    assert [note.text for note in document.warnings] == [warning] * is_named


def test_a_marked_formula_in_a_macro_is_checked_where_it_is_used(tmp_path):
    assert claims(read(tmp_path, rf"\def\a#1{{{marked('#1')}}} \a1 \a2")) == ["x < 1", "x < 2"]


def test_a_conditional_in_a_formula_is_followed_or_refused(tmp_path):
    formulas = marked(r"\iftoggle{no}{0}{1}") + marked(r"\ifpdf 0\else 1\fi")
    document = read(tmp_path, PREAMBLE + formulas)
    assert [entry.claim.states for entry in document.entries] == ["x < 1"]
    assert [r"which branch of \ifpdf" in error.text for error in document.errors] == [True]


WAYS = st.sampled_from(HIDING) | st.sampled_from(SHOWING) | st.sampled_from(BRINGING)
TREES = st.recursive(st.none(), lambda t: st.tuples(WAYS, st.lists(t, max_size=3)), max_leaves=10)


@given(st.lists(TREES, max_size=4))
def test_the_claims_are_the_marked_formulas_that_are_printed(trees):
    """The oracle is the tree: a leaf is printed if no node above it hides."""
    files, printed, numbers = {}, ["x < 0"], count(1)

    def written(tree, around):
        number = next(numbers)
        if tree is None:
            printed.extend([f"x < {number}"] * all(way not in HIDING for way in around))
            return marked(number)
        way, children = tree
        if way in around:  # TeX cannot nest a comment, or a delimited argument, in itself.
            return ""
        text = "".join(written(child, (*around, way)) for child in children)
        if way in BRINGING:
            files[f"sec/{number}"], text = text, str(number)
        return way.replace("@", text) + "\n"

    source = PREAMBLE + marked(0) + "".join(written(tree, ()) for tree in trees)
    with tempfile.TemporaryDirectory() as folder:
        assert claims(read(Path(folder), source, **files)) == printed
