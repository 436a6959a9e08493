"""The lemmas behind Theorem 4."""

from functools import partial

from proofs_check.claims import Claim, Have, Induct, Instance, Use
from proofs_check.paper.appendix_a.claims import BY_END
from proofs_check.paper.appendix_a.model import ANY_GRID, GRID_EXAMPLE, POLICY, REGRET_AT_GAP
from proofs_check.paper.appendix_a.proofs import BY_SIZE, propositionA1
from proofs_check.paper.arithmetic.lemmas import decay, scaled, within_horizon
from proofs_check.paper.model import TIMES
from proofs_check.paper.section3.lemmas import ordered

RATIO_TERM = "t(k + 1)/(4*sqrt(e)*t(k))"
MAXIMUM_TERM = "t(k + 1)/(4*sqrt(e*t(k)))"
EXCESS_TERM = f"{MAXIMUM_TERM} - sqrt(t(k))"


def each_look(formula: str) -> str:
    """The formula for every k that has a t(k + 1)."""
    return f"forall(k, implies(integer(k) and 1 <= k <= M - 1, {formula}))"


on_any_grid = partial(Claim, define=[TIMES], given=ANY_GRID, integer=["T", "M"])

positive = on_any_grid(
    id="aux.lower-times",
    says="Every time of a grid from t(1) on lies between 1 and T.",
    given=(*ANY_GRID, "1 <= k <= M"),
    integer=["T", "M", "k"],
    states="1 < t(k) <= T",
    example=GRID_EXAMPLE | {"k": "1"},
    proof=[Use(ordered.at(i="1"), within_horizon)],
)

_TERM = "t(k)/4*exp(-t(k - 1)*Delta^2/2)"
_of_sums = partial(
    Claim,
    define=[TIMES, BY_END, BY_SIZE],
    given=(*ANY_GRID, "1 <= k <= n <= M"),
    integer=["T", "M", "k", "n"],
    example=GRID_EXAMPLE | {"k": "1", "n": "1", "Delta": "1"},
)

_telescoping = _of_sums(
    id="aux.lower-telescoping",
    says="The first k terms of the repaired sum add up to at least the printed k-th term.",
    given=(*ANY_GRID, "1 <= k <= M"),
    integer=["T", "M", "k"],
    example=GRID_EXAMPLE | {"k": "1", "Delta": "1"},
    states=f"by_size(k, Delta) >= {_TERM}",
    proof=[
        Induct(
            "k",
            1,
            step=[
                Use(within_horizon.at(k="k - 1"), Instance("j", "k - 1")),
                Use(decay.at(n="t(k - 2)/2", p="t(k - 1)/2", c="t(k - 1)")),
            ],
        )
    ],
)

_later_sizes = _of_sums(
    id="aux.lower-later-terms",
    says="The repaired sum is at least any one term of the printed sum.",
    states=f"by_size(n, Delta) >= {_TERM}",
    proof=[
        Induct(
            "n",
            "k",
            base=[Use(_telescoping), Have("by_size(n, Delta) == by_size(k, Delta)")],
            step=[
                Use(Instance("j", "n")),
                Use(scaled.at(x="t(n - 1)", y="t(n)", c="exp(-t(n - 1)*Delta^2/2)")),
            ],
        )
    ],
)

_not_negative = _of_sums(
    id="aux.lower-sum-not-negative",
    says="The printed sum is not negative.",
    given=(*ANY_GRID, "0 <= n <= M"),
    integer=["T", "M", "n"],
    example=GRID_EXAMPLE | {"n": "1", "Delta": "1"},
    states="by_end(n, Delta) >= 0",
    proof=[Induct("n", 0, step=[Use(positive.at(k="n"))])],
)

printed_term = _of_sums(
    id="aux.lower-printed-term",
    says="The printed sum is at least any one of its terms.",
    states=f"by_end(n, Delta) >= {_TERM}",
    proof=[
        Induct(
            "n",
            "k",
            base=[
                Use(_not_negative.at(n="k - 1")),
                Have(f"by_end(k, Delta) >= {_TERM}"),
                Have("by_end(n, Delta) == by_end(k, Delta)"),
            ],
            step=[Use(positive.at(k="n"))],
        )
    ],
)

one_term = Claim(
    id="aux.lower-one-term",
    says="Each single term of Proposition A.1's printed sum is a lower bound on regret.",
    define=(*POLICY, BY_SIZE),
    given=(*ANY_GRID, "Delta > 0", "1 <= k <= M"),
    integer=["T", "M", "k"],
    states=f"{REGRET_AT_GAP} >= Delta*{_TERM}",
    example=GRID_EXAMPLE | {"k": "1", "Delta": "1", "policy": "0"},
    proof=[
        Use(propositionA1.repaired, _later_sizes.at(n="M")),
        Use(scaled.at(x=_TERM, y="by_size(M, Delta)", c="Delta")),
    ],
)

_ratio_step = Claim(
    id="aux.lower-ratio-step",
    says="One more factor of 4 sqrt(e) B covers the next time.",
    given=["B > 0", "x > 0", "x <= (4*sqrt(e)*B)^(n - 1)", "y/(4*sqrt(e)*x) <= B"],
    states="y <= (4*sqrt(e)*B)^n",
    example={"B": "1", "x": "1", "y": "1", "n": "1"},
    proof=[
        Use(scaled.at(x="y/(4*sqrt(e)*x)", y="B", c="4*sqrt(e)*x")),
        Use(scaled.at(x="x", y="(4*sqrt(e)*B)^(n - 1)", c="4*sqrt(e)*B")),
    ],
)

_maximum_step = Claim(
    id="aux.lower-maximum-step",
    says="A root and a factor of 4 sqrt(e) B turn the exponent S(n - 2) into S(n - 1).",
    given=["B > 0", "x > 0", "x <= (4*sqrt(e)*B)^(2 - 2^(2 - n))", "y/(4*sqrt(e*x)) <= B"],
    states="y <= (4*sqrt(e)*B)^(2 - 2^(1 - n))",
    example={"B": "1", "x": "1", "y": "1", "n": "2"},
    proof=[
        Have("sqrt(x) <= (4*sqrt(e)*B)^(1 - 2^(1 - n))"),
        Use(scaled.at(x="y/(4*sqrt(e*x))", y="B", c="4*sqrt(e*x)")),
        Use(scaled.at(x="sqrt(x)", y="(4*sqrt(e)*B)^(1 - 2^(1 - n))", c="4*sqrt(e)*B")),
    ],
)


def _growth(name: str, term: str, exponent: str, step: Claim) -> Claim:
    return on_any_grid(
        id=f"aux.lower-{name}-growth",
        says="If no term exceeds B, then no time exceeds the matching power of 4 sqrt(e) B.",
        given=(*ANY_GRID, "B > 0", "t(1)/4 <= B", each_look(f"{term} <= B"), "1 <= n <= M"),
        integer=["T", "M", "n"],
        states=f"t(n) <= (4*sqrt(e)*B)^({exponent})",
        example=GRID_EXAMPLE | {"B": "10", "n": "1"},
        proof=[
            Induct(
                "n",
                1,
                step=[
                    Use(positive.at(k="n - 1"), Instance("k", "n - 1")),
                    Use(step.at(x="t(n - 1)", y="t(n)")),
                ],
            )
        ],
    )


ratio_growth = _growth("ratio", RATIO_TERM, "n", _ratio_step)
maximum_growth = _growth("maximum", MAXIMUM_TERM, "2 - 2^(1 - n)", _maximum_step)

_one_more_look = Claim(
    id="aux.lower-excess-look",
    says="A term of the excess regret bounds the next time by the last, with z for a root of it.",
    given=["V >= 1", "K >= 1", "0 < x <= K*z^2", "0 < z <= V", "y/(4*sqrt(e*x)) - sqrt(x) <= V/4"],
    states="y <= 9*K*V*z",
    example={"V": "1", "K": "1", "x": "1", "y": "1", "z": "1"},
    proof=[
        Have("y <= sqrt(e)*(V*sqrt(x) + 4*x)"),
        Have("sqrt(x) <= K*z"),
        Have("x <= K*V*z"),
        Have("0 < V*sqrt(x) + 4*x <= 5*K*V*z"),
        Have("sqrt(e) <= 9/5"),
    ],
)

_excess_step = Claim(
    id="aux.lower-excess-step",
    says="A term of the excess regret turns the exponent S(n - 2) into S(n - 1), at a factor of 9.",
    given=[
        "V >= 1",
        "n >= 2",
        "0 < x <= 9^(n - 2)*V^(2 - 2^(2 - n))",
        "y/(4*sqrt(e*x)) - sqrt(x) <= V/4",
    ],
    states="y <= 9^(n - 1)*V^(2 - 2^(1 - n))",
    example={"V": "1", "x": "1", "y": "1", "n": "2"},
    proof=[
        Have("9^(n - 2) >= 1"),
        Have("V^(1 - 2^(1 - n)) <= V"),
        Use(_one_more_look.at(K="9^(n - 2)", z="V^(1 - 2^(1 - n))")),
    ],
)

excess_growth = on_any_grid(
    id="aux.lower-excess-growth",
    says="If no term of the excess regret exceeds B, then each time is at most a power of B + 1.",
    given=(*ANY_GRID, "t(1)/4 - 1 <= B", each_look(f"{EXCESS_TERM} <= B"), "1 <= n <= M"),
    integer=["T", "M", "n"],
    states="t(n) <= 9^(n - 1)*(4*(B + 1))^(2 - 2^(1 - n))",
    example=GRID_EXAMPLE | {"B": "10", "n": "1"},
    proof=[
        Induct(
            "n",
            1,
            step=[
                Use(positive.at(k="n - 1"), Instance("k", "n - 1")),
                Use(_excess_step.at(V="4*(B + 1)", x="t(n - 1)", y="t(n)")),
            ],
        )
    ],
)

root = Claim(
    id="aux.lower-root",
    says="A bound T <= W^p gives T^(1/p) <= W.",
    given=["T > 0", "W > 0", "p > 0", "T <= W^p"],
    states="T^(1/p) <= W",
    proof=[Have("log(T) <= p*log(W)"), Use(scaled.at(x="log(T)", y="p*log(W)", c="1/p"))],
)
