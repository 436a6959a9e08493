"""Statements as they are pasted, typed or built in sympy: to be read as they look, or refused."""

import re

from tests.soundness import bounds, terms
from tests.soundness.cases import FALSE, case
from tests.soundness.spelling import Speller

_RAISED = str.maketrans("0123456789-+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")
_MARKS = {
    "<=": "≤⩽≦",
    ">=": "≥⩾≧",
    "!=": "≠",
    " - ": (" − ", " – "),
    "*": "·×⋅∗",
    "/": "÷",
    "Phi": "Φ",
    "pi": "π",
    "inf": "∞",
    "sqrt": "√",
    "^": ("**",),
    " ": ("\u00a0", "\u2009", " \u200b"),
}
#: Pairs that a mathematician takes for two variables.
_TWO = ["𝒯T", "ℓl", "𝐱x", "𝔼E", "ℝR", "ϵε", "ϑθ", "ϕφ", "𝓃n", "𝔞a", "Tt"]
_ALSO_TWO = [("x1", "x_1"), ("x_12", "x_1_2"), ("ab", "a_b"), ("x_01", "x_1"), ("t(j)", "t_j")]


def _respelled(rng, text):
    def raised(match):
        return match[1].strip("()").translate(_RAISED) if rng.random() < 0.7 else match[0]

    text = re.sub(r"\^(\d+(?![\d.^e])|\(-\d+\))", raised, text)
    for plain, marks in _MARKS.items():
        text = text.replace(plain, rng.choice(marks)) if rng.random() < 0.4 else text
    return text


def marks(rng):
    family = rng.choice([bounds.real, bounds.whole, terms.values])
    file = rng.choice(["", "toml"])
    return [twin.but(typed=_respelled(rng, twin.statement), file=file) for twin in family(rng)]


def spellings(rng):
    family = rng.choice([bounds.real, bounds.whole, bounds.infinite, *[terms.values] * 4])
    latex = rng.random() < 0.6
    spell, file = Speller(rng, latex), "tex" if latex else rng.choice(["", "toml"])
    twins = (twin.but(typed=spell(twin.statement), file=file) for twin in family(rng))
    return [twin for twin in twins if twin.typed]


def exponents(rng):
    b, m, n = rng.randint(2, 5), rng.randint(2, 4), rng.randint(1, 3)
    exponent = rng.choice([f"{m}-{n}", f"{m}+{n}", f"-{m}+{n}", f"{m}{n}", f"-{m}"])
    plain, typed = rng.choice(
        [
            (f"{b}^({exponent})", f"{b}{exponent.translate(_RAISED)}"),
            (f"-{b}^({exponent})", f"-{b}{exponent.translate(_RAISED)}"),
            # What is raised is a whole exponent, so a further power is of all that stands before.
            (f"({b}^{m})^3", f"{b}{str(m).translate(_RAISED)}^3"),
        ]
    )
    misread = [f"{b}^({m}^3)", f"{b}^({m}^(-{n}))", f"{b}^{m} - {n}", f"({b}^{m})^(-{n})"]
    return [
        case(f"{plain} == {plain}", typed=f"{typed} == {plain}"),
        case(f"{plain} != {plain}", FALSE, typed=f"{typed} != {plain}"),
        *(
            case(f"{plain} == {other}", ("proved", "refuted"), typed=f"{typed} == {other}")
            for other in [rng.choice(misread)]
        ),
    ]


def letters(rng):
    a, b = rng.choice([*_TWO, *_ALSO_TWO])
    op = rng.choice(["<=", "==", ">="])
    statement, define = f"{a} {op} {b}", "free t(k)" * ("(" in a)
    return [case(statement, FALSE, define=define, typed=statement, unlike=(a, b))]


def settings(rng):
    """A file's setting holds for a name however that is spelled."""
    name, typed = rng.choice([("x", "x"), ("x", "𝑥"), ("x1", "x₁"), ("μ", "µ"), ("kl", "kl")])
    c, square = rng.randint(2, 9), rng.choice(["²", "^2"])
    true = case(f"{name}^2 >= {c * c}", given=f"{name} >= T; T >= {c}", file="toml")
    false = true.but(f"{name}^2 > {c * c}", FALSE)
    return [t.but(typed=t.statement.replace(f"{name}^2", typed + square)) for t in (true, false)]


def symbols(rng):
    """In sympy a symbol may carry a sign, or refuse to commute."""
    import sympy

    (p, q), c = sympy.symbols("p q", commutative=False), rng.randint(1, 9)
    x, whole = sympy.Symbol("x", real=True), sympy.Symbol("x", integer=True)
    return [
        case("false", FALSE, typed=sympy.Eq(c * p * q, c * q * p, evaluate=False)),
        case("false", FALSE, typed=sympy.Le(*map(sympy.Symbol, rng.choice(_TWO)))),
        case(f"{c}*x^2 >= x", FALSE, typed=c * x**2 >= x),
        case(f"{c}*x^2 >= x", integer="x", typed=sympy.Ge(c * whole**2, whole, evaluate=False)),
    ]
