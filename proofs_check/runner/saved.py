"""Saved results: reading them, and checking them again with the kernel alone."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, TypeVar

from grids import InputError
from grids.files import read_text
from proofs_check.claims.paper import Progress
from proofs_check.claims.results import Result, Results, in_full
from proofs_check.kernel.lemmas import Rejected, require
from proofs_check.runner import judging, workers
from proofs_check.runner.obligations import Ledger, Obligation, is_certified
from proofs_check.runner.second_solver import SecondSolver, opinion, require_installed

_Job = TypeVar("_Job")
_Answer = TypeVar("_Answer")


@dataclass(frozen=True)
class Reliance:
    """A saved verdict that holds only if the assumptions `rests_on` do."""

    id: str
    verdict: str
    rests_on: tuple[str, ...]


@dataclass(frozen=True)
class Recheck:
    """The kernel's second look at saved results. True if they are `valid`."""

    valid: bool
    #: How many verdicts had a certificate to check.
    checked: int
    #: One line for each verdict that does not follow from its certificate.
    problems: tuple[str, ...]
    #: The statements taken on trust, by id. The kernel cannot tell whether these were altered.
    assumed: Mapping[str, str] = field(default_factory=dict)
    #: The verdicts that rest on them, refutations among them.
    resting: tuple[Reliance, ...] = ()
    #: How many verdicts are of a kind that has no certificate, such as `tested`.
    unchecked: int = 0
    second_solver: SecondSolver | None = None

    def __bool__(self) -> bool:
        return self.valid

    def to_json(self) -> dict[str, Any]:
        return dict(json.loads(json.dumps(asdict(self))))

    def __str__(self) -> str:
        lines = [self._headline(), *(f"  {problem}" for problem in self.problems)]
        if self.checked and self.unchecked:
            lines.append(f"not checked: {_counted(self.unchecked, 'verdict')} with no certificate")
        if self.second_solver:
            lines.append(str(self.second_solver))
        if self.resting:
            lines += ["", "These hold only if their assumptions do:"]
            lines += [
                f"  {r.id}: {r.verdict}, assuming {', '.join(r.rests_on)}" for r in self.resting
            ]
            lines += [
                "",
                "The assumptions, as the file states them. The kernel has not checked them:",
            ]
            lines += [f"  {id}: {text}" for id, text in self.assumed.items()]
        return "\n".join(map(judging.printable, lines))

    def _headline(self) -> str:
        if not self.valid:
            return f"invalid: {_counted(len(self.problems), 'problem')}"
        if not self.checked:
            return "valid, but no verdict in the file has a certificate to check"
        proviso = f", {len(self.resting)} only from assumptions" if self.resting else ""
        return f"valid: the kernel confirms {_counted(self.checked, 'verdict')}{proviso}"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def read_results(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The JSON object that `check --json` or `prove --json` printed."""

    def unambiguous(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        """A person might read the first of two values, and the kernel would get the last."""
        found = dict(pairs)
        if len(found) < len(pairs):
            ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
            raise InputError(f"{path} has the key {key[:60]!r} twice in one object; delete one")
        return found

    text, mend = read_text(path), "save results with --json"
    try:
        data = json.loads(text, object_pairs_hook=unambiguous)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"{path} is not JSON ({error}); {mend}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path} nests too deeply or has too long a number; {mend}") from None
    return _results(data, str(path))


def _results(data: Any, name: str) -> dict[str, Any]:
    claims = data.get("claims") if isinstance(data, Mapping) else None
    if not isinstance(claims, list) or not all(isinstance(c, Mapping) for c in claims):
        raise InputError(
            f"{name} has no list of claims; save one with check --json or prove --json"
        )
    if data.get("format") != 1 or data["format"] is True:
        raise InputError(
            f"{name} has format {data.get('format')!r:.20}; this version reads format 1"
        )
    return dict(data)


def _with_repairs(claims: list[Any]) -> Iterator[tuple[str, Any]]:
    """Each claim and repair, with the id that its place in the file gives it."""
    for claim in claims:
        name = claim["id"] if isinstance(claim.get("id"), str) else "a claim"
        while claim is not None:
            yield name, claim
            name = f"{name}.repair"
            claim = claim.get("repair") if isinstance(claim, Mapping) else None


def _met(obligation: Obligation) -> tuple[str, Iterable[str]]:
    """Why it is not met, or nothing; and the problems that z3 was given on the way."""
    ruling = judging.ruling(obligation.case, judging.SECONDS_PER_CERTIFICATE)
    if ruling.verdict != obligation.verdict:
        return ruling.problem or f"the certificate shows {ruling.verdict}", ()
    if set(ruling.cites) != obligation.cites:
        return "it does not cite the lemmas that it lists", ()
    return "", ruling.asked


def _each(
    work: Callable[[_Job], _Answer], owners: Mapping[_Job, list[str]], progress: Progress | None
) -> dict[_Job, _Answer]:
    answers: dict[_Job, _Answer] = {}
    with workers.pool() as pool:
        for job, answer in zip(owners, pool.map(work, owners), strict=True):
            answers[job] = answer
            if progress:
                progress(len(answers), len(owners), owners[job][0].partition(":")[0])
    return answers


def recheck(
    saved: str | os.PathLike[str] | Mapping[str, Any] | Results | Result,
    *,
    progress: Progress | None = None,
    second_solver: bool = False,
) -> Recheck:
    """Whether every verdict follows from its certificate. No search is run.

    With `second_solver`, cvc5 gets every step that z3 decided, and must contradict none.
    """
    if second_solver:
        require_installed()
    saved = Results((saved,)) if isinstance(saved, Result) else saved
    saved = saved.to_json() if isinstance(saved, Results) else saved
    data = (
        read_results(saved) if isinstance(saved, str | os.PathLike) else _results(saved, "the data")
    )
    claims = list(_with_repairs(data["claims"]))
    ledger = Ledger([claim for _, claim in claims], data.get("assumptions"))
    problems, resting, unchecked = [], [], 0
    owners: dict[Obligation, list[str]] = {}
    for name, claim in claims:
        try:
            if not is_certified(claim):
                unchecked += 1
                continue
            require(claim.get("id") == name, "its `id` does not fit its place in the file")
            for label, obligation in ledger.obligations(claim):
                owners.setdefault(obligation, []).append(f"{name[:80]}: {label}")
            if claim["rests_on"]:
                resting.append(Reliance(name, claim["verdict"], tuple(claim["rests_on"])))
        except Rejected as error:
            problems.append(f"{name[:80]}: {error}")
        except (LookupError, TypeError, ValueError, ArithmeticError, RecursionError):
            problems.append(f"{name[:80]}: the entry is malformed")
    askers: dict[str, list[str]] = {}
    for obligation, (problem, asked) in _each(_met, owners, progress).items():
        problems += [owner + problem for owner in owners[obligation] if problem]
        for script in asked:
            askers.setdefault(script, []).extend(owners[obligation])
    second = None
    if second_solver:
        opinions = _each(opinion, askers, progress)
        counts = Counter(opinions.values())
        second = SecondSolver(counts["confirmed"], counts["open"], counts["contradicted"])
        doubted = (o for s in askers if opinions[s] == "contradicted" for o in askers[s])
        problems += [f"{owner}cvc5 contradicts a step of z3" for owner in dict.fromkeys(doubted)]
    assumed = sorted({id for reliance in resting for id in reliance.rests_on})
    return Recheck(
        valid=not problems,
        checked=len(claims) - unchecked,
        problems=tuple(map(judging.sentence, problems)),
        assumed={id: in_full(ledger.cited[id]) for id in assumed},
        resting=tuple(sorted(resting, key=lambda reliance: reliance.verdict == "conditional")),
        unchecked=unchecked,
        second_solver=second,
    )
