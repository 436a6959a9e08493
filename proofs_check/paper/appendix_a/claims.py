"""Lemma A.1 and Proposition A.1, as printed."""

import bounds
from proofs_check.claims import Claim
from proofs_check.paper.appendix_a.model import ANY_GRID, ANY_POLICY, POLICY, REGRET_AT_GAP, TESTING
from proofs_check.readers.formulas import text

#: The sum of Proposition A.1 over the first k batches, as printed and with the batches' sizes.
BY_END = "by_end(k, Delta) = if(k <= 0, 0, by_end(k - 1, Delta) + t(k)/4*exp(-t(k - 1)*Delta^2/2))"


lemmaA1 = Claim(
    id="lemmaA1",
    where="Lemma A.1",
    says="The two errors of any test between two laws add up to at least exp(-KL)/2.",
    reading="The label A names the two laws and the event. With an infinite divergence there is "
    "nothing to show.",
    define=TESTING,
    states=f"P1(A) + (1 - P2(A)) >= {text(bounds.lemmaA1().bound).replace('KL', 'KL(A)')}",
)

propositionA1 = Claim(
    id="propositionA1",
    where="Proposition A.1",
    says="Any M-batch policy has regret at least Delta times the sum over j of "
    "t(j)/4 exp(-t(j - 1) Delta^2/2), for some arms with gap Delta.",
    reading=ANY_POLICY,
    define=(*POLICY, BY_END),
    given=(*ANY_GRID, "Delta > 0"),
    integer=["T", "M"],
    states=f"{REGRET_AT_GAP} >= Delta*by_end(M, Delta)",
    uses=["lemmaA1"],
)
