"""The whole paper, part by part."""

from proofs_check.claims.paper import Paper
from proofs_check.paper import PROOFS, exhibits
from proofs_check.paper.appendix_a import proofs as appendix_a
from proofs_check.paper.arithmetic import proofs as arithmetic
from proofs_check.paper.corrigendum.letter import CORRIGENDUM
from proofs_check.paper.exponents import proofs as exponents
from proofs_check.paper.geometric import proofs as geometric
from proofs_check.paper.lemma_b1 import proofs as lemma_b1
from proofs_check.paper.lemma_b2 import proofs as lemma_b2
from proofs_check.paper.lemma_b3 import proofs as lemma_b3
from proofs_check.paper.lemma_b3 import sums
from proofs_check.paper.lemma_b4 import proofs as lemma_b4
from proofs_check.paper.minimax import proofs as minimax
from proofs_check.paper.minimax import theorem3
from proofs_check.paper.section2 import proofs as section2
from proofs_check.paper.section3 import proofs as section3
from proofs_check.paper.section6 import claims as section6
from proofs_check.paper.table1 import claims as table1
from proofs_check.paper.theorem4 import proofs as theorem4

PAPER = Paper(
    title="Batched bandit problems",
    claims=(
        *section2.CLAIMS,
        exponents.alpha_range,
        *section3.CLAIMS,
        *arithmetic.CLAIMS,
        theorem4.optimal_excess,
        *geometric.CLAIMS,
        *minimax.CLAIMS,
        *theorem3.CLAIMS,
        *table1.CLAIMS,
        exponents.exponents,
        *theorem4.CLAIMS,
        *section6.CLAIMS,
        *appendix_a.CLAIMS,
        *lemma_b1.CLAIMS,
        *lemma_b2.CLAIMS,
        *sums.CLAIMS,
        *lemma_b3.CLAIMS,
        *lemma_b4.CLAIMS,
    ),
    citation=(
        "V. Perchet, P. Rigollet, S. Chassang and E. Snowberg, “Batched bandit problems”, "
        "The Annals of Statistics 44(2), 2016, 660–681."
    ),
    notation=(
        "Logarithms are natural, blog(x) is max(1, log x), and ⌊x⌋_2 is the largest even integer "
        "that is at most x. A ≲ B says that |A| ≤ C·B on the whole domain, for a constant C that "
        "depends only on the variables marked as fixed. R is the regret, t gives the times of the "
        "grid, and tau and m stand for the paper's tau(Delta) and m(Delta)."
    ),
    method=(
        "Our assumptions are textbook inequalities and steps of modelling, and some refutations "
        "use them too. The verdicts are computed by the program batched-bounds, and each proof and "
        "counterexample has a certificate that can be checked again. The encoding of the paper is "
        "our own, and the authors have not reviewed it."
    ),
    exhibits=(exhibits.table1, exhibits.figure2, exhibits.regret),
    corrigendum=CORRIGENDUM,
    proofs=PROOFS,
    # Each was the repair of a reading too strict, and is now the claim itself.
    former_ids={
        f"{id}.repair": id
        for id in (
            "proposition1.last-case",
            "theorem3.optimal",
            "theorem4.maximum.rate",
            "propositionA1.worse-setup",
        )
    },
)
