"""Terms drawn blindly from the whole language, and statements whose truth the oracle computes."""

from fractions import Fraction

from tests.soundness import reals
from tests.soundness.cases import ANY, FALSE, UNDEFINED, case, put, rational
from tests.soundness.oracle import World

_TOTAL = (
    *("a + b", "a - b", "a*b", "-a", "a^2", "a^3", "a/(1 + b^2)", "abs(a)", "max(a, b)"),
    *("min(a, b)", "exp(a/4)", "sqrt(1 + a^2)", "log(1 + a^2)", "tanh(a)", "Phi(a)", "erf(a)"),
)
_JUMPING = ("floor(a)", "ceil(a)", "even_floor(a)", "if(a < b, a, 1)", "if(a == b, 1, b)")
_PARTIAL = (
    *("a/b", "log(a)", "sqrt(a)", "a^b", "a^(-2)", "a^(3/2)", "a^(1/3)", "blog(a)", "log2(a)"),
    *("log10(a)", "log(a, b)", "lambertw(a)", "factorial(a)", "binomial(a, b)", "kl(a/5, b/5)"),
    *("sinh(a)", "cosh(a)", "erfc(a)", "min(a, b, 1)", "max(a, 0, b)", "2^a", "(-1)^a", "0^a"),
)
#: Few names, so that bound variables hide free ones and each other.
_BOUND = ("k", "j", "x", "y")


def total(rng, depth, names, shapes=_TOTAL + _JUMPING):
    """A term that has a value everywhere."""
    if depth == 0:
        return rng.choice(names) if rng.random() < 0.75 else str(rational(rng))
    a, b = (total(rng, rng.randrange(depth), names, shapes) for _ in "ab")
    return put(rng.choice(shapes), a=a, b=b)


def anything(rng, depth, names):
    if depth == 0:
        return rng.choice([*names, *names, str(rng.randint(0, 4)), str(rational(rng)), "e", "pi"])
    kind, k = rng.random(), rng.choice(_BOUND)
    if kind < 0.2:
        lo, hi = (rng.choice([*names, -1, 0, 1, 1, 2, 3]) for _ in "ab")
        body = anything(rng, depth - 1, [*names, k, k])
        return f"{rng.choice(['sum', 'sum', 'product'])}({k}, {lo}, {hi}, {body})"
    a, b = (anything(rng, rng.randrange(depth), names) for _ in "ab")
    return put(rng.choice(_PARTIAL if kind < 0.6 else _TOTAL + _JUMPING), a=a, b=b)


def _around(term, given, define, at):
    """That the term lies between two close numbers; or that it has no value."""
    base = case(f"{term} <= 1", UNDEFINED, given, define=define, at=at)
    try:
        value = World(base.define, base.at)(term)
    except reals.Undefined:
        return [base, base.but(f"{term} == {term}"), base.but(f"0*({term}) != 0")]
    lo, hi = reals.ends(value)
    if not hi - lo < 1e-3 or abs(hi) > 1e30:
        raise reals.Unsure
    scale = 10 ** min(40, int(-reals.real.log10(hi - lo + 1e-45)))
    below, above = (Fraction(int(end * scale) + step, scale) for end, step in ((lo, -2), (hi, 2)))
    true = base.but(f"{below} < {term} < {above}", ("proved",))
    found = [true, true.but(f"{term} <= {below}", FALSE), true.but(f"{term} >= {above}", FALSE)]
    if reals.exact(value) and value.denominator < 10**200:
        found += [true.but(f"{term} == {value}"), true.but(f"{term} < {value}", FALSE)]
    return found


def _evaluated(rng, draw, define=lambda: ""):
    while True:
        values = {x: rng.choice([rational(rng), rng.randint(-1, 4)]) for x in "xy"}
        term, definitions = draw(), define()
        pinned = rng.random() < 0.6
        if not pinned:
            definitions += f"; at(x, y) = {term}"
            term = f"at({values['x']}, {values['y']})"
        at = "; ".join(f"{x} = {value}" for x, value in values.items()) if pinned else ""
        try:
            return _around(term, at.replace("=", "=="), definitions, at)
        except (reals.Unsure, OverflowError):
            continue


def values(rng):
    return _evaluated(rng, lambda: anything(rng, rng.randint(1, 3), ["x", "y"]))


def definitions(rng):
    """Calls of an abbreviation and of a recurrence, whose parameters shadow the variables."""

    def define():
        first, step = (anything(rng, 1, ["k", "x"]) for _ in "ab")
        join = rng.choice(["+", "*", "-", "/"])
        return (
            f"g(y, x) = x - y + {anything(rng, 2, ['x', 'y'])}; "
            f"u(k, x) = if(k <= {rng.randint(-1, 2)}, x + {first}, u(k-1, x) {join} ({step}))"
        )

    calls = ["g(x, y)", "g(y, x + 1)", "u(4, y)", "u(x, y)", "sum(k, 0, 3, g(k, y) + u(k, k))"]
    return _evaluated(rng, lambda: rng.choice(calls), define)


def quadratures(rng):
    smooth = tuple(shape for shape in _TOTAL if not shape.startswith(("abs", "max", "min")))

    def draw():
        body = total(rng, rng.randint(1, 2), ["s", "s", "x"], smooth)
        corner = rng.choice(["1", "1", "abs(s - 1/2)", "max(s, 1)", "floor(s)", "1/(s - 1/2)^2"])
        return (
            f"integral(s, {rng.choice(['-1', '0', 'y'])}, {rng.randint(1, 2)}, {corner}*({body}))"
        )

    return _evaluated(rng, draw)


def blind(rng):
    """Nothing is known of it, so only the oracle's points can fault its verdict."""
    left, right = (anything(rng, rng.randint(1, 2), ["x", "y"]) for _ in "ab")
    lo = rational(rng, -1, 2)
    given = f"{lo} {rng.choice(['<', '<='])} x <= {lo + rng.randint(1, 3)}; y > 0"
    integer = rng.choice(["", "", "x", "x y"])
    return [case(f"{left} {op} {right}", ANY, given, integer) for op in ("<=", ">")]
