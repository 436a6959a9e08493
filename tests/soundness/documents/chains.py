"""From parts to a chain of relations, of which one may be false."""

from fractions import Fraction

from tests.soundness.documents import oracle
from tests.soundness.documents.drafts import HALF, Part
from tests.soundness.documents.tree import Relation

_SIDE = {"<=": 1, "<": 1, ">=": -1, ">": -1}
#: How many points the oracle tries for a true relation.
_SAMPLE = 12


def added(first, second):
    """The sum of a part and an identity. It is as tight as the first, and has the same lure."""

    def plus(relation):
        left, right = second.true.left + relation.left, second.true.right + relation.right
        return Relation(left, relation.sign, right)

    lists = ("given", "define", "integer", "fixed", "before")
    return Part(
        plus(first.true),
        first.values | second.values,
        first.lure and plus(first.lure),
        stale=first.stale,
        after=second.after + first.after,
        **{key: getattr(first, key) + getattr(second, key) for key in lists},
    )


def _step(draft, start, side, false):
    """From `start` to a little further on that side, or if it is false, to a little less."""
    sign = "<" if side > 0 else ">"
    if false and draft.chance(0.3):
        return Relation(start, sign, start)
    gap = draft.pick(1, 2, HALF, Fraction(1, 1000)) * side
    return Relation(start, draft.pick(sign, f"{sign}="), start - gap if false else start + gap)


def _core(draft, part, side, false):
    """The link that holds the part's mathematics."""
    true = part.true
    if false and part.lure and (true.sign == "<~" or draft.chance(0.8)):
        return part.lure
    sign = true.sign
    if sign == "==" and draft.chance(0.3):
        sign = "<=" if side > 0 else ">="
    if not false:
        return Relation(true.left, sign, true.right)
    if sign != "==" and draft.chance(0.3):
        return Relation(true.left, sign[0], true.right)
    return Relation(true.left, sign, true.right - side * draft.pick(1, HALF, Fraction(1, 1000)))


def chain(passage, part, *, false, length=None, at=None):
    """`length` links, the first from the part. If `false`, link `at` fails, and no other."""
    draft = passage.draft
    length = length or (draft.pick(1, 1, 1, 1, 1, 2, 2, 3) if "chain" in passage.offers else 1)
    if at is None:
        at = 0 if draft.chance(0.7) else draft.rng.randrange(length)
    side = _SIDE.get(part.true.sign) or draft.pick(1, -1)
    links = [_core(draft, part, side, false and at == 0)]
    side = _SIDE.get(links[0].sign, side)
    for i in range(1, length):
        links.append(_step(draft, links[-1].right, side, false and at == i))
    points = oracle.points(part)
    for i, link in enumerate(links):
        if false and i == at:
            draft.planted = oracle.confirm_false(link, points)
        else:
            oracle.confirm_true(link, draft.rng.sample(points, min(len(points), _SAMPLE)))
    return links


def side_note(passage, following):
    """A true relation. If the next link went on from it, that link's verdict would turn."""
    side = _SIDE[following.sign] * (-1 if passage.false else 1)
    end = following.right + 3 * side
    note = Relation(end - 1, "<=", end)
    oracle.confirm_true(note, oracle.points(passage.parts[0])[:_SAMPLE])
    return note
