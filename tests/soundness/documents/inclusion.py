"""The ways to bring in a passage from another file. Each gives the lines that stand for it."""

from tests.soundness.documents.drafts import feature

_inclusion = feature("file", needs="tex", offers="skippable")


def _write(passage, path, lines):
    passage.draft.files[f"{path}.tex"] = lines


def _namesake(passage, path):
    """A file that is not brought in, where a wrong search would find it."""
    _write(passage, path, ["% check", passage.decoy()])


def _import(passage, commands, folder, name):
    passage.draft.preamble.append(r"\usepackage{import}")
    return [rf"\{passage.draft.pick(*commands)}{{{folder}/}}{{{name}}}"]


@feature("file", weight=18)
def in_the_main_file(passage, lines):
    return lines


@_inclusion
def by_input(passage, lines):
    path = passage.draft.pick("part", "sections/part")
    _write(passage, path, lines)
    forms = (r"\input{%s}", r"\input{%s.tex}", r"\input %s ", r"\input{./%s}", r"\include{%s}")
    return [passage.draft.pick(*forms) % path]


@_inclusion
def by_input_in_an_input(passage, lines):
    """A path starts from the main file's folder, wherever it is written."""
    _write(passage, "sections/outer", ["Some words.", r"\input{inner}"])
    _write(passage, "inner", lines)
    _namesake(passage, "sections/inner")
    return [passage.draft.pick(r"\input", r"\include") + "{sections/outer}"]


@_inclusion
def by_a_macro_that_inputs(passage, lines):
    name = passage.draft.macro()
    passage.draft.preamble.append(rf"\newcommand{{{name}}}[1]{{\input{{sections/#1}}}}")
    _write(passage, "sections/part", lines)
    return [name + "{part}"]


@_inclusion
def by_import(passage, lines):
    _write(passage, "sections/part", lines)
    _namesake(passage, "part")
    commands = ("import", "subimport", "inputfrom", "includefrom", "import*")
    return _import(passage, commands, "sections", passage.draft.pick("part", "part.tex"))


@_inclusion
def by_subimport_in_an_import(passage, lines):
    _write(passage, "sections/outer", _import(passage, ["subimport"], "proofs", "inner"))
    _write(passage, "sections/proofs/inner", lines)
    _namesake(passage, "proofs/inner")
    return _import(passage, ["import"], "sections", "outer")


@_inclusion
def by_input_in_an_import(passage, lines):
    _write(passage, "sections/outer", [r"\input{inner}"])
    _write(passage, "sections/inner", lines)
    return _import(passage, ["import", "subimport"], "sections", "outer")


@_inclusion
def by_subfile(passage, lines):
    passage.draft.preamble.append(r"\usepackage{subfiles}")
    start = [r"\documentclass[../main.tex]{subfiles}", r"\begin{document}"]
    _write(passage, "sections/part", [*start, *lines, r"\end{document}"])
    return [r"\subfile{sections/part}"]


@feature("file", needs="tex")
def beside_text_after_endinput(passage, lines):
    _write(passage, "notes", ["Some words.", r"\endinput", passage.decoy()])
    return [r"\input{notes}", *lines]
