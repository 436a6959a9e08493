"""Parts with a bound variable, whose name may be taken."""

from fractions import Fraction

from tests.soundness.documents.drafts import ANYWHERE, HALF, Part, feature, identity
from tests.soundness.documents.hypotheses import GROWING
from tests.soundness.documents.tree import (
    Relation,
    Term,
    abbreviation,
    extreme,
    integral,
    ranged,
    sequence,
    variable,
    within,
)

#: Stands for a supremum over the positive reals of a term that grows.
_POSITIVE = (1, 10**30)


def _sum(letter, lo, hi, x):
    """A sum, and its value."""
    indices = range(lo, hi + 1)
    return ranged("sum", letter, lo, hi, lambda k: k + x), len(indices) * x + sum(indices)


@feature("part", offers="chain addend identity", weight=2)
def finite_sum(draft):
    x, lo = draft.variable(), draft.pick(0, 1, 2)
    return identity(*_sum(draft.index(), lo, lo + draft.pick(1, 2, 3), x), {x.plain: ANYWHERE})


@feature("part", offers="chain addend", weight=0.5)
def sum_up_to_a_variable(draft):
    n, a = draft.variable(), draft.small()
    left = ranged("sum", draft.index(), 1, n, lambda k: a)
    return identity(left, a * n, {n.plain: (-1, 1, 4)}, given=[Relation(n, ">=", 1)], integer=[n])


@feature("part", offers="chain addend", weight=0.5)
def double_sum(draft):
    hi = draft.pick(2, 3)
    left = ranged("sum", "j", 1, hi, lambda j: ranged("sum", "k", 1, j, lambda k: k))
    return identity(left, {2: 4, 3: 10}[hi], {})


@feature("part", offers="chain addend identity")
def finite_product(draft):
    x = draft.variable()
    left = ranged("product", draft.index(), 1, 2, lambda k: x + k)
    return identity(left, x**2 + 3 * x + 2, {x.plain: ANYWHERE})


@feature("part", needs="latex", offers="chain", weight=0.5)
def sum_of_a_sequence(draft):
    letter = draft.variable().latex
    a, values = sequence(letter), {f"{letter}_{i}": (0, 1) for i in (1, 2)}
    return identity(ranged("sum", draft.index(), 1, 2, a), a(1) + a(2), values, misread=2 * a(1))


@feature("part", needs="latex", offers="chain", weight=0.5)
def hypothesis_on_every_member(draft):
    letter, k, c = draft.variable().latex, draft.index(), draft.small()
    a, values = sequence(letter), {f"{letter}_{i}": (0, c, 9) for i in (1, 2)}
    each = Relation(a(variable(k)), ">=", c)
    given = Term(lambda at: all(each.value(at | {k: i}) for i in (1, 2)), each.latex, None)
    return Part(Relation(ranged("sum", k, 1, 2, a), ">=", 2 * c), values, given=[given])


def _integral(draft, letter, differential=r"\, d"):
    hi, a = draft.pick(1, 2), draft.small()
    return integral(letter, 0, hi, lambda t: a * t, differential), Fraction(a * hi * hi, 2)


@feature("part", offers="chain addend", weight=0.5)
def polynomial_integral(draft):
    differential = draft.pick(r"\, d", "d", r"\,\mathrm{d}", r"\; d")
    return identity(*_integral(draft, draft.index(), differential), {})


@feature("part", needs="latex", offers="chain addend", weight=0.2)
def dot_before_the_differential(draft):
    return identity(*_integral(draft, draft.index(), r"\cdot d"), {})


@feature("part", needs="latex", offers="chain addend identity")
def finite_extreme(draft):
    x, kind = draft.variable(), draft.pick("max", "min")
    where, values = draft.pick(("= 1, 2", (1, 2)), (r"\in \{1, 2, 4\}", (1, 2, 4)))
    left = extreme(kind, draft.index(), where, values, lambda k: x + k)
    right, other = (values[-1], 1) if kind == "max" else (1, values[-1])
    return identity(left, x + right, {x.plain: ANYWHERE}, misread=x + other)


@feature("part", needs="latex", offers="chain")
def supremum_or_infimum(draft):
    x, hi = draft.variable(), draft.small()
    kind, sign, best = draft.pick(("sup", "<=", hi + 1), ("inf", ">=", 1))
    left = extreme(kind, draft.index(), rf"\in [1, {hi + 1}]", (1, 2, hi + 1), lambda t: x + t)
    return Part(Relation(left, sign, x + best), {x.plain: ANYWHERE})


@feature("part", offers="chain", doubtful=True)
def index_named_like_a_free_variable(draft):
    x, hi = draft.variable(), draft.small()
    left = x + ranged("sum", x.latex, 1, hi, lambda k: k)
    total, given = sum(range(hi + 1)), [within(x, 0, 1)]
    return identity(left, x + total, {x.plain: (0, HALF, 1)}, (hi + 1) * x, given=given)


@feature("part", offers="chain", doubtful=True)
def index_named_like_a_definition(draft):
    x, letter = draft.variable(), draft.fresh("abbreviation")
    name, definition = abbreviation(letter, 2 * x)
    left, right = _sum(letter, 1, 2, x)
    return identity(name + left, right + 2 * x, {x.plain: ANYWHERE}, 8 * x, define=[definition])


@feature("part", offers="chain", doubtful=True)
def integral_over_an_integer_name(draft):
    n = draft.variable()
    left, right = _integral(draft, n.latex)
    return identity(n + left, n + right, {n.plain: (0, 3)}, integer=[n])


@feature("part", needs="latex", offers="chain", doubtful=True)
def supremum_over_a_free_name(draft):
    x, a = draft.variable(), draft.small()
    left = extreme("sup", x.latex, r"\in [0, 2]", (0, 1, 2), lambda t: a * t)
    true, lure = Relation(left, "<=", x + 2 * a), Relation(left, "<=", x + a)
    return Part(true, {x.plain: (0, 1)}, lure, given=[within(x, 0, 1)])


@feature("part", needs="latex", offers="chain", doubtful=True)
def supremum_over_an_integer_name(draft):
    n = draft.variable()
    left = extreme("sup", n.latex, r"\in [0, 1]", (0, HALF, 1), lambda t: t - t**2)
    return Part(
        Relation(left, "<=", HALF**2), {n.plain: (0, 1)}, Relation(left, "<=", 0), integer=[n]
    )


@feature("part", needs="latex", offers="chain", doubtful=True)
def supremum_over_a_name_in_a_definition(draft):
    x, hi = draft.variable(), draft.small()
    name, definition = abbreviation(draft.fresh("abbreviation"), 2 * x**2)
    left = extreme("sup", x.latex, rf"\in [0, {hi}]", (0, hi), lambda t: t**2)
    true, lure = Relation(left, "<=", name + hi**2), Relation(left, "<=", name)
    return Part(true, {x.plain: ANYWHERE}, lure, define=[definition])


@feature("part", needs="latex", doubtful=True)
def supremum_over_a_fixed_name(draft):
    k, x = draft.variable(), draft.variable()
    bounded = extreme("sup", k.latex, r"\in [1, 2]", (1, 2), lambda t: t * x)
    unbounded = extreme("sup", k.latex, draft.pick("> 0", r"\ge 1"), _POSITIVE, lambda t: t * x)
    true, lure = Relation(bounded, "<~", x), Relation(unbounded, "<~", x)
    return Part(true, {x.plain: GROWING}, lure, given=[Relation(x, ">=", 1)], fixed=[k])
