"""Theorem 3 with explicit constants, its optimal rate, and the paragraph on switches."""

from dataclasses import replace
from functools import partial

from proofs_check.claims import Assumption, Cases, Claim, Have, Induct, Use
from proofs_check.paper.measuring import Experiments
from proofs_check.paper.minimax import claims
from proofs_check.paper.minimax.claims import (
    DEFINE,
    ORDERED_REGRET,
    RATE_USES,
    SETTING,
    SWITCHES,
    SWITCHING,
)
from proofs_check.paper.minimax.lemmas import FORMULA, formula_cost
from proofs_check.paper.minimax.parameter import (
    CHOICE,
    EXAMPLE,
    RATE,
    THEOREM,
    alpha_range,
    batches_range,
    logarithm_of,
    near_rate,
    near_root,
)
from proofs_check.paper.minimax.points import AT_ZERO_GAP, ON_TWO_BATCHES
from proofs_check.paper.minimax.proofs import valid_grid
from proofs_check.paper.minimax.terms import CHOSEN, ON_GRID, admissible
from proofs_check.paper.model import GRID, INTEGERS, REGRET, TIMES, regret_range
from proofs_check.paper.notation import U
from proofs_check.paper.section3.proofs import proposition1

experiments = Experiments("minimax")

#: 146 times the bounds on a: 2 sqrt(2) times the rate, or exp(8) sqrt(2T), rounded up.
_OF_RATE = 413
_OF_ROOT = 620_000

_BY_PROPOSITION_1 = Have(
    f"R(Delta, T, M) <= {FORMULA}", by=proposition1, proof=[Cases("m < M - 1")]
)

one_switch = Assumption(
    id="assume.one-switch-a-batch",
    where=SWITCHING,
    says="If each batch opens with the arm last pulled and turns to the other half way, or keeps "
    "to the arm committed to, it holds at most one switch. Here switches(j, T, M) is the most "
    "that any run makes in its first j batches. This is the paper's own argument, so what is "
    "checked is only the count of batches.",
    define=(TIMES, SWITCHES),
    given=(*GRID, "1 <= k <= M"),
    integer=("T", "M", "k"),
    states="switches(0, T, M) == 0 and 0 <= switches(k, T, M) - switches(k - 1, T, M) <= 1",
)

order_is_free = Assumption(
    id="assume.order-within-batch",
    where="Section 3.3",
    says="The order of the pulls within a batch changes neither what the test sees nor the "
    "number of pulls of each arm, so the regret R_halves of that order is the policy's regret.",
    define=(TIMES, REGRET, ORDERED_REGRET),
    given=(*GRID, "Delta >= 0"),
    integer=("T", "M"),
    states="R_halves(Delta, T, M) == R(Delta, T, M)",
)

_rate_in_logs = Claim(
    id="aux.minimax-optimal-in-logs",
    says="The logarithm of Theorem 3's rate over sqrt(T), with x for log(T)/(2^M - 1).",
    given=["0 < x <= 4/3", "0 <= g <= 1/4"],
    example={"x": "1", "g": "0"},
    states="x/2 + g*log(x) <= 1",
    proof=[Have("log(x) <= 1"), Have("g*log(x) <= g")],
)

_few_batches = Claim(
    id="aux.minimax-few-batches",
    says="Theorem 3's hypothesis puts M below log2(log T).",
    given=THEOREM,
    example=EXAMPLE,
    states="log(T) > 0 and M < log(log(T))/log(2) <= 2*log(log(T))",
    proof=[Use(alpha_range, logarithm_of.at(y="log(T)", z="2^M")), Have("M*log(2) < log(log(T))")],
)

switches_so_far = Claim(
    id="aux.minimax-switches-so-far",
    says="The first k batches hold at most k switches.",
    define=[TIMES, SWITCHES],
    given=[*GRID, "1 <= k <= M"],
    integer=["T", "M", "k"],
    example={"T": "4", "M": "2", "k": "1", "t(j)": "2*j"},
    states="0 <= switches(k, T, M) <= k",
    proof=[Induct("k", 1, base=[Use(one_switch)], step=[Use(one_switch)])],
)

rate = Claim(
    id="theorem3.rate",
    step_of="theorem3",
    where="Section 4.3, proof of Theorem 3",
    says="On the minimax grid, Proposition 1's formula is of the order of Theorem 3's rate.",
    define=DEFINE,
    given=SETTING,
    integer=INTEGERS,
    states=f"{FORMULA} <~ {RATE}",
    constant=_OF_RATE,
    example=AT_ZERO_GAP,
    uses=RATE_USES,
    proof=[Use(admissible, formula_cost.at(**CHOSEN), near_rate)],
)

theorem3 = replace(
    claims.theorem3,
    constant=_OF_RATE,
    example=AT_ZERO_GAP,
    experiment=partial(experiments.worst_regret_against_rate, _OF_RATE),
    proof=[Use(valid_grid, regret_range), _BY_PROPOSITION_1, Use(alpha_range, rate)],
)

optimal_rate = replace(
    claims.optimal_rate,
    constant="e",
    example={"T": "10", "M": "2"},
    proof=[
        Use(alpha_range, logarithm_of.at(y="log(T)", z="2^M")),
        Have("log(T) <= 2^M"),
        Use(_rate_in_logs.at(x="log(T)/(2^M - 1)", g="1/4 - 3/(4*(2^M - 1))")),
        Use(logarithm_of.at(y=RATE, z="e*sqrt(T)")),
    ],
)

enough_batches = replace(
    claims.enough_batches,
    constant=_OF_ROOT,
    example=AT_ZERO_GAP,
    proof=[Use(batches_range, _few_batches, admissible, formula_cost.at(**CHOSEN), near_root)],
)

optimal = replace(
    claims.optimal,
    constant=_OF_ROOT,
    example=AT_ZERO_GAP,
    experiment=partial(experiments.worst_regret_against_root, _OF_ROOT),
    proof=[Use(batches_range, valid_grid, regret_range), _BY_PROPOSITION_1, Use(enough_batches)],
)

horizons = Claim(
    id="theorem3.horizons",
    where="Theorem 3, hypothesis",
    says="Theorem 3 applies only from T = 1.3*10^10 on, and with five batches from 1.2*10^83.",
    ours=True,
    given=THEOREM,
    integer=["T", "M"],
    states="T >= 1.3*10^10 and implies(M >= 5, T >= 1.2*10^83)",
    example=EXAMPLE,
    proof=[
        Have("2^M >= 4"),
        Have("T >= 1.3*10^10", proof=[Have("log(2*T) >= 24")]),
        Cases("M >= 5", then=[Have("2^M >= 32"), Have("log(2*T) >= 192"), Have("T >= 1.2*10^83")]),
    ],
)

switch_count = Claim(
    id="minimax.switches.count",
    step_of="minimax.switches",
    where=SWITCHING,
    says="With the arms pulled in halves, no run on the minimax grid has log2(log T) switches.",
    define=[TIMES, U, SWITCHES],
    given=[*THEOREM, CHOICE, *ON_GRID],
    integer=["T", "M"],
    states="0 <= switches(M, T, M) <= M < log(log(T))/log(2)",
    example=ON_TWO_BATCHES,
    experiment=experiments.switches_against_log,
    proof=[Use(valid_grid, _few_batches, switches_so_far.at(k="M"))],
)

switches = replace(
    claims.switches,
    constant=_OF_ROOT,
    example=AT_ZERO_GAP,
    experiment=partial(experiments.switches_and_regret, _OF_ROOT),
    proof=[Use(batches_range, valid_grid, _few_batches, switch_count, order_is_free, optimal)],
)

CLAIMS = (theorem3, rate, horizons, optimal_rate, enough_batches, optimal, switches, switch_count)
