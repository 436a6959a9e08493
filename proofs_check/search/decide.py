"""From a statement to a proposed certificate, or to what was left open."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from flint import arb

from proofs_check.claims.citations import citing
from proofs_check.claims.library import stated
from proofs_check.claims.printing import show
from proofs_check.kernel.calculus import defined
from proofs_check.kernel.intervals import BITS, precision
from proofs_check.kernel.rules import Goal, Lemma, Rejected
from proofs_check.kernel.statements import Family
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import (
    FALSE,
    Term,
    TooLarge,
    conjuncts,
    negate,
    subterms,
)
from proofs_check.kernel.verdicts import INDEX, Entry, Statement, as_lemma, judge
from proofs_check.search import orders
from proofs_check.search.algebra import variables
from proofs_check.search.closing import Proof
from proofs_check.search.engine import Engine
from proofs_check.search.findings import Finding, Values, comparison, finding_of
from proofs_check.search.numbers import Settings
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import Sampler
from proofs_check.search.searcher import MAX_BUDGET, OutOfTime
from proofs_check.search.steps import Runner, StepFailed, brief
from proofs_check.search.witnesses import Hunt, length


class _NoExample(Exception):
    """The statement follows from hypotheses that may be impossible to meet."""


def propose(
    entry: Entry,
    hints: Entry,
    lemmas: Mapping[str, Entry | str],
    library: Sequence[str],
    seconds: float,
    careful: bool = False,
) -> Finding:
    """A certificate with its witness, constant, threshold and detail; or what was left open.

    `lemmas` holds the verdict in place of a lemma that cannot be cited. `library` lists the ids of
    the library's lemmas that may be cited as well. After a rejection the runner asks again with
    `careful`, and then each certificate is first tried on this process's copy of the kernel.
    """
    Settings.patience = min(max(seconds / 10, 1), 10)
    with precision(BITS):
        case = _Case(Statement.read(entry), hints, lemmas, time.monotonic() + seconds)
        case.library = library
        try:
            for finding in case.findings():
                try:
                    if careful:
                        judge({**entry, **finding}, _citable(finding, lemmas, library))
                except Rejected as error:
                    case.left_open = f"the kernel rejected a certificate: {error}"
                else:
                    return finding
        except (OutOfTime, _NoExample):
            case.left_open = (
                case.left_open or "no proof and no counterexample was found in the time allowed"
            )
        except (TooLarge, RecursionError, MemoryError):
            case.left_open = "the statement grew too large to work with"
        except Exception as error:
            # The search is a heap of heuristics, and a fault in one must cost no more than this.
            case.left_open = f"the search broke down ({error})"
    points = [{show(x): show(value) for x, value in p.values.items()} for p in case.searched]
    detail = case.left_open or "no proof and no counterexample was found"
    return {"detail": detail, "points": points}


def _citable(
    finding: Finding, lemmas: Mapping[str, Entry | str], library: Sequence[str]
) -> dict[str, Entry]:
    cited = {step["lemma"] for step in citing(finding["certificate"])}
    shelved = {id: stated(id) for id in library if id in cited}
    return shelved | {id: lemma for id, lemma in lemmas.items() if not isinstance(lemma, str)}


def _bits_for(statement: Statement) -> int:
    """Enough precision to tell the sides apart when they differ by the smallest constant."""
    longest = 0.0
    for t in subterms(statement.states):
        if t.op == "num":
            longest = max(longest, t.head.denominator.bit_length(), t.head.numerator.bit_length())
        elif (
            t.op in ("pow", "exp") and not t.free and (size := arb(Point({})(t)).log()).is_finite()
        ):
            longest = max(longest, float(min(abs(size.mid()), arb(10**4))) * 1.45)
    return int(min(max(320, 3 * longest + 64), 6000))


class _Case:
    def __init__(
        self, statement: Statement, hints: Entry, lemmas: Mapping[str, Entry | str], deadline: float
    ) -> None:
        Settings.bits = _bits_for(statement)
        self.statement, self.hints, self.engine = statement, hints, Engine(deadline)
        self.lemmas: dict[str, Lemma | str] = {
            name: lemma if isinstance(lemma, str) else as_lemma(lemma)
            for name, lemma in lemmas.items()
        }
        self.names = variables(*statement.variables)
        #: The ids of the library's lemmas that a certificate may cite.
        self.library: Sequence[str] = ()
        self.left_open = ""
        #: Points at which the statement seems to hold, if it seems to fail at none.
        self.searched: list[Point] = []
        self.engine.guided = bool(hints["proof"] or hints["refutation"])
        #: A few points, enough for an example and for a first look.
        self.glance = Sampler(5)

    def hint(self, name: str) -> Term | None:
        text = self.hints[name]
        return None if text is None else parse(text, self.statement.scope)

    def point_hint(self, name: str) -> Values | None:
        scope, given = self.statement.scope, self.hints[name]
        return (
            None if given is None else {parse(x, scope): parse(v, scope) for x, v in given.items()}
        )

    def findings(self) -> Iterator[Finding]:
        """Certificates, the cheap searches first."""
        statement, engine = self.statement, self.engine
        domain = statement.nowhere()
        if (hinted := self.point_hint("witness")) is not None:
            yield from self.refutations([hinted], hinted=True)
        example = self.example(domain)
        if example is None and (proof := engine.search(domain, 2)):
            yield finding_of("empty", proof, detail="nothing meets the hypotheses")
        meaningful = domain.to_show(defined(statement.states))
        doubtful = not domain.context.holds(meaningful.formula)
        written, constants = bool(self.hints["proof"]), self.constants(domain)
        plainly = statement.with_constant(constants[0])
        if written and any(p.truth(plainly) is False for p in self.glimpse(domain)):
            with engine.share(0.3):
                yield from self.undefined(meaningful, 0)
                yield from self.refutations(self.suspects(domain, 0))
        if written:
            with engine.share(0.7):
                yield from self.proofs(constants[:3], 0, example)
        for level in range(MAX_BUDGET + 1):
            if level < 3 and doubtful:
                with engine.share(0.4):
                    yield from self.undefined(meaningful, level)
                    doubtful = written or not engine.prove(meaningful, level)
            if level < 3:
                with engine.share(0.3):
                    yield from self.refutations(self.suspects(domain, level))
            for constant in constants[: 2 + 2 * level] if not written else ():
                with engine.share(0.7 if len(constants) == 1 else 0.4):
                    yield from self.proofs([constant], level, example)
        if doubtful and not written:
            self.left_open = self.left_open or f"could not show {brief(meaningful.formula)}"

    def glimpse(self, domain: Goal) -> list[Point]:
        """Points that are cheap to find; where an example is given, they seldom are."""
        costly = self.hints["example"] is not None and len(self.names) > 3
        return [] if costly else self.glance.points(domain.context, *self.names)

    def proofs(
        self, constants: Iterable[Term | None], level: int, example: Finding | None
    ) -> Iterator[Finding]:
        for constant in constants:
            if proof := self.proof(self.statement.everywhere(constant), constant, level):
                if example is None:
                    unmet = self.left_open or "no point was found that meets the hypotheses"
                    self.left_open = f"it follows from the hypotheses, but {unmet}"
                    raise _NoExample
                yield finding_of("proof", proof, constant, **example)

    def constants(self, domain: Goal) -> list[Term | None]:
        if not self.statement.is_order or self.hints["constant"] is not None:
            return [self.hint("constant")]
        return list(dict.fromkeys(orders.constants(self.engine, self.statement, domain.context)))

    def proof(self, goal: Goal, constant: Term | None, level: int) -> Proof | None:
        if not self.hints["proof"]:
            return self.engine.prove(goal, level)
        runner = Runner(self.engine, self.statement.scope, self.lemmas)
        try:
            return runner.prove(goal, self.statement.with_constant(constant), self.hints["proof"])
        except (StepFailed, OutOfTime) as failure:
            self.left_open = str(failure)
            return None

    def example(self, domain: Goal) -> dict[str, Any] | None:
        """A point that meets the hypotheses, with the proof that it does."""
        if (hinted := self.point_hint("example")) is not None:
            try:
                runner = Runner(self.engine, self.statement.scope, self.lemmas)
                proof = runner.auto(self.statement.at(hinted)[0], "the example")
                return {"example": hinted, "example_proof": proof}
            except (StepFailed, Rejected) as failure:
                self.left_open = str(failure)
        for point in self.possible_examples(domain):
            if found := self.engine.search(self.statement.at(point.values)[0], 1):
                return {"example": point.values, "example_proof": found}
        return None

    def possible_examples(self, domain: Goal) -> Iterator[Point]:
        yield from [p for p in sorted(self.glimpse(domain), key=length) if length(p) < 200][:2]
        hunt = Hunt(self.engine, domain.to_show(FALSE), self.names)
        for level in range(3):
            yield from islice(hunt.candidates(level, plain=True), 4)
            if domain.context.absurd or self.engine.prove(domain, 0):
                return

    def undefined(self, meaningful: Goal, level: int) -> Iterator[Finding]:
        goal = meaningful
        for part in conjuncts(meaningful.formula):
            if not goal.context.holds(part):
                for point in Hunt(self.engine, goal.to_show(part), self.names).candidates(level):
                    if proof := self.engine.search(self.statement.undefined_at(point.values), 1):
                        detail = f"it needs {brief(part)}, which fails at the witness"
                        yield finding_of("undefined", proof, witness=point.values, detail=detail)
                goal = goal.given(part)

    def suspects(self, domain: Goal, level: int) -> Iterator[Values]:
        statement = self.statement
        if not statement.states.is_explicit:
            return
        formula = negate(statement.hopeless())
        hunt = Hunt(self.engine, domain.to_show(formula), self.names)
        holding = [] if statement.is_order else [p for p in hunt.starts if p.truth(formula)]
        self.searched = holding if not any(map(hunt.breaks, hunt.starts)) else []
        if level == 0 or not statement.is_order:
            yield from (point.values for point in hunt.candidates(level, statement.is_order))
        if statement.is_order and level < 2:
            yield from orders.families(self.engine, statement, domain.context, level)

    def refutations(self, suspects: Iterable[Values], hinted: bool = False) -> Iterator[Finding]:
        statement = self.statement
        for values in suspects:
            moving = statement.is_order and any(INDEX in v.free for v in values.values())
            growth = self.hint("growth") if hinted else None
            paces = orders.growths(statement, values, growth) if moving else [(None, None)]
            for start, pace in paces:
                try:
                    proof = self.refutation(
                        statement.broken_at(
                            values, Family(start, pace) if start and pace else None
                        ),
                        values,
                        pace,
                    )
                except (StepFailed, Rejected) as failure:
                    self.left_open = f"the witness: {failure}"
                    proof = None
                if proof:
                    detail = comparison(statement, values, start, pace)
                    extra = {"start": start, "growth": pace}
                    yield finding_of(
                        "counterexample", proof, witness=values, detail=detail, **extra
                    )
            if hinted and not moving and (proof := self._undefined_hint(values)):
                detail = "it is undefined at the witness"
                yield finding_of("undefined", proof, witness=values, detail=detail)

    def _undefined_hint(self, values: Values) -> Proof | None:
        try:
            return self.engine.search(self.statement.undefined_at(values), 0)
        except Rejected:
            return None

    def refutation(self, goal: Goal, values: Values, pace: Term | None) -> Proof | None:
        if self.hints["refutation"]:
            named = {x: value for x, value in values.items() if x.op == "var"}
            runner = Runner(self.engine, self.statement.scope, self.lemmas, named)
            return runner.prove(goal, conjuncts(goal.formula)[-1], self.hints["refutation"])
        return self.engine.search(goal, 1)
