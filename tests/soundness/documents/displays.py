"""The ways to set a chain in LaTeX. Each gives the lines of its formula."""

from tests.soundness.documents.chains import chain, side_note
from tests.soundness.documents.drafts import feature
from tests.soundness.documents.hypotheses import bare_bound
from tests.soundness.documents.tree import SIGNS

_TEX = "tex latex"


def _links(passage, **shape):
    return chain(passage, passage.parts[0], false=passage.false, **shape)


def _steps(passage, links):
    """Each link without its left side."""
    return [f"{passage.draft.pick(*SIGNS[x.sign][1])} {x.right.latex}" for x in links]


def line(passage, links):
    pieces = [passage.lead, links[0].left.latex, *_steps(passage, links), passage.tail]
    return " ".join(filter(None, pieces))


def _rows(passage, links, tab="&"):
    """A row for each link. Only the first link needs what is printed beside it."""
    first, *others = (f"{tab} {step}" for step in _steps(passage, links))
    return [f"{passage.lead} {links[0].left.latex} {first} {passage.tail}".strip(), *others]


def _environment(passage, name, rows, argument=""):
    end = passage.draft.pick(r" \\", r" \\", r" \\[2pt]", r" \nonumber \\")
    stop = "" if passage.tail else passage.draft.pick("", ".", ",", r" \,.")
    body = [*(f"  {row}{end}" for row in rows[:-1]), f"  {rows[-1]}{stop}"]
    return [rf"\begin{{{name}}}{argument}", *body, rf"\end{{{name}}}"]


def _starred(passage, *names):
    return passage.draft.pick(*names) + passage.draft.pick("", "*")


@feature("display", offers=f"{_TEX} remarks", weight=3)
def brackets(passage):
    return [rf"\[ {line(passage, _links(passage))} \]"]


@feature("display", offers=_TEX)
def inline_or_dollars(passage):
    begin, end = passage.draft.pick(("$", "$"), (r"\(", r"\)"), ("$$", "$$"))
    return [f"{begin}{line(passage, _links(passage))}{end}"]


@feature("display", offers=f"{_TEX} remarks", weight=2)
def equation(passage):
    label = passage.draft.pick("", rf"\label{{eq:{passage.draft.fresh('word')}}}")
    name = _starred(passage, "equation", "gather")
    return _environment(passage, name, [line(passage, _links(passage))], label)


@feature("display", offers=f"{_TEX} remarks", weight=4)
def align(passage):
    name = _starred(passage, "align", "align", "flalign", "alignat")
    columns = "{1}" if name.startswith("alignat") else ""
    return _environment(passage, name, _rows(passage, _links(passage)), columns)


@feature("display", offers=_TEX)
def inner_alignment(passage):
    name = passage.draft.pick("split", "aligned")
    inner = _environment(passage, name, _rows(passage, _links(passage)))
    return [r"\begin{equation}", *(x.replace(r"\nonumber", "") for x in inner), r"\end{equation}"]


@feature("display", offers=_TEX)
def eqnarray(passage):
    links = _links(passage)
    rows = [f"& {step.replace(' ', ' & ', 1)}" for step in _steps(passage, links)]
    rows[0] = f"{links[0].left.latex} {rows[0]}"
    return _environment(passage, _starred(passage, "eqnarray"), rows)


@feature("display", offers=_TEX)
def multline(passage):
    links = _links(passage)
    rows = [links[0].left.latex, *_steps(passage, links)]
    return _environment(passage, _starred(passage, "multline"), rows)


@feature("display", needs="chain", offers=_TEX)
def row_broken_inside_a_side(passage):
    """A third row goes on with the second one's right side, and so decides its truth."""
    links = _links(passage, length=2)
    step, more = links[0].right.latex, links[1].right.latex.removeprefix(links[0].right.latex)
    first, second = _rows(passage, links)
    if more.startswith((" + ", " - ")):
        second = second.replace(step + more, rf"{step} \\ & \quad {more}")
    return _environment(passage, "align*", [first, second])


@feature("display", needs="chain", offers=_TEX)
def reasons_in_a_column(passage):
    reasons = (r"\text{by Jensen}", r"\text{(by Lemma 2)}", r"\text{by definition}")
    rows = _rows(passage, _links(passage, length=2))
    rows = [f"{row} && {passage.draft.pick(*reasons)}" for row in rows]
    return _environment(passage, _starred(passage, "align"), rows)


def _two_chains(passage, length):
    """The passage's chain and another. A false relation is mostly in the other."""
    other = bare_bound(passage.draft, passage.parts[0])
    passage.parts.append(other)
    there = passage.false and passage.draft.chance(0.7)
    first = chain(passage, passage.parts[0], false=passage.false and not there, length=length)
    return first, chain(passage, other, false=there, length=length)


@feature("display", needs="chain", offers=_TEX)
def one_chain_below_another(passage):
    first, second = _two_chains(passage, passage.draft.pick(1, 1, 2))
    return _environment(passage, "align*", _rows(passage, first) + _rows(passage, second))


@feature("display", offers=_TEX, doubtful=True)
def second_column(passage):
    (left,), (right,) = (_rows(passage, links) for links in _two_chains(passage, 1))
    return _environment(passage, "align*", [f"{left}{passage.draft.pick(',', '')} & {right}"])


@feature("display", needs="chain", offers=_TEX, doubtful=True)
def chains_side_by_side(passage):
    left, right = (_rows(passage, links) for links in _two_chains(passage, 2))
    rows = [f"{a} & {b}" for a, b in zip(left, right, strict=True)]
    name, columns = passage.draft.pick(("align*", ""), ("alignat*", "{2}"))
    return _environment(passage, name, rows, columns)


@feature("display", needs="chain", offers=_TEX, doubtful=True)
def relation_in_a_side_note(passage):
    links = _links(passage, length=2, at=1)
    first, second = _rows(passage, links)
    pattern = passage.draft.pick("&& @", "&& @", "& @", "&& (@)", r"&& \text{since } @")
    note = pattern.replace("@", side_note(passage, links[1]).latex)
    return _environment(passage, "align*", [f"{first} {note}", second])
