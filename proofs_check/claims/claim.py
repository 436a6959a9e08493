"""Claims as data: what is stated, and the steps and hints that may help to decide it.

Nothing here holds a verdict. Steps and hints are suggestions that the kernel checks.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, ClassVar, TypeAlias

#: Text in the statement language, an integer, a fraction, or a sympy expression.
Math: TypeAlias = Any


@dataclass(frozen=True, eq=False)
class Evidence:
    """What an experiment measured. `slack` is the smallest ratio of bound to measured value."""

    holds: bool
    summary: str
    slack: float | None = None


@dataclass(frozen=True, eq=False)
class Citation:
    """A lemma or an assumption, with values for its variables. The others keep their names."""

    source: Claim | Assumption
    values: Mapping[str, Math]


@dataclass(frozen=True, eq=False)
class Instance:
    """The `forall` hypotheses whose bound variable is `variable`, taken at `value`."""

    variable: str
    value: Math


@dataclass(frozen=True, eq=False)
class Law:
    """One of the kernel's laws of sums and integrals, which the library's proofs start from."""

    name: str
    values: Mapping[str, Math]


@dataclass(frozen=True)
class Doubt:
    """Why a claim may say more than its author meant, so that a counterexample may be unfair.

    A counterexample counts only if it meets the `proviso`. With no proviso, none counts.
    """

    why: str
    proviso: Math | None = None
    #: It bears only on where the statement has a value.
    on_domain: bool = False


@dataclass(frozen=True, eq=False)
class _Stated:
    id: str
    states: Math
    _: KW_ONLY
    given: Sequence[Math] = ()
    integer: Sequence[Math] = ()
    define: Sequence[str] = ()
    where: str = ""
    says: str = ""
    #: Where a reader found it.
    file: str | None = None
    line: int | None = None


@dataclass(frozen=True, eq=False)
class Assumption(_Stated):
    """A named fact taken on trust. Whatever cites it is `conditional` at best."""

    def at(self, **values: Math) -> Citation:
        return Citation(self, values)


@dataclass(frozen=True, eq=False, kw_only=True)
class Claim(_Stated):
    """A statement under hypotheses. docs/proving.md describes each field."""

    fixed: Sequence[Math] = ()
    eventually: Math | None = None
    proof: Sequence[Step] = ()
    repair: Repair | None = None
    constant: Math | None = None
    threshold: Math | None = None
    example: Mapping[str, Math] | None = None
    witness: Mapping[str, Math] | None = None
    growth: Math | None = None
    refutation: Sequence[Step] = ()
    reading: str = ""
    step_of: str = ""
    ours: bool = False
    uses: Sequence[str] = ()
    experiment: Callable[[], Evidence] | None = None
    #: What its reader would have the author look at again.
    warnings: Sequence[str] = ()
    doubts: Sequence[Doubt] = ()
    #: Its number in its display if its id is a label, or the label of its row if not.
    other_id: str | None = None
    _repaired: list[Claim] = field(default_factory=list, init=False, repr=False)

    def at(self, **values: Math) -> Citation:
        return Citation(self, values)

    @property
    def repaired(self) -> Claim:
        """The repair as a claim of its own, `<id>.repair`, which later proofs may cite."""
        if self.repair is None:
            raise AttributeError(f"claim {self.id!r} has no repair")
        if not self._repaired:
            changes = {k: v for k, v in vars(self.repair).items() if v is not None}
            bare = replace(self, repair=None, constant=None, threshold=None)
            bare = replace(bare, witness=None, growth=None, warnings=(), other_id=None)
            changes |= {"id": f"{self.id}.repair", "says": changes.pop("why")}
            self._repaired.append(replace(bare, refutation=(), uses=(), reading="", **changes))
        return self._repaired[0]


@dataclass(frozen=True, eq=False, kw_only=True)
class Repair:
    """The nearest true statement. A field left as None is the claim's own."""

    why: str
    states: Math | None = None
    given: Sequence[Math] | None = None
    integer: Sequence[Math] | None = None
    fixed: Sequence[Math] | None = None
    eventually: Math | None = None
    define: Sequence[str] | None = None
    proof: Sequence[Step] = ()
    constant: Math | None = None
    threshold: Math | None = None
    example: Mapping[str, Math] | None = None
    experiment: Callable[[], Evidence] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Observation:
    """An empirical claim, decided by a seeded experiment under a stated reading."""

    id: str
    where: str
    says: str
    reading: str
    experiment: Callable[[], Evidence]


Reason: TypeAlias = Citation | Claim | Assumption | Instance | Law


@dataclass(frozen=True, eq=False)
class _Justified:
    _: KW_ONLY
    by: Reason | Sequence[Reason] = ()
    proof: Sequence[Step] = ()
    why: str = ""

    @property
    def reasons(self) -> list[Citation | Instance | Law]:
        listed: Sequence[Any] = self.by if isinstance(self.by, list | tuple) else [self.by]
        return [r.at() if isinstance(r, Claim | Assumption) else r for r in listed]


@dataclass(frozen=True, eq=False)
class Have(_Justified):
    """Prove `formula`, and keep it as a hypothesis for the later steps."""

    formula: Math


@dataclass(frozen=True, eq=False)
class Link(_Justified):
    """One line of a chain that starts at the goal's left side."""

    value: Math
    relation: ClassVar[str]


class AtMost(Link):
    """The previous line is at most `value`."""

    relation = "<="


class Below(Link):
    """The previous line is less than `value`."""

    relation = "<"


class Equals(Link):
    """The previous line equals `value`."""

    relation = "=="


class AtLeast(Link):
    """The previous line is at least `value`."""

    relation = ">="


class Above(Link):
    """The previous line is greater than `value`."""

    relation = ">"


class Use(_Justified):
    """Keep the conclusions of lemmas as hypotheses, once their own hypotheses are proved."""

    def __init__(self, *reasons: Reason, why: str = "") -> None:
        super().__init__(by=reasons, why=why)


@dataclass(frozen=True, eq=False)
class Cases:
    """Finish the proof twice: where `condition` holds, and where it does not."""

    condition: Math
    then: Sequence[Step] = ()
    otherwise: Sequence[Step] = ()


@dataclass(frozen=True, eq=False)
class Induct:
    """Finish by induction on `variable` from `start`. `step` may use the goal at variable - 1."""

    variable: str
    start: Math
    base: Sequence[Step] = ()
    step: Sequence[Step] = ()


Step: TypeAlias = Have | Link | Use | Cases | Induct
