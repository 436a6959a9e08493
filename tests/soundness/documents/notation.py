"""Parts whose difficulty is in the spelling: numbers, cases, calls and raised marks."""

import math
from fractions import Fraction

from tests.soundness.documents.drafts import ANYWHERE, HALF, Part, feature, identity
from tests.soundness.documents.tree import (
    BINDER,
    OVERLAP,
    PRODUCT,
    SUM,
    Relation,
    cases,
    function,
    logarithm,
    ranged,
    spelled,
    variable,
)

_SOUND = {"needs": "latex", "offers": "chain addend identity"}
_DOUBTFUL = {"needs": "latex", "offers": "chain", "doubtful": True}


def _number(draft, latex, value, misread):
    """The lure is a bound: an equation with the misreading would say that its author meant that."""
    x = draft.variable()
    left = x + spelled(latex, value)
    sign, bound = (">=", math.floor(value) + 1) if misread > value else ("<=", math.ceil(value) - 1)
    lure = Relation(left, sign, x + bound)
    return Part(Relation(left, "==", x + value), {x.plain: ANYWHERE}, lure)


@feature("part", **_SOUND)
def grouped_thousands(draft):
    a, b = draft.small(), draft.rng.randint(100, 999)
    latex, value = draft.pick(
        (rf"{a}\,{b}", 1000 * a + b), (f"{a}{{,}}{b}{{,}}000", 10**6 * a + 1000 * b)
    )
    return _number(draft, latex, value, a * b)


@feature("part", **_SOUND)
def per_cent(draft):
    n = draft.rng.randint(1, 99)
    return _number(draft, rf"{n}.5\%", (n + HALF) / 100, n + HALF)


@feature("part", **_DOUBTFUL)
def one_comma_for_thousands(draft):
    n = draft.pick(10, 25, 100)
    return _number(draft, f"{n}{{,}}000", 1000 * n, n)


@feature("part", **_DOUBTFUL | {"needs": "tex"})
def decimal_comma(draft):
    """The preamble says which comma it is, as three digits could also be thousands."""
    draft.preamble.append(r"\usepackage[ngerman]{babel}\usepackage{icomma}")
    whole, digits = draft.pick(0, 1, 2), draft.pick("5", "25", "645", "125")
    value = Fraction(f"{whole}.{digits}")
    return _number(draft, f"{whole}{{,}}{digits}", value, int(f"{whole}{digits}"))


@feature("part", **_DOUBTFUL)
def decimal_comma_in_a_maximum(draft):
    x, digit = draft.variable(), draft.small()
    left = spelled(rf"\max(0{{,}}{digit}, {x.latex})", Fraction(digit, 10))
    values, given = {x.plain: (-1, 0)}, [Relation(x, "<=", 0)]
    return identity(left, Fraction(digit, 10), values, misread=digit, given=given)


@feature("part", **_DOUBTFUL)
def mixed_number(draft):
    a, b = draft.small(), draft.small()
    fraction = draft.pick(r"\frac{1}{%d}", r"{\frac{1}{%d}}", r"\tfrac1%d", r"{\tfrac{1}{%d}}") % b
    return _number(draft, f"{a}{fraction}", a + Fraction(1, b), Fraction(a, b))


@feature("part", **_SOUND)
def dressed_term(draft):
    x, a = draft.variable(), draft.small()
    dress = draft.pick(r"\textcolor{blue}{+%d}", r"{\color{red} + %d}", r"+ \ensuremath{%d}")
    left = spelled(f"{x.latex} {dress % a}", x + a, SUM)
    return identity(left, x + a, {x.plain: ANYWHERE}, misread=a * x)


def _two_cases(draft, below):
    """The distance from x to c, plus 1. `below` is the second case's sign."""
    x, c = draft.variable(), draft.small()
    branches, otherwise = [(x - (c - 1), Relation(x, ">=", c))], (c + 1) - x
    if below:
        branches, otherwise = [*branches, (otherwise, Relation(x, below, c))], None
    left = cases(branches, otherwise, draft.pick("", r"\text{if } "))
    values = {x.plain: (0, c, c + HALF, 9), OVERLAP: (0, -1)}
    return Part(Relation(left, ">=", 1), values, Relation(left, "==", x - (c - 1)))


@feature("part", needs="latex", offers="chain addend")
def disjoint_cases(draft):
    return _two_cases(draft, draft.pick(None, "<"))


@feature("part", needs="latex", offers="chain addend", weight=0.5)
def cases_that_agree_where_they_meet(draft):
    return _two_cases(draft, "<=")


@feature("part", **_DOUBTFUL)
def overlapping_cases(draft):
    """The lure holds if the first case that applies is taken."""
    x, c = draft.variable(), draft.small()
    second = draft.pick(Relation(x, ">=", c), Relation(x, ">", c), Relation(x, "==", c))
    left = cases([(x + 1, Relation(x, ">=", 0)), (1, second)], 0)
    values = {x.plain: (-1, 0, c, 9), OVERLAP: (0, -1)}
    return Part(Relation(left, ">=", 0), values, Relation(left, ">=", x))


def _unknown(latex):
    """A value of a function or a sequence about which nothing is said: any number."""
    return spelled(latex, variable(latex, key=latex), PRODUCT), {latex: (-1, 1, 7)}


def _decorated(draft):
    x = draft.variable()
    other = draft.pick("%s^{*}", r"%s^\star", "%s'", r"\hat{%s}", "%s_1")
    latex = draft.pick("%s^*", other) % x.latex
    return spelled(latex, x), x.plain


@feature("part", **_SOUND)
def letter_before_a_bracket(draft):
    c, x = draft.variable(), draft.variable()
    left = spelled(f"{c.latex}({x.latex} + 1)", c * (x + 1), PRODUCT)
    values = {c.plain: (1, 3), x.plain: ANYWHERE}
    return identity(left, c * x + c, values, given=[Relation(c, ">", 0)])


@feature("part", **_SOUND)
def call_on_a_decorated_name(draft):
    (x, name), a = _decorated(draft), draft.small()
    f, definition = function(draft.fresh("function"), "u", lambda u: a * u + 1)
    return identity(f(x), a * x + 1, {name: ANYWHERE}, define=[definition])


@feature("part", **_DOUBTFUL)
def undeclared_call(draft):
    """As in G >= G(b*), where the letter is also a number."""
    g, (x, name) = variable(draft.fresh("function")), _decorated(draft)
    call, values = _unknown(f"{g.latex}({x.latex})")
    values |= {g.plain: (1, 2), name: (0, 1)}
    given = [Relation(g, ">", 0), Relation(x, "<=", 1)]
    return Part(Relation(call, "<=", call), values, Relation(call, "<=", g), given=given)


@feature("part", **_DOUBTFUL)
def call_of_a_word(draft):
    x, word = draft.variable(), draft.pick("UCB_t", "LCB_t", "UCB", "KL")
    (once, first), (twice, second) = (_unknown(f"{word}({(k * x).latex})") for k in (1, 2))
    return Part(Relation(twice, "==", twice), first | second, Relation(twice, "==", 2 * once))


@feature("part", **_DOUBTFUL)
def increment(draft):
    x, y = draft.variable(), draft.variable()
    (dx, first), (dy, second) = (_unknown(rf"\Delta {v.latex}") for v in (x, y))
    values = first | second | {x.plain: (1, 2), y.plain: (1, 3)}
    return identity(y * dx, dx * y, values, misread=x * dy)


@feature("part", **_DOUBTFUL)
def transpose(draft):
    """Of vectors with one entry, which is enough to show a relation false."""
    x, y, mark = draft.variable(), draft.variable(), draft.pick("T", "{T}", r"\top", r"{\mathsf T}")
    left, right = (spelled(f"{a.latex}^{mark} {b.latex}", a * b) for a, b in ((x, y), (y, x)))
    given = [Relation(x, ">", 0), Relation(y, ">", 0)]
    return identity(left, right, {x.plain: (1, 2), y.plain: (1, 3)}, given=given)


@feature("part", **_DOUBTFUL)
def iterate(draft):
    """The update rule shows that these are no powers, which would not all have a value."""
    w, g, k = draft.variable().latex, draft.variable().latex, draft.index()
    names = (f"{w}^{{{k}-1}}", f"{w}^{k}", f"{w}^{{{k}+1}}", f"{g}^{k}")
    (old, a), (now, b), (new, c), (slope, d) = map(_unknown, names)
    step = spelled(rf"\eta {slope.latex}", variable("eta") * slope, PRODUCT)
    values, given = a | b | c | d | {"eta": (2,)}, [Relation(new, "==", now - step)]
    return identity(new - old, now - old - step, values, given=given)


@feature("part", **_DOUBTFUL)
def iterate_in_brackets(draft):
    second, values = _unknown(f"{draft.variable().latex}^{{(2)}}")
    return Part(Relation(second, ">=", second), values, Relation(second, ">=", 0))


@feature("part", **_DOUBTFUL)
def logarithm_without_a_backslash(draft):
    x, word = draft.variable(), draft.pick("ln", "log")
    left = spelled(f"{word} {x.latex}", logarithm(x), PRODUCT)
    return Part(Relation(left, "<=", x - 1), {x.plain: (HALF, 1, 3)}, given=[Relation(x, ">", 0)])


@feature("part", **_DOUBTFUL)
def logarithm_before_a_product(draft):
    x = draft.variable()
    factors = ranged("product", draft.index(), 1, 3, lambda k: k)
    latex, argument, expanded = draft.pick(
        (f"({x.latex} + 1)({x.latex} + 2)", (x + 1) * (x + 2), x**2 + 3 * x + 2),
        (f"{x.latex} {factors.latex}", x * factors, 6 * x),
    )
    left = spelled(rf"\log {latex}", logarithm(argument), BINDER)
    return identity(left, logarithm(expanded), {x.plain: (1, 2)}, given=[Relation(x, ">", 0)])
