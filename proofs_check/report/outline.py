"""Proofs as lines to read: the steps that were written, or those that the search found."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from grids import InputError
from proofs_check.claims import Cases, Citation, Have, Induct, Instance, Link, Step, Use
from proofs_check.claims.claim import Law
from proofs_check.readers.formulas import plain as as_text
from proofs_check.report.lines import Line, Ref, Span, counted, line, listed, sentence
from proofs_check.typeset.boxes import Atom
from proofs_check.typeset.notation import Notation
from proofs_check.typeset.symbols import RELATION_SIGNS

#: A certificate can run to thousands of steps, which are for `recheck` to read.
_MOST_LINES = 30
#: The rules that get no line, and those whose own proofs only meet side conditions.
_BOOKKEEPING = ("sign", "each", "open", "instance", "keep", "plain")
_SIDE_PROOFS = ("cite", "let", "rewrite", "induct", "law")


def written(steps: Sequence[Step], notation: Notation, depth: int = 0) -> Iterator[Line]:
    """One line for each step, with its own proof indented below it."""
    chained = False
    for step in steps:
        if isinstance(step, Cases) and not step.then and not step.otherwise:
            yield line("By cases on ", notation(as_text(step.condition)), ".", depth=depth)
        elif isinstance(step, Cases):
            yield line("Case ", notation(as_text(step.condition)), ":", depth=depth)
            yield from _branch(step.then, notation, depth + 1)
            yield line("Otherwise:", depth=depth)
            yield from _branch(step.otherwise, notation, depth + 1)
        elif isinstance(step, Induct):
            base = notation.equation(step.variable, as_text(step.start))
            yield line("By induction. At ", base, ":", depth=depth)
            yield from _branch(step.base, notation, depth + 1)
            earlier, later = notation(f"{step.variable} - 1"), notation(step.variable)
            yield line("From ", earlier, " to ", later, ":", depth=depth)
            yield from _branch(step.step, notation, depth + 1)
        else:
            yield line(*_justified(step, notation, chained), depth=depth)
            yield from written(step.proof, notation, depth + 1)
            chained |= isinstance(step, Link)


def _branch(steps: Sequence[Step], notation: Notation, depth: int) -> list[Line]:
    return list(written(steps, notation, depth)) or [line("Found automatically.", depth=depth)]


def _justified(step: Have | Link | Use, notation: Notation, chained: bool) -> list[Span]:
    reasons: list[Span] = []
    for reason in step.reasons:
        reasons += ["; " if reasons else "", *_reason(reason, notation)]
    if isinstance(step, Use):
        spans = ["Use ", *reasons]
    else:
        if isinstance(step, Have):
            spans = ["Have ", notation(as_text(step.formula))]
        else:
            link = (Atom("relation", RELATION_SIGNS[step.relation]), *notation(as_text(step.value)))
            spans = ["…" if chained else "The left side", link]
        spans += [", by ", *reasons] if reasons else []
    why = sentence(step.why)
    return [*spans, f". {why[:1].upper()}{why[1:]}" if why else "."]


def _reason(reason: Citation | Instance | Law, notation: Notation) -> list[Span]:
    if isinstance(reason, Law):
        return [f"the law {reason.name}"]
    if isinstance(reason, Instance):
        return ["the hypotheses at ", notation.equation(reason.variable, as_text(reason.value))]
    values = [notation.equation(name, as_text(value)) for name, value in reason.values.items()]
    return [Ref(reason.source.id), *([" with ", *listed(values)] if values else [])]


def found(certificate: Mapping[str, Any], *, plain: bool) -> list[Line]:
    """The main steps of a certificate, without the bookkeeping between them."""
    steps = _certified(certificate["proof"], Notation(certificate["define"], plain=plain), 0)
    lines = list(islice(steps, _MOST_LINES + 1))
    if len(lines) > _MOST_LINES:
        lines[-1] = line("… The certificate in the JSON has the rest.")
    return lines or [line(_BY_SIGNS)]


_BY_SIGNS = "By normal forms, signs and interval arithmetic."


def _certified(proof: Sequence[Mapping[str, Any]], show: Notation, depth: int) -> Iterator[Line]:
    for step in proof:
        rule, heading = step["rule"], _safe_heading(step, show)
        if heading:
            yield line(*heading, depth=depth)
        if rule == "cases":
            for branch in ("then", "otherwise"):
                if branch == "otherwise":
                    yield line("Otherwise:", depth=depth)
                inner = _certified(step[branch], show, depth + 1)
                yield next(inner, line(_BY_SIGNS, depth=depth + 1))
                yield from inner
        elif rule not in _SIDE_PROOFS:
            for part in _proofs_in(list(step.values())):
                yield from _certified(part, show, depth + bool(heading))


def _proofs_in(values: list[Any]) -> Iterator[list[Mapping[str, Any]]]:
    """The proofs among a step's fields, whatever its rule calls them."""
    for value in values:
        if isinstance(value, list):
            is_proof = value and all(isinstance(s, Mapping) and "rule" in s for s in value)
            yield from [value] if is_proof else _proofs_in(value)


def _safe_heading(step: Mapping[str, Any], show: Notation) -> list[Span]:
    """A rule that is unknown here, or has fields that are, is named and no more."""
    try:
        return _heading(step, show)
    except (LookupError, TypeError, InputError):
        return _named(step)


def _named(step: Mapping[str, Any]) -> list[Span]:
    return [f"By the rule “{step['rule'].replace('_', ' ')}”."]


def _equations(values: Mapping[str, str], show: Notation) -> list[Span]:
    return listed([show.equation(name, value) for name, value in values.items()])


def _heading(step: Mapping[str, Any], show: Notation) -> list[Span]:
    match step["rule"]:
        case "cases":
            return ["Case ", show(step["condition"]), ":"]
        case "have":
            return ["Have ", show(step["formula"]), "."]
        case "cite":
            return ["Use ", Ref(step["lemma"]), "."]
        case "law":
            return [f"By the law “{step['law'].replace('_', ' ')}”."]
        case "let":
            return ["Let ", *_equations(step["values"], show), "."]
        case "rewrite":
            return ["Substitute ", *_equations(step["changes"], show), "."]
        case "induct":
            return ["By induction from ", show.equation(step["variable"], step["start"]), "."]
        case "slope":
            way = f" {'in' if step['side'] > 0 else 'de'}creases from "
            growth: list[Span] = [show(step["of"]), " grows as ", show(step["variable"])]
            return ["By its derivative, ", *growth, way, show(step["anchor"]), "."]
        case "bisect":
            cells = counted(sum(not cut for cut in step["cuts"]), "cell")
            return [f"By interval arithmetic on {cells}."]
        case "arithmetic":
            facts = counted(len(step["axioms"]), "standard fact")
            names = ", ".join(dict.fromkeys(name.replace("_", " ") for name, *_ in step["axioms"]))
            return [f"By polynomial arithmetic{f', from {facts} ({names})' * bool(names)}."]
    return [] if step["rule"] in _BOOKKEEPING else _named(step)
