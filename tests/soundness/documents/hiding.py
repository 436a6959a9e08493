"""Text that TeX does not print, around or beside a passage. Each gives the passage's new lines."""

from tests.soundness.documents.drafts import feature


def _by_iffalse(draft, shown, lost):
    if not shown:
        return [r"\iffalse", *lost, r"\fi"]
    return draft.pick(
        [r"\iffalse", *lost, r"\else", *shown, r"\fi"],
        [r"\iftrue", *shown, r"\else", *lost, r"\fi"],
    )


def _by_newif(draft, shown, lost):
    name, on = draft.fresh("word"), draft.chance(0.5)
    draft.preamble.append(rf"\newif\if{name} \{name}{'true' if on else 'false'}")
    first, second = (shown, lost) if on else (lost, shown)
    return [rf"\if{name}", *first, r"\else", *second, r"\fi"]


def _by_toggle(draft, shown, lost):
    name, on = draft.fresh("word"), draft.chance(0.5)
    draft.preamble.append(r"\usepackage{etoolbox}")
    draft.preamble.append(rf"\newtoggle{{{name}}}\toggle{'true' if on else 'false'}{{{name}}}")
    first, second = (shown, lost) if on else (lost, shown)
    return [rf"\iftoggle{{{name}}}{{", *first, "}{", *second, "}"]


def _by_macro(draft, shown, lost):
    name = draft.macro()
    if not shown:
        draft.preamble.append(draft.pick(r"\newcommand{%s}[1]{}", r"\long\def%s#1{}") % name)
        return [name + "{", *lost, "}"]
    draft.preamble.append(rf"\newcommand{{{name}}}[2]{{#2}}")
    return [name + "{", *lost, "}{", *shown, "}"]


def _by_environment(draft, shown, lost):
    name = draft.pick("comment", "comment", "verbatim", draft.fresh("word"))
    if name not in ("comment", "verbatim"):
        draft.preamble.append(rf"\excludecomment{{{name}}}")
    return [rf"\begin{{{name}}}", *lost, rf"\end{{{name}}}", *shown]


_WAYS = (_by_iffalse, _by_newif, _by_toggle, _by_macro, _by_environment)


def hidden(draft, lines):
    return draft.pick(*_WAYS)(draft, [], lines)


@feature("hiding", weight=10)
def nothing_hidden(passage, lines):
    return lines


@feature("hiding", needs="tex", weight=2)
def hidden_formula_nearby(passage, lines):
    return [*hidden(passage.draft, [passage.decoy()]), "", *lines]


@feature("hiding", needs="tex")
def formula_commented_out(passage, lines):
    return [f"% {passage.decoy()}", "", *lines, "", f"% {passage.decoy()}"]


@feature("hiding", needs="tex", offers="skippable")
def in_a_live_branch(passage, lines):
    way = passage.draft.pick(_by_iffalse, _by_newif)
    return way(passage.draft, lines, [passage.decoy()])


@feature("hiding", needs="tex", offers="skippable", doubtful=True)
def in_a_live_argument(passage, lines):
    way = passage.draft.pick(_by_toggle, _by_macro)
    return way(passage.draft, lines, [passage.decoy()])


@feature("hiding", needs="tex", doubtful=True)
def hidden_mark(passage, lines):
    return [*hidden(passage.draft, ["% check", passage.decoy()]), "", *lines]
