"""Where a mark lands, and what is said of one that may have been meant otherwise."""

import pytest

from proofs_check.readers.files.papers import read_document

GIVEN = "% check\n% given: $x>0$\n"


def read(folder, source):
    (folder / "a.tex").write_text(source)
    return read_document(folder / "a.tex")


@pytest.mark.parametrize(
    "source",
    [
        GIVEN + "For every $x>0$,\n\\[ x < 1 . \\]",
        GIVEN + r"Let $0 < x$. Then $x < 1$.",
        GIVEN + r"$x \gt 0$ implies $x < 1$.",
        GIVEN + r"Here \(x > 0\). We get \[ x < 1 \]",
        GIVEN + r"Suppose that \[ x > 0. \] Then \[ x < 1 \]",
        GIVEN + r"We work under \[ x > 0. \] Then \[ x < 1 \]",
        GIVEN + "\\[ x < 1 \\] so \\[ y < 1 \\]",
        "% setting\n% given: $0<x<1$\n% check\n\\[ x < 1 \\] so \\[ y < 1 \\]",
        "% check\n% given: $x<1$ or $x>2$\nHence \\[ x < 1 \\] so \\[ y < 1 \\]",
        GIVEN + "For this choice $x < 1$ holds for every $x>0$.",
        "% check\nAs a result $x < 1$ for all $x$. Also \\[ y < 1 \\]",
        "Text $a=b$ here.\n\n% check\n\\subsection{A}\n\\[ x < 1 \\]",
        "\\[ y < 1 \\]\nand so % check\n\\[ x < 1 \\]",
        "% check\n\\ifdraft{}{}\\iflanguage{english}{a}{b}\\[ x < 1 \\]",
        "\\def\\new#1{{\\color{blue}#1}}\n% check\n\\new{So \\[ x < 1 \\]} \\[ y < 1 \\]",
        "% check\n\\small{\\[ x < 1 \\]} \\[ y < 1 \\]",
        "% check\n\\begin{enumerate}[label=(\\alph*),nosep]\\arraycolsep=2pt\\[ x < 1 \\]",
        "\\def\\a{\n% check\n\\[ x < 1 \\]\n}\nText.\n\\a",
        "\\def\\a#1;{#1}\\patchcmd\\a{b}{c}{}{}\n% check\n\\[ x < 1 \\]",
        "\\includecomment{comment}\\begin{comment}\n% check\n\\[ x < 1 \\]\\end{comment}",
        "\\newif\\ifa\\csname atrue\\endcsname\\ifa\n% check\n\\[ x < 1 \\]\\fi",
        "\\iffalse\\ifdraft{a}{b}\\ifoot{a}\\fi\n% check\n\\[ x < 1 \\]",
        "% check\nWe take logarithms to get $x < 1$.",
        "\\def\\hide#1{#1}\n% check\n\\hide{$x < 1$}. \\[ y < 1 \\]",
        "Since $y < 1$, we have % check\n\\[ x < 1 \\]",
        GIVEN + r"For positive $x$ we have $x < 1$",
        GIVEN + r"We have $x < 1$ for $x > 0$.",
        "% check\n% given: x >= 0, x <= 2\nIf $0 \\le x \\leq 2$ then $x < 1$.",
        "% setting\n% given: $x>0$\n% check\nSince $x>0$, \\[ x < 1 \\]",
        "% check\nWe have $x < 1$. Also \\[ y < 1 \\]",
        "% check\n$x < 1$, and so \\[ y < 1 \\]",
        "% check\nWe have\\footnote{As $y < 1$.} \\[ x < 1 \\]",
        "Text\n% check\n\\footnote{Here $x < 1$.} \\[ y < 1 \\]",
        "Text\\footnote{\n% check\nHere $x < 1$.} \\[ y < 1 \\]",
        "% check\n\\textcolor{red}{$x < 1$} \\[ y < 1 \\]",
        "% check\n\\begin{lemma}[Main]\n\n\\[ x < 1 \\]\\end{lemma}",
        "\\[ y < 1 \\]\n% check\n\\[ x < 1 \\]",
        "\\[ y < 1 \\]\n\n% check\n\n\\[ x < 1 \\]",
        "For $x$ we have % check\n\\[ x < 1 \\]",
        "Let $x>0$. " + GIVEN + "\\[ x < 1 \\]",
        "% check\n\\section{One}\n\\[ x < 1 \\]",
        "\\ifpdf\n% check\n\\[ x < 1 \\]\\else\\[ y < 1 \\]\\fi",
    ],
)
def test_a_mark_finds_its_formula(tmp_path, source):
    document = read(tmp_path, source)
    assert [entry.claim.states for entry in document.entries] == ["x < 1"]
    assert document.errors + document.warnings == []


@pytest.mark.parametrize(
    "source",
    [
        "\\[ y < 1 \\] % check\n\n\\[ x < 1 \\]",
        "We have $y < 1$. % check\nAlso $x < 1$.",
        "\\begin{equation}\ny < 1\n\\end{equation}\n% check\n\nNext \\[ x < 1 \\]",
        "\\begin{lemma}\\[ y < 1 \\]\nholds.\n% check\n\\end{lemma} \\[ x < 1 \\]",
        "\\[ y < 1 \\]\n\n% check\n\\section{Next} \\[ x < 1 \\]",
        "% check\nFor every $y < 1$, \\[ x < 1 \\]",
        "We have $y < 1$ for all $x$. % check\n\\[ x < 1 \\]",
        "\\[ y < 1 \\]\nwhere $c$ is a constant. % check\n\n\\[ x < 1 \\]",
        "\\begin{lemma}\n\\[ y < 1 \\]\n\\end{lemma}\n% check\n\n\\begin{lemma}\\[ x < 1 \\]",
        GIVEN + "Since $y < 1$, the following holds.\n\\[ x < 1 \\]",
        GIVEN + "Each $y < 1$ satisfies $x < 1$.",
        GIVEN + "Recall $y < 1$.\n\nThen \\[ x < 1 \\]",
        "% check\n\\paragraph{Case $y < 1$.}\n\\[ x < 1 \\]",
        "% check\n\\begin{lemma}[Case $y < 1$] It holds.\n\\[ x < 1 \\]",
        "% check\n\\node at (0,0) {$y < 1$};\n\\[ x < 1 \\]",
        "% check\n\\change{$y < 1$}{$x < 1$}",
        "% check\n\\only<0>{\\[ y < 1 \\]}\n\\[ x < 1 \\]",
        "\\def\\jd#1{[JD: #1]}\n% check\n\\jd{$y < 1$}\n\\[ x < 1 \\]",
        "% check\nLet $y < 1$. Then $x < 1$.",
        GIVEN + "If $x>0$ and $y < 1$, then $x < 1$.",
        GIVEN + "For $x>0$, $y < 1$ we have \\[ x < 1 \\]",
        "% check\nText\\footnote{$y < 1$}.\n\nMore \\[ x < 1 \\]",
    ],
)
def test_a_mark_with_two_readings_is_refused_with_both(tmp_path, source):
    document = read(tmp_path, source)
    (error,) = document.errors
    assert document.entries == []
    assert error.text.startswith("this mark may be for $y < 1$")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (GIVEN + r"We have $x \approx 1$. Also $x < 1$.", "no relation"),
        ("% check\n\\beq 2x<x \\eeq \\[ x < 1 \\]", "no formula of a known kind"),
        ("% check\n\\begin{myalign}a=b\\end{myalign} \\[ x < 1 \\]", "no formula of a known kind"),
        ("\\def\\a{1}\\apptocmd\\a{0}{}{}\n% check\n$\\a < 2$", "is changed by"),
        (GIVEN + "Let $x>0$.", "no formula but a hypothesis"),
        ("% check\n\\ifpdf \\[ y < 1 \\]\\else \\[ x < 1 \\]\\fi", "only TeX can tell"),
        ("% check\n\\ifdef{\\a}{\\[ y < 1 \\]}{\\[ x < 1 \\]}", "only TeX can tell"),
        ("% check\n\\setbox0\\vbox{\\[ y < 1 \\]} \\[ x < 1 \\]", "only TeX can tell"),
        (
            "\\ifpdf\\def\\a#1{}\\else\\def\\a#1{#1}\\fi\n% check\n\\a{$y < 1$} $x < 1$",
            "only TeX can tell",
        ),
        ("\\ifpdf\n% setting\n% given: x < 0\n\\fi\n% check\n$x < 1$", "this setting holds"),
    ],
)
def test_a_mark_on_what_may_not_be_the_claim_is_refused(tmp_path, source, cause):
    document = read(tmp_path, source)
    assert (document.entries, [cause in error.text for error in document.errors]) == ([], [True])


@pytest.mark.parametrize(
    "comment",
    [
        "chekc",
        "chek",
        "Chcek: one",
        "cehck",
        "chk",
        "checkk",
        "check.",
        "check eq:1",
        "[check]",
        "chcek radius",
        "chek: my bound",
        "check lemma one",
        "check given: $x>0$",
        "check：radius",
        "checks",
    ],
)
def test_a_misspelled_mark_is_an_error(tmp_path, comment):
    document = read(tmp_path, f"% check\n$0 < 1$\n% {comment}\n% given: x > 0\n$x < 1$")
    assert [(error.line, "is no mark" in error.text) for error in document.errors] == [(3, True)]


@pytest.mark.parametrize(
    ("comment", "warnings"),
    [
        ("check this", 1),
        ("check?", 1),
        ("check this later", 1),
        ("checked", 0),
        ("chuck", 0),
        ("% check", 0),
        (r"\check{x}", 0),
    ],
)
def test_an_authors_note_is_no_error(tmp_path, comment, warnings):
    document = read(tmp_path, f"% check\n$0 < 1$\n% {comment}\n$x < 1$")
    assert (document.errors, len(document.warnings)) == ([], warnings)


@pytest.mark.parametrize(
    "hidden",
    [
        r"\begin{proof} $y < 1$ \end{proof}",
        r"\/* $y < 1$ */",
        r"\begin {comment} $y < 1$ \end {comment}",
    ],
)
def test_a_mark_passes_over_hidden_text(tmp_path, hidden):
    preamble = r"\let\proof\comment\let\endproof\endcomment\long\def\/*#1*/{}"
    document = read(tmp_path, f"{preamble}\n% check\n{hidden}\n$x < 1$")
    assert [entry.claim.states for entry in document.entries] == ["x < 1"]
    assert ["passes over" in note.text for note in document.warnings] == [True]


@pytest.mark.parametrize(
    "source",
    [
        "% chekc\nWe have $x < 1$.",
        "% check radius\n\\[ x < 1 \\]",
        "% chekc this\n% by: foo\n\\[ x < 1 \\]",
        "% setting section 3\n% Given: $x>0$\n",
        "% setting\n% given: $x>0$\n% check lemma one\n\\[ x < 1 \\]",
    ],
)
def test_a_slip_above_a_formula_or_a_key_is_an_error(tmp_path, source):
    (error,) = read(tmp_path, f"% check\n$0 < 1$\n\n{source}").errors
    assert "is no mark" in error.text


@pytest.mark.parametrize(
    "source",
    [
        "Some text. % check!\n\\[ x < 1 \\]",
        "% --- Check ---\nSome text on $x$.",
        "% check (Bob)",
        "\\begin{align} a &= b % check!\n\\end{align}",
        "% setting\n% given: $x>0$\n\n% Setting: bandits\n% check\n$2x > x$",
    ],
)
def test_prose_that_looks_like_a_mark_gets_a_warning(tmp_path, source):
    document = read(tmp_path, f"% check\n$0 < 1$\n\n{source}")
    assert (document.errors, len(document.warnings)) == ([], 1)


@pytest.mark.parametrize("claim", ["x^2 < 1", r"\log x < 0"])
def test_a_sentences_claim_is_kept_before_a_display(tmp_path, claim):
    document = read(tmp_path, GIVEN + f"We have ${claim}$. Also\n\\[ y < 1 \\]")
    assert ([entry.line for entry in document.entries], document.errors) == ([3], [])
