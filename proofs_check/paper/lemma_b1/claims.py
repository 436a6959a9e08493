"""Lemma B.1 as printed: the deviations of a sub-Gaussian martingale."""

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.lemma_b1.model import MIXTURE, PRINTED
from proofs_check.readers.formulas import text

AS_PRINTED = (
    "Q is the largest chance among the sequences that meet the printed definition, which does not "
    "condition on the past."
)

THRESHOLD = text(bounds.fixed_threshold())

FIXED = f"tail(t, if(delta <= 1, {THRESHOLD}, 0)) <= {text(bounds.lemmaB1_fixed().bound)}"

SPAN = "4*tau/delta"
MAXIMAL = f"cross(tau, {SPAN}) <= {text(bounds.lemmaB1_maximal().bound)}"


fixed = Claim(
    id="lemmaB1.fixed",
    where="Lemma B.1, first inequality",
    says="The mean at time t reaches sqrt(2 log(1/delta)/t) with probability at most delta.",
    reading=f"{AS_PRINTED} For delta > 1 the level is not a real number, and is read as 0.",
    define=[*PRINTED, MIXTURE],
    given=["t >= 1", "delta > 0"],
    integer=["t"],
    states=f"Q_{FIXED}",
)

maximal = Claim(
    id="lemmaB1.maximal",
    where="Lemma B.1, second inequality",
    says=(
        "The mean reaches 2 sqrt(2 log(4 tau/(delta t))/t) at some time t <= tau with "
        "probability at most delta."
    ),
    reading=(
        f"{AS_PRINTED} Q_cross(tau, c) is that of reaching 2 sqrt(2 log(c/t)/t) at some "
        "t <= tau. For delta > 4 some of these levels are not real numbers, and are left out."
    ),
    define=[*PRINTED, MIXTURE],
    given=["tau >= 1", "delta > 0"],
    integer=["tau"],
    states=f"Q_{MAXIMAL}",
)
