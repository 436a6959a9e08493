"""What a certificate must show to earn each verdict."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from grids import InputError
from proofs_check.kernel.calculus import defined
from proofs_check.kernel.context import Context
from proofs_check.kernel.intervals import BITS, precision
from proofs_check.kernel.rules import Checker, Goal, Lemma, Rejected, require
from proofs_check.kernel.syntax import Scope, define, parse, variable
from proofs_check.kernel.terms import (
    FALSE,
    Function,
    Term,
    TooLarge,
    conjuncts,
    make,
    negate,
    substitute,
    var,
)

#: A claim as JSON: statement, given, integer, fixed, define, witness, constant, certificate.
Entry: TypeAlias = Mapping[str, Any]
#: The keys of an entry that say what is claimed.
_SAID = ("id", "statement", "given", "integer", "fixed", "define", "eventually")
STATED = (*_SAID, "constant", "threshold")
#: Exact values by variable, and by call such as t(j) for a free function.
Point: TypeAlias = Mapping[Term, Term]
#: The index of a family of points that refutes `<~`.
INDEX = var("n")


def has_order(term: Term) -> bool:
    return term.op == "<~" or any(map(has_order, term.args))


@dataclass(frozen=True)
class Statement:
    scope: Scope
    states: Term
    given: tuple[Term, ...]
    fixed: frozenset[Term]

    @staticmethod
    def read(entry: Entry) -> Statement:
        require(all(isinstance(entry[k], list) for k in ("given", "integer", "fixed")), "no list")
        scope = define(entry["define"])
        states = parse(entry["statement"], scope, formula=True)
        given = [make("integer", variable(name, scope)) for name in entry["integer"]]
        given += [parse(text, scope, formula=True) for text in entry["given"]]
        inner = [a for part in conjuncts(states) for a in part.args]
        if any(map(has_order, (*given, *inner))):
            raise InputError("<~ may only join the sides of a statement; write a <= C*b elsewhere")
        fixed = frozenset(variable(name, scope) for name in entry["fixed"])
        return Statement(scope, states, tuple(given), fixed)

    @property
    def is_order(self) -> bool:
        return has_order(self.states)

    @property
    def variables(self) -> frozenset[Term]:
        return self.states.free.union(*(h.free for h in self.given))

    @property
    def premises(self) -> Term:
        """A hypothesis holds only where it is defined."""
        return make("and", *(part for h in self.given for part in (defined(h), h)))

    def with_constant(self, c: Term | None) -> Term:
        """The statement with each A <~ B read as |A| <= c*B."""
        parts = list(conjuncts(self.states))
        for i, part in enumerate(parts):
            if part.op == "<~":
                if c is None:
                    raise Rejected("<~ needs a constant")
                parts[i] = make("<=", make("abs", part.args[0]), c * part.args[1])
        return make("and", *parts)

    def everywhere(self, c: Term | None) -> Goal:
        """The goal that proves it: defined and true wherever the hypotheses hold."""
        positive = []
        if c is not None:
            require(c.free <= self.fixed and c.is_explicit, "the constant is not constant")
            positive = [defined(c), make(">", c, 0)]
        formula = make("and", defined(self.states), *positive, self.with_constant(c))
        return Goal(Context().assume(self.premises), formula)

    def at(self, point: Point, start: Term | None = None) -> tuple[Goal, Statement]:
        """The goal that `point` meets the hypotheses, and the statement there.

        With `start`, the point is a family that depends on an integer n >= start.
        """
        values = {x: value for x, value in point.items() if x.op == "var"}
        require(set(values) == self.variables, "the values are not those of the variables")
        hyps = [] if start is None else [make("integer", INDEX), make(">=", INDEX, start)]
        require(start is None or not start.free, "a family's start is not constant")
        chosen = [x.head for x in point if x.op == "call"]
        for x, value in point.items():
            allowed = {*x.args, *([INDEX] if start is not None and x not in self.fixed else [])}
            require(value.is_explicit and value.free <= allowed, "a value is not exact")
            if x.op != "var":
                named = all(a.op == "var" for a in x.args) and len(set(x.args)) == len(x.args)
                once = chosen.count(x.head) == 1 and x.head.kind == "free"
                require(named and once, "only a variable or a free function takes a value")
                meaning = make("==", x, value)
                for a in reversed(x.args):
                    meaning = make("forall", a, meaning)
                hyps.append(meaning)
        given = tuple(substitute(h, values) for h in self.given)
        there = Statement(self.scope, substitute(self.states, values), given, frozenset())
        meets = make("and", *map(defined, values.values()), there.premises)
        return Goal(Context().assume(*hyps), meets), there

    def broken_at(self, point: Point, start: Term | None, growth: Term | None) -> Goal:
        """The goal that refutes it. For `<~`, the ratio must pass `growth`, which is unbounded."""
        require(growth is None or diverges(growth), "the family's growth is not plainly unbounded")
        require((growth is None) == (start is None), "a family needs a start and a growth")
        meets, there = self.at(point, start)
        # Without a family, `<~` fails at one point only if no constant could help.
        broken = there.hopeless() if growth is None else negate(there.with_constant(growth))
        return meets.to_show(make("and", meets.formula, defined(there.states), broken))

    def hopeless(self) -> Term:
        def fails(part: Term) -> Term:
            if part.op != "<~":
                return negate(part)
            a, b = part.args
            return make("or", make("<", b, 0), make("and", make("==", b, 0), make("!=", a, 0)))

        return make("or", *map(fails, conjuncts(self.states)))

    def undefined_at(self, point: Point) -> Goal:
        meets, there = self.at(point)
        return meets.to_show(make("and", meets.formula, negate(defined(there.states))))

    def nowhere(self) -> Goal:
        return Goal(Context().assume(self.premises), FALSE)


def diverges(h: Term) -> bool:
    """Whether the form of h shows that it tends to infinity with n."""
    growing = [a for a in h.args if a.free]
    if h.free != {INDEX} or not h.is_explicit or not all(map(diverges, growing)):
        return False
    if h.op in ("mul", "pow"):
        floor = 1 if h.op == "pow" and not h.args[0].free else 0
        return all(Context().holds(make(">", a, floor)) for a in h.args if not a.free)
    return h.op in ("var", "add", "log", "exp", "sqrt")


def as_lemma(entry: Entry) -> Lemma:
    """What a proved claim, or an assumption, lets a later proof conclude."""
    statement, c = Statement.read(entry), entry.get("constant")
    constant = None if c is None else parse(c, statement.scope, formula=False)
    conclusion = make("and", defined(statement.states), statement.with_constant(constant))
    return Lemma(statement.premises, conclusion)


def judge(entry: Entry, lemmas: Mapping[str, Entry]) -> tuple[str, list[str]]:
    """The verdict that a certificate earns if `lemmas` are true, and the lemmas that it cites.

    The verdict is "proved", "refuted" or "ill-posed"; any flaw raises Rejected.
    """
    try:
        with precision(BITS):
            return _judge(entry, {name: as_lemma(lemma) for name, lemma in lemmas.items()})
    except (InputError, TooLarge) as error:
        raise Rejected(str(error)) from error
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise Rejected(f"the certificate is malformed ({type(error).__name__}: {error})") from error
    except RecursionError as error:
        raise Rejected("the certificate is nested too deeply") from error


def _judge(entry: Entry, lemmas: Mapping[str, Lemma]) -> tuple[str, list[str]]:
    statement, certificate = Statement.read(entry), entry["certificate"]
    scope = define(certificate["define"])
    require(all(isinstance(f, Function) for f in scope.values()), "a proof has an abbreviation")
    checker = Checker(scope, lemmas)

    def number(text: str | None) -> Term | None:
        return None if text is None else parse(text, statement.scope, formula=False)

    def point(values: Mapping[str, str]) -> Point:
        read = {parse(x, statement.scope): checker.number(v) for x, v in values.items()}
        require(len(read) == len(values), "a variable has two values")
        return read

    kind, witness, constant = certificate["kind"], entry["witness"], number(entry["constant"])
    require((witness is None) == (kind in ("proof", "empty")), "the witness does not belong")
    require(constant is None or (kind == "proof" and statement.is_order), "a stray constant")
    if kind == "proof":
        checker.check(statement.at(point(certificate["example"]))[0], certificate["example_proof"])
        verdict, goal = "proved", statement.everywhere(constant)
    elif kind == "counterexample":
        start, growth = number(certificate["start"]), number(certificate["growth"])
        verdict, goal = "refuted", statement.broken_at(point(witness), start, growth)
    else:
        require(kind in ("undefined", "empty"), "unknown kind of certificate")
        empty = kind == "empty"
        verdict, goal = (
            "ill-posed",
            statement.nowhere() if empty else statement.undefined_at(point(witness)),
        )
    checker.check(goal, certificate["proof"])
    return verdict, list(checker.cited)


def qualified(verdict: str, rests_on: list[str]) -> str:
    """A proof that uses an assumption, at any remove, is only conditional."""
    return "conditional" if verdict == "proved" and rests_on else verdict
