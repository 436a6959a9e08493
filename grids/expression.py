"""Typed arithmetic such as `10**100+1`: parsed into a tree, and never run as Python."""

import re
from dataclasses import dataclass
from typing import TypeAlias

from flint import arb, fmpq, fmpz

from grids.limits import MAX_DIGITS, MAX_EXPONENT_DIGITS, MAX_TOKENS


class Unreadable(Exception):
    """The text has no value. The message says why; the caller adds whose text it was."""


class TooLarge(Exception):
    """The value, or a step on the way to it, has too many digits to write out."""


@dataclass(frozen=True)
class Operation:
    operator: str
    left: "Tree"
    right: "Tree"


Tree: TypeAlias = Operation | fmpz

# A little above 10^MAX_DIGITS, so that the callers' own limits are the ones that users meet.
_MAX_BITS = 4 * MAX_DIGITS
_MAX_EXPONENT_BITS = 4 * MAX_EXPONENT_DIGITS
_SPELLINGS = str.maketrans("×·−{}\u00a0\u2009\u202f\t", "**-()    ")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TOKEN = re.compile(r" *([0-9.](?:[0-9.,_]| +(?=[0-9]))*+(?:[eE][+-]?[0-9]+)?|[-+*/^()])")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([, ])[0-9]{3}(?:\1[0-9]{3})*+|[0-9]++(?:_[0-9]++)*+|")
_DOTTED = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})++")


def parse(text: str, *, count: bool) -> Tree:
    """Read `text`. A `count` may have thousands separators; in a real, a comma is ambiguous."""
    text = text.strip().translate(_SPELLINGS).replace("**", "^")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
    tokens: list[str] = []
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None:
            raise Unreadable(
                f"has {text[position:].lstrip(' ')[0]!r}, which is no part of a number"
            )
        if len(tokens) == MAX_TOKENS:
            raise Unreadable(f"has more than {MAX_TOKENS} numbers and operators")
        tokens.append(match[1])
        position = match.end()
    if not tokens:
        raise Unreadable("is empty")
    return _Parser(tokens, count).read()


class _Parser:
    """Recursive descent with the usual precedence; `^` groups to the right."""

    def __init__(self, tokens: list[str], count: bool) -> None:
        self.pending = ["", *reversed(tokens)]
        self.count = count

    def read(self) -> Tree:
        tree = self.sum()
        if self.pending[-1]:
            raise Unreadable(f"has an unexpected {self.pending[-1][:20]!r}")
        return tree

    def take(self, *operators: str) -> str | None:
        return self.pending.pop() if self.pending[-1] in operators else None

    def sum(self) -> Tree:
        tree = self.product()
        while operator := self.take("+", "-"):
            tree = Operation(operator, tree, self.product())
        return tree

    def product(self) -> Tree:
        tree = self.power()
        while operator := self.take("*", "/"):
            tree = Operation(operator, tree, self.power())
        return tree

    def power(self) -> Tree:
        if sign := self.take("+", "-"):
            return Operation(sign, fmpz(0), self.power())
        base = self.atom()
        return Operation("^", base, self.power()) if self.take("^") else base

    def atom(self) -> Tree:
        if self.take("("):
            tree = self.sum()
            if not self.take(")"):
                raise Unreadable("has a bracket that is not closed")
            return tree
        if not self.pending[-1] or self.pending[-1] in "*/^)":
            raise Unreadable("lacks a number beside an operator")
        return _numeral(self.pending.pop(), self.count)


def _numeral(token: str, count: bool) -> Tree:
    if len(token) > 2 * MAX_DIGITS:
        raise TooLarge
    mantissa, _, exponent = token.lower().partition("e")
    if count and not exponent and _DOTTED.fullmatch(mantissa):
        raise Unreadable("is ambiguous, as its dot may be a decimal point or a thousands separator")
    integer, _, decimals = mantissa.partition(".")
    if "," in decimals or ("," in integer and not (count and _GROUPED.fullmatch(integer))):
        raise Unreadable("is ambiguous, as its comma may be a decimal comma or a separator")
    if not _GROUPED.fullmatch(integer):
        raise Unreadable("has digits that are not grouped in threes")
    if not re.fullmatch("[0-9_]*", decimals) or not re.search("[0-9]", mantissa):
        raise Unreadable("has a misplaced decimal point")
    decimals = decimals.replace("_", "")
    digits = fmpz(re.sub("[, _]", "", integer) + decimals)
    shift = fmpz(exponent.lstrip("+") or "0") - len(decimals)
    return Operation("*", digits, Operation("^", fmpz(10), shift)) if shift and digits else digits


def exact(tree: Tree) -> fmpq:
    """The tree's value. Raises `TooLarge` before it starts on a step that would be too long."""
    if not isinstance(tree, Operation):
        return fmpq(tree)
    left = exact(tree.left)
    value = (
        _power(left, _exponent(tree.right))
        if tree.operator == "^"
        else _apply(tree.operator, left, exact(tree.right))
    )
    if value.height_bits() > _MAX_BITS:
        raise TooLarge
    return value


def folded(tree: Tree) -> Tree:
    """An integer's tree, with every part that can be written out replaced by its value."""
    try:
        value = exact(tree)
    except TooLarge:
        assert isinstance(tree, Operation)
        left = folded(tree.left)
        if tree.operator in "+-*":
            return Operation(tree.operator, left, folded(tree.right))
        if tree.operator == "/" or (exponent := _exponent(tree.right)) < 0:
            raise Unreadable("has a division, so it may not be a whole number") from None
        if exponent.bit_length() > _MAX_EXPONENT_BITS:
            raise
        return Operation("^", left, exponent)
    if value.q != 1:
        raise Unreadable("has a part that is not a whole number")
    return value.p


def residue(tree: Tree, modulus: int) -> int:
    """The value of a `folded` tree, modulo `modulus`."""
    if not isinstance(tree, Operation):
        return int(tree % modulus)
    left = residue(tree.left, modulus)
    if tree.operator == "^":
        return pow(left, int(_exponent(tree.right)), modulus)
    return int(_apply(tree.operator, left, residue(tree.right, modulus))) % modulus


def ball(tree: Tree) -> arb:
    """The value of a `folded` tree at Arb's current precision, however large."""
    if not isinstance(tree, Operation):
        return +arb(tree)
    if tree.operator != "^":
        return _apply(tree.operator, ball(tree.left), ball(tree.right))
    base, exponent = ball(tree.left), _exponent(tree.right)
    sign = -1 if base < 0 and exponent % 2 else 1
    return sign * (exponent * abs(base).log()).exp()


def _exponent(tree: Tree) -> fmpz:
    value = exact(tree)
    if value.q != 1:
        raise Unreadable("has an exponent that is not a whole number")
    return value.p


def _power(base: fmpq, exponent: fmpz) -> fmpq:
    if base == 0 and exponent <= 0:
        raise Unreadable("raises 0 to a power that is not positive")
    if base.height_bits() <= 1:  # 0, 1 or -1, for which only the exponent's parity matters
        return base ** int(2 - exponent % 2)
    if (base.height_bits() - 1) * abs(exponent) > _MAX_BITS:
        raise TooLarge
    return base ** int(exponent)


def _apply(operator: str, left: fmpq | arb, right: fmpq | arb) -> fmpq | arb:
    if operator == "/":
        if right == 0:
            raise Unreadable("divides by zero")
        return left / right
    if operator == "*":
        return left * right
    return left + right if operator == "+" else left - right
