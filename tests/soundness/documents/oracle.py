"""Holds each relation to what it is built to be, in exact arithmetic on the generator's tree."""

import itertools
from fractions import Fraction


class GeneratorBug(AssertionError):
    """The fault is the generator's, and the product has not been asked."""


def points(part):
    """The part's sample points that meet its hypotheses."""
    grid = itertools.product(*(map(Fraction, values) for values in part.values.values()))
    found = [
        at
        for at in (dict(zip(part.values, values, strict=True)) for values in grid)
        if all(at[n.plain].denominator == 1 for n in part.integer)
        and all(condition.value(at) for condition in part.given)
    ]
    if not found:
        raise GeneratorBug(f"no point meets the hypotheses of {part.true.latex}")
    return found


def confirm_true(relation, sample):
    for at in sample:
        if not relation.value(at):
            raise GeneratorBug(f"{relation.latex} fails at {_shown(at)}")


def confirm_false(relation, sample):
    """The relation, with a point at which it fails."""
    for at in sample:
        if not relation.value(at):
            return f"{relation.latex} fails at {_shown(at)}"
    raise GeneratorBug(f"{relation.latex} fails nowhere")


def _shown(at):
    return ", ".join(f"{name} = {value}" for name, value in at.items()) or "every point"
