"""The conditions that a display prints, beside the hypotheses of its mark and its setting."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from proofs_check.claims.claim import Doubt
from proofs_check.kernel.terms import Term, make, var
from proofs_check.readers.latex import statements
from proofs_check.readers.latex.chains import Condition
from proofs_check.readers.latex.segments import refuse, segments, subject
from proofs_check.readers.typed.conditions import IS
from proofs_check.readers.typed.pieces import Symbols
from proofs_check.readers.typed.written import Read, all_of, ascending, has


def may_be_a_claim(
    condition: Condition, read: Read, own: Sequence[Read], given: Sequence[Read]
) -> bool:
    """As in "p(1-p) <= 1/4, p <= 1/2", where the mark has already given p its range."""
    tests = all_of(read.value) or [read.value]
    if condition.word == "where" and read.term.op == "chain" and tests[0].op == "==":
        refuse(condition.tokens, "it both names a value and bounds it; mark the bound apart")
    (test, *others), known = tests, [part for h in given for part in all_of(h.value)]
    limited = {x for h in (given if len(test.free) > 1 else own) for x in h.value.free}
    plain = test.op in ("<", "<=", ">", ">=") and not others and test.is_explicit
    return condition.word in (",", "&") and plain and test.free <= limited and test not in known


def quantified(condition: Condition, read: Read, symbols: Symbols) -> Iterator[tuple[Term, bool]]:
    """Each variable of a "for all" with a range, and whether that is an interval or all reals."""
    words = [token.text for token in condition.tokens]
    is_real = ("in" in words or f"{IS}real" in words) and not has(read.term, "integer")
    binds = condition.word.startswith("for ") or (is_real and condition.word == "for")
    for part in segments(condition.tokens, False) if binds else ():
        if subject(part.tokens):
            name = statements.names(subject(part.tokens), symbols)[0]
            if name in symbols.declared and not symbols.declared[name]:
                refuse(condition.tokens, f"{name} has a definition, and so one value; rename one")
            yield var(name), is_real


def unlimited(
    setting: Sequence[Read], variables: Mapping[Term, bool], printed: Sequence[Read]
) -> tuple[list[Read], list[Doubt]]:
    """The setting less its limits on variables that the display gives a range of their own."""
    kept, doubts = [], []
    if not variables:
        return list(setting), []
    for hypothesis in setting:
        tests, repeated = all_of(hypothesis.term), {t for c in printed for t in all_of(c.term)}
        limits = [
            test
            for test in tests
            if any(variables.keys() & {a, b} for a, b in ascending(test))
            or (test.op == "integer" and variables.get(test.args[0]))
        ]
        if set(limits) <= repeated:
            kept.append(hypothesis)
            continue
        kept.append(Read.of(make("and", *(t for t in tests if t not in limits)), hypothesis.scope))
        why = f"the display gives its own range, so the setting's {hypothesis} is not applied"
        doubts.append(Doubt(f"{why}; give it in the mark if it should be", hypothesis))
    return kept, doubts
