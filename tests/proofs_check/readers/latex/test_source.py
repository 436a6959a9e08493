"""Macros, inputs, and the parts of a source that TeX does not read."""

import pytest

from proofs_check import InputError, list_displays
from proofs_check.readers.files.papers import read_document


def readings(folder, source, **files):
    for name, text in {"main.tex": source, **files}.items():
        (folder / name).write_text(text)
    displays = list_displays(folder / "main.tex").displays
    return [r.reading or r.problem for display in displays for r in display.relations]


@pytest.mark.parametrize(
    ("source", "reading"),
    [
        (r"\newcommand{\eps}{\varepsilon} \[ \eps < 1 \]", "varepsilon < 1"),
        (r"\newcommand*\f[2][3]{\frac{#1}{#2}} \[ \f{x} < \f[y]2 \]", "3/x < y/2"),
        (r"\def\f#1/#2;{\frac{#1}{#2}} \[ \f a+1/b; < 1 \]", "(a + 1)/b < 1"),
        (r"\def\s{a+b} \[ 2\s < 1 \]", "2*a + b < 1"),
        (r"\def\a{1}\edef\b{\a}\let\c=\a\def\a{2} \[ \a < \b + \c \]", "2 < 1 + 1"),
        (r"\let\old\sqrt\renewcommand{\sqrt}[1]{\old{2#1}} \[ \sqrt x < 1 \]", "sqrt(2*x) < 1"),
        (r"\def\a{1}\providecommand{\a}{2}\providecommand{\le}{>} \[ \a \le 3 \]", "1 <= 3"),
        (r"\def\a{1} {\def\a{2}} \begin{proof}\def\a{3}\end{proof} \[ \a < 4 \]", "1 < 4"),
        (r"\def\a{1} {\gdef\a{2}} \[ \a < 4 \]", "2 < 4"),
        (r"\newif\ifx \xtrue \ifx\def\a{1}\else\def\a{2}\fi \[ \a < 4 \]", "1 < 4"),
        (r"\def\a{1}\makeatletter\def\a@b{2}\makeatother \[ \a < 4 \]", "1 < 4"),
        (r"\DeclareMathOperator{\kl}{KL} \[ \kl(p, q) > 0 \]", "kl(p, q) > 0"),
        (r"\newcommand{\blog}{\mathop{\overline{\log}}} \[ \blog x > 0 \]", "blog(x) > 0"),
        (r"\newcommand{\Log}{\log_2} \[ \Log x > 0 \]", "log2(x) > 0"),
        (r"\DeclarePairedDelimiter\abs\lvert\rvert \[\abs*{x} < \abs[\big]y\]", "abs(x) < abs(y)"),
        (
            r"\DeclarePairedDelimiter\abs||\makeatletter\let\@abs\abs"
            r"\def\abs{\@ifstar{\@abs}{\@abs*}} \[ \abs{x} < \abs*{y} \]",
            "abs(x) < abs(y)",
        ),
        (r"\NewDocumentCommand\f{O{2} m}{#2^{#1}} \[ \f{x} > 0 \]", "x^2 > 0"),
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}} \be x < 1 \ee", "x < 1"),
        (r"\newcommand{\eq}[1]{\begin{align}#1\end{align}} \eq{x &< 1}", "x < 1"),
        (r"\newenvironment{eqn}{\[}{\]} \begin{eqn} x < 1 \end{eqn}", "x < 1"),
        ("\\[ x < % 2 +\n 1 \\] 5\\% $a$$b$ \\verb|$| \\url{a%b}", "x < 1"),
        (r"\iffalse \[ 1 < 0 \] \ifx\a\b\fi \else \[ x < 1 \] \fi", "x < 1"),
        (r"\begin{comment} \[ 1 < 0 \] \end{comment} \[ x < 1 \]", "x < 1"),
        (r"\begin{tabular}{>{$}c<{$}} \end{tabular} \[ x < 1 \]", "x < 1"),
        (r"\[ x < 1 \] \end{document} \[ 1 < 0 \]", "x < 1"),
    ],
)
def test_readings(tmp_path, source, reading):
    assert readings(tmp_path, source) == [reading]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (r"\def\a{\a} \[ \a < 1 \]", r"\a loops"),
        (r"\def\a#1{\a{#1#1}} \[ \a x < 1 \]", r"\a loops"),
        (r"\ifpdf\def\a{1}\else\def\a{2}\fi \[ \a < 1 \]", "two definitions"),
        (r"\def\a{1}\AtBeginDocument{\def\a{2}} \[ \a < 1 \]", "two definitions"),
        (r"\ifpdf\renewcommand{\log}{\ln_2}\fi \[ \log x < 1 \]", "two definitions"),
        (r"\[ \a < 1 \] \def\a{1}", "definition was not found"),
        ("\\[" + "{" * 3000 + "x" + "}" * 3000 + "<1\\]", "too deeply"),
        ("\\[" + r"\sqrt" * 3000 + " x<1\\]", "cannot read"),
        ("\\[" + r"\hat" * 3000 + " x<1\\]", "too deeply"),
    ],
    ids=range(9),
)
def test_a_formula_that_cannot_be_followed_spoils_no_other(tmp_path, source, cause):
    first, second = readings(tmp_path, source + r" \[ x < 1 \]")
    assert cause in first
    assert second == "x < 1"


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (r"\input{main}", "main.tex:1: .*input within itself"),
        (r"\input{other}", "other.tex:2: .*input within itself"),
        (r"\def\a{$x$\a} \a", "loops"),
        (r"\def\a{\a}" + r"\[ \a < 1 \]" * 1000, "loops"),
        (r"\input{empty}" * 2001, "2000 files"),
        ("x" * (5 * 10**6 + 1), "larger than 5 MB"),
        ("\n\\begin{align} x < 1", r"main.tex:2: \\begin{align} is not closed"),
        (r"\iffalse", r"not closed by \\fi"),
    ],
    ids=range(8),
)
def test_a_source_that_cannot_be_followed_is_refused(tmp_path, source, cause):
    with pytest.raises(InputError, match=cause):
        readings(tmp_path, source, **{"other.tex": "\n\\include{main}", "empty.tex": ""})


def test_inputs_and_style_files_are_followed(tmp_path):
    (tmp_path / "part").mkdir()
    files = {"mine.sty": r"\def\a{2} \def\@b{$}", "part/one.tex": "\n\n% check\n\\[ \\a < \\b \\]"}
    source = "\\usepackage{amsmath, mine}\\input defs\n\\input{part/one}\\input{part/one.tex}"
    assert readings(tmp_path, source, **files, **{"defs.tex": r"\def\b{3}"}) == ["2 < 3"] * 2
    entry, _ = read_document(tmp_path / "main.tex").entries
    assert (entry.file, entry.line) == (str(tmp_path / "part" / "one.tex"), 4)


@pytest.mark.parametrize("name", ["../outside", "link", "{folder}/outside.tex"])
def test_no_input_leads_out_of_the_folder(tmp_path, name):
    (tmp_path / "outside.tex").write_text("% check\n$1 < 0$")
    (tmp_path / "paper").mkdir()
    (tmp_path / "paper" / "link.tex").symlink_to(tmp_path / "outside.tex")
    main = tmp_path / "paper" / "main.tex"
    main.write_text(f"\\input{{{name.format(folder=tmp_path)}}}\n% check\n$0 < 1$")
    document = read_document(main)
    assert [entry.claim.states for entry in document.entries] == ["0 < 1"]
    assert ["outside the paper's folder" in error.text for error in document.errors] == [True]


def test_a_missing_input_may_hold_marks_only_in_the_body(tmp_path):
    (tmp_path / "a.tex").write_text("\\input{tex}\n\\begin{document}\n\\input{lost}")
    document = read_document(tmp_path / "a.tex")
    assert ([n.line for n in document.warnings], [n.line for n in document.errors]) == ([1], [3])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "latin-1"])
def test_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "a.tex").write_bytes("% check\r\nHölder:\r\n\\[x\xa0< 1\\]".encode(encoding))
    (entry,) = read_document(tmp_path / "a.tex").entries
    assert (entry.claim.states, entry.line) == ("x < 1", 3)


@pytest.mark.parametrize(
    ("preamble", "formula", "reading"),
    [
        (r"\NewDocumentCommand\f{s m}{\IfBooleanTF{#1}{-#2}{#2}}", r"\f*x + \f{y}", "-x + y"),
        (
            r"\NewDocumentCommand\f{o m}{\log\IfValueT{#1}{_#1}(#2)}",
            r"\f[2]x\f y",
            "log2(x)*log(y)",
        ),
        (r"\NewDocumentCommand\f{m O{2}}{#1^{#2}}", r"\f{x}[3] + \f{y}", "x^3 + y^2"),
        (r"\DeclarePairedDelimiterXPP\f[1]{\ln}(){}{#1}", r"\f*{1+x}", "log(1 + x)"),
        (r"\usepackage{physics}", r"\int_0^1 \abs{x} \dd{x}", "integral(x, 0, 1, abs(x))"),
        (r"\makeatletter\def\f{\bBigg@{4}}\makeatother", r"2\f(1 + x\f)", "2*(1 + x)"),
    ],
)
def test_the_definitions_of_common_packages(tmp_path, preamble, formula, reading):
    (tmp_path / "a.tex").write_text(f"{preamble}\n\\[ 0 \\le {formula} \\]")
    (display,) = list_displays(tmp_path / "a.tex").displays
    assert [(r.line, r.reading) for r in display.relations] == [(2, f"0 <= {reading}")]
