"""What the features of a document work on, and how a function is declared to be a feature."""

import random
from dataclasses import dataclass, field
from fractions import Fraction

from tests.soundness.documents.tree import Relation, Term, variable

HALF = Fraction(1, 2)
#: The values at which the oracle tries a variable about which nothing is assumed.
ANYWHERE = (-3, 0, HALF, 2)
_LETTERS = {
    "variable": [*"abchmnpqrsvwxyz", r"\alpha", r"\beta", r"\theta", r"\rho", r"\tau"],
    "abbreviation": list("ADJLMRSVW"),
    "function": list("fgFGH"),
    "word": [a + b for a in ("my", "our", "the") for b in ("one", "two", "bit", "lot", "rest")],
}


def feature(slot, *, needs="", offers="", doubtful=False, weight=1):
    """Declares one way to fill a slot of a passage; compose.py lists the slots.

    Features go together if each word of their `needs` is among their `offers`. A `doubtful` one
    has two honest readings, so the product may refuse it. `weight` is its share of its slot.
    """

    def declare(function):
        function.slot, function.doubtful, function.weight = slot, doubtful, weight
        function.needs, function.offers = set(needs.split()), set(offers.split())
        return function

    return declare


@dataclass
class Part:
    """A little mathematics: a relation that is true and tight, with all that it takes."""

    true: Relation
    #: The values at which the oracle tries each variable. Some meet the hypotheses.
    values: dict
    #: A false twin, which the likely misreading makes true.
    lure: Relation | None = None
    given: list = field(default_factory=list)
    define: list = field(default_factory=list)
    integer: list = field(default_factory=list)
    fixed: list = field(default_factory=list)
    #: A key and its value that are not in force, and would make the lure true.
    stale: tuple = ()
    #: A variable that a relation beside it may share.
    subject: Term | None = None
    #: Lines of LaTeX that go around the mark and its formula.
    before: list = field(default_factory=list)
    after: list = field(default_factory=list)


def identity(left, right, values, misread=None, **keys):
    """`left` equals `right`, and would equal `misread` if it were misread."""
    lure = None if misread is None else Relation(left, "==", misread)
    return Part(Relation(left, "==", right), values, lure, **keys)


class Draft:
    """A document in the making."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.features = []
        self.preamble = []
        #: The lines that open the body, or a claims file.
        self.top = []
        self.files = {}
        #: The false relation, and a point at which it fails.
        self.planted = None
        self._unused = {kind: self.rng.sample(xs, len(xs)) for kind, xs in _LETTERS.items()}

    def pick(self, *options):
        return self.rng.choice(options)

    def chance(self, p):
        return self.rng.random() < p

    def small(self):
        return self.rng.randint(2, 5)

    def fresh(self, kind):
        """A name that the document has not used, so that its passages do not touch."""
        return self._unused[kind].pop()

    def variable(self):
        return variable(self.fresh("variable"))

    def macro(self):
        return "\\" + self.fresh("word")

    def index(self):
        """A letter that is never a free variable."""
        return self.pick(*"jkt")


@dataclass
class Passage:
    """One mark with its formula, or one claim of a claims file."""

    draft: Draft
    false: bool
    #: All that the features of its plan offer.
    offers: set
    parts: list
    #: What is printed before and after the formula's first relation.
    lead: str = ""
    tail: str = ""
    #: The keys whose values the formula itself states.
    printed: set = field(default_factory=set)

    def keys(self):
        """The (key, value) pairs that the mark or the setting must hold."""
        kinds = [k for k in ("define", "given", "integer", "fixed") if k not in self.printed]
        return [(k, x) for k in kinds for part in self.parts for x in getattr(part, k)]

    def decoy(self):
        """A display that is no claim, and that gives the wrong verdict if it is taken for one."""
        n = self.draft.small()
        return rf"\[ {n} \le {n + 1} \]" if self.false else rf"\[ {n + 1} \le {n} \]"
