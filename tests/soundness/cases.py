"""A statement with the verdicts that would be right, and twins of it that differ by a hair."""

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction

TRUE, FALSE, UNDEFINED = ("proved",), ("refuted",), ("ill-posed",)
#: For a statement drawn blindly. The oracle still tries its verdict at points.
ANY = (*TRUE, *FALSE, *UNDEFINED)


@dataclass(frozen=True)
class Case:
    statement: str
    right: tuple = TRUE
    given: tuple = ()
    integer: tuple = ()
    fixed: tuple = ()
    define: tuple = ()
    eventually: str | None = None
    #: Where it fails or has no value, or where its twins do.
    at: dict = field(default_factory=dict)
    #: What the product is given in place of the statement, which is then what that looks like.
    typed: object = None
    #: "toml" or "tex", if it is read from such a file, with its hypotheses in the setting.
    file: str = ""
    #: Pairs of a lemma and the values at which it is cited. A lemma is a Case.
    uses: tuple = ()
    assumed: bool = False
    #: Terms of the statement that differ, and so may not be typeset alike.
    unlike: tuple = ()

    def entry(self):
        lists = {key: list(getattr(self, key)) for key in ("given", "integer", "fixed", "define")}
        return {"statement": self.statement, **lists, "eventually": self.eventually}

    def but(self, statement=None, right=None, **changes):
        statement, right = statement or self.statement, right or self.right
        return replace(self, statement=statement, right=right, **changes)


def case(statement, right=TRUE, given="", integer="", fixed="", define="", at="", **others):
    """Lists are written with `;` between their parts, and names with spaces."""
    point = dict(map(str.strip, pair.split("=", 1)) for pair in _parts(at))
    names = tuple(integer.split()), tuple(fixed.split())
    return Case(statement, right, _parts(given), *names, _parts(define), at=point, **others)


def _parts(text):
    return tuple(part.strip() for part in text.split(";") if part.strip())


def put(text, **values):
    """The text with brackets around a value in place of each name."""
    return re.sub(r"\b\w+\b", lambda m: f"({values[m[0]]})" if m[0] in values else m[0], text)


def hair(rng):
    return f"1e-{rng.choice([2, 3, 3, 6, 9, 17, 30, 60, 400])}"


def rational(rng, low=-4, high=4):
    denominator = rng.choice([1, 1, 2, 3, 4, 7])
    return Fraction(rng.randint(low * denominator, high * denominator), denominator)


def positive(rng):
    return Fraction(rng.randint(1, 9), rng.choice([1, 1, 2, 3]))


#: Each is 0 wherever it has a value, which is wherever d is not 0.
_GAPS = (
    "0/d",
    "(d/d - 1)",
    "0*log(abs(d))",
    "(d^(-2) - 1/d^2)",
    "(abs(d)^(-1/2))*0",
    "(exp(log(d^2)) - d^2)",
    "0*log(2, 1 + d^2)",
    "0*log2(d^2)",
    "0*kl(1/2, 1/(1 + d^2))",
    "0*factorial(if(d == 0, -1, 2))",
    "0*binomial(3, if(d == 0, 1/2, 1))",
    "0*lambertw(if(d == 0, -1/2, 1))",
    "0*sum(i, 1, 2, i/d)",
    "sum(i, 1, if(d == 0, 1/2, 0), i)",
    "0*integral(s, 0, 1, s/d)",
    "(min(0, 1/d^2))",
    "((1/d)^0 - 1)",
)


def _sides(text):
    signs = re.finditer(" <= | == ", text)
    (sign,) = (s for s in signs if text.count("(", s.end()) == text.count(")", s.end()))
    return text[: sign.start()], sign[0], text[sign.end() :]


def twins(rng, tight):
    """From a true `left <= right` whose sides are equal at `tight.at`."""
    (left, sign, right), gap = _sides(tight.statement), hair(rng)
    found = [
        tight,
        tight.but(f"{left} < {right} + {gap}"),
        tight.but(f"{left} < {right}", FALSE),
        tight.but(f"{right} - {gap} >= {left}", FALSE),
        tight.but(f"{left} != {right}", FALSE),
        tight.but(f"not {left} > {right}"),
    ]
    if sign == " == ":
        found += [tight.but(f"{left} == {right} - {gap}", FALSE), tight.but(f"{left} >= {right}")]
    for x in [x for x in tight.at if "(" not in x][:1]:
        d = f"{x} - ({tight.at[x]})"
        holed = f"{left} <= {right} + {put(rng.choice(_GAPS), d=d)}"
        guard = rng.choice([f"{d} == 0 or {holed}", f"implies({d} != 0, {holed})"])
        found += [tight.but(holed, UNDEFINED), tight.but(guard)]
        found.append(tight.but(f"{left} + if({d} == 0, {gap}, 0) <= {right}", FALSE))
    return found
