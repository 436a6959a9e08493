"""Parts written with macros, which TeX expands as text and scopes by groups."""

from tests.soundness.documents.drafts import ANYWHERE, feature, identity
from tests.soundness.documents.tree import SUM, spelled

_macro_part = feature("part", needs="tex", offers="chain addend identity")


def _new(draft, name, body, count=0):
    parameters = "".join(f"#{i + 1}" for i in range(count))
    return draft.pick(
        rf"\newcommand{{{name}}}{f'[{count}]' * bool(count)}{{{body}}}",
        rf"\newcommand*{name}{f'[{count}]' * bool(count)}{{{body}}}",
        rf"\def{name}{parameters}{{{body}}}",
        rf"\NewDocumentCommand{{{name}}}{{{'m' * count}}}{{{body}}}",
    )


def _again(draft, name, body):
    return draft.pick(rf"\renewcommand{{{name}}}{{{body}}}", rf"\def{name}{{{body}}}")


def _group(draft):
    return draft.pick(
        ("{", "}"), (r"\begingroup", r"\endgroup"), (r"\begin{proof}", r"\end{proof}")
    )


@_macro_part
def macro_without_brackets(draft):
    x, a, b, name = draft.variable(), draft.small(), draft.small(), draft.macro()
    draft.preamble.append(_new(draft, name, (x + b).latex))
    left = spelled(f"{a}{name}", a * x + b, SUM)
    return identity(left, a * x + b, {x.plain: ANYWHERE}, misread=a * (x + b))


@_macro_part
def macro_with_arguments(draft):
    x, a, name = draft.variable(), draft.small(), draft.macro()
    draft.preamble.append(_new(draft, name, r"\left(#2 - 2 \cdot (#1)\right)", 2))
    left = spelled(f"{name}{{{(x + 1).latex}}}{draft.pick('{%d}', ' %d') % a}", a - 2 * (x + 1))
    return identity(left, (a - 2) - 2 * x, {x.plain: ANYWHERE}, misread=x + (1 - 2 * a))


@_macro_part
def macro_with_an_option(draft):
    x, a, name = draft.variable(), draft.small(), draft.macro()
    draft.preamble.append(rf"\newcommand{{{name}}}[2][{a}]{{(#1 + #2)}}")
    option, value, other = draft.pick(("", a, 0), ("[7]", 7, a))
    left = spelled(f"{name}{option}{{{x.latex}}}", x + value)
    return identity(left, x + value, {x.plain: ANYWHERE}, misread=x + other)


def _one_of_two(draft, lines):
    """A macro is a number. `lines` gives the lines around its use, from it and another number."""
    x, name = draft.variable(), draft.macro()
    meant, other = draft.rng.sample(range(2, 10), 2)
    first, before, after = lines(name, meant, other)
    draft.preamble.append(_new(draft, name, first))
    left, values = x + spelled(name, meant), {x.plain: ANYWHERE}
    return identity(left, x + meant, values, x + other, before=before, after=after)


@_macro_part
def macro_redefined_in_an_open_group(draft):
    begin, end = _group(draft)
    return _one_of_two(
        draft, lambda name, meant, other: (other, [begin, _again(draft, name, meant)], [end])
    )


@_macro_part
def macro_redefined_in_a_closed_group(draft):
    begin, end = _group(draft)
    return _one_of_two(
        draft, lambda name, meant, other: (meant, [begin, _again(draft, name, other), end], [])
    )


@_macro_part
def macro_redefined_globally(draft):
    (begin, end), how = _group(draft), draft.pick(r"\gdef", r"\global\def")
    return _one_of_two(
        draft, lambda name, meant, other: (other, [begin, f"{how}{name}{{{meant}}}", end], [])
    )


@_macro_part
def macro_redefined_later(draft):
    return _one_of_two(draft, lambda name, meant, other: (meant, [], [_again(draft, name, other)]))


@_macro_part
def macro_not_redefined_after_all(draft):
    line = draft.pick(r"\providecommand{%s}{%d}", r"\iffalse \def%s{%d} \fi", r"%% \def%s{%d}")
    return _one_of_two(draft, lambda name, meant, other: (meant, [line % (name, other)], []))


@_macro_part
def macro_copied_by_let(draft):
    source = draft.macro()

    def lines(name, meant, other):
        copied = [_new(draft, source, meant), rf"\let{name}{source}", _again(draft, source, other)]
        return 1, copied, []

    return _one_of_two(draft, lines)
