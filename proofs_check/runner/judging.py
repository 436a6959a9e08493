"""From a proposed certificate, wherever it came from, to the kernel's word on it."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from proofs_check.kernel.calculus import defined
from proofs_check.kernel.intervals import BITS, precision
from proofs_check.kernel.rules import Rejected
from proofs_check.kernel.syntax import parse
from proofs_check.kernel.terms import make
from proofs_check.kernel.verdicts import Entry, Statement, judge
from proofs_check.runner import workers

#: All that a search or a stored proof may supply, beside a sentence. The kernel checks each.
PROPOSED = ("witness", "constant", "threshold", "certificate")
SECONDS_PER_CERTIFICATE = 60.0
_LONGEST_SENTENCE = 2000


class Ruling(NamedTuple):
    """A verdict and the lemmas cited; or no verdict, and why the certificate earns none."""

    verdict: str | None
    cites: Sequence[str] = ()
    problem: str = ""


def sentence(text: Any) -> str:
    """Untrusted text as one printable line, which cannot pass for a line of ours."""
    line = text[:_LONGEST_SENTENCE] if isinstance(text, str) else ""
    return "".join(c if c.isprintable() else " " for c in line).strip()


def proposal(answer: Any) -> dict[str, Any] | None:
    """A copy of the parts of an answer that the kernel will check, if it has a certificate."""
    if not isinstance(answer, Mapping) or not isinstance(answer.get("certificate"), Mapping):
        return None
    parts = {key: answer.get(key) for key in PROPOSED}
    parts["certificate"] = {k: v for k, v in answer["certificate"].items() if k != "lemmas"}
    try:
        return dict(json.loads(json.dumps(parts, allow_nan=False)))
    except (ValueError, TypeError, RecursionError):
        return None


def ruling(entry: Entry, lemmas: Mapping[str, Entry], seconds: float) -> Ruling:
    """The word of a kernel whose process has never loaded the search."""
    try:
        return Ruling(*workers.KERNEL.call(rule, json.dumps([entry, lemmas]), seconds=seconds))
    except workers.Stopped as stop:
        return Ruling(None, problem=f"the kernel did not finish: {stop}")
    except RecursionError:
        return Ruling(None, problem="the certificate is nested too deeply")


def rule(case: str) -> Ruling:
    entry, lemmas = json.loads(case)
    if entry.get("threshold") is not None and entry.get("eventually") is None:
        return Ruling(None, problem="a stray threshold")
    try:
        return Ruling(*judge(entry, lemmas))
    except Rejected as error:
        return Ruling(None, problem=sentence(str(error)))
    except Exception:
        # Whatever else a certificate makes the kernel raise, it has earned nothing.
        return Ruling(None, problem="the certificate is malformed")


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
