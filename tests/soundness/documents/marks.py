"""Where a mark stands. Each gives the lines of the mark and its formula."""

from tests.soundness.documents.drafts import feature
from tests.soundness.documents.hiding import hidden
from tests.soundness.documents.settings import comments


@feature("mark", weight=8)
def mark_above(passage, keys, formula):
    first = passage.draft.pick("% check", "%check", f"% check: {passage.draft.fresh('word')}")
    return [*comments(first, keys), *formula]


@feature("mark", needs="tex", weight=2)
def mark_above_a_sentence(passage, keys, formula):
    sentence = passage.draft.pick("Hence", r"By Lemma~\ref{easy}, for 5\% of the cost,")
    return [*comments("% check", keys), sentence, *formula]


@feature("mark", needs="tex")
def mark_between_unmarked_formulas(passage, keys, formula):
    return [passage.decoy(), *comments("% check", keys), *formula, "and not", passage.decoy()]


@feature("mark", needs="tex bare", offers="skippable", doubtful=True)
def mark_after_its_formula(passage, keys, formula):
    at = passage.draft.pick(-1, -1, max(-2, -len(formula)))
    formula[at] += " % check"
    return [*formula, "", passage.decoy()]


@feature("mark", needs="tex hypothesis keyed", doubtful=True)
def mark_above_its_hypothesis(passage, keys, formula):
    sentence = passage.draft.pick("For every $@$,", "If $@$, then", r"Since \(@\), we have")
    sentence = sentence.replace("@", passage.parts[0].given[0].latex)
    return [*comments("% check", keys), sentence, *formula]


@feature("mark", needs="tex", doubtful=True)
def mark_above_hidden_text(passage, keys, formula):
    return [*comments("% check", keys), *hidden(passage.draft, [passage.decoy()]), *formula]


@feature("mark", needs="tex", offers="skippable", doubtful=True)
def misspelled_mark(passage, keys, formula):
    first = passage.draft.pick("% chekc", "% chek", "% Check", "% chekc: it", "% chcek")
    return [*comments(first, keys), *formula]
