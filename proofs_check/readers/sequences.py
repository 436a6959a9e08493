"""Hypotheses on a sequence as papers write them: beside a sum over t, a_t > 0 holds for every t."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from grids import InputError
from proofs_check.kernel.syntax import Scope
from proofs_check.kernel.terms import RANGED, Abbreviation, Term, var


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


def _sums(*terms: Term) -> list[Term]:
    return [t for term in terms for t in _parts(term) if t.op in RANGED]


def check_subscripts(terms: Sequence[Term], looks: Mapping[str, str]) -> None:
    """Under a sum over i, a variable x_i would be one constant, which nobody means."""
    for total in _sums(*terms):
        index, body = total.args[0].head, total.args[3]
        for name in sorted(looks.get(x.head, x.head) for x in body.free):
            stem, *parts = name.split("_")
            if any(index == part or (len(part) == 2 and index in part) for part in parts):
                raise InputError(
                    f"{name} would be one constant in the {total.op} over {index}; write "
                    f"{stem}({index}), and define free {stem}({index})"
                )


def check_replaced(letters: set[str], term: Term, scope: Scope) -> None:
    """Values were put where these letters are written, which misses what is tied to them."""
    hidden = [d.body.free - set(d.params) for d in scope.values() if isinstance(d, Abbreviation)]
    for name in sorted(letters & {x.head for x in _outside(term).union(*hidden)}):
        raise InputError(
            f"{name} runs through several values in the formula, and is one number elsewhere in "
            f"the claim; rename one, or make what depends on it a function of {name}"
        )


def quantified(
    hypotheses: Sequence[str], statements: Sequence[str], read: Callable[[str], Term]
) -> tuple[list[str], list[str]]:
    """The hypotheses, with `forall` round the index of a sum, and the warnings that they need."""
    stated = list(map(read, statements))
    free, sums = {x for term in stated for x in term.free}, _sums(*stated)
    functions = {f for term in stated for f in term.functions}
    best = {x: var(name[1]) for x in free if (name := re.match(r"(\w+)_argm(ax|in)", x.head))}
    summed = {*(total.args[0] for total in sums), *best.values()} - free
    found, warnings = [], []
    for text in hypotheses:
        written, term = text, read(text)
        _check_constants(text, term, [t for t in sums if t.args[0] in summed])
        indices = _indices(term) if term.functions & functions else set()
        for index in sorted(indices, key=lambda x: x.head, reverse=True):
            running = index not in free and index.head in (*"ijklmnrstuvwxyz", "ell")
            if index in summed and index not in _outside(term):
                whole = any(t.args[0] is index and t.op != "integral" for t in sums)
                whole = whole or index in best.values()
                limits = [f"integer({index.head})"] * (whole and not _is_shifted(term, index))
                limits += [h for h in hypotheses if _is_limit(read(h), index)]
                text = _for_all(index, text, limits)
            elif index in summed or running:
                raise InputError(
                    f"{written} could hold for one {index.head} or for many; "
                    f"add their range, as in: for all ${index.head} \\ge 1$"
                )
            elif index not in best and any(t.functions & term.functions for t in sums):
                warnings.append(f"{written} is taken at this {index.head} alone, and not for all")
        found.append(text)
    return found, warnings


def _is_limit(hypothesis: Term, index: Term) -> bool:
    return index in hypothesis.free and hypothesis.is_explicit


def _for_all(index: Term, text: str, limits: Sequence[str]) -> str:
    scope = " and ".join(f"({h})" if " or " in h else h for h in limits)
    body = f"implies({scope}, {text})" if limits else text
    return f"forall({index.head}, {body})"


def _is_shifted(term: Term, index: Term) -> bool:
    """Whether only whole values of the index give whole subscripts, as with t + 1 and not 2t."""
    calls = (t for t in _parts(term) if t.op == "call")
    for argument in (a for call in calls for a in call.args if index in a.free):
        others = [
            a for a in (argument.args if argument.op == "add" else [argument]) if a is not index
        ]
        if not all(a.op == "num" and a.head.denominator == 1 for a in others):
            return False
    return True


def _check_constants(text: str, term: Term, sums: Sequence[Term]) -> None:
    """A hypothesis cannot make a letter under a sum depend on that sum's index."""
    for index, lo, hi, body in (total.args for total in sums):
        tied = (_outside(term) & body.free) - {index} - lo.free - hi.free
        if index in _outside(term) and tied:
            name = min(x.head for x in tied)
            raise InputError(
                f"{text} ties {name} to {index.head}, but under the sum over {index.head} it is "
                f"one number; define {name}, or give it a subscript"
            )
