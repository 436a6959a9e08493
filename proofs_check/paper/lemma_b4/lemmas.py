"""The lemmas behind Lemma B.4."""

from proofs_check.claims import Cases, Claim, Have, Use
from proofs_check.paper.minimax.parameter import (
    DEFINE,
    EXAMPLE,
    INTEGERS,
    LEMMA,
    alpha_range,
    small_log,
    wide_scale,
)

#: The weaker hypothesis under which the proof of (B.3) works.
WEAK = ("2 <= M <= T", "2^M <= log(4*T)")

#: The logarithm that the proof of (B.3) compares with both ell and log(2T/a^S(M - 5)).
INNER = "log((2*T)^(1 - S(M - 5)/S(M - 1)))"

weak_scale = Claim(
    id="aux.b4-scale",
    says="The hypothesis of Lemma B.4 gives x >= 1 even without its factor 6.",
    define=DEFINE,
    given=WEAK,
    example=EXAMPLE,
    states="x >= 1 and ell >= 15 and log(ell) >= 0",
    proof=[Use(alpha_range), Have("x >= 1"), Have("ell >= 15")],
)

power = Claim(
    id="aux.b4-power",
    says="The power of a in (B.3), in closed form.",
    define=DEFINE,
    given=["M >= 2", "T >= 2"],
    integer=["M"],
    example=EXAMPLE,
    states="a^S(M - 1) == 2*T*ell^(S(M - 3)/4)",
    proof=[Use(alpha_range), Cases("M >= 3", otherwise=[Have("M == 2")])],
)

inner_size = Claim(
    id="aux.b4-inner",
    says="The logarithm of (2T)^(1 - S(M-5)/S(M-1)) is 15x from M = 4 on, and at least 3x before.",
    define=DEFINE,
    given=["M >= 2", "T >= 2"],
    integer=["M"],
    example=EXAMPLE,
    states=f"0 <= S(M - 5) <= 2 and 3*x <= {INNER} <= ell",
    proof=[
        Use(alpha_range),
        Cases("M >= 5", otherwise=[Have("M <= 4"), Have("2^M <= 16")]),
    ],
)

_correction = Claim(
    id="aux.b4-correction",
    says="The logarithmic factor of a takes at most 2x from that logarithm.",
    given=["x >= 1", "0 <= g <= 1/4", "0 <= s <= 2"],
    example={"x": "1", "g": "0", "s": "0"},
    states="0 <= s*g*log(15*x) <= 2*x",
    proof=[Have("0 <= log(15*x) <= 4*x"), Have("0 <= s*g <= 1/2")],
)

inner_bounds = Claim(
    id="aux.b4-inner-bounds",
    says="The logarithm in (B.3) lies between x and ell.",
    define=DEFINE,
    given=WEAK,
    integer=INTEGERS,
    example=EXAMPLE,
    states=f"x <= log(2*T/a^S(M - 5)) <= {INNER} <= ell",
    proof=[
        Use(alpha_range, weak_scale, inner_size),
        Use(_correction.at(x="x", g="alpha(M)", s="S(M - 5)")),
    ],
)

powers_compare = Claim(
    id="aux.b4-powers",
    says="A larger base has the larger power, and 2 exceeds sqrt(15/(16e)).",
    given=["T > 0", "0 < y <= z", "s >= 0"],
    example={"T": "1", "y": "1", "z": "1", "s": "0"},
    states="2*T*z^s >= 2*T*y^s >= sqrt(15/(16*e))*T*y^s",
    proof=[Have("log(y) <= log(z)"), Have("s*log(y) <= s*log(z)"), Have("y^s <= z^s")],
)

upper_in_logs = Claim(
    id="aux.b4-upper-in-logs",
    says="Inequality (B.4) in logarithms, with h for alpha log(ell) and s for S(M - 2).",
    given=["x >= 6", "0 <= h <= x/5", "0 <= s <= 2"],
    example={"x": "6", "h": "0", "s": "0"},
    states="log(15) + s*h <= x",
    proof=[Have("s*h <= 2*h")],
)

upper_logarithm = Claim(
    id="aux.b4-upper-logarithm",
    says="The logarithm of (B.4).",
    define=DEFINE,
    given=LEMMA,
    example=EXAMPLE,
    states="log(15) + (2 - 2^(2 - M))*log(a) <= log(2*T)",
    proof=[
        Use(alpha_range, wide_scale, small_log.at(x="x", g="alpha(M)")),
        Use(upper_in_logs.at(x="x", h="alpha(M)*log(ell)", s="2 - 2^(2 - M)")),
    ],
)

exponential_wins = Claim(
    id="aux.b4-exponential",
    says="From y = 11 on, exp(y) exceeds 2250 y.",
    given=["y >= 11"],
    states="2250*y <= exp(y)",
)

powers_at_most_two = Claim(
    id="aux.b4-powers-at-most-two",
    says="Exponents of at most 2 and 1 may be raised to those values.",
    given=["z >= 1", "p <= 2", "0 <= q <= 2", "0 <= r <= 2"],
    example={"z": "1", "p": "0", "q": "0", "r": "0"},
    states="15^p*z^(q*r/4) <= 15^2*z",
    proof=[Have("q*r <= 4"), Have("q*r/4*log(z) <= log(z)"), Have("p*log(15) <= 2*log(15)")],
)

exponent_grows = Claim(
    id="aux.b4-exponent-grows",
    says="Powers of a number above 1 grow with the exponent.",
    given=["T > 0", "z >= 1", "0 <= s <= r"],
    example={"T": "1", "z": "1", "s": "0", "r": "0"},
    states="T*z^r >= T*z^s >= T",
    proof=[Have("0 <= s*log(z) <= r*log(z)")],
)

scaled = Claim(
    id="aux.b4-scaled",
    says="A positive factor does not change a sign.",
    given=["c > 0", "c*y >= 0"],
    example={"c": "1", "y": "0"},
    states="y >= 0",
)
