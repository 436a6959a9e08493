"""Small facts that the proof of Lemma B.1 passes over."""

from proofs_check.claims import Cases, Claim, Have, Induct, Use
from proofs_check.paper.lemma_b1.model import LEVEL, MIXTURE

#: The sum of 2^(m + 1) over the first k blocks, m = 0, …, k - 1.
BLOCKS = "blocks(k) = if(k <= 0, 0, blocks(k - 1) + 2^k)"

whole_power = Claim(
    id="aux.whole-power-of-two",
    says="A power of 2 is a positive integer.",
    given=["k >= 0"],
    integer=["k"],
    states="integer(2^k) and 2^k >= 1",
    proof=[Induct("k", 0)],
)

blocks_closed = Claim(
    id="aux.blocks-closed-form",
    says="The geometric sum of the peeling argument, in closed form.",
    define=[BLOCKS],
    given=["k >= 0"],
    integer=["k"],
    states="blocks(k) == 2^(k + 1) - 2",
    proof=[Induct("k", 0)],
)

last_block = Claim(
    id="aux.last-block",
    says="The block with index floor(log_2 tau) holds tau.",
    given=["tau >= 1", "K == floor(log(tau)/log(2))"],
    states="K >= 0 and 2^K <= tau < 2*2^K",
    proof=[Have("K*log(2) <= log(tau) < (K + 1)*log(2)")],
)

level_decreases = Claim(
    id="aux.level-decreases",
    says="The level decreases with time.",
    define=[LEVEL],
    given=["0 < s <= N <= c"],
    states="0 <= level(N, c) <= level(s, c)",
    proof=[Have("0 <= log(c/N) <= log(c/s)"), Have("2/N*log(c/N) <= 2/s*log(c/s)")],
)

cosh_bound = Claim(
    id="aux.cosh-bound",
    says="A fair sign is sub-Gaussian.",
    states="(exp(x) + exp(-x))/2 <= exp(x^2/2)",
)

rare_steps = Claim(
    id="aux.rare-steps",
    says="A step that is a fair sign times 3 once in 1000, and otherwise 0, meets the printed "
    "definition of sub-Gaussian.",
    define=[MIXTURE],
    states="mixture(x, 1/1000, 3) <= exp(x^2/2)",
    proof=[
        Cases(
            "x^2 <= 1/9",
            then=[
                Use(cosh_bound.at(x="3*x")),
                Have("exp(9*x^2/2) <= 1 + 9*x^2"),
                Have("1 + x^2/2 <= exp(x^2/2)"),
            ],
            otherwise=[
                Have("exp(3*x) <= exp(x^2/2)*exp(9/2)"),
                Have("exp(-3*x) <= exp(x^2/2)*exp(9/2)"),
                Cases(
                    "x^2 <= 1",
                    then=[Have("exp(3*x) <= 21 and exp(-3*x) <= 21"), Have("exp(x^2/2) >= 1.05")],
                    otherwise=[Have("exp(9/2) <= 91"), Have("exp(x^2/2) >= 3/2")],
                ),
            ],
        )
    ],
)
