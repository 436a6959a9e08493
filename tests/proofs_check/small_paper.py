"""A paper of a few claims, one for each way that a claim can come out."""

from contextlib import contextmanager
from functools import cache, partial
from unittest import mock

from proofs_check import Paper, check
from proofs_check.claims import (
    Assumption,
    AtMost,
    Cases,
    Claim,
    Evidence,
    Have,
    Observation,
    Repair,
    Use,
)
from proofs_check.claims.errata import Corrigendum, Erratum, Remark
from proofs_check.paper import contents

half = Claim("aux.half", "floor(x) >= x/2", given=["x >= 1"], says="A floor keeps half.")
tail = Assumption(
    "assume.tail", "P(n) <= 1/n", given=["n >= 1"], define=["quantity P(n)"], says="A tail bound."
)
rounding = Claim(
    "rounding",
    "u <= floor(u)",
    given=["u >= 1"],
    where="Section 1, (1)",
    says="Rounding loses nothing, for any Delta <= 1 & 100% of <u>.",
    witness={"u": "3/2"},
    repair=Repair(
        why="Rounding down costs a factor of 2.",
        states="u <= 2*floor(u)",
        proof=[AtMost("2*floor(u)", by=half.at(x="u"))],
    ),
)
survivor = Claim(
    "survivor",
    "T <= 3*floor(T)",
    given=["T >= 1"],
    where="Theorem 1",
    says="A floor keeps a third.",
    uses=["rounding"],
    proof=[Have("T <= 2*floor(T)", by=rounding.repaired.at(u="T"), why="the repair")],
)
slip = Claim(
    "chance.slip",
    "n < n^2",
    given=["n >= 1"],
    where="Proof of Theorem 2",
    says="A square is larger.",
    step_of="chance",
    witness={"n": "1"},
)
chance = Claim(
    "chance",
    "P(n) <= 1",
    given=["n >= 1"],
    define=["quantity P(n)"],
    where="Theorem 2",
    says="The chance is at most 1.",
    uses=["survivor"],
    proof=[Use(tail), Cases("n >= 2")],
    experiment=partial(Evidence, True, "The largest chance was 0.4", 2.5),
)
alone = Claim("alone", "log(T) <~ T", given=["T >= 1"], where="Lemma 3", says="Logs are small.")
seen = Observation(
    id="seen",
    where="Section 6",
    says="One policy wins.",
    reading="We take α = 0.35.",
    experiment=partial(Evidence, False, "It lost by 3 ± 1."),
)
aside = Claim("aside", "x < x", where="Section 1", says="Nobody says so.", ours=True)
CORRIGENDUM = Corrigendum(
    summary=[Remark("Theorem 1 stands.", holds=["survivor"]), Remark("It falls.", fails=["alone"])],
    errata=[
        Erratum(
            rank="statement",
            where="Equation (1)",
            brief="a floor loses something",
            printed=r"$u\le\lfloor u\rfloor$",
            should_read=r"$u\le2\lfloor u\rfloor$",
            claims=["rounding"],
        ),
        Erratum(rank="result", where="Lemma 3", printed="So", should_read="Not", claims=["alone"]),
    ],
)
PAPER = Paper(
    title="A small paper",
    claims=(alone, rounding, survivor, chance, slip, seen, aside),
    corrigendum=CORRIGENDUM,
    former_ids={"survivor.repair": "survivor"},
)


@contextmanager
def installed():
    """Stand in for the paper."""
    with mock.patch.object(contents, "PAPER", PAPER):
        yield


@cache
def results():
    return check(paper=PAPER)
