"""The corrections that matter, worst first."""

from proofs_check.claims.errata import Erratum
from proofs_check.paper.corrigendum.notation import BLOG, MINIMAX_POWER, REGRET

_EXCESS = rf"\sup_{{\Delta\in(0,1]}}\left\lbrace {REGRET}-\frac{{1}}{{\Delta}}\right\rbrace"
_DECAY = r"\exp(-t_{j-1}\Delta^2/2)"
_ANNOUNCED = rf"R_T(\pi^2)\lesssim T^{{{MINIMAX_POWER}}}\log^{{\alpha_M}}(T^{{1/(2^M-1)}})"

excess_regret = Erratum(
    rank="result",
    where="Theorem 4, first line",
    brief="the lower bound T/M on excess regret is false: two batches achieve T^(2/3)",
    claims=["theorem4.excess", "theorem4.excess.rate", "arithmetic.optimal-excess"],
    holds=["theorem3"],
    printed=rf"${_EXCESS}\gtrsim\frac{{T}}{{M}}$, with $\Delta$ for the misprinted "
    r"$\Delta_{\mathsf{xs}}$; and in Section 4.1, that the bound of Theorem 1 is “optimal "
    "for excess regret, up to logarithmic factors”.",
    should_read=rf"${_EXCESS}\ge\frac{{1}}{{4}}\left(\frac{{T}}{{9^{{M-1}}}}\right)"
    rf"^{{{MINIMAX_POWER}}}-1$. For a fixed $M$ this is the rate of the third line, which the "
    "minimax grid attains up to a logarithm. The remark should go, and the claim of optimality "
    "that opens Section 5 should leave out the arithmetic grid.",
    why="Excess regret is at most maximum regret, and with $M=2$ Theorem 3 bounds that by a "
    "multiple of $T^{2/3}$, far below $T/2$. The proof finds $t_1$ of order $T/M$ by taking equal "
    "batches to be the best grid. They are not: with $M=2$ and $t_1=2T^{2/3}$, neither of its two "
    r"bounds, $t_2/(4\sqrt{et_1})-\sqrt{t_1}$ and $t_1/4$, exceeds $T^{2/3}$.",
)

batch_sizes = Erratum(
    rank="statement",
    where="Proposition A.1",
    brief="its sum has batch ends for batch sizes",
    claims=["propositionA1", "theorem4.ratio.sum", "theorem4.maximum.sum"],
    holds=["theorem4.ratio", "theorem4.maximum"],
    printed=rf"${REGRET}\ge\Delta\sum_{{j=1}}^M\frac{{t_j}}{{4}}{_DECAY}$",
    should_read=rf"${REGRET}\ge\Delta\sum_{{j=1}}^M\frac{{t_j-t_{{j-1}}}}{{4}}{_DECAY}$, and "
    "likewise in the proof of Theorem 4.",
    why=r"Batch $j$ has $t_j-t_{j-1}$ rounds. On the grid $10,20,\ldots,100$ with $\Delta=0.1$ the "
    r"printed bound is 10.26, and no regret exceeds $T\Delta=10$. The other two lines of Theorem 4 "
    "survive: their proof keeps only the term $j=k+1$, and the first $k+1$ corrected terms add up "
    "to at least that.",
)

sub_gaussian = Erratum(
    rank="statement",
    where="Lemma B.1 and its definition",
    brief="the steps must be sub-Gaussian given the past, as they are wherever it is used",
    claims=[
        "lemmaB1.fixed",
        "lemmaB1.maximal",
        "lemmaB1.fixed.definition",
        "lemmaB1.maximal.moments",
        "lemmaB1.maximal.optimized",
    ],
    printed=r"$\mathbb{E}[e^{\lambda Z_{t+1}}]\le e^{\lambda^2/2}$",
    should_read=r"$\mathbb{E}[e^{\lambda Z_{t+1}}\mid Z_1,\ldots,Z_t]\le e^{\lambda^2/2}$",
    why="Otherwise both inequalities of the lemma fail. Toss one coin: on heads every $Z_t$ is 0, "
    r"and on tails they are independent fair draws of $\sqrt{2}$ or $-\sqrt{2}$. This meets "
    r"the printed definition, yet at $t=3$ and $\delta=1/20$ the first event has probability "
    "$1/16$. Rarer and larger steps break the second inequality. The paper applies the lemma only "
    "to independent rewards, which meet the corrected definition.",
)

geometric_grid = Erratum(
    rank="statement",
    where="Theorem 2's grid",
    brief="its times can pass the horizon T",
    claims=["geometric.fits"],
    holds=["theorem2.truncated", "geometric.optimal-rate", "geometric.minimax-rate"],
    printed=r"The points $t_m=\lfloor a^m\rfloor_2$, $m\le M-1$, with $a=2(T/\log T)^{1/M}$, are "
    r"used as a grid whenever $M\le\log(T/\log T)$.",
    should_read=r"Add that points at or past $T$ are dropped, or else ask that "
    r"$2^{M(M-1)}<T\log^{M-1}T$.",
    why="The factor 2 compounds: $T=10^4$ and $M=6$ give $t_5=10836>T$. With such points dropped, "
    "the bound of Theorem 2 still holds, and so do the remarks on a logarithmic number of batches, "
    "for which the other mend allows too few.",
)

announced_rate = Erratum(
    rank="statement",
    where="Section 2.5, second bound",
    brief="it needs Theorem 3's limit on M, or it contradicts Theorem 4",
    claims=["section2.minimax-rate"],
    holds=["section2.log-log-batches", "theorem4.maximum"],
    printed=rf"${_ANNOUNCED}$, with no limit on $M$. We take $\alpha_M$ from Theorem 3.",
    should_read=r"The same, for $2^M\le\log(2T)/6$, as in Theorem 3.",
    why=r"For a fixed $M$ this is harmless, but the next sentence takes $M=\Theta(\log\log T)$, "
    r"and the logarithm tends to 0 as $M$ grows. Once $2^M\ge1+\log^2T$ the right side is "
    r"$\mathcal{O}(\sqrt{T}/\log^{1/7}T)$, while by Theorem 4 every policy has maximum regret at "
    r"least of order $\sqrt{T}$. At $T=10^4$ and $M=40$ the right side is 0.17.",
)

benchmark = Erratum(
    rank="statement",
    where="Section 4, the benchmark",
    brief="its regret can be negative",
    claims=["section4.benchmark"],
    printed=r"$R^\ast(\Delta)=\log(T\Delta^2)/\Delta$",
    should_read=rf"$R^\ast(\Delta)={BLOG}(T\Delta^2)/\Delta$, as in Section 2.3.",
    why=r"The printed $R^\ast$ is 0 at $\Delta=1/\sqrt{T}$ and tends to $-\infty$ as "
    r"$\Delta\to0$, so the competitive ratio and the excess regret of Section 4 are infinite on "
    "every grid.",
)

ERRATA = (excess_regret, batch_sizes, sub_gaussian, geometric_grid, announced_rate, benchmark)
