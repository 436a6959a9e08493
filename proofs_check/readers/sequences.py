"""Hypotheses on a sequence as papers write them: beside a sum over t, a_t > 0 holds for every t."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from grids import InputError
from proofs_check.kernel.terms import RANGED, Term


def _parts(term: Term) -> Iterator[Term]:
    """The subterms, short of the arguments of sequences."""
    yield term
    if term.op != "call" or term.head.kind != "free":
        for part in term.args:
            yield from _parts(part)


def _indices(term: Term) -> set[Term]:
    calls = (t for t in _parts(term) if t.op == "call" and t.head.kind == "free")
    return {x for call in calls for x in call.free} & term.free


def _outside(term: Term) -> set[Term]:
    return {t for t in _parts(term) if t.op == "var"} & term.free


def quantified(
    hypotheses: Sequence[str], statements: Sequence[str], read: Callable[[str], Term]
) -> tuple[list[str], list[str]]:
    """The hypotheses, with `forall` round each index that nothing else gives a value; warnings."""
    terms = list(map(read, hypotheses))
    stated = list(map(read, statements))
    free = {x for term in stated for x in term.free}
    sums = [t for term in stated for t in _parts(term) if t.op in RANGED]
    summed = {t.args[0] for t in sums}
    found, warnings = [], []
    for text, term in zip(hypotheses, terms, strict=True):
        others = {x for other in terms if other is not term for x in _outside(other)}
        for index in sorted(_indices(term), key=lambda x: x.head, reverse=True):
            if index in free or index in others - summed:
                if any(t.functions & term.functions for t in sums):
                    warnings.append(f"{text} is taken at this {index.head} alone, and not for all")
            elif index in _outside(term):
                raise InputError(
                    f"{text} could hold for one {index.head} or for many; "
                    f"add their range, as in: for all ${index.head} \\ge 1$"
                )
            else:
                text = f"forall({index.head}, {text})"
        found.append(text)
    return found, warnings
