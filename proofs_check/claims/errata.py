"""What a paper's checker would tell its authors. It is judgement and wording, never a verdict.

Each piece names the claims that it speaks of, and a report shows it only while their computed
verdicts bear it out. Text between dollar signs is LaTeX and is copied as it stands, so these
fields are written in Python and no reader fills them from a file.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

#: By consequence, worst first. A "misprint" is any slip that leaves the results as stated.
Rank = Literal["result", "statement", "misprint", "rounding"]


@dataclass(frozen=True, kw_only=True)
class Erratum:
    """One cause, with every claim that it breaks."""

    rank: Rank
    where: str
    printed: str
    should_read: str
    why: str = ""
    #: What is wrong in a few plain words, for a terminal.
    brief: str = ""
    #: The ids of the false claims, the chief one first. A slip of typography has none.
    claims: Sequence[str] = ()
    #: The ids of the claims that its words say still stand, other than the repairs.
    holds: Sequence[str] = ()


@dataclass(frozen=True)
class Remark:
    """Sentences that are true if the claims of `holds` stand and those of `fails` are false."""

    text: str
    holds: Sequence[str] = ()
    fails: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True)
class Corrigendum:
    #: What stands and what falls.
    summary: Sequence[Remark] = ()
    #: The notation and hypotheses that the entries share.
    setting: str = ""
    errata: Sequence[Erratum] = ()
    #: Where the paper leaves room, the readings under which it holds.
    readings: Sequence[Remark] = ()
    #: How the observations were judged, and what we would ask about each, by id.
    simulations: str = ""
    questions: Mapping[str, str] = field(default_factory=dict)
