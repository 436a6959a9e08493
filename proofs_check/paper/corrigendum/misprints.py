"""Misprints, constants and roundings, in the paper's order. None changes a theorem."""

from functools import partial

from proofs_check.claims.errata import Erratum
from proofs_check.paper.corrigendum.notation import BLOG, GRID, LOOK, REGRET

_misprint = partial(Erratum, rank="misprint")
_rounding = partial(Erratum, rank="rounding")

MISPRINTS = (
    _misprint(where="Section 2.2", printed=r"$\nu_i(dx)$", should_read=r"$\nu^{(i)}(dx)$"),
    _misprint(
        where="Lemma 1 (ii), proof",
        claims=["lemma1.ii.pulls"],
        printed=r"(1) with $\tau=\bar t$",
        should_read=r"(1) with $\tau=\bar t/2$, as in part (i)",
    ),
    _misprint(
        where="Figure 1, step 2(b)",
        printed=r"$\pi_t=\varepsilon_t^{[m]}$",
        should_read=r"$\pi_t=\varepsilon_{t-t_{m-1}}^{[m]}$",
    ),
    _misprint(
        where="Proposition 1, proof",
        claims=["proposition1.cases"],
        printed=rf"$t_{{\bar m}}<M-1$, and $t_{{{LOOK}}}=M-1$",
        should_read=rf"$\bar m<M-1$, and ${LOOK}=M-1$",
    ),
    _misprint(
        where="(5), and below it",
        claims=["proposition1.eq5"],
        printed=r"$B_{\bar m-1}\cap C_{\bar m}$",
        should_read=r"$A_{\bar m-1}\cap C_{\bar m}$",
    ),
    _misprint(
        where="Before Theorem 1",
        claims=["theorem1.small-gap"],
        holds=["theorem1.rate"],
        printed=rf"If ${LOOK}=M-1$, then $T\Delta\lesssim1/\Delta$",
        should_read=r"The same, for $M\ge3$.",
        why=r"For every $M$, the last term of (4) is at most $12/\Delta$, which suffices.",
    ),
    _misprint(
        where="After Theorem 2",
        printed=rf"$\sup_\Delta R_T({GRID},\Delta)$",
        should_read=rf"$\sup_\Delta {REGRET}$",
    ),
    _misprint(
        where="Section 4.3, after (6)",
        claims=["theorem3.both-cases"],
        printed="“the regret is bounded by $16a$”",
        should_read="$146a$.",
        why="The argument drops the factor 9 of (4); we do not claim that regret exceeds $16a$.",
    ),
    _misprint(
        where="Before Theorem 3",
        claims=["minimax.log-factor"],
        printed=r"The logarithmic factor is $\le2$",
        should_read=r"$\le180^{1/4}$.",
        why="It is 2.59 at $T=10^{50}$.",
    ),
    _misprint(
        where="Table 1, M = 3",
        brief="one exponent is wrong",
        claims=["table1.m3"],
        printed="$t_2$ is $T^{6/7}l_T^{-1/7}$",
        should_read="$T^{6/7}l_T^{-2/7}$",
    ),
    _misprint(
        where="Theorem 4, first line",
        printed=r"$1/\Delta_{\mathsf{xs}}$",
        should_read=r"$1/\Delta$",
    ),
    _misprint(
        where="Theorem 4, proof",
        claims=["theorem4.excess.one-term"],
        printed=r"$-1/\Delta_k$ inside the sum over $j$",
        should_read="Outside the sum, so that it counts once",
    ),
    _misprint(
        where="Theorem 4, proof",
        printed=r"$\max_{1\le k\le M}$ of terms with $t_{k+1}$",
        should_read=r"$\max_{1\le k\le M-1}$,",
        why="as there is no $t_{M+1}$",
    ),
    _misprint(
        where="After Lemma A.1",
        claims=["propositionA1.product"],
        printed="$P_i^t$ “is a product distribution”",
        should_read="A product of conditional laws.",
        why="The chain rule gives the same divergence.",
    ),
    _misprint(
        where="Before Proposition A.1",
        claims=["propositionA1.one-round"],
        printed=r"$\frac{1}{4}\exp(-t_{J(t)-1}\Delta^2/2)$",
        should_read=r"$\frac{\Delta}{4}\exp(-t_{J(t)-1}\Delta^2/2)$",
    ),
    _misprint(
        where="Lemma B.2, proof",
        claims=["lemmaB2.intervals-meet"],
        printed=r"$a^\ast\ge1/\sqrt{\theta}$",
        should_read=r"$e\vee a^\ast\ge1/\sqrt{\theta}$,",
        why="since $a^{M-1}$ may pass $T$",
    ),
    _misprint(
        where="Lemma B.3, proof",
        claims=["lemmaB3.five-z"],
        holds=["lemmaB3"],
        printed=r"$\ldots\le5z_{k-1}$ for $k\in[0,M-1]$",
        should_read=r"For $k\le M-2$,",
        why="which covers all that is used",
    ),
    _misprint(
        where="Lemma B.4, proof",
        claims=["lemmaB4.lower.factor-16"],
        printed=r"$[16\frac{15}{2^M-1}\log(2T)]^{1/4}$",
        should_read=r"$[\frac{15}{2^M-1}\log(2T)]^{1/4}$",
    ),
    _misprint(
        where="Lemma B.4, proof",
        claims=["lemmaB4.lower.exponent"],
        printed=r"$a^{S_{M-1}}=\ldots$ in the second display",
        should_read=r"$a^{S_{M-1}}\ge\ldots$,",
        why="since $S_{M-5}=0$ at $M=3$",
    ),
    _misprint(
        where="Lemma B.4, proof",
        claims=["lemmaB4.upper.left-side"],
        printed="“the left-hand side of (B.4)”",
        should_read="That of (B.5), divided by $(2T)^{S_{M-2}}$",
    ),
    _misprint(
        where="Lemma B.4, proof",
        claims=["lemmaB4.upper.hypothesis"],
        printed=r"“using $2^M\le\log(2T)/6$”",
        should_read=r"$2^M\le\log(4T)/6$,",
        why="as the lemma assumes",
    ),
)

ROUNDINGS = (
    _rounding(
        where="Equation (2)",
        brief="the bound on tau(Delta) can be short by up to 1",
        claims=["eq2", "theorem1.rounding"],
        printed=rf"$\tau(\Delta)\le\frac{{256}}{{\Delta^2}}{BLOG}(T\Delta^2/128)$",
        should_read="$+1$ on the right",
        why=r"$T=430$ and $\Delta=0.9$ give $317>316.38$",
    ),
    _rounding(
        where="Section 4.2",
        claims=["geometric.constants.previous-point"],
        holds=["geometric.constants"],
        printed=rf"$9\Delta a^{{{LOOK}}}\le9a\Delta\tau(\Delta)$",
        should_read=r"$\tau(\Delta)+1$ in place of $\tau(\Delta)$",
        why="the constant 2304 stands",
    ),
    _rounding(
        where="Section 4.3",
        claims=["minimax.exploration", "minimax.exploration.rounding"],
        printed=rf"$\Delta t_{{{LOOK}}}\le\Delta f(\tau(\Delta)-1)\le16a$",
        should_read=r"$f(\tau(\Delta)+1)$ in the first inequality, and $16a+33$ as the bound on "
        rf"$\Delta t_{{{LOOK}}}$",
    ),
    _rounding(
        where="the proof of Theorem 4",
        claims=["theorem4.excess.gap-one"],
        printed=r"the bound $t_1/4$ drawn from Proposition A.1 at $\Delta=1$",
        should_read="to be $t_1/4-1$",
    ),
)
