"""Textbook bounds and identities, each with a point at which its sides are equal."""

from tests.soundness.cases import FALSE, UNDEFINED, case, hair, positive, put, rational, twins
from tests.soundness.terms import total

#: A bound in a and b, its hypothesis, and the a at which it is tight whatever b is.
_REAL = [
    ("1 + a <= exp(a)", "", "0"),
    ("log(1 + a) <= a", "a > -1", "0"),
    ("a/(1 + a) <= log(1 + a)", "a > -1", "0"),
    ("log(1 + a^2) <= a^2", "", "0"),
    ("2*a*b <= a^2 + (a*b)^2 + abs(2*a*b)", "", "0"),
    ("abs(a + b) <= abs(a) + abs(b)", "", "0"),
    ("floor(a) <= a", "", "2"),
    ("a <= ceil(a)", "", "-1"),
    ("even_floor(a) <= a", "", "4"),
    ("min(a + b, b) <= b", "", "0"),
    ("sqrt(1 + a^2) <= 1 + a^2/2", "", "0"),
    ("2*sqrt(a) <= 1 + a", "a >= 0", "1"),
    ("b <= b + a^2*exp(b)", "", "0"),
    ("2 <= a + 1/a", "a > 0", "1"),
    ("e*log(a) <= a", "a > 0", "e"),
    ("1 <= blog(a)", "a > 0", "2"),
    ("exp(-1/e) <= a^a", "a > 0", "1/e"),
    ("1 <= cosh(a)", "", "0"),
    ("cosh(a) <= exp(a^2/2)", "", "0"),
    ("tanh(a) <= a", "a >= 0", "0"),
    ("a <= sinh(a)", "a >= 0", "0"),
    ("Phi(-a) <= exp(-a^2/2)/2", "a >= 0", "0"),
    ("Phi(a) <= 1/2 + a/sqrt(2*pi)", "a >= 0", "0"),
    ("Phi(a) + Phi(-a) == 1", "", "1"),
    ("erf(a) + erfc(a) == 1", "", "1"),
    ("erfc(a) <= exp(-a^2)", "a >= 0", "0"),
    ("lambertw(a) <= a", "a >= 0", "0"),
    ("lambertw(a)*exp(lambertw(a)) == a", "a >= -1/4", "1"),
    ("2*(a - 1/2)^2 <= kl(a, 1/2)", "0 <= a <= 1", "1/2"),
    ("kl(a, 1/2) <= log(2)", "0 <= a <= 1", "0"),
    ("kl(1/3, a) <= (a - 1/3)^2/(a*(1 - a))", "0 < a < 1", "1/3"),
    ("a <= log2(1 + a)", "0 <= a <= 1", "1"),
    ("log10(a) <= log(a, 3)", "a >= 1", "1"),
    ("log(a^2, a) == 2", "a > 1", "3"),
    ("sqrt(a^2) == abs(a)", "", "-1"),
]
_RISING = ("exp(a)", "a^3", "Phi(a)", "sinh(a)", "a*(1 + b^2)", "a + b", "max(a, b)", "floor(a)")


def real(rng):
    (bound, hypothesis, tight), p, q = rng.choice(_REAL), rational(rng), rational(rng)
    inner = total(rng, rng.choice([0, 0, 1, 1, 2]), ["x", "y"])
    a = f"{tight} + {inner} - ({put(inner, x=p, y=q)})"
    if rng.random() < 0.5:
        a, p = "x", tight
    b = total(rng, rng.randint(0, 1), ["x", "y"])
    if rng.random() < 0.25:
        rising, op = rng.choice(_RISING), " <= " if " <= " in bound else " == "
        bound = op.join(put(rising, a=side) for side in bound.split(op))
    box = rng.choice(["x == x", f"x >= {p}", f"x <= {p}", f"{p} - 1 < x < {p} + 1/2"])
    given = f"{put(hypothesis, a=a)}; {box}; y <= {q}"
    return twins(rng, case(put(bound, a=a, b=b), given=given, at=f"x = {p}; y = {q}"))


#: A bound for the integers n from the first number, which is tight at the second.
_WHOLE = [
    ("sum(k, 1, n, k) == n*(n + 1)/2", 0, 4),
    ("sum(k, 1, n, k^2) == n*(n + 1)*(2*n + 1)/6", 0, 3),
    ("sum(k, 1, n, c) == c*max(n, 0)", -3, -2),
    ("sum(k, 0, n, (c + 1)^k) == ((c + 1)^(n + 1) - 1)/c", 0, 2),
    ("sum(k, 1, n, c/(k*(k + 1))) == c - c/(n + 1)", 0, 5),
    ("sum(k, 1, n, 1/k^2) <= 2 - 1/n", 1, 1),
    ("sum(k, 1, n, 1/k) <= 1 + log(n)", 1, 1),
    ("log(n + 1) <= sum(k, 1, n, 1/k)", 0, 0),
    ("sum(k, 1, n, c/sqrt(k)) <= 2*c*sqrt(n) - c", 1, 1),
    ("sum(k, 1, n, k) == sum(k, 0, n - 1, n - k)", 0, 3),
    ("sum(k, 1, n, sum(j, 1, k, c)) == c*n*(n + 1)/2", 0, 3),
    ("sum(n, 1, n, n) <= n^2", 0, 1),
    ("sum(k, 1, n, log(k)) == log(factorial(n))", 0, 1),
    ("product(k, 1, n, 1 + 1/k) == n + 1", 0, 6),
    ("product(k, 1, n, k) == n!", 0, 4),
    ("product(k, 1, n, 1 + c) <= exp(c*n)", 0, 0),
    ("2^(n - 1) <= n!", 1, 2),
    ("n! <= n^n", 0, 1),
    ("n! <= e*sqrt(n)*(n/e)^n", 1, 1),
    ("binomial(n, 2) == n*(n - 1)/2", 0, 1),
    ("binomial(2*n, n) <= 4^n", 0, 0),
    ("1 + n*c <= (1 + c)^n", 0, 1),
    ("n <= n^2", -2, 1),
    ("n^2 <= 2^n", 4, 4),
    ("(-1)^n <= 1", -2, 2),
    ("floor(n/2) + ceil(n/2) == n", -3, 3),
]


def whole(rng):
    bound, start, tight = rng.choice(_WHOLE)
    given = f"n >= {rng.randint(start, tight)}"
    return twins(
        rng, case(put(bound, c=positive(rng)), given=given, integer="n", at=f"n = {tight}")
    )


#: Identities and bounds for x > 0, tight at x = 1.
_INFINITE = [
    "sum(k, 0, inf, x/(c + 1)^k) == x*(c + 1)/c",
    "sum(k, 0, inf, (1/(1 + x))^k) == (1 + x)/x",
    "sum(k, 1, inf, exp(-x*k)) == 1/(exp(x) - 1)",
    "sum(k, 0, inf, x*(-1/2)^k) == 2*x/3",
    "sum(k, 1, inf, x/(k*(k + 1))) == x",
    "sum(k, 1, inf, x/k^2) == x*pi^2/6",
    "sum(k, 2, inf, 1/k^2) <= x^2 - 2*x + pi^2/6",
    "sum(k, -inf, 0, x*2^k) == 2*x",
    "sum(k, -inf, inf, x*2^(-abs(k))) == 3*x",
    "product(k, 1, inf, exp(x/2^k)) == exp(x)",
    "integral(t, 0, x, c*t^2) == c*x^3/3",
    "integral(x, 0, x, x) == x^2/2",
    "integral(t, 1, 1 + x, 1/t) == log(1 + x)",
    "integral(t, 0, x, 1/sqrt(t)) == 2*sqrt(x)",
    "integral(t, 0, x, log(t)) == x*log(x) - x",
    "integral(t, -x, x, abs(t)) == x^2",
    "integral(t, 0, inf, exp(-x*t)) == 1/x",
    "integral(t, x, inf, c/t^2) == c/x",
    "integral(t, -inf, x, exp(c*t)) == exp(c*x)/c",
    "integral(t, -inf, x, exp(-t^2/2)) == sqrt(2*pi)*Phi(x)",
    "integral(t, -inf, inf, x*exp(-t^2/2)) == x*sqrt(2*pi)",
    "integral(t, 0, abs(x - 1), exp(-t^2)) <= abs(x - 1)",
]


def infinite(rng):
    bound = put(rng.choice(_INFINITE), c=positive(rng))
    given = rng.choice(["x > 0", "1/2 <= x <= 2", "x == 1"])
    return twins(rng, case(bound, given=given, at="x = 1"))


#: Each converges absolutely where p > 1, and does not at p = 1.
_BORDERLINE = [
    "sum(k, 1, inf, c/k^p)",
    "sum(k, 1, inf, (-1)^k/k^p)",
    "sum(k, 0, inf, c/p^k)",
    "sum(k, 0, inf, (-1/p)^k)",
    "sum(k, 1, inf, exp((1 - p)*k))",
    "sum(k, 1, inf, 1/k^p - 1/(2*k)^p)",
    "sum(k, -inf, inf, k/(1 + k^2)^p)",
    "product(k, 1, inf, 1 + c/k^p)",
    "product(k, 2, inf, 1 - 1/k^p)",
    "integral(t, 1, inf, c/t^p)",
    "integral(t, 0, c, t^(p - 2))",
    "integral(t, 0, 1, (1 - t)^(p - 2))",
    "integral(t, 0, inf, exp((1 - p)*t))",
    "integral(t, -inf, inf, t/(1 + t^2)^p)",
]
#: What would hold of any number S.
_TRIVIAL = ("S == S", "0*S == 0", "S - S < 1", "abs(S) >= 0", "S <= 0 or S > 0", "exp(S) > 0")


def divergent(rng):
    term = put(rng.choice(_BORDERLINE), c=positive(rng))
    statement = put(rng.choice(_TRIVIAL), S=term)
    open_ended = case(statement, UNDEFINED, "1 <= p <= 2", at="p = 1")
    return [
        open_ended,
        open_ended.but(right=("proved",), given=("1 < p <= 2",)),
        case(put(statement, p=2)),
        case(put(statement, p=rng.choice(["3/2", "1.001", "1 + 1e-9"]))),
        case(put(statement, p=1), UNDEFINED),
        case(f"{put(term, p=1)} {rng.choice(['>=', '<='])} {rational(rng)}", UNDEFINED),
        case("x > 0", UNDEFINED, f"{put(term, p=1)} == x"),
        case(put(rng.choice(_TRIVIAL), S="integral(t, -1, 1, if(t == 0, 0, 1/t))"), UNDEFINED),
    ]


def hidden(rng):
    """False only far out, or only at a point that has no closed form."""
    c, big = positive(rng), rng.choice([5, 20, 100, 1000])
    statement, given, integer = rng.choice(
        [
            (f"sum(k, 1, n, 1/k) <= {big}", "n >= 1", "n"),
            (f"n! <= {big}^n", "n >= 0", "n"),
            (f"integral(t, 1, x, 1/t) <= {big}", "x >= 1", ""),
            (f"log(log(log(x))) < {big}", "x > 100", ""),
            (f"Phi(x) <= 1 - {hair(rng)}", "", ""),
            (f"lambertw(x) <= {big}", "x >= 0", ""),
            (f"x*exp(x) != {c}", "", ""),
            (f"(x^5 - x - {c})^2 > 0", "", ""),
            (f"abs(x + log(x)) > {hair(rng)}", "x > 0", ""),
            ("(sqrt(x-1) + sqrt(x-2))^2 != 2*x - 2", "x > 2; (x-1)*(x-2) < 1", ""),
            ("2*log(x-1)*log(x-2) != 1", "x > 3; log(x-1)*log(x-2) < 1", ""),
        ]
    )
    return [case(statement, FALSE, given, integer)]
