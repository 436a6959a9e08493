"""Small facts that the proof of Lemma B.1 passes over."""

from proofs_check.claims import Claim, Have, Induct
from proofs_check.paper.lemma_b1.model import LEVEL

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
