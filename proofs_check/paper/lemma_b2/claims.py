"""Lemma B.2 as printed: the cost of going for broke on the geometric grid."""

import bounds
from proofs_check.claims import Claim
from proofs_check.readers.formulas import text

#: The two sides of the lemma.
COST, ALLOWANCE = text(bounds.lemmaB2().quantity), text(bounds.lemmaB2().bound)

LARGE = "a >= (M*T/log(T))^(1/M)"
GIVEN = ("T >= 1", "1 <= M <= log(T)", LARGE)


lemmaB2 = Claim(
    id="lemmaB2",
    where="Lemma B.2",
    says="On a geometric grid, going for broke costs at most 32 a blog(T Delta^2/32)/Delta.",
    reading="Delta is any positive number, as in the proof.",
    given=(*GIVEN, "Delta > 0"),
    integer=["T", "M"],
    states=f"{COST} <= {ALLOWANCE}",
)
