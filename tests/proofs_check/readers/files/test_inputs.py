"""Which files of a paper are read, and what is said of the others."""

import pytest

from proofs_check import InputError
from proofs_check.readers.files.papers import read_document

MARKED = "% check\n\\[ 1 < 0 \\]\n"


def read(folder, source, others=(), *names):
    (folder / "sec").mkdir()
    files = {"a.tex": MARKED, "sec/b.tex": MARKED, **dict(others)}
    for name, text in {"main.tex": f"{source}\n% check\n\\[ 0 < 1 \\]", **files}.items():
        (folder / name).write_text(text)
    return read_document([folder / name for name in (*names, "main.tex")])


@pytest.mark.parametrize(
    ("source", "others"),
    [
        (r"\documentclass[a4]{my}\load{a}", {"my.cls": r"\newcommand\load[1]{\input{#1}}"}),
        (r"\documentclass{my}{\section}\input{a}", {"my.cls": r"\def\section#1#2{\@a\input{z}}"}),
        (r"\usepackage{my}", {"my.sty": r"\AtEndDocument{\input{a}}"}),
        (r"\makeatletter\def\input@path{{x/}{sec/}}\input{b}", {}),
        (r"\input{\subfix{a}}", {}),
        (r"\input{sec/c}", {"sec/c.tex": r"\input{\currfiledir b}"}),
    ],
)
def test_a_marked_file_is_read(tmp_path, source, others):
    document = read(tmp_path, source, others)
    assert [entry.claim.states for entry in document.entries] == ["1 < 0", "0 < 1"]
    assert document.errors + document.warnings == []


@pytest.mark.parametrize(
    "source",
    [
        r"\loadfiles{a,z}",
        r"\ExecuteMetaData[a.tex]{tag}",
        r"\loadfile[file=a]{}",
        r"\loadfile a",
        r"\begin{loadfile}{a}\end{loadfile}",
        r"\def\ch{a}\loadfile{\ch}",
        r"\inputproofref{a}",
        r"\newif\iflong\iflong\input{a}\fi",
    ],
)
def test_a_file_that_is_named_and_not_read_gets_a_warning(tmp_path, source):
    (warning,) = read(tmp_path, source).warnings
    assert "a.tex" in warning.text


def test_a_word_that_is_also_a_files_name_gets_none(tmp_path):
    assert read(tmp_path, "\\emph{a} \\keywords{a} \\item a\n% \\input{a}").warnings == []


def test_a_file_that_another_inputs_is_read_only_there(tmp_path):
    document = read(tmp_path, r"\def\x{2}\input{c}", {"c.tex": "% check\n$\\x < 3$"}, "c.tex")
    assert [entry.claim.states for entry in document.entries] == ["2 < 3", "0 < 1"]
    assert document.errors == []


def test_a_file_without_marks_stops_the_run_only_if_all_are_so(tmp_path):
    document = read(tmp_path, "", {"c.tex": "Text."}, "c.tex")
    assert [note.text for note in document.warnings] == ["this file has no marks"]
    with pytest.raises(InputError, match="has no marks"):
        read_document(tmp_path / "c.tex")
