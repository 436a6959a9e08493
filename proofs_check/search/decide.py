"""From a statement to a proposed certificate, or to what was left open."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import replace
from itertools import islice

from flint import arb

from proofs_check.claims.citations import citing
from proofs_check.claims.library import stated
from proofs_check.claims.printing import show
from proofs_check.kernel.calculus import defined
from proofs_check.kernel.intervals import BITS, precision
from proofs_check.kernel.lemmas import Rejected
from proofs_check.kernel.rules import Goal
from proofs_check.kernel.statements import Statement
from proofs_check.kernel.terms import ONE, Term, TooLarge, conjuncts, make, subterms
from proofs_check.kernel.verdicts import Entry, as_lemma, judge
from proofs_check.search import orders, thresholds
from proofs_check.search.advice import advice
from proofs_check.search.algebra import has_range
from proofs_check.search.attempt import Attempt, Stuck
from proofs_check.search.closing import Proof
from proofs_check.search.engine import Engine
from proofs_check.search.findings import Finding, finding_of
from proofs_check.search.growth import Plan
from proofs_check.search.numbers import Settings
from proofs_check.search.numeric import Point
from proofs_check.search.ranges.replacing import closed_forms
from proofs_check.search.scout import Scout
from proofs_check.search.searcher import MAX_BUDGET, OutOfTime
from proofs_check.search.steps import StepFailed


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
        case.engine.library, reason = library, "no proof and no counterexample was found"
        try:
            for finding in case.findings():
                try:
                    if careful:
                        judge({**entry, **finding}, _citable(finding, lemmas, library))
                except Rejected as error:
                    case.scout.left_open = f"the kernel rejected a certificate: {error}"
                else:
                    return finding
        except (OutOfTime, _NoExample):
            reason += " in the time allowed"
        except (TooLarge, RecursionError, MemoryError):
            case.scout.left_open = "the statement grew too large to work with"
        except Exception as error:
            # The search is a heap of heuristics, and a fault in one must cost no more than this.
            case.scout.left_open = f"the search broke down ({error})"
        detail = case.scout.left_open or "; ".join([reason, *advice(case.scout)])
    points = [{show(x): show(value) for x, value in p.values.items()} for p in case.scout.searched]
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
        self.engine.given = conjuncts(statement.premises)
        self.engine.guided = bool(hints["proof"] or hints["refutation"])
        known = {
            id: as_lemma(lemma) if isinstance(lemma, Mapping) else lemma
            for id, lemma in lemmas.items()
        }
        self.scout = Scout(statement, hints, known, self.engine)

    def findings(self) -> Iterator[Finding]:
        """Certificates, the cheap searches first."""
        statement, engine, scout = self.statement, self.engine, self.scout
        domain = statement.nowhere()
        yield from scout.hinted()
        example = scout.example()
        if example is None:
            yield from scout.emptiness()
        meaningful = domain.to_show(defined(statement.states))
        doubtful = not domain.context.holds(meaningful.formula)
        if doubtful and has_range(statement.states):
            # Sampling a sum costs more than a first try at a proof.
            with engine.share(0.4):
                doubtful = not engine.prove(meaningful, 0)
        written, constants = bool(self.hints["proof"]), self.constants(domain)
        if written and scout.fails_at_a_glance(statement.with_constant(constants[0])):
            with engine.share(0.3):
                yield from scout.undefined(0)
                yield from scout.refutations(0)
        if written:
            with engine.share(0.7):
                yield from self.proofs(constants[:3], 0, example)
        # Points for free functions are dear, so unless a proof is dearer it is tried first.
        dear = not statement.states.is_explicit and not has_range(statement.states)
        moves = statement.eventually is not None
        for level in range(MAX_BUDGET + 1):
            unwritten = () if written else constants[: 2 + 2 * level]
            share = 0.7 if len(constants) == 1 else 0.4
            for constant in unwritten if dear else ():
                with engine.share(share):
                    yield from self.proofs([constant], level, example)
            if level < 3 and doubtful:
                with engine.share(0.4):
                    yield from scout.undefined(level)
                    doubtful = written or dear or moves or not engine.prove(meaningful, level)
            if level < 3:
                with engine.share(0.5 if dear else 0.3):
                    yield from scout.refutations(level)
            for constant in () if dear else unwritten:
                with engine.share(share):
                    yield from self.proofs([constant], level, example)

    def constants(self, domain: Goal) -> list[Term | None]:
        statement = self.statement
        if not statement.is_order or self.hints["constant"] is not None:
            return [statement.number(self.hints["constant"])]
        large = [] if statement.eventually is None else [make(">=", statement.eventually, 1000)]
        context, found = domain.context.assume(*large), []
        if has_range(statement.states) and statement.states.op == "<~":
            # The bound that will prove it has values where the sum itself is beyond reach.
            goal = Goal(context, statement.with_constant(ONE))
            for stronger in islice(closed_forms(Attempt(self.engine, goal, 0, 0)), 1):
                closed = replace(statement, states=make("<~", *stronger.args))
                found += orders.constants(self.engine, closed, context)[:2]
        found += orders.constants(self.engine, statement, context)
        return list(dict.fromkeys(found))

    def plans(self, constant: Term | None) -> Iterable[Plan | None]:
        """The thresholds to try, each with the steps that lead from it."""
        if self.statement.eventually is None:
            return [None]
        if (hinted := self.statement.number(self.hints["threshold"])) is not None:
            return [Plan(hinted, ())]
        return thresholds.candidates(self.engine, self.statement, constant)

    def proofs(
        self, constants: Iterable[Term | None], level: int, example: Finding | None
    ) -> Iterator[Finding]:
        for constant, plan in ((c, plan) for c in constants for plan in self.plans(c)):
            threshold, proof = plan.threshold if plan else None, None
            goal = self.statement.everywhere(constant, threshold)
            with self.engine.share(0.5) if plan and not plan.steps else nullcontext():
                proof = self.proof(goal, constant, plan, level)
            if proof and example is None:
                unmet = self.scout.left_open or "no point was found that meets the hypotheses"
                self.scout.left_open = f"it follows from the hypotheses, but {unmet}"
                raise _NoExample
            if proof and example is not None:
                yield finding_of("proof", proof, constant, threshold=threshold, **example)

    def proof(
        self, goal: Goal, constant: Term | None, plan: Plan | None, level: int
    ) -> Proof | None:
        if self.hints["proof"]:
            try:
                main = self.statement.with_constant(constant)
                return self.scout.runner().prove(goal, main, self.hints["proof"])
            except (StepFailed, OutOfTime) as failure:
                self.scout.left_open = str(failure)
                return None
        attempt = Attempt(self.engine, goal, level, -1)
        with suppress(Stuck):
            if plan is not None:
                plan.play(attempt)
            return attempt.finish()
        return None
