"""What a statement means at a point. Python's parser reads it, and nothing here is the product's.

A formula is True, False, or None if the oracle cannot tell. `forall` is tried at a few points,
so it is never True.
"""

import ast
import math
import re
from fractions import Fraction
from functools import lru_cache

from tests.soundness import reals, totals
from tests.soundness.reals import Undefined, Unsure, signs

_NUMBER = re.compile(r"(?<![\w.])[0-9]+\.?[0-9]*(?:e[-+]?[0-9]+)?")
_ALLOWED = {
    ast.Lt: {-1},
    ast.LtE: {-1, 0},
    ast.Eq: {0},
    ast.NotEq: {-1, 1},
    ast.GtE: {0, 1},
    ast.Gt: {1},
}
_OPERATORS = {
    ast.Add: reals.add,
    ast.Sub: reals.less,
    ast.Mult: reals.times,
    ast.Div: reals.over,
    ast.Pow: reals.power,
}
_RANGED = ("sum", "product", "integral", "summable", "integrable")
_MARKS = [*range(-3, 8), *(Fraction(k, 2) for k in (-3, -1, 1, 3, 5))]
_number = lru_cache(maxsize=4096)(Fraction)


@lru_cache(maxsize=4096)
def tree(text):
    """`<~` becomes Python's `in`, and each number a string, which keeps it exact."""
    text = re.sub(r"(\w+)!(?!=)", r"factorial(\1)", text.strip())
    # Python too would take two letters that look different for one.
    text = re.sub(r"[^\x00-\x7f]", lambda letter: f"u{ord(letter[0])}", text)
    text = _NUMBER.sub(r"'\g<0>'", re.sub(r"\bif\(", "if_(", text))
    try:
        return ast.parse(text.replace("^", "**").replace("<~", " in "), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise Unsure from None


def every(truths):
    truths = list(truths)
    return False if False in truths else None if None in truths else True


def denied(truth):
    return None if truth is None else not truth


def _signature(text):
    head = tree(text)
    return (
        (head.func.id, [a.id for a in head.args]) if isinstance(head, ast.Call) else (head.id, [])
    )


class World:
    """Definitions, and a point that gives texts for variables and free functions.

    The point's texts may use the numbers in `index`. `A <~ B` is read as |A| <= constant*B.
    """

    def __init__(self, define=(), point=None, index=None, constant=None):
        self.definitions, self.sequences, self.variables = {}, {}, {}
        self.index, self.constant, self._calls = index or {}, constant, {}
        #: Whether a range was only sampled, so that a point without a value may have been missed.
        self.sampled = False
        for head, _, body in (text.partition("=") for text in define):
            if body:
                name, params = _signature(head)
                self.definitions[name] = params, tree(body)
        values = {}
        for key, text in (point or {}).items():
            name, params = _signature(key)
            if params:
                self.sequences[name] = params, tree(text)
            else:
                values[name] = self.value(tree(text), self.index)
        self.variables = values

    def __call__(self, text):
        return self.value(tree(text), self.variables)

    def value(self, node, at):
        match node:
            case ast.Constant(digits):
                return _number(digits)
            case ast.Name(name):
                return self.name(name, at)
            case ast.UnaryOp(ast.Not(), inner):
                return denied(self.value(inner, at))
            case ast.UnaryOp(sign, inner):
                return (
                    -self.value(inner, at) if isinstance(sign, ast.USub) else self.value(inner, at)
                )
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](self.value(left, at), self.value(right, at))
            case ast.BoolOp(ast.And(), parts):
                return every(self.value(part, at) for part in parts)
            case ast.BoolOp(ast.Or(), [first, *rest]):
                rest = ast.BoolOp(ast.Or(), rest) if rest[1:] else rest[0]
                return self.either(self.value(first, at), rest, at)
            case ast.Compare(left, ops, others):
                sides = [self.value(side, at) for side in (left, *others)]
                return every(map(self.compare, sides, ops, sides[1:]))
            case ast.Call(ast.Name(name), args):
                return self.call(name, args, at)
        raise Unsure

    def name(self, name, at):
        if name in self.definitions:
            return self.value(self.definitions[name][1], at)
        known = {"e": +reals.iv.e, "pi": +reals.iv.pi, "true": True, "false": False}
        if name not in at and name not in known:
            raise Unsure
        return known[name] if name in known else at[name]

    def either(self, first, rest, at):
        """`or` asks nothing of a part that it does not reach."""
        if first is not None:
            return first or self.value(rest, at)
        try:
            return self.value(rest, at) or None
        except Undefined:
            raise Unsure from None

    def compare(self, left, op, right):
        if isinstance(op, ast.In):
            if self.constant is None:
                return False if signs(right) == {-1} else None
            left, op, right = abs(left), ast.LtE(), reals.times(self.constant, right)
        found, allowed = signs(reals.less(left, right)), _ALLOWED[type(op)]
        return True if found <= allowed else None if found & allowed else False

    def call(self, name, args, at):
        if name in self.definitions or name in self.sequences:
            return self.named(name, [self.value(a, at) for a in args], at)
        if name == "if_":
            if (condition := self.value(args[0], at)) is None:
                raise Unsure
            return self.value(args[1 if condition else 2], at)
        if name == "implies":
            return self.either(denied(self.value(args[0], at)), args[1], at)
        if name == "forall":
            self.sampled = True
            marks = self.marks(args[1], at)
            return every([None, *(self.value(args[1], at | {args[0].id: x}) for x in marks)])
        if name in _RANGED:
            return self.ranged(name, *args, at)
        values = [self.value(a, at) for a in args]
        if name == "integer":
            return self.compare(values[0], ast.Eq(), reals.floor(values[0]))
        if name not in reals.FUNCTIONS:
            raise Unsure
        return reals.FUNCTIONS[name](*values)

    def named(self, name, values, at):
        params, body = self.definitions.get(name) or self.sequences[name]
        own = dict(zip(params, values, strict=True))
        if name not in self.definitions:
            return self.value(body, self.index | own)
        if not any(isinstance(part, ast.Name) and part.id == name for part in ast.walk(body)):
            return self.value(body, at | own)
        k, start = reals.whole(values[0]), reals.whole(self.value(body.args[0].comparators[0], {}))
        known = self._calls.setdefault((name, *values[1:]), {})
        if k not in known:
            if k - start > 300:
                raise Unsure
            for j in range(min(k, start), k + 1):
                if j not in known:
                    known[j] = self.value(body, own | {params[0]: j})
        return known[k]

    def corners(self, body, at):
        """The numbers in the body and the values of its variables, with both signs."""
        found = {0}
        for part in ast.walk(body):
            try:
                if isinstance(part, ast.Constant | ast.Name) or _is_ratio(part):
                    found |= {x for x in [self.value(part, at)] if reals.exact(x)}
            except (Undefined, Unsure):
                pass
        return found | {-x for x in found}

    def marks(self, body, at):
        return sorted({*_MARKS, *self.corners(body, at)})

    def ranged(self, op, k, lo, hi, body, at):
        def f(x, side=1):
            return self.value(body, at | {k.id: side * x})

        real = op in ("integral", "integrable")
        hi = math.inf if ast.unparse(hi) == "inf" else self.value(hi, at)
        if ast.unparse(lo) != "-inf":
            return self.total(op, f, self.value(lo, at), hi, body, at)
        if hi is not math.inf:
            return self.total(op, lambda x: f(x, -1), -hi, math.inf, body, at)
        if real:
            f(0)  # The halves meet at a point of the range, where the term needs a value.
        left = self.total(op, lambda x: f(x, -1), 0 if real else 1, hi, body, at)
        join = reals.add if op in ("sum", "integral") else reals.times
        return join(left, self.total(op, f, 0, hi, body, at))

    def total(self, op, f, lo, hi, body, at):
        if op in ("integral", "integrable"):
            self.sampled, marks = True, self.marks(body, at)
            rough = re.search("abs|max|min|if_|floor|ceil|blog", ast.unparse(body))
            parts = f, lo, hi, marks, marks if rough else ()
            if op == "integrable":
                return int(totals.is_empty(lo, hi) or totals.integrable(*parts))
            return totals.integral(*parts)
        lo, hi = reals.whole(lo), hi if hi is math.inf else reals.whole(hi)
        self.sampled |= hi - lo >= totals.LONGEST
        if op == "summable":
            totals.total(f, lo, min(hi, lo + 20))
            return int(hi is not math.inf or totals.summable(f))
        return (totals.total if op == "sum" else totals.product)(f, lo, hi)


def _is_ratio(node):
    return isinstance(node, ast.BinOp) and all(
        isinstance(side, ast.Constant) for side in (node.left, node.right)
    )


def standing(entry, point, index=None, constant=None):
    """At the point: "outside" the hypotheses, "undefined", "true", "false" or "unsure".

    It is "defined" if only that is known, and "void" if the point itself has no value. A
    hypothesis that cannot be told from true counts as met.
    """
    try:
        try:
            world = World(entry["define"], point, index, constant)
        except Undefined:
            return "void"
        try:
            hypotheses = [*(f"integer({x})" for x in entry["integer"]), *entry["given"]]
            if any(world(h) is False for h in hypotheses):
                return "outside"
        except Undefined:
            return "outside"
        world.sampled = False
        truth = world(entry["statement"])
    except Undefined:
        return "undefined"
    except (Unsure, OverflowError, RecursionError):
        return "unsure"
    return {True: "true", False: "false", None: "unsure" if world.sampled else "defined"}[truth]
