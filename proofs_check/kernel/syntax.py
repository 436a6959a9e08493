"""The statement language: text is parsed into terms, and never run."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any, NoReturn, TypeAlias

from gmpy2 import mpq, mpz

from grids import InputError
from proofs_check.kernel.terms import (
    FALSE,
    FORMULAS,
    INF,
    RANGED,
    RELATIONS,
    TRUE,
    Abbreviation,
    Function,
    Term,
    make,
    num,
    var,
)
from proofs_check.kernel.tokens import ParseError, names_in, tokens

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
CONSTANTS = {"e": make("e"), "pi": make("pi"), "π": make("pi"), "true": TRUE, "false": FALSE}
#: These are functions only before a bracket, and a user's own definition of one comes first.
NAMED = (
    dict.fromkeys(("Phi", "erf", "erfc", "factorial", "lambertw", "log2", "log10"), "n")
    | dict.fromkeys(("sinh", "cosh", "tanh"), "n")
    | dict.fromkeys(("binomial", "kl"), "nn")
)
_MENDS = {
    "=": "write == for an equation",
    "|": "write abs(x) for |x|",
    ",": "write numbers as 1000 or 0.5, and give each hypothesis on its own",
    "√": "write sqrt(x)",
    "∞": "it may only be a limit of a sum, a product or an integral",
    **dict.fromkeys("[]{}", "use round brackets"),
}


Scope: TypeAlias = Mapping[str, Abbreviation | Function]


def check_spellings(texts: list[str]) -> None:
    """Refuse names that look different, or unlike a constant, but would be read as one."""
    looks = {name: name for name in (*CONSTANTS, *BUILT_IN)}
    for text in texts if not all(map(str.isascii, texts)) else ():
        for name, look in names_in(text):
            if looks.setdefault(name, look) != look:
                raise InputError(f"{look} and {looks[name]} would be one name; rename one")


class _Parser:
    def __init__(self, text: str, scope: Scope, nesting: int) -> None:
        self.text, self.scope, self.room, self.position = text, scope, nesting, 0
        self.tokens = tokens(text)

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
        if self.take("!"):
            base = make("factorial", self.require(base, False, start))
        if self.tokens[self.position][0] == "raised":
            exponent = self.raised()
        elif self.take("^"):
            exponent = self.sorted(lambda: self.nested(self.power), False)
        else:
            return base
        return self.require(base, False, start) ** exponent

    def raised(self) -> Term:
        """All that is raised is one exponent, as it looks."""
        word, (kind, following, _) = self.tokens[self.position][1], self.tokens[self.position + 1]
        if not re.fullmatch(r"[-+]?(0|[1-9][0-9]*)([-+](0|[1-9][0-9]*))*", word):
            self.fail("cannot read the raised exponent; write x^(...)")
        self.position += 1
        if kind == "raised" or following in ("^", "!"):
            self.fail("this can be read in two ways after a raised exponent; use ^ and brackets")
        return parse(word)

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
        known = self.scope.get(word)
        if self.take("("):
            ranged = not known and word.lower() in RANGED
            return self.ranged(word.lower(), start) if ranged else self.call(word, start)
        if isinstance(known, Abbreviation) and not known.params:
            return known.body
        if known or word in BUILT_IN or word == "ln":
            self.fail(f"{word} is a function; write {word}(...)", start)
        return CONSTANTS.get(word) or var(word)

    def number(self, word: str, start: int) -> Term:
        digits, _, power = word.lower().replace("_", "").replace("−", "-").partition("e")
        whole, _, decimals = digits.partition(".")
        if len(whole) > 1 and whole[0] == "0":
            self.fail(f"{word[:20]} has a leading zero; write 1000, not 1,000", start)
        if len(power) > 9 or abs(int(power or 0)) > MAX_DECIMAL_EXPONENT:
            self.fail(f"the exponent is past {MAX_DECIMAL_EXPONENT}; write 10^n instead", start)
        return num(mpz(whole + decimals, 10) * mpq(10) ** (int(power or 0) - len(decimals)))

    def ranged(self, op: str, start: int) -> Term:
        def comma() -> None:
            if not self.take(","):
                self.fail(f"{op} takes (variable, from, to, term), as in {op}(k, 1, n, k^2)", start)

        name, bound = self.tokens[self.position][1], self.nested(self.anything)
        if bound is not var(name):
            self.fail(f"{op} starts with a variable that has no definition or value", start)
        comma()
        lo = self.limit(["-"], -INF)
        comma()
        self.take("+")
        hi = self.limit([], INF)
        comma()
        body = self.sorted(lambda: self.nested(self.anything), False)
        return make(op, bound, lo, hi, body) if self.take(")") else self.unexpected("')'")

    def limit(self, sign: list[str], infinite: Term) -> Term:
        words = [word for _, word, _ in self.tokens[self.position : self.position + len(sign) + 2]]
        if words in ([*sign, "inf", ","], [*sign, "∞", ","]) and words[-2] not in self.scope:
            self.position += len(sign) + 1
            return infinite
        return self.sorted(lambda: self.nested(self.anything), False)

    def call(self, name: str, start: int) -> Term:
        args = [self.nested(self.anything)]
        while self.take(","):
            args.append(self.nested(self.anything))
        if not self.take(")"):
            self.unexpected("')'")
        try:
            return applied(name, args, self.scope.get(name))
        except InputError as error:
            self.fail(str(error), start)


def applied(name: str, args: list[Term], known: Abbreviation | Function | None = None) -> Term:
    """The function that is `known` by this name, or else the built-in one, at these arguments."""
    op = "Phi" if name in ("Phi", "Φ") else name.lower()
    op = "log" if op == "ln" else op
    if not known and op not in BUILT_IN and op not in NAMED:
        names = "log, exp, sqrt, floor, ceil, min, max, abs, sum, integral, Phi or the like"
        raise InputError(f"unknown function {name[:20]!r}; use {names}, or * for a product")
    shape = "n" * len(known.params) if known else BUILT_IN.get(op) or NAMED[op]
    if not known and op == "log" and name.lower() != "ln" and len(args) == 2:
        op, shape = "log_base", "nn"
    sorts = "".join("f" if a.op in FORMULAS else "n" for a in args)
    special = {"c": args[0].op in RELATIONS, "v": args[0].op == "var"}.get(shape[:1], True)
    if not special or not re.fullmatch(shape.replace("c", "f").replace("v", "n"), sorts):
        words = {"n": "number", "f": "formula", "c": "comparison", "v": "variable", "+": "..."}
        mend = "; write log(x, 2) for another base" if op == "log" else ""
        raise InputError(f"{name} takes ({', '.join(words[s] for s in shape)}){mend}")
    if isinstance(known, Abbreviation):
        return known.at(args)
    return make("call", *args, head=known) if known else make(op, *args)


def parse(
    text: str, scope: Scope | None = None, *, formula: bool | None = None, nesting: int = 300
) -> Term:
    """Read a formula (`formula=True`), a number (False) or either."""
    # The cache is given only what can bear on this text, so that claims may share its entries.
    found = tokens(text)
    names = tuple([(word, scope[word]) for _, word, _ in found if word in scope]) if scope else ()
    return _parse(text, names, formula, min(nesting, len(found)))


@lru_cache(maxsize=1 << 14)
def _parse(text: str, names: tuple[Any, ...], formula: bool | None, nesting: int) -> Term:
    parser = _Parser(text, dict(names), nesting)
    term = parser.anything()
    if parser.tokens[parser.position][0] != "end":
        parser.unexpected("an operator")
    return term if formula is None else parser.require(term, formula, 0)


def variable(name: str, scope: Scope | None = None) -> Term:
    term = parse(name, scope, formula=False)
    if term.op != "var":
        raise InputError(f"{name[:40]!r} is not a variable; give one name, such as n")
    return term
