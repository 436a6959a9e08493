"""The generator's own terms: each has an exact value, and is spelled in LaTeX and in plain text.

A value never comes from a spelling, so nothing here reads a formula.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

#: How tightly a spelling holds together. A looser one is bracketed inside a tighter one.
BINDER, SUM, PRODUCT, ATOM = range(4)
#: The entry of a point that says which of several cases that apply is taken.
OVERLAP = "the case taken"


@dataclass(frozen=True)
class Term:
    #: From a point, a dict of the variables' values, to a Fraction; for a condition, to a bool.
    value: Callable
    latex: str
    #: None if only LaTeX can say it.
    plain: str | None
    level: int = ATOM

    def __add__(self, other):
        if isinstance(other, int | Fraction) and other <= 0:
            return self - -other if other else self
        return _joined(operator.add, _held(self, SUM), " + ", " + ", _held(other, PRODUCT), SUM)

    def __sub__(self, other):
        if isinstance(other, int | Fraction) and other <= 0:
            return self + -other
        return _joined(operator.sub, _held(self, SUM), " - ", " - ", _held(other, PRODUCT), SUM)

    def __mul__(self, other):
        left, right = _held(self, PRODUCT), _held(other, PRODUCT)
        dot = " " if left.latex.isdigit() and _starts_as_a_factor(right.latex) else r" \cdot "
        return _joined(operator.mul, left, dot, "*", right, PRODUCT)

    def __rmul__(self, other):
        return self if other == 1 else term(other) * self

    def __rsub__(self, other):
        return term(other) - self

    def __pow__(self, n):
        base = _held(self, ATOM)
        plain = base.plain and f"{base.plain}^{n}"
        return Term(lambda at: base.value(at) ** n, f"{base.latex}^{n}", plain, PRODUCT)


def _starts_as_a_factor(latex):
    return latex[0].isalpha() or latex.startswith(("(", r"\left("))


def _held(x, level):
    x = term(x)
    if x.level >= level:
        return x
    latex = rf"\left({x.latex}\right)" if "\\" in x.latex else f"({x.latex})"
    return Term(x.value, latex, x.plain and f"({x.plain})")


def _joined(operation, a, latex, plain, b, level):
    return Term(
        lambda at: operation(a.value(at), b.value(at)),
        a.latex + latex + b.latex,
        a.plain and b.plain and a.plain + plain + b.plain,
        level,
    )


def term(x):
    if isinstance(x, Term):
        return x
    x = Fraction(x)
    if x.denominator == 1:
        return Term(lambda at: x, str(x), str(x), SUM if x < 0 else ATOM)
    latex = rf"{'-' * (x < 0)}\frac{{{abs(x.numerator)}}}{{{x.denominator}}}"
    return Term(lambda at: x, latex, str(x), SUM if x < 0 else PRODUCT)


def spelled(latex, meaning, level=ATOM):
    """What an author writes in LaTeX for `meaning`."""
    return Term(term(meaning).value, latex, None, level)


def variable(letter, key=None):
    """The variable whose value a point holds under `key`, by default its name."""
    plain = letter.lstrip("\\")
    return Term(lambda at: at[key or plain], letter, plain)


def logarithm(x):
    """Rounded, so it is only good for equal arguments, 1, and gaps far above the rounding."""
    return Term(lambda at: Fraction(math.log(x.value(at))), rf"\log({x.latex})", None, PRODUCT)


def _bind(letter, body):
    """A bound variable, the body built on it, and the body's value at a point and a value of it.

    Its key is an object of its own, so it captures nothing, whatever its letter.
    """
    key = object()
    x = variable(letter, key)
    inner = term(body(x))
    return x, inner, lambda at, value: inner.value(at | {key: Fraction(value)})


def abbreviation(letter, body):
    """The name, and the definition that gives it."""
    name = replace(variable(letter), value=body.value)
    return name, _definition(name, body)


def function(letter, parameter, body):
    """A Python function that builds calls, and the definition that gives it."""
    u, inner, value = _bind(parameter, body)

    def call(x):
        x = term(x)
        plain = x.plain and f"{letter}({x.plain})"
        return Term(lambda at: value(at, x.value(at)), f"{letter}({x.latex})", plain)

    return call, _definition(call(u), inner)


def _definition(head, body):
    return Term(None, f"{head.latex} = {body.latex}", f"{head.plain} = {body.plain}")


def sequence(letter):
    """A Python function from an index to the member, whose value a point holds as `a_1` does."""

    def member(i):
        i = term(i)
        return Term(lambda at: at[f"{letter}_{i.value(at)}"], f"{letter}_{{{i.latex}}}", None)

    return member


def ranged(kind, letter, lo, hi, body):
    """A `sum` or a `product` over the integers from lo to hi."""
    k, inner, value = _bind(letter, body)
    lo, hi = term(lo), term(hi)
    fold, sign = {"sum": (sum, r"\sum"), "product": (math.prod, r"\prod")}[kind]
    return Term(
        lambda at: fold(value(at, i) for i in range(int(lo.value(at)), int(hi.value(at)) + 1)),
        rf"{sign}_{{{k.latex}={lo.latex}}}^{{{hi.latex}}} {_held(inner, PRODUCT).latex}",
        f"{kind}({k.plain}, {lo.plain}, {hi.plain}, {inner.plain})",
        BINDER,
    )


def integral(letter, lo, hi, body, differential=r"\, d"):
    """Of a polynomial of degree 3 at most, for which Simpson's rule is exact."""
    x, inner, value = _bind(letter, body)
    lo, hi = term(lo), term(hi)

    def simpson(at):
        a, b = lo.value(at), hi.value(at)
        return (b - a) * (value(at, a) + 4 * value(at, (a + b) / 2) + value(at, b)) / 6

    latex = rf"\int_{{{lo.latex}}}^{{{hi.latex}}} {_held(inner, PRODUCT).latex}"
    plain = f"integral({x.plain}, {lo.plain}, {hi.plain}, {inner.plain})"
    return Term(simpson, f"{latex} {differential}{x.latex}", plain, BINDER)


def extreme(kind, letter, where, values, body):
    """A `max`, `min`, `sup` or `inf` over `where`, which is reached at one of `values`."""
    x, inner, value = _bind(letter, body)
    best = max if kind in ("max", "sup") else min
    latex = rf"\{kind}_{{{x.latex} {where}}} {_held(inner, PRODUCT).latex}"
    return Term(lambda at: best(value(at, v) for v in values), latex, None, BINDER)


def cases(branches, otherwise=None, word=""):
    """Of (value, condition) pairs. Where several conditions hold, each case is a reading."""

    def value(at):
        met = [x for x, condition in branches if condition.value(at)] or [otherwise]
        return term(met[int(at.get(OVERLAP, 0))]).value(at)

    rows = [f"{term(x).latex} & {word}{condition.latex}" for x, condition in branches]
    if otherwise is not None:
        rows.append(rf"{term(otherwise).latex} & \text{{otherwise}}")
    return Term(value, r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}", None, BINDER)


def within(x, lo, hi, interval=False):
    latex = rf"{x.latex} \in [{lo}, {hi}]" if interval else rf"{lo} \le {x.latex} \le {hi}"
    return Term(lambda at: lo <= x.value(at) <= hi, latex, f"{lo} <= {x.plain} <= {hi}")


def _at_the_rate(a, b):
    """Coefficients and fixed variables stay below 10, while the others go to 10^9."""
    return abs(a) <= 1000 * b


#: Each sign's test, and its spellings in LaTeX.
SIGNS = {
    "==": (operator.eq, ["="]),
    "<=": (operator.le, [r"\le", r"\leq", r"\leqslant"]),
    ">=": (operator.ge, [r"\ge", r"\geq", r"\geqslant"]),
    "<": (operator.lt, ["<"]),
    ">": (operator.gt, [">"]),
    "<~": (_at_the_rate, [r"\lesssim"]),
}


class Relation:
    def __init__(self, left, sign, right):
        self.left, self.sign, self.right = term(left), sign, term(right)
        self.latex = f"{self.left.latex} {SIGNS[sign][1][0]} {self.right.latex}"
        self.plain = self.left.plain and self.right.plain
        self.plain = self.plain and f"{self.left.plain} {sign} {self.right.plain}"

    def value(self, at):
        return SIGNS[self.sign][0](self.left.value(at), self.right.value(at))
