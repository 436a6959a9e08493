"""The statement language: text is parsed into terms, and never run."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NoReturn, TypeAlias

from gmpy2 import mpq, mpz

from grids import InputError
from proofs_check.kernel.terms import (
    FALSE,
    FORMULAS,
    PREVIOUS,
    RELATIONS,
    TRUE,
    Function,
    Term,
    make,
    num,
    substitute,
    var,
)

MAX_NESTING = 60
MAX_DECIMAL_EXPONENT = 100_000
#: What each built-in takes: n a number, f a formula, c one comparison, v a variable.
BUILT_IN = dict.fromkeys(("log", "exp", "sqrt", "blog", "floor", "ceil", "abs"), "n") | {
    "even_floor": "n",
    "min": "nn+",
    "max": "nn+",
    "if": "cnn",
    "integer": "n",
    "implies": "ff",
    "forall": "vf",
}
_CONSTANTS = {"e": make("e"), "pi": make("pi"), "π": make("pi"), "true": TRUE, "false": FALSE}
_SPELLINGS = {"**": "^", "≲": "<~", "≳": ">~", "≠": "!=", "÷": "/"} | {
    mark: plain
    for marks, plain in [("≤⩽≦", "<="), ("≥⩾≧", ">="), ("−–‐‑", "-"), ("·⋅×∗∙", "*")]
    for mark in marks
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_TOKEN = re.compile(
    r"(?P<space>[\s\u200b\ufeff]+)"
    r"|(?P<number>(?:[0-9]+(?:_[0-9]+)*\.?[0-9]*|\.[0-9]+)(?:[eE][-−+]?[0-9]+)?)"
    rf"|(?P<raised>⁻?[{_RAISED[:-1]}]+)"
    rf"|(?P<name>[^\W\d{_RAISED}][^\W{_RAISED}]*)"
    r"|(?P<mark>\*\*|[<>]~|[<>=!]=|.)",
    re.DOTALL,
)
_MENDS = {
    "=": "write == for an equation",
    "|": "write abs(x) for |x|",
    ",": "write numbers as 1000 or 0.5, and give each hypothesis on its own",
    "√": "write sqrt(x)",
    **dict.fromkeys("[]{}", "use round brackets"),
}


class ParseError(InputError):
    """Text outside the language. `column` counts from 1."""

    def __init__(self, text: str, column: int, problem: str) -> None:
        near = text if len(text) <= 80 else f"...{text[max(0, column - 30) : column + 30]}..."
        super().__init__(f"column {column} of {near!r}: {problem}")
        self.text, self.column, self.problem = text, column, problem


@dataclass(frozen=True)
class Abbreviation:
    params: tuple[Term, ...]
    body: Term


Scope: TypeAlias = Mapping[str, Abbreviation | Function]


def _plain_name(text: str, word: str, column: int) -> str:
    """One spelling for the look-alike letters that pasted text has. A raised letter is a power."""
    name = unicodedata.normalize("NFKC", word)
    for offset, letter in enumerate(word):
        odd = unicodedata.decomposition(letter).startswith(("<super>", "<fraction>", "<circle>"))
        if odd or not name.isidentifier():
            raise ParseError(text, column + offset, f"cannot read {letter!r}; write e^x or 1/2")
    return name


class _Parser:
    def __init__(self, text: str, scope: Scope, nesting: int) -> None:
        self.text, self.scope, self.room, self.position = text, scope, nesting, 0
        self.tokens: list[tuple[str, str, int]] = []
        for match in _TOKEN.finditer(text):
            kind, word, column = str(match.lastgroup), match.group(), match.start() + 1
            if kind == "raised":
                digits = word.translate(str.maketrans(_RAISED, "0123456789-"))
                self.tokens += [("mark", "^", column), ("number", digits, column)]
            elif kind == "name":
                self.tokens.append((kind, _plain_name(text, word, column), column))
            elif kind != "space":
                self.tokens.append((kind, _SPELLINGS.get(word, word), column))
        self.tokens.append(("end", "", len(text) + 1))

    def fail(self, problem: str, position: int | None = None) -> NoReturn:
        token = self.tokens[self.position if position is None else position]
        raise ParseError(self.text, token[2], problem)

    def unexpected(self, wanted: str) -> NoReturn:
        kind, word, _ = self.tokens[self.position]
        found = "the text ends" if kind == "end" else f"found {word[:20]!r}"
        mend = _MENDS.get(word, "")
        if wanted != "a value" and (kind in ("name", "number") or word == "("):
            mend = "write * for a product"
        self.fail(f"expected {wanted}, but {found}" + (f"; {mend}" if mend else ""))

    def take(self, *words: str) -> str:
        word = self.tokens[self.position][1]
        self.position += word in words
        return word if word in words else ""

    def sorted(self, read: Callable[[], Term], formula: bool) -> Term:
        start = self.position
        return self.require(read(), formula, start)

    def require(self, term: Term, formula: bool, start: int) -> Term:
        if (term.op in FORMULAS) != formula:
            self.fail(f"expected {'a comparison such as a <= b' if formula else 'a number'}", start)
        return term

    def nested(self, read: Callable[[], Term]) -> Term:
        self.room -= 1
        if self.room < 0:
            self.fail(f"nested too deeply; the limit for a statement is {MAX_NESTING} levels")
        term = read()
        self.room += 1
        return term

    def series(self, op: str, read: Callable[[], Term], *words: str) -> Term:
        start, parts = self.position, [read()]
        while word := self.take(*words):
            self.require(parts[0], op in FORMULAS, start)
            part = self.sorted(read, op in FORMULAS)
            parts.append(-part if word == "-" else make("inv", part) if word == "/" else part)
        return make(op, *parts) if len(parts) > 1 else parts[0]

    def anything(self) -> Term:
        return self.series("or", lambda: self.series("and", self.comparison, "and"), "or")

    def comparison(self) -> Term:
        if self.take("not"):
            return make("not", self.sorted(lambda: self.nested(self.comparison), True))
        start, sides, ops = self.position, [self.sum()], []
        while op := self.take(*RELATIONS, "<~", ">~"):
            self.require(sides[0], False, start)
            ops.append(op)
            sides.append(self.sorted(self.sum, False))
        links = zip(ops, pairwise(sides), strict=True)
        chain = [make("<~", b, a) if op == ">~" else make(op, a, b) for op, (a, b) in links]
        return make("and", *chain) if ops else sides[0]

    def sum(self) -> Term:
        return self.series("add", self.product, "+", "-")

    def product(self) -> Term:
        if self.take("-"):
            return -self.sorted(lambda: self.nested(self.product), False)
        return self.series("mul", self.power, "*", "/")

    def power(self) -> Term:
        if sign := self.take("-", "+"):
            operand = self.sorted(lambda: self.nested(self.power), False)
            return -operand if sign == "-" else operand
        start, base = self.position, self.atom()
        if not self.take("^"):
            return base
        exponent = self.sorted(lambda: self.nested(self.power), False)
        return self.require(base, False, start) ** exponent

    def atom(self) -> Term:
        if self.take("("):
            inner = self.nested(self.anything)
            return inner if self.take(")") else self.unexpected("')'")
        start, (kind, word, _) = self.position, self.tokens[self.position]
        if kind not in ("number", "name") or word in ("and", "or", "not"):
            self.unexpected("a value")
        self.position += 1
        if kind == "number":
            return self.number(word, start)
        if self.take("("):
            return self.call(word, start)
        known = self.scope.get(word)
        if isinstance(known, Abbreviation) and not known.params:
            return known.body
        if known or word in BUILT_IN or word == "ln":
            self.fail(f"{word} is a function; write {word}(...)", start)
        return _CONSTANTS.get(word) or var(word)

    def number(self, word: str, start: int) -> Term:
        digits, _, power = word.lower().replace("_", "").replace("−", "-").partition("e")
        whole, _, decimals = digits.partition(".")
        if len(whole) > 1 and whole[0] == "0":
            self.fail(f"{word[:20]} has a leading zero; write 1000, not 1,000", start)
        if len(power) > 9 or abs(int(power or 0)) > MAX_DECIMAL_EXPONENT:
            self.fail(f"the exponent is past {MAX_DECIMAL_EXPONENT}; write 10^n instead", start)
        return num(mpz(whole + decimals, 10) * mpq(10) ** (int(power or 0) - len(decimals)))

    def call(self, name: str, start: int) -> Term:
        args = [self.nested(self.anything)]
        while self.take(","):
            args.append(self.nested(self.anything))
        if not self.take(")"):
            self.unexpected("')'")
        known, op = self.scope.get(name), "log" if name.lower() == "ln" else name.lower()
        if not known and op not in BUILT_IN:
            names = "log, exp, sqrt, blog, floor, ceil, min, max or abs"
            self.fail(f"unknown function {name[:20]!r}; use {names}, or * for a product", start)
        shape = "n" * len(known.params) if known else BUILT_IN[op]
        sorts = "".join("f" if a.op in FORMULAS else "n" for a in args)
        special = {"c": args[0].op in RELATIONS, "v": args[0].op == "var"}.get(shape[:1], True)
        if not special or not re.fullmatch(shape.replace("c", "f").replace("v", "n"), sorts):
            words = {"n": "number", "f": "formula", "c": "comparison", "v": "variable", "+": "..."}
            mend = "; write log(x)/log(2) for another base" if op == "log" else ""
            self.fail(f"{name} takes ({', '.join(words[s] for s in shape)}){mend}", start)
        if isinstance(known, Abbreviation):
            return substitute(known.body, dict(zip(known.params, args, strict=True)))
        return make("call", *args, head=known) if known else make(op, *args)


def parse(
    text: str, scope: Scope | None = None, *, formula: bool | None = None, nesting: int = 300
) -> Term:
    """Read a formula (`formula=True`), a number (False) or either."""
    parser = _Parser(text, scope or {}, nesting)
    term = parser.anything()
    if parser.tokens[parser.position][0] != "end":
        parser.unexpected("an operator")
    return term if formula is None else parser.require(term, formula, 0)


def variable(name: str, scope: Scope | None = None) -> Term:
    term = parse(name, scope, formula=False)
    if term.op != "var":
        raise InputError(f"{name[:40]!r} is not a variable; give one name, such as n")
    return term


_HEAD = re.compile(r"\s*(?:(free|quantity)\s+)?(\w+)\s*(?:\(([^()]*)\))?\s*(?:=(.*))?", re.DOTALL)


def define(definitions: Iterable[str]) -> Scope:
    """The names that a list of definitions introduces."""
    return _define(tuple(definitions))


@lru_cache(maxsize=1024)
def _define(definitions: tuple[str, ...]) -> Scope:
    scope: dict[str, Abbreviation | Function] = {}
    for text in definitions:
        match = _HEAD.fullmatch(text)
        if not match or bool(match[1]) == bool(match[4]) or (match[1] and not match[3]):
            raise InputError(f"cannot read the definition {text[:60]!r}; write f(x) = ...")
        kind, name, listed, body = match.groups()
        name = variable(name).head
        params = tuple(variable(p) for p in listed.split(",")) if listed else ()
        if name in scope or name.lower() in (*BUILT_IN, "ln") or len(set(params)) < len(params):
            raise InputError(f"the definition {text[:60]!r} repeats a name; rename one")
        anonymous = tuple(var(f"x{i}") for i in range(len(params)))
        itself = Function(name, kind or "itself", anonymous)
        if kind:
            scope[name] = itself
            continue
        outer = {key: value for key, value in scope.items() if var(key) not in params}
        term = parse(body, outer | ({name: itself} if params else {}), formula=False)
        recursive = itself in term.functions
        scope[name] = _recurrence(itself, params, term) if recursive else Abbreviation(params, term)
    return scope


def _recurrence(itself: Function, params: tuple[Term, ...], body: Term) -> Function:
    earlier = make("call", params[0] - 1, *params[1:], head=itself)
    if body.op == "if" and body.args[0].op == "<=" and body.free <= set(params):
        (index, start), first, step = body.args[0].args, body.args[1], body.args[2]
        step = substitute(step, {earlier: PREVIOUS})
        whole = start.op == "num" and start.head.denominator == 1 and abs(start.head) < 10**9
        if index is params[0] and whole and itself not in first.functions | step.functions:
            return Function(itself.name, "recurrence", params, int(start.head), first, step)
    raise InputError(
        f"{itself.name} is not a recurrence; write u(k, a) = if(k <= 1, FIRST, STEP), where STEP "
        "calls only u(k-1, a) and every variable is a parameter"
    )
