"""Terms laid out as a mathematician writes them: fractions, chains, subscripts and words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from grids.text import short
from proofs_check.kernel.terms import RELATIONS, Term, conjuncts, make, negate, num
from proofs_check.typeset.boxes import LARGE, Atom, Box, Fence, Root, Row, Script, Stack, width
from proofs_check.typeset.names import named
from proofs_check.typeset.symbols import RELATION_SIGNS

_CLAUSE, _OR, _AND, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(8)
_FENCES = {"floor": "⌊⌋", "even_floor": "⌊⌋", "ceil": "⌈⌉", "abs": "||"}
#: Abbreviations whose argument the paper writes as a subscript, as it does for sequences.
_INDEXED = ("S", "alpha", "t")
#: A fraction or root cannot break across lines, so a wider one is written on one level.
_WIDEST = 44
_SIGNS = {"sum": "∑", "product": "∏", "integral": "∫"}
_LOGARITHMS = ("log", "blog", "log2", "log10", "log_base")
_MINUS, _COMMA, _TIMES = Atom("sign", "−"), Atom("comma", ","), Atom("times", "·")


@dataclass(frozen=True)
class Layout:
    #: For a terminal, where nothing is raised or lowered.
    plain: bool
    #: Fractions take a slash, as they do in exponents.
    level: bool
    decimals: Mapping[Term, str] = field(default_factory=dict)
    #: The names of the claim's own functions.
    functions: Sequence[str] = ()
    #: The indices of the enclosing sums.
    bound: Sequence[str] = ()

    def row(self, term: Term, binding: int = _CLAUSE) -> Row:
        """The term, in brackets if it binds less tightly than its place requires."""
        row, own = self._laid(term)
        return row if own >= binding else (Fence("(", row, ")"),)

    def summed(self, term: Term, index: Term, first: Term, last: Term) -> Row:
        """The sum of `term` as `index` runs from `first` to `last`."""
        if not self.plain:
            return self._ranged("sum", index, first, last, term)
        body, low = self.row(term, _PRODUCT), self.row(make("==", index, first))
        return phrase("the sum of ", body, " for ", low, " to ", self.row(last))

    def _laid(self, term: Term) -> tuple[Row, int]:
        op, args = term.op, term.args
        if op in RELATIONS or op == "<~":
            return self._chain([term]), _COMPARISON
        match op:
            case "num":
                return self._number(term)
            case "var":
                return (self._name(term.head),), _ATOM
            case "e" | "pi":
                return (self._name(op),), _ATOM
            case "inf":
                return (Atom("name", "∞"),), _ATOM
            case "add":
                rest = [box for a in args[1:] for box in self._summand(a)]
                return (*self.row(args[0], _SUM), *rest), _SUM
            case "sum" | "product" | "integral" if not self.plain:
                return self._ranged(op, *args), _PRODUCT
            case "factorial":
                bare = args[0].op in ("var", "num")
                body = self.row(args[0], _ATOM) if bare else (Fence("(", self.row(args[0]), ")"),)
                return (*body, Atom("sign", "!")), _POWER
            case "binomial" if not self.level:
                inner = replace(self, level=True)
                return (Stack(inner.row(args[0]), inner.row(args[1]), bar=False),), _POWER
            case "neg":
                return (_MINUS, *self.row(args[0], _PRODUCT)), _SUM
            case "mul" | "inv":
                return self._product(args if op == "mul" else (term,))
            case "pow":
                return self._power(*args), _POWER
            case "if":
                return self._choice(*args)
            case "and" | "or" | "not" | "implies" | "forall" | "integer":
                return self._logic(term)
        return self._call(term)

    def _number(self, term: Term) -> tuple[Row, int]:
        if term.head < 0:
            return (_MINUS, *self.row(-term, _PRODUCT)), _SUM
        if term in self.decimals:
            return (Atom("number", self.decimals[term]),), _ATOM
        if term.head.denominator > 1:
            return self._quotient(
                [num(term.head.numerator)], [num(term.head.denominator)]
            ), _PRODUCT
        digits = str(term.head)
        if len(digits) > 7 and digits.rstrip("0") == "1":
            return self._power(num(10), num(len(digits) - 1)), _POWER
        return (Atom("number", short(int(term.head))),), _ATOM

    def _name(self, name: str) -> Box:
        # A variable t_j keeps its spelling wherever it would be taken for a term of a sequence.
        summed = any(index in name.split("_")[1:] for index in self.bound)
        if not self.plain and (summed or any(name.startswith(f"{f}_") for f in self.functions)):
            return Atom("name", name)
        return named(name, self.plain)

    def _ranged(self, op: str, index: Term, lo: Term, hi: Term, term: Term) -> Row:
        small = replace(self, level=True)
        low = small.row(lo if op == "integral" else make("==", index, lo))
        within = replace(self, bound=(*self.bound, index.head))
        body = within.row(term, _POWER if op == "product" else _PRODUCT)
        differential = (_TIMES, Atom("name", "d"), *self.row(index)) if op == "integral" else ()
        body = _closed(body) if differential else body
        return (Script(Atom("name", _SIGNS[op]), low, small.row(hi)), _TIMES, *body, *differential)

    def _summand(self, term: Term) -> Row:
        if term.op == "neg" or (term.op == "num" and term.head < 0):
            size = term.args[0] if term.args else -term
            return (Atom("operator", "−"), *self.row(size, _PRODUCT))
        return (Atom("operator", "+"), *self.row(term, _PRODUCT))

    def _product(self, factors: Sequence[Term]) -> tuple[Row, int]:
        """Each run of divisors goes under the factors before it; on one level, under them all."""
        lead, *rest = factors
        if lead.op == "num" and lead.head < 0 and rest:
            return (_MINUS, *self.row(-lead * make("mul", *rest), _PRODUCT)), _SUM
        groups: list[tuple[list[Term], list[Term]]] = [([], [])]
        if lead.op == "num" and lead.head.denominator > 1 and lead not in self.decimals:
            top, bottom = num(lead.head.numerator), num(lead.head.denominator)
            above = [top] * (top is not num(1)) + [f for f in rest if f.op != "inv"]
            groups, factors = [(above, [bottom] + [f.args[0] for f in rest if f.op == "inv"])], []
        for factor in factors:
            unit = factor.op == "num" and factor.head.numerator == 1 and factor not in self.decimals
            if factor.op == "inv" or unit:
                groups[-1][1].append(num(factor.head.denominator) if unit else factor.args[0])
            elif groups[-1][1] and not self.level:
                groups.append(([factor], []))
            else:
                groups[-1][0].append(factor)
        rows = [self._quotient(*group) for group in groups]
        return (rows[0] if len(rows) == 1 else self._side_by_side(rows)), _PRODUCT

    def _quotient(self, above: list[Term], below: list[Term]) -> Row:
        if not below:
            return self._factors(above, _PRODUCT)
        below = sorted(below, key=lambda factor: factor.op != "num")
        if not self.level:
            # A logarithm or an exponential reads better beside a fraction than on top of it.
            beside = [f for f in above if f.op in ("log", "blog", "exp")]
            if 0 < len(beside) < len(above):
                fraction = self._quotient([f for f in above if f not in beside], below)
                return self._side_by_side([fraction, *(self.row(f) for f in beside)])
            inner = replace(self, level=True)
            stack = Stack(inner._factors(above, _SUM), inner._factors(below, _SUM))
            if width((stack,)) <= _WIDEST:
                return (stack,)
        divisor = self._factors(below, _POWER)
        divisor = (Fence("(", divisor, ")"),) if len(below) > 1 else divisor
        return (*_closed(self._factors(above, _PRODUCT)), Atom("sign", "/"), *divisor)

    def _factors(self, factors: list[Term], alone: int) -> Row:
        if len(factors) < 2:
            return self.row(factors[0] if factors else num(1), alone)
        return self._side_by_side([self.row(factor, _PRODUCT) for factor in factors])

    def _side_by_side(self, rows: list[Row]) -> Row:
        """A product. It takes a dot only where the factors would otherwise run together."""
        slash, boxes = Atom("sign", "/"), list[Box]()
        for row in [*map(_closed, rows[:-1]), rows[-1]]:
            row = (Fence("(", row, ")"),) if slash in row else row
            if boxes:
                first = row[0].base if isinstance(row[0], Script) else row[0]
                number = isinstance(first, Atom) and first.kind == "number"
                worded = isinstance(boxes[-1], Atom) and boxes[-1].kind == "name"
                dotted = number or worded or isinstance(first, Stack)
                boxes.append(Atom("operator", "·") if dotted and not self.plain else _TIMES)
            boxes += row
        return tuple(boxes)

    def _power(self, base: Term, exponent: Term) -> Row:
        upper = replace(self, level=True).row(exponent, _ATOM if self.plain else _CLAUSE)
        body = self.row(base, _ATOM)
        # A raised -1 on a function's name would be taken for its inverse.
        if base.op in _LOGARITHMS and not self.plain and exponent is not num(-1):
            head = body[0] if isinstance(body[0], Script) else Script(body[0])
            return (replace(head, upper=upper), *body[1:])
        if len(body) > 1 and self.plain:
            return (*body[:-1], Script(body[-1], upper=upper))
        if len(body) == 1 and isinstance(body[0], Script) and not body[0].upper:
            return (replace(body[0], upper=upper),)
        bare = len(body) == 1 and isinstance(body[0], Atom | Fence)
        return (Script(body[0] if bare else Fence("(", body, ")"), upper=upper),)

    def _choice(self, condition: Term, yes: Term, no: Term) -> tuple[Row, int]:
        if {yes, no} == {num(0), num(1)}:
            event = self.row(condition if yes is num(1) else negate(condition))
            return (Atom("name", "1" if self.plain else "𝟏"), Fence("{", event, "}")), _ATOM
        words: list[Row | str] = [
            self.row(yes, _SUM),
            " if ",
            self.row(condition),
            ", else ",
            self.row(no),
        ]
        return phrase(*words), _CLAUSE

    def _call(self, term: Term) -> tuple[Row, int]:
        op, rows = term.op, [self.row(a, _OR) for a in term.args]
        if op in _FENCES:
            fence = Fence(_FENCES[op][0], rows[0], _FENCES[op][1])
            two = (Atom("number", "2"),)
            return (Script(fence, lower=two) if op == "even_floor" else fence,), _ATOM
        if op == "sqrt" and width(rows[0]) <= _WIDEST and not self.plain:
            return (Root(rows[0]),), _ATOM
        if op in ("log2", "log10", "log_base") and not self.plain:
            base = replace(self, level=True).row(term.args[1] if rows[1:] else num(int(op[3:])))
            return (Script(Atom("name", "log"), lower=base), Fence("(", rows[0], ")")), _ATOM
        spelled = {"log_base": "log", "Phi": "Φ"}.get(op, op)
        name = named(term.head.name, self.plain) if op == "call" else Atom("name", spelled)
        if op == "call" and isinstance(name, Atom) and not self.plain:
            sequence = term.head.kind in ("free", "recurrence") or term.head.name in _INDEXED
            if sequence:
                name = Script(name, lower=replace(self, level=True).row(term.args[0]))
                del rows[0]
        return ((name, Fence("(", _joined(rows, _COMMA), ")")) if rows else (name,)), _ATOM

    def _logic(self, term: Term) -> tuple[Row, int]:
        args = term.args
        match term.op:
            case "and" | "or" if not args:
                return phrase("true" if term.op == "and" else "false"), _ATOM
            case "and":
                rows = self._conjuncts(args)
                return _joined(rows, Atom("word", " and ")), _AND if rows[1:] else _COMPARISON
            case "or":
                return _joined([self.row(a, _COMPARISON) for a in args], Atom("word", " or ")), _OR
            case "not":
                return phrase("not ", self.row(args[0], _ATOM)), _COMPARISON
            case "integer":
                return (
                    *replace(self, level=True).row(args[0], _SUM),
                    Atom("relation", "∈"),
                    Atom("name", "ℤ"),
                ), _COMPARISON
            case "implies":
                return phrase("if ", self.row(args[0], _OR), " then ", self.row(args[1])), _CLAUSE
        return self._for_all(*args), _CLAUSE

    def _for_all(self, bound: Term, body: Term) -> Row:
        conditions = list(conjuncts(body.args[0])) if body.op == "implies" else []
        rest = [c for c in conditions if (c.op, c.args) != ("integer", (bound,))]
        every = " for every integer " if len(rest) < len(conditions) else " for every "
        row = phrase(self.row(body.args[1] if conditions else body, _OR), every, self.row(bound))
        limits = _joined(self._conjuncts(rest), Atom("word", " and "))
        return phrase(row, " with ", limits) if rest else row

    def _conjuncts(self, formulas: Sequence[Term]) -> list[Row]:
        """Comparisons that share a side and point the same way are joined into chains again."""
        runs: list[list[Term]] = []
        for formula in formulas:
            last = runs[-1][-1] if runs else None
            linked = last is not None and all(f.op in RELATION_SIGNS for f in (last, formula))
            if last is not None and linked and last.args[1] is formula.args[0]:
                directions = {f.op[0] for f in (*runs[-1], formula)} - {"="}
                if len(directions) < 2 and "!" not in directions:
                    runs[-1].append(formula)
                    continue
            runs.append([formula])
        return [self._chain(run) if run[1:] else self.row(run[0], _COMPARISON) for run in runs]

    def _chain(self, links: list[Term]) -> Row:
        row = self.row(links[0].args[0], _SUM)
        for link in links:
            row += (Atom("relation", RELATION_SIGNS[link.op]), *self.row(link.args[1], _SUM))
        return row


def _closed(row: Row) -> Row:
    """In brackets if it holds a sum, which would otherwise take in what follows."""
    signs = [box.base for box in row if isinstance(box, Script) and isinstance(box.base, Atom)]
    return (Fence("(", row, ")"),) if any(sign.text in LARGE for sign in signs) else row


def phrase(*parts: Row | str) -> Row:
    return tuple(box for p in parts for box in ([Atom("word", p)] if isinstance(p, str) else p))


def _joined(rows: Sequence[Row], separator: Atom) -> Row:
    return tuple(box for row in rows for box in (separator, *row))[1:]
