"""Which values a hypothesis speaks of. Beside a sum over t, a_t > 0 holds for every t."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from grids import InputError
from proofs_check.claims.claim import Doubt
from proofs_check.kernel.terms import RANGED, TRUE, Abbreviation, Term, make, substitute, var
from proofs_check.readers.typed.written import Read, all_of, has, names_of, parts


def _parts(term: Term) -> Iterator[Term]:
    """The subterms, short of the arguments of sequences."""
    yield term
    if term.op != "call" or term.head.kind != "free":
        for part in term.args:
            yield from _parts(part)


def _indices(term: Term) -> set[Term]:
    calls = (t for t in _parts(term) if t.op == "call" and t.head.kind == "free")
    return {x for call in calls for x in call.free} & term.free


def outside(term: Term) -> set[Term]:
    """The free variables that are more than subscripts."""
    return {t for t in _parts(term) if t.op == "var"} & term.free


def _sums(*terms: Term) -> list[Term]:
    return [t for term in terms for t in _parts(term) if t.op in RANGED]


def check_subscripts(terms: Sequence[Term], looks: Mapping[str, str]) -> None:
    """Under a sum over i, a variable x_i would be one constant, which nobody means."""
    for total in _sums(*terms):
        index, body = total.args[0].head, total.args[3]
        for name in sorted(looks.get(x.head, x.head) for x in body.free):
            stem, *labels = name.split("_")
            if any(index == label or (len(label) == 2 and index in label) for label in labels):
                raise InputError(
                    f"{name} would be one constant in the {total.op} over {index}; write "
                    f"{stem}({index}), and define free {stem}({index})"
                )


def check_replaced(x: Term, term: Term, free_in: Callable[[Term], Collection[Term]]) -> None:
    """Values are put where x is written in the term, which misses an x that a definition hides."""
    if x in free_in(substitute(term, {x: var(f"{x.head}_any")})):
        raise InputError(
            f"{x.head} runs through several values in the formula, and is one number in a "
            f"definition; rename one, or make what depends on it a function of {x.head}"
        )


def bound_by_forall(*formulas: Read) -> set[str]:
    return {t.args[0].head for t in parts(*(f.value for f in formulas)) if t.op == "forall"}


def captured(statement: Read) -> Iterator[str]:
    """A warning for each binder whose variable is written below it, and hidden in a definition."""
    for part in parts(statement.term) if statement.scope else ():
        if part.op not in (*RANGED, "forall"):
            continue
        x, body = part.args[0], part.args[-1]
        for name in sorted(names_of(body) & statement.scope.keys()) if x in body.free else ():
            known = statement.scope[name]
            if isinstance(known, Abbreviation) and x in known.body.free - {*known.params}:
                yield f"the {x.head} in the definition of {name} runs with the {part.op}"


def shadowed(statement: Read, setting: Sequence[Read]) -> Iterator[Doubt]:
    for name in sorted(bound_by_forall(statement) - statement.names):
        for hypothesis in (h for h in setting if var(name) in h.value.free):
            yield Doubt(f"{hypothesis} does not limit the {name} of forall; write it with implies")


def whole_subscripts(statement: Read, given: Sequence[Read]) -> set[Term]:
    """The free variables in the subscripts of sequences that are known at integers alone."""
    counted = [h.value for h in given if h.value.op == "forall"]
    counted = [h for h in counted if has(h, "integer")]
    known = any(h.functions & statement.value.functions for h in counted)
    return _indices(statement.value) if known else set()


def over_integers(formula: Read, integers: Collection[str]) -> Read:
    """With each `forall` over the integers alone, where its variable is declared one."""

    def guarded(term: Term) -> Term:
        if term.op not in ("forall", "and", "or", "not", "implies"):
            return term
        args = list(map(guarded, term.args))
        if term.op == "forall" and args[0].head in integers:
            whole, body = make("integer", args[0]), args[1]
            if body.op != "implies" or whole not in all_of(body.args[0]):
                args[1] = make("implies", whole, body)
        return make(term.op, *args)

    if not integers or bound_by_forall(formula).isdisjoint(integers):
        return formula
    term = guarded(formula.term)
    return formula if term is formula.term else Read.of(term, formula.scope, formula.doubts)


def quantified(
    hypotheses: Sequence[Read],
    statements: Sequence[Read],
    replaced: Sequence[tuple[Term, Term]] = (),
    best: Mapping[Term, Term] | None = None,
) -> tuple[list[Read], list[str]]:
    """The hypotheses, with `forall` round the index of a sum, and the warnings that they need.

    `replaced` has the index and the term of each maximum, and `best` the index for each variable
    at which one is attained.
    """
    stated = [statement.value for statement in statements]
    free, sums = {x for term in stated for x in term.free}, _sums(*stated)
    functions = {f for term in stated for f in term.functions}
    best = {x: index for x, index in (best or {}).items() if x in free}
    summed = {*(total.args[0] for total in sums), *best.values()} - free
    counted = {*(total.args[0] for total in sums if total.op != "integral"), *best.values()}
    scopes = [(t.args[0], t.args[3].free - t.args[1].free - t.args[2].free) for t in sums]
    scopes += [(index, term.free) for index, term in replaced]
    found, warnings = [], []
    for hypothesis in hypotheses:
        written, term = hypothesis.term, hypothesis.value
        check_constants(hypothesis, [scope for scope in scopes if scope[0] not in free])
        indices = _indices(term) if term.functions & functions else set()
        for index in sorted(indices, key=lambda x: x.head, reverse=True):
            running = index not in free and index.head in (*"ijklmnrstuvwxyz", "ell")
            if index in summed and index not in outside(term):
                whole = index in counted and not _is_shifted(term, index)
                limits = [
                    h.term for h in hypotheses if index in h.value.free and h.value.is_explicit
                ]
                where = make("and", make("integer", index) if whole else TRUE, *limits)
                body = written if where is TRUE else make("implies", where, written)
                written = make("forall", index, body)
            elif index in summed or running:
                raise InputError(
                    f"{hypothesis} could hold for one {index.head} or for many; "
                    f"add their range, as in: for all ${index.head} \\ge 1$"
                )
            elif index not in best and any(t.functions & term.functions for t in sums):
                warnings.append(
                    f"{hypothesis} is taken at this {index.head} alone, and not for all"
                )
        same = written is hypothesis.term
        found.append(hypothesis if same else Read.of(written, hypothesis.scope, hypothesis.doubts))
    return found, warnings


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


def check_constants(hypothesis: Read, scopes: Sequence[tuple[Term, frozenset[Term]]]) -> None:
    """A hypothesis cannot make a letter under a sum or a maximum depend on its index."""
    variables = outside(hypothesis.value)
    for index, under in scopes:
        if index in variables and (tied := (variables & under) - {index}):
            name = min(x.head for x in tied)
            raise InputError(
                f"{hypothesis} ties {name} to {index.head}, but {name} is one number while "
                f"{index.head} runs through several values; define {name}, or give it a subscript"
            )
