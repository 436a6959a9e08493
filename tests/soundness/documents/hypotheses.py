"""Parts whose truth hangs on a hypothesis, a declaration or a definition."""

from tests.soundness.documents import oracle
from tests.soundness.documents.drafts import ANYWHERE, HALF, Part, feature, identity
from tests.soundness.documents.tree import (
    Relation,
    abbreviation,
    function,
    ranged,
    term,
    within,
)

#: The values of a variable that grows, in a rate.
GROWING = (1, 2, 10**9)


def _bounded(x, sign, c, slope):
    """The part `slope*x sign slope*c`, given `x sign c`."""
    side = 1 if sign == ">=" else -1
    return Part(
        Relation(slope * x, sign, slope * c),
        {x.plain: (c - 2, c - HALF, c, c + HALF, c + 2)},
        Relation(slope * x, sign, slope * (c + side)),
        given=[Relation(x, sign, c)],
        stale=("given", Relation(x, sign, c + side)),
        subject=x,
    )


def bare_bound(draft, beside):
    """A relation that looks like a condition, on a variable of the part `beside` if it can."""
    y, c, at = draft.variable(), term(draft.small()), oracle.points(beside)[0]
    bound = beside.subject or c
    values = {x: (value,) for x, value in at.items()}
    values[y.plain] = (bound.value(at) - 1, bound.value(at))
    given = [Relation(2 * y, "<=", 2 * bound)]
    return Part(Relation(y, "<=", bound), values, Relation(y, ">=", bound), given)


@feature("part", offers="chain addend hypothesis stale", weight=6)
def linear_bound(draft):
    return _bounded(draft.variable(), draft.pick("<=", ">="), draft.small(), draft.small())


@feature("part", offers="chain addend hypothesis stale", weight=3)
def square_on_an_interval(draft):
    x, c = draft.variable(), draft.small()
    return Part(
        Relation(x**2, "<=", c * x),
        {x.plain: (-1, 0, HALF, 1, c, c + 1)},
        Relation(x**2, "<=", (c - 1) * x),
        given=[within(x, 0, c, interval=draft.chance(0.5))],
        stale=("given", Relation(x, "<=", c - 1)),
        subject=x,
    )


@feature("part", offers="chain addend identity", weight=4)
def expansion(draft):
    x, a, b = draft.variable(), draft.small(), draft.small()
    return identity(a * (x + b), a * x + a * b, {x.plain: ANYWHERE}, a * x + b, subject=x)


@feature("part", offers="chain addend")
def linked_hypotheses(draft):
    x, y, c = draft.variable(), draft.variable(), draft.small()
    values = {x.plain: (0, c, c + 1, 9), y.plain: (0, c, c + 1)}
    given = [Relation(x, ">=", y + 1), Relation(y, ">=", c)]
    return Part(Relation(x, ">=", c + 1), values, given=given)


@feature("part", offers="chain addend integer", weight=2)
def integer_variable(draft):
    n = draft.variable()
    return Part(Relation(n**2, ">=", n), {n.plain: (-2, 0, HALF, 1, 3)}, integer=[n])


@feature("part", offers="chain addend stale")
def real_variable(draft):
    x = draft.variable()
    true, lure = Relation(x**2, ">=", x - HALF**2), Relation(x**2, ">=", x)
    return Part(true, {x.plain: ANYWHERE}, lure, stale=("integer", x))


@feature("part", offers="stale", weight=0.3)
def fixed_variable(draft):
    k, x, y = draft.variable(), draft.variable(), draft.variable()
    return Part(
        Relation(k * x + y, "<~", x + y),
        {k.plain: (1, 5), x.plain: GROWING, y.plain: GROWING},
        Relation(k * x + y, "<~", x),
        given=[Relation(v, ">=", 1) for v in (k, x, y)],
        fixed=[k],
        stale=("fixed", y),
    )


def _gap(draft):
    a, b, c = draft.variable(), draft.variable(), draft.small()
    gap, definition = abbreviation(draft.fresh("abbreviation"), a - b)
    values = {a.plain: (0, c, c + 1, 9), b.plain: (-1, 0, 1)}
    return Relation(gap, ">=", c), Relation(a, ">=", b + c), values, [definition]


@feature("part", offers="chain addend")
def hypothesis_on_a_defined_name(draft):
    by_name, written_out, values, define = _gap(draft)
    return Part(written_out, values, given=[by_name], define=define)


@feature("part", offers="chain addend")
def claim_on_a_defined_name(draft):
    by_name, written_out, values, define = _gap(draft)
    return Part(by_name, values, given=[written_out], define=define)


@feature("part", offers="chain addend")
def hypothesis_through_two_definitions(draft):
    x, a, c = draft.variable(), draft.small(), draft.small()
    inner, first = abbreviation(draft.fresh("abbreviation"), x + 1)
    outer, second = function(draft.fresh("function"), "u", lambda u: u * inner)
    given, values = [Relation(outer(a), ">=", a * (c + 1))], {x.plain: (0, c, 9)}
    return Part(Relation(x, ">=", c), values, given=given, define=[first, second])


@feature("part", offers="chain addend identity", weight=2)
def defined_name(draft):
    x, a, b = draft.variable(), draft.small(), draft.small()
    name, definition = abbreviation(draft.fresh("abbreviation"), x + b)
    return identity(a * name, a * x + a * b, {x.plain: ANYWHERE}, a * x + b, define=[definition])


@feature("part", offers="chain addend identity", weight=2)
def defined_function(draft):
    """Its parameter may have the name of the free variable."""
    x, a, b = draft.variable(), draft.small(), draft.small()
    f, definition = function(draft.fresh("function"), draft.pick("u", x.latex), lambda u: a * u + 1)
    right, misread = a * x + (a * b + 1), a * x + (b + 1)
    return identity(f(x + b), right, {x.plain: ANYWHERE}, misread, define=[definition])


@feature("part", offers="chain addend identity")
def argument_named_like_an_index(draft):
    x = draft.variable()
    f, definition = function(
        draft.fresh("function"), "u", lambda u: ranged("sum", x.latex, 1, 3, lambda k: k + u)
    )
    return identity(f(x), 3 * x + 6, {x.plain: ANYWHERE}, misread=12, define=[definition])
