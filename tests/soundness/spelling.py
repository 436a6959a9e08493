"""A plain statement as a person would type it, or set it in LaTeX."""

import ast
import re

from tests.soundness.oracle import tree

SUM, PRODUCT, POWER, ATOM = range(4)
#: For each function, the ways to write it in LaTeX and in typed text; a, b, c, d are its arguments.
_CALLS = {
    "abs": (r"\left|a\right|;\lvert a\rvert;|a|", "|a|;abs(a)"),
    "floor": (r"\lfloor a\rfloor;\left\lfloor a\right\rfloor", "⌊a⌋"),
    "even_floor": (r"(\lfloor a\rfloor_2)", "even_floor(a)"),
    "ceil": (r"\lceil a\rceil", "⌈a⌉"),
    "sqrt": (r"\sqrt{a};(a)^{1/2}", "√(a)"),
    "exp": (r"\exp(a);\exp\left(a\right);(e^{a})", "exp(a);(e^{a})"),
    "log": (r"\log(a);\ln\bigl(a\bigr)", "log(a);ln(a)"),
    "log2": (r"\log_2(a)", "log_2(a)"),
    "log10": (r"\log_{10}(a)", "log10(a)"),
    "log_base": (r"\log_{b}(a)", "log(a, b)"),
    "max": (r"\max\{a, b\};\max(a, b);((a) \vee (b))", "max{a, b};((a) ∨ (b))"),
    "min": (r"\min\{a, b\};((a) \wedge (b))", "min{a, b};((a) ∧ (b))"),
    "factorial": ("((a)!)", "((a)!)"),
    "binomial": (r"\binom{a}{b};{a \choose b}", "binomial(a, b)"),
    "Phi": (r"\Phi(a)", "Φ(a)"),
    "sum": (r"\left(\sum_{a=b}^{c} (d)\right)", "sum(a, b, c, d)"),
    "product": (r"\left(\prod_{a=b}^{c} (d)\right)", "product(a, b, c, d)"),
    "integral": (r"\left(\int_{b}^{c} (d)\,\mathrm{{D}}a\right)", "integral(a, b, c, d)"),
    "if_": (
        r"\left(\begin{cases} b & \text{if } a \\ c & \text{otherwise} \end{cases}\right)",
        "if(a, b, c)",
    ),
}
_SIGNS = {
    ast.Lt: ("<", "<"),
    ast.LtE: (r"\le", "≤"),
    ast.Eq: ("=", "="),
    ast.NotEq: (r"\neq", "≠"),
    ast.GtE: (r"\geq", ">="),
    ast.Gt: (">", ">"),
}


class Speller:
    def __init__(self, rng, latex):
        self.rng, self.latex = rng, latex

    def __call__(self, statement):
        """None for a statement that is more than one comparison."""
        whole = tree(statement)
        return self.at(whole, SUM) if isinstance(whole, ast.Compare) and not whole.ops[1:] else None

    def at(self, node, level):
        text, own = self.spelled(node)
        return text if own >= level else f"({text})"

    def spelled(self, node):
        match node:
            case ast.Constant(digits) if "e" in digits:
                return f"10^{{{digits.removeprefix('1e')}}}", POWER
            case ast.Constant(digits):
                return digits, ATOM
            case ast.Name(name):
                return {"pi": r"\pi ", "inf": r"\infty "}.get(name * self.latex, name), ATOM
            case ast.UnaryOp(_, inner):
                return f"-{self.at(inner, PRODUCT)}", SUM
            case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
                sign = "+" if isinstance(op, ast.Add) else "-"
                return f"{self.at(left, SUM)} {sign} {self.at(right, PRODUCT)}", SUM
            case ast.BinOp(left, ast.Pow(), right):
                return f"{self.at(left, ATOM)}^{{{self.at(right, SUM)}}}", POWER
            case ast.BinOp(left, ast.Div(), right):
                if self.latex and self.rng.random() < 0.7:
                    return rf"\frac{{{self.at(left, SUM)}}}{{{self.at(right, SUM)}}}", POWER
                return f"{self.at(left, PRODUCT)}/{self.at(right, POWER)}", PRODUCT
            case ast.BinOp(left, ast.Mult(), right):
                a, b = self.at(left, PRODUCT), self.at(right, POWER)
                bare = self.rng.random() < 0.6 and not b[0].isdigit() and "/" not in a
                return a + (" " if bare else r" \cdot " if self.latex else "·") + b, PRODUCT
            case ast.Compare(left, ops, others):
                signs = (_SIGNS[type(op)][not self.latex] for op in ops)
                rest = (f"{s} {self.at(side, SUM)}" for s, side in zip(signs, others, strict=True))
                return " ".join([self.at(left, SUM), *rest]), SUM
        return self.call(node.func.id, [self.at(a, SUM) for a in node.args]), ATOM

    def call(self, name, args):
        name = "log_base" if name == "log" and args[1:] else name
        if name not in _CALLS or (name in ("max", "min") and args[2:]):
            return (rf"\operatorname{{{name}}}" if self.latex else name) + f"({', '.join(args)})"
        shape = self.rng.choice(_CALLS[name][not self.latex].split(";"))
        filled = re.sub(
            r"(?<![A-Za-z\\])[a-d](?![A-Za-z])", lambda m: args["abcd".index(m[0])], shape
        )
        return filled.replace("{D}", "d")
