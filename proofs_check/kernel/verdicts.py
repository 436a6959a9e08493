"""What a certificate must show to earn each verdict."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

from grids import InputError
from proofs_check.kernel.calculus import defined
from proofs_check.kernel.context import Context
from proofs_check.kernel.definitions import define
from proofs_check.kernel.intervals import BITS, precision
from proofs_check.kernel.lemmas import Lemma, Point, Rejected, require
from proofs_check.kernel.rules import Checker
from proofs_check.kernel.statements import Family, Statement, texts
from proofs_check.kernel.syntax import parse, variable
from proofs_check.kernel.terms import TRUE, Function, TooLarge, make, var

#: A claim as JSON: the keys of STATED, with its witness and its certificate.
Entry: TypeAlias = Mapping[str, Any]
#: The keys of an entry that say what is claimed. The last two come with a proof.
_SAID = ("id", "statement", "given", "integer", "fixed", "define", "eventually")
STATED = (*_SAID, "constant", "threshold")


def as_lemma(entry: Entry) -> Lemma:
    """What a proved claim, or an assumption, lets a later proof conclude."""
    statement = Statement.read(entry)
    constant, threshold = (statement.number(entry.get(key)) for key in ("constant", "threshold"))
    conclusion = make("and", defined(statement.states), statement.with_constant(constant))
    return Lemma(statement.past(threshold), conclusion)


def judge(
    entry: Entry, lemmas: Mapping[str, Entry], rules: type[Checker] = Checker
) -> tuple[str, list[str]]:
    """The verdict that a certificate earns if `lemmas` are true, and the lemmas that it cites.

    The verdict is "proved", "refuted" or "ill-posed"; any flaw raises Rejected.
    """
    try:
        with precision(BITS):
            return _judge(entry, {name: as_lemma(lemma) for name, lemma in lemmas.items()}, rules)
    except (InputError, TooLarge) as error:
        raise Rejected(str(error)) from error
    except KeyError as error:
        raise Rejected(
            f"the certificate is malformed: {error!s:.60} is missing or unknown"
        ) from error
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise Rejected("the certificate is malformed: a field has the wrong form") from error
    except RecursionError as error:
        raise Rejected("the certificate is nested too deeply") from error


def _judge(
    entry: Entry, lemmas: Mapping[str, Lemma], rules: type[Checker]
) -> tuple[str, list[str]]:
    statement, certificate = Statement.read(entry), entry["certificate"]
    statement = replace(statement, empty=Context(certificate.get("heeded")))
    scope = define(texts(certificate, "define"))
    require(all(isinstance(f, Function) for f in scope.values()), "a proof has an abbreviation")
    checker, kind, witness = rules(scope, lemmas), certificate["kind"], entry["witness"]
    require(
        kind in ("proof", "counterexample", "undefined", "empty"), "unknown kind of certificate"
    )
    require((witness is None) == (kind in ("proof", "empty")), "the witness does not belong")
    constant, threshold = (statement.number(entry.get(key)) for key in ("constant", "threshold"))
    require(constant is None or (kind == "proof" and statement.is_order), "a stray constant")
    require(threshold is None or kind in ("proof", "empty"), "a stray threshold")
    if kind == "empty":
        checker.check(statement.nowhere(threshold), certificate["proof"])
        return "ill-posed", list(checker.cited)
    point = _point(statement, certificate["example"] if kind == "proof" else witness)
    family = _family(statement, certificate)
    if kind == "proof":
        checker.check(statement.at(point, family)[0], certificate["example_proof"])
        checker.check(statement.everywhere(constant, threshold), certificate["proof"])
        return "proved", list(checker.cited)
    refutes = kind == "counterexample"
    goal = statement.broken_at(point, family) if refutes else statement.undefined_at(point, family)
    checker.check(goal, certificate["proof"])
    if (valued := statement.valued(point, refutes)) is not TRUE:
        proof = certificate.get("values_proof", [{"rule": "plain"}])
        checker.check(goal.given(goal.formula).to_show(valued), proof)
    return "refuted" if refutes else "ill-posed", list(checker.cited)


def _point(statement: Statement, values: Mapping[str, str]) -> Point:
    """Read with the claim's own definitions, so that it means what a reader takes it to mean."""
    scope = statement.scope
    point = {parse(x, scope): parse(v, scope, formula=False) for x, v in values.items()}
    require(len(point) == len(values), "a variable has two values")
    return point


def _family(statement: Statement, certificate: Entry) -> Family | None:
    start, growth = (statement.number(certificate.get(key)) for key in ("start", "growth"))
    if start is None or growth is None:
        require(start is growth, "a family needs a start and a growth")
        return None
    name = certificate.get("index", "n")
    require(variable(name, statement.scope).head == name, "a family's index is not a plain name")
    return Family(start, growth, var(name))


def qualified(verdict: str, rests_on: list[str]) -> str:
    """A proof that uses an assumption, at any remove, is only conditional."""
    return "conditional" if verdict == "proved" and rests_on else verdict
