"""Hold a bound, written in sympy, to the exact regret of explore-then-commit."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from random import Random

import sympy
from hypothesis import HealthCheck, Phase, assume, find, settings, target
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample, Unsatisfiable

import bounds
from bounds.evaluation import as_formula
from grids import InputError
from grids.parsing import Number, parse_count
from grids.text import elided, short
from policies import Arms, ExploreThenCommit, Gaussian, exact_regret, strategies
from policies.shared import decimal

Case = tuple[ExploreThenCommit, Arms]

_GAP_NAMES = ("Delta", "Δ", "gap")


class BoundViolated(AssertionError):
    """The smallest counterexample found: the `policy`, the `arms`, their `regret`, the `bound`."""

    def __init__(self, policy: ExploreThenCommit, arms: Arms, regret: float, bound: float) -> None:
        super().__init__(policy, arms, regret, bound)
        self.policy, self.arms, self.regret, self.bound = policy, arms, regret, bound

    def __str__(self) -> str:
        own = self.policy.thresholds
        return (
            f"regret {self.regret:.10g} is {'above' if self.regret > self.bound else 'below'} "
            f"the bound {self.bound:.10g} at {_described((self.policy, self.arms))}"
            + (f" and thresholds {list(own)}" if own else "")
        )


@dataclass(frozen=True)
class BoundHeld:
    """How hard a bound was tested. Sampling proves nothing."""

    cases: int
    informative: int
    """The cases that could have failed: an upper bound below TΔ, or a lower bound above 0."""
    closest: float
    """The largest share of an upper bound that regret took, or of regret that a lower one took."""


def assert_regret_bound(
    bound: sympy.Expr | bounds.Statement,
    *,
    lower: bool = False,
    given: Iterable[sympy.Basic] = (),
    cases: st.SearchStrategy[Case] | None = None,
    examples: Number = 300,
    seed: Number = 0,
) -> BoundHeld:
    """Search for a case whose exact regret is above `bound`, or below it with `lower`.

    The bound and the relations in `given` may use symbols named T, M and Delta, and the functions
    of `bounds`, such as `grid_time(1)`. A `Statement` brings its own direction and hypotheses.
    By default the arms are sub-Gaussian for an upper bound, and standard Gaussian for a lower one.

    A counterexample is shrunk, and raised as `BoundViolated`. It is beyond the numerical error, so
    there are no false alarms. The assertion also fails if no case could have broken the bound.
    """
    __tracebackhide__ = True
    hypotheses = list(given)
    if isinstance(bound, bounds.Statement):
        if bound.relation not in ("<=", ">=") or not isinstance(bound.quantity, bounds.regret):
            raise InputError(
                f"{bound.name} is not an explicit bound on regret at one gap; "
                "pass its `bound` times a constant"
            )
        lower, hypotheses = bound.relation == ">=", [*hypotheses, *bound.hypotheses]
        bound = bound.bound
    search = _Search(bound, hypotheses, lower)
    if cases is None:
        cases = strategies.cases(arms=Gaussian) if lower else strategies.cases()
    options = settings(
        max_examples=parse_count(examples, "examples", most=10**7),
        phases=(Phase.generate, Phase.target, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        database=None,
        deadline=None,
    )
    random = Random(parse_count(seed, "seed", least=0, most=2**128))
    smallest = None
    with suppress(NoSuchExample, Unsatisfiable):
        smallest = find(cases, search.fails, settings=options, random=random)
    if smallest:
        raise BoundViolated(*smallest, exact_regret(*smallest).value, search.bound_at(smallest))
    if not search.informative:
        raise AssertionError(
            f"the bound was not tested: it is trivial in all {search.cases} cases drawn"
            if search.cases
            else "the bound was not tested: no case drawn meets its hypotheses"
        )
    return BoundHeld(search.cases, search.informative, search.closest)


class _Search:
    def __init__(self, bound: sympy.Expr, hypotheses: list[sympy.Basic], lower: bool) -> None:
        self._bound, self._hypotheses, self._lower = as_formula(bound), hypotheses, lower
        self.cases, self.informative, self.closest = 0, 0, 0.0
        symbols = {x for f in (bound, *hypotheses) for x in as_formula(f).free_symbols}
        if unknown := sorted({symbol.name for symbol in symbols} - {"T", "M", *_GAP_NAMES}):
            raise InputError(
                f"the bound has no value for {', '.join(unknown)}; use only T, M and Delta, "
                "with bounds.grid_time(j) for the times"
            )

    def bound_at(self, case: Case) -> float:
        value: Decimal = bounds.evaluate(self._bound, grid=case[0].grid, **_gap(case))
        return float(value)

    def fails(self, case: Case) -> bool:
        policy, arms = case
        try:
            assume(all(bounds.holds(h, grid=policy.grid, **_gap(case)) for h in self._hypotheses))
            bound = self.bound_at(case)
        except InputError as error:
            raise InputError(f"at {_described(case)}, {error}") from None
        regret = exact_regret(policy, arms)
        self.cases += 1
        self.informative += bound > 0 if self._lower else bound < policy.T * regret.gap
        small, large = (bound, regret.value) if self._lower else (regret.value, bound)
        if small > 0 and large > 0:
            share = min(small / large, 1e300)
            self.closest = max(self.closest, share)
            target(share)
        return small - large > regret.error + 1e-13 * min(abs(bound), regret.value)


def _gap(case: Case) -> dict[str, Number]:
    return dict.fromkeys(_GAP_NAMES, case[1].gap)


def _described(case: Case) -> str:
    policy, arms = case
    times = ",".join(elided([short(time) for time in policy.grid.times]))
    return f"T = {short(policy.T)}, Δ = {decimal(arms.gap)}, on the grid {times} with {arms}"
