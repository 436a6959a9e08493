"""From a proposed certificate, wherever it came from, to the kernel's word on it."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from proofs_check.kernel.arithmetic import LISTENERS
from proofs_check.kernel.calculus import defined
from proofs_check.kernel.intervals import BITS, precision
from proofs_check.kernel.lemmas import Rejected
from proofs_check.kernel.statements import Statement
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import make
from proofs_check.kernel.verdicts import Entry, judge
from proofs_check.runner import workers

#: All that a search or a stored proof may supply, beside a sentence. The kernel checks each.
PROPOSED = ("witness", "constant", "threshold", "certificate")
SECONDS_PER_CERTIFICATE = 60.0
_LONGEST_SENTENCE, _DEEPEST = 2000, 300


class Ruling(NamedTuple):
    """A verdict and the lemmas cited; or no verdict, and why the certificate earns none."""

    verdict: str | None
    cites: Sequence[str] = ()
    problem: str = ""
    #: The problems that z3 was given.
    asked: Sequence[str] = ()


def printable(text: str) -> str:
    """Untrusted text as one line, which can neither pass for a line of ours nor hide a part."""
    return "".join(c if c.isprintable() else " " for c in text)


def sentence(text: Any) -> str:
    return printable(text[:_LONGEST_SENTENCE]).strip() if isinstance(text, str) else ""


def proposal(answer: Any) -> dict[str, Any] | None:
    """A copy of the parts of an answer that the kernel will check, if it has a certificate."""
    if not isinstance(answer, Mapping) or not isinstance(answer.get("certificate"), Mapping):
        return None
    parts = {key: answer.get(key) for key in PROPOSED}
    parts["certificate"] = {k: v for k, v in answer["certificate"].items() if k != "lemmas"}
    try:
        return dict(_copied(parts, _DEEPEST))
    except ValueError:
        return None


def _copied(value: Any, levels: int) -> Any:
    """Refuses what could not be saved as JSON, even in a part that the kernel never reads."""
    if levels < 0 or (isinstance(value, float) and not math.isfinite(value)):
        raise ValueError
    if isinstance(value, dict):
        return {key: _copied(part, levels - 1) for key, part in value.items()}
    return [_copied(part, levels - 1) for part in value] if isinstance(value, list) else value


def ruling(case: str, seconds: float) -> Ruling:
    """The word of a kernel that has never loaded the search, on an entry and its lemmas in JSON."""
    try:
        return Ruling(*workers.KERNEL.call(rule, case, seconds=seconds))
    except workers.Stopped as stop:
        return Ruling(None, problem=f"the kernel did not finish: {stop}")


def rule(case: str) -> Ruling:
    entry, lemmas = json.loads(case)
    if entry.get("threshold") is not None and entry.get("eventually") is None:
        return Ruling(None, problem="a stray threshold")
    asked: list[str] = []
    LISTENERS.append(asked.append)
    try:
        verdict, cites = judge(entry, lemmas)
        return Ruling(verdict, cites, asked=asked)
    except Rejected as error:
        return Ruling(None, problem=sentence(str(error)))
    except Exception:
        # Whatever else a certificate makes the kernel raise, it has earned nothing.
        return Ruling(None, problem="the certificate is malformed")
    finally:
        LISTENERS.pop()


def holds_at(entry: Entry, points: Any) -> int:
    """At how many different points the kernel sees that the hypotheses and the statement hold."""
    statement, confirmed = Statement.read(entry), set()
    with precision(BITS):
        for point in points if isinstance(points, list) else ():
            with suppress(Exception):
                values = {parse(x): parse(v, formula=False) for x, v in point.items()}
                meets, there = statement.at(values)
                formula = make("and", meets.formula, defined(there.states), there.states)
                if not statement.is_order and meets.context.holds(formula):
                    confirmed.add(frozenset(values.items()))
    return len(confirmed)
