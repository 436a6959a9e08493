"""Twins that differ in a hypothesis, a quantifier, a definition, a lemma or a fixed variable."""

from tests.soundness.cases import FALSE, TRUE, UNDEFINED, case, hair, positive, rational, twins


def _either(rng, *groups):
    return list(rng.choice(groups))


def hypotheses(rng):
    c, p, gap = positive(rng), rational(rng), hair(rng)
    square = case(f"{c}*x^2 >= {c}*x", integer="x", at="x = 1/2")
    root = case(f"sqrt(x - ({p})) >= 0", given=f"x >= {p}", at=f"x = {p} - {gap}")
    empty = case(f"x <= {p}", given=f"x >= {p}; x <= {p}")
    named = case("f(x) >= x", given="x >= 0", define=f"f(x) = (1 + {c})*x", at="x = 1")
    return _either(
        rng,
        [square, square.but(right=FALSE, integer=())],
        [root, root.but(right=UNDEFINED, given=(f"x >= {p} - {gap}",))],
        [empty, empty.but(right=UNDEFINED, given=(f"x > {p}", f"x <= {p}"))],
        [
            empty,
            *(empty.but(right=UNDEFINED, given=(h,)) for h in ("false", "not true", "x/0 < 1")),
        ],
        [named, named.but(right=FALSE, define=(f"f(x) = (1 - {gap})*x",))],
        [case("x > 0", given="log(x) < 1"), case("x > 0", FALSE, "sqrt(x) < 1", at="x = 0")],
    )


def recurrences(rng):
    c, start, pole = positive(rng), rng.randint(-2, 2), rng.randint(3, 9)
    first, step, bound = rng.choice(
        [
            ("0", f"u(k-1) + {c}", f"u(n) == {c}*(n - ({start}))"),
            (f"{c}", "2*u(k-1)", f"u(n) == {c}*2^(n - ({start}))"),
            ("1", f"u(k-1)/(1 + {c})", "u(n) <= 1"),
            ("1", f"u(k-1) + u(k-1)^2*{c}", "1 <= u(n)"),
            ("2", "sqrt(2 + u(k-1))", "u(n) == 2"),
        ]
    )
    define = f"u(k) = if(k <= {start}, {first}, {step})"
    tight = case(bound, TRUE, f"n >= {start}", "n", define=define, at=f"n = {start}")
    holed = (f"u(k) = if(k <= {start}, {first}, {step} + 0/(k - {pole}))",)
    early = (f"u(k) = if(k <= {start}, {first} + 0/(k - ({start})), {step})",)
    return [
        *twins(rng, tight),
        tight.but(right=UNDEFINED, define=holed, at={"n": str(pole)}),
        tight.but(define=holed, given=(f"{start} <= n < {pole}",)),
        tight.but(right=UNDEFINED, define=early),
        tight.but(define=(f"u(k) = if(k <= {start}, {first} + 0/(k - {pole}), {step})",)),
        tight.but(right=UNDEFINED, integer=(), at={"n": f"{start} + 1/2"}),
    ]


def quantifiers(rng):
    p, gap = rational(rng), hair(rng)
    statement, wrong, right = rng.choice(
        [
            (f"forall(y, (y - ({p}))^2 >= x)", f"forall(y, (y - ({p}))^2 > x)", FALSE),
            ("forall(x, x^2 >= 0)", "forall(x, x <= 0)", FALSE),
            ("forall(y, y^2 + 1 > x)", f"forall(y, 1/(y - ({p}))^2 > x)", UNDEFINED),
            (
                "forall(y, implies(y < x, y < 0))",
                f"forall(y, implies(y < x + {gap}, y < 0))",
                FALSE,
            ),
            ("not forall(y, y <= x)", "not forall(y, y^2 >= x)", FALSE),
            ("forall(k, implies(integer(k), k^2 - k >= x))", "forall(k, k^2 - k >= x)", FALSE),
        ]
    )
    true = case(statement, given="x <= 0", at="x = 0")
    return [true, true.but(wrong, right)]


def sequences(rng):
    c = positive(rng)
    bound, given, point = rng.choice(
        [
            ("a(n) <= a(n + 2)", "forall(j, a(j) <= a(j + 1))", f"{c}"),
            ("2*a(n)*a(1) <= a(n)^2 + a(1)^2", "", "2"),
            (f"sum(k, 1, n, a(k)) <= {c}*n", f"forall(j, a(j) <= {c})", f"{c}"),
            ("sum(k, 1, n, a(k))^2 <= n*sum(k, 1, n, a(k)^2)", "", "1"),
            ("sum(k, 1, n, a(k + 1) - a(k)) == a(n + 1) - a(1)", "", "j^2"),
            ("abs(sum(k, 1, n, a(k))) <= sum(k, 1, n, abs(a(k)))", "", "1"),
            ("1 + sum(k, 1, n, a(k)) <= product(k, 1, n, 1 + a(k))", "forall(j, a(j) >= 0)", "0"),
            (f"integral(t, 0, n, a(t)) <= {c}*n", f"forall(j, 0 <= a(j) <= {c})", f"{c}"),
        ]
    )
    at = f"n = 2; a(j) = {point}"
    tight = case(bound, TRUE, f"n >= 1; {given}", "n", define="free a(j)", at=at)
    signed = tight.but("1/a(n) > 0", given=("forall(j, a(j) > 0)",))
    series = tight.but("sum(k, n, inf, a(k)) >= 0", UNDEFINED, given=("forall(j, 0 < a(j) <= 1)",))
    return [
        *twins(rng, tight),
        signed,
        signed.but(right=UNDEFINED, given=("forall(j, a(j) >= 0)",), at={"n": "2", "a(j)": "0"}),
        series.but(at={"n": "2", "a(j)": "1"}),
    ]


def orders(rng):
    c, gap = positive(rng), rng.choice(["1/10", "1/1000", "1e-9"])
    true, false = rng.choice(
        [
            (f"{c}*T + log(T) <~ T", f"T^(1 + {gap}) <~ T"),
            (f"log({c} + T) <~ log(T)", "log(T)*log(log(T)) <~ log(T)"),
            (f"sqrt(T) - {c}*T <~ T", "-T^2 <~ T"),
            (f"{c} <~ T - 2", f"{c} <~ T - 3"),
            (f"exp(T + {c}) <~ exp(T)", f"exp((1 + {gap})*T) <~ exp(T)"),
            ("sum(k, 1, floor(T), 1/k) <~ log(T)", f"sum(k, 1, floor(T), 1/k) <~ {c}"),
            ("Phi(-T) <~ exp(-T^2/2)", "Phi(-T) <~ exp(-T^2)"),
            ("T <~ T^2 and 1 <~ T", "T <~ T^2 and T <~ 1"),
        ]
    )
    scale = rng.choice(["K", "K^2", "exp(K)", "log(1 + K)"])
    fixed = case(f"{scale}*T <~ T", given="T >= 1; K >= 1", fixed="K")
    other = case("T <~ n", given=f"1 <= T <= {c}*n + 1; n >= 1")
    return _either(
        rng,
        *[[case(true, given="T >= 3"), case(false, FALSE, "T >= 3")]] * 3,
        [fixed, fixed.but(right=FALSE, fixed=()), fixed.but(right=FALSE, fixed=("T",))],
        [other, other.but(right=FALSE, given=("T >= 1", "n >= 1"))],
    )


def thresholds(rng):
    c, p, gap = positive(rng), rng.randint(1, 10**6), rng.choice(["1/10", "1/1000", "1e-9"])
    true, wrong, right = rng.choice(
        [
            (f"{c}*log(T) <= sqrt(T)", f"T^{gap.join('()')} <= {c}*log(T)", FALSE),
            (f"{p}*T <= T^2", f"{gap}*T^2 <= {p}*T", FALSE),
            (f"T/(T + {c}) > 1 - {gap}", f"T/(T + {c}) >= 1", FALSE),
            (f"1/(T - {p}) > 0", f"sqrt({p} - T) >= 0", UNDEFINED),
            (f"floor(T) > T - 1 and T != {p}", "floor(T) < T", FALSE),
            ("1/(T - floor(T) + 1) > 0", "1/(T - floor(T)) > 0", UNDEFINED),
            (f"Phi(T) > 1 - {gap}", "Phi(T) <= 1 - 1e-30", FALSE),
            (f"T + {p} <~ T - {c}", f"T*log(T) <~ T - {c}", FALSE),
            (f"sum(k, 1, floor(T), 1/k) >= {c}", f"sum(k, 1, floor(T), 1/k) <= {c}", FALSE),
        ]
    )
    large = case(true, eventually="T")
    fixed = case(f"T*x >= {c}", given="x > 0", fixed="x", eventually="T")
    return _either(
        rng,
        *[[large, large.but(wrong, right), large.but(right=UNDEFINED, given=(f"T <= {p}",))]] * 3,
        [fixed, fixed.but(right=FALSE, fixed=()), fixed.but(right=FALSE, given=("x >= 0",))],
    )


def lemmas(rng):
    c, gap, assumed = positive(rng), hair(rng), rng.random() < 0.4
    right = ("conditional", *TRUE) if assumed else TRUE
    tangent = case("log(1 + x) <= x", given="x > -1", assumed=assumed)
    cited = case(f"log(1 + {c}*y^2) <= {c}*y^2", right, uses=((tangent, {"x": f"{c}*y^2"}),))
    false = ((tangent.but("log(1 + x) < x", FALSE, assumed=False), {"x": f"{c}*y^2"}),)
    square = ((case("x <= x^2", integer="x", assumed=assumed), {"x": "y"}),)
    whole = case("y <= y^2", right, integer="y", uses=square, at="y = 1/2")
    pair = case("sum(k, 1, 2, f(k)) == f(1) + f(2)", define="free f(j)", assumed=assumed)
    summed = case("sum(j, 1, 2, j*k) == 3*k", right, uses=((pair, {"f(j)": "j*k"}),), at="k = 1")
    order = ((case(f"(1 + {c})*x <~ x", given="x > 0"), {"x": "y"}),)
    large = ((case(f"x >= {c}", eventually="x"), {"x": "y"}),)
    return _either(
        rng,
        [
            cited,
            cited.but(f"log(1 + {c}*y^2) <= {c}*y^2 - {gap}", FALSE, at={"y": "0"}),
            cited.but(f"log(1 + {c}*y^2) < {c}*y^2", FALSE, uses=false, at={"y": "0"}),
        ],
        [whole, whole.but(right=FALSE, integer=())],
        [summed, summed.but("5 == 3*k", FALSE)],
        [case(f"(1 + {c})*y <= y", FALSE, "y > 0", uses=order, at="y = 1")],
        [case(f"y >= {c}", FALSE, uses=large, at="y = 0")],
    )
