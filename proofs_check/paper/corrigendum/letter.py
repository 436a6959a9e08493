"""What stands and what falls, the readings that we granted, and our questions."""

from proofs_check.claims.errata import Corrigendum, Remark
from proofs_check.paper.corrigendum import corrections, misprints
from proofs_check.paper.corrigendum.notation import BLOG

_UPPER_BOUNDS = ("proposition1", "theorem1", "theorem2", "theorem3")
_LOWER_BOUNDS = ("theorem4.ratio", "theorem4.maximum")
_MENDED = [e.claims[0] for e in corrections.ERRATA if e.rank == "statement"]

CORRIGENDUM = Corrigendum(
    summary=(
        Remark(
            "The main upper bounds stand. Proposition 1 and Theorems 1 to 3 (Theorem 2 wherever "
            "its points form a grid) follow, with explicit constants, from textbook inequalities "
            "and named steps of modelling, and so do Theorem 4's lower bounds on the competitive "
            "ratio and on maximum regret.",
            holds=(*_UPPER_BOUNDS, *_LOWER_BOUNDS),
        ),
        Remark(
            "One result falls: Theorem 4's lower bound on excess regret, and with it the remark "
            "that the arithmetic grid is optimal for that criterion.",
            fails=("theorem4.excess", "arithmetic.optimal-excess"),
        ),
        Remark(
            "Five other statements, Proposition A.1 and Lemma B.1 among them, are false as printed "
            "but have a short mend. The remaining errors are misprints, constants and roundings.",
            holds=[f"{id}.repair" for id in _MENDED],
            fails=_MENDED,
        ),
        Remark(
            r"Readers should also know that the hypothesis of Theorem 3 needs "
            r"$T\ge1.3\times10^{10}$, and with five batches $T\ge1.2\times10^{83}$, far beyond the "
            "horizons that Section 6 names.",
            holds=["theorem3.horizons"],
        ),
    ),
    setting=(
        r"The notation is the paper's. Throughout, $2\le M\le T$, $t_0=0$, $t_M=T$ and "
        rf"${BLOG}(x)=1\vee\log x$, and the rewards are standardized sub-Gaussian."
    ),
    errata=(*corrections.ERRATA, *misprints.MISPRINTS, *misprints.ROUNDINGS),
    readings=(
        Remark(
            r"Two batches with $t_1\simeq\tau(\Delta)$ (Section 4) need $t_1<T$, which holds for "
            "a fixed gap once $T$ is large.",
            holds=["section4.known-gap"],
        ),
        Remark(
            "No arithmetic grid has $M=T$ (Section 4.1); the optimal rate is recovered at $M=T/2$.",
            holds=["arithmetic.optimal-rate"],
        ),
        Remark(
            "Section 4.3 opens with 8 in the exponent where (4) has 16; Lemma 2 holds with 8 too.",
            holds=["minimax.go-for-broke", "lemma2.sharper"],
        ),
        Remark(
            r"No $M\ge\log_2\log T$ meets the hypothesis of Theorem 3; its last clause holds for "
            "the policy that combines batches, as the text before it says.",
            holds=["theorem3.optimal"],
        ),
        Remark(
            r"In the proof of Theorem 4, the bound at $\Delta=1$ serves the second and third "
            "lines too.",
            holds=["theorem4.ratio.rate", "theorem4.maximum.rate"],
        ),
        Remark(
            "The sum over $t$ before Proposition A.1 runs over the average of the two setups, "
            "not their maximum.",
            holds=["propositionA1.worse-setup"],
        ),
    ),
    simulations=(
        r"We reran Figure 1's policy as printed, with $M=5$ and $\Delta=0.1$, over a range of what "
        "Section 6 leaves open. At every horizon that we tried, the minimax grid with Theorem 3's "
        "$a$ has $t_4>T$. We dropped that point, which leaves four batches, so our grid may not be "
        "the authors'. Figure 2's image is not in our source, and we have not seen the supplement "
        "or the authors' code."
    ),
    questions={
        "section6.beats-ucb2": "Which variance, which α for UCB2 and which constants in the test "
        "were used?",
        "section6.minimax-best": "Over which horizons was it seen, and how was the minimax grid "
        "kept below T?",
        "section6.student": "How many degrees of freedom were used?",
    },
)
