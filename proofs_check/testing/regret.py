"""Hold a bound, written in sympy, to the exact regret of explore-then-commit."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from random import Random

import sympy
from hypothesis import HealthCheck, Phase, find, reject, settings, target
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample, Unsatisfiable

import bounds
from bounds.evaluation import as_formula
from grids import InputError
from grids.parsing import Number, is_list, parse_count, parse_real
from grids.text import elided, quoted, short
from policies import Arms, ExploreThenCommit, Gaussian, exact_regret, strategies
from policies.shared import decimal
from proofs_check.testing.seeding import without_local_constants

Case = tuple[ExploreThenCommit, Arms]

_GAP_NAMES = ("Delta", "Δ", "gap")
_CASES_FORM = "pass one of policies and arms, such as cases(any_grids())"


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
    bound: sympy.Expr | bounds.Statement | float,
    *,
    lower: bool = False,
    given: sympy.Basic | Iterable[sympy.Basic] = (),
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
    hypotheses = list(given) if is_list(given) else [given]
    if isinstance(bound, int | float):
        bound = sympy.Rational(parse_real(bound, "bound"))
    if cases is not None and not isinstance(cases, st.SearchStrategy):
        raise InputError(f"cases = {quoted(cases)} is not a strategy; {_CASES_FORM}")
    if isinstance(bound, bounds.Statement):
        if bound.relation not in ("<=", ">=") or not isinstance(bound.quantity, bounds.regret):
            raise InputError(
                f"{bound.name} is not an explicit bound on regret at one gap; "
                "pass its `bound` times a constant"
            )
        lower, hypotheses = bound.relation == ">=", [*hypotheses, *bound.hypotheses]
        bound = bound.bound
    search = _Search(bound, hypotheses, lower)
    default = strategies.cases(arms=Gaussian) if lower else strategies.cases()
    options = settings(
        max_examples=parse_count(examples, "examples", most=10**7),
        phases=(Phase.generate, Phase.target, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        database=None,
        deadline=None,
    )
    random = Random(parse_count(seed, "seed", least=0, most=2**128))
    smallest = None
    with suppress(NoSuchExample, Unsatisfiable), without_local_constants():
        smallest = find(
            default if cases is None else cases, search.steers, settings=options, random=random
        )
    if smallest:
        while cases is None and (smaller := next(filter(search.fails, _rescaled(smallest)), None)):
            smallest = smaller
        raise BoundViolated(*smallest, exact_regret(*smallest).value, search.bound_at(smallest))
    if not search.informative:
        raise AssertionError(
            f"the bound was not tested: it is trivial in all {search.cases} cases drawn"
            if search.cases
            else "the bound was not tested: no case drawn meets its hypotheses; "
            "pass `cases` that do, as the default ones stop at T = 10^6"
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
        return float(bounds.evaluate(self._bound, grid=case[0].grid, **_gap(case)))

    def steers(self, case: Case) -> bool:
        """`fails`, which also tells hypothesis how near the case came."""
        verdict = self._verdict(case)
        if verdict is None:
            reject()
        target(verdict[1])
        return verdict[0]

    def fails(self, case: Case) -> bool:
        verdict = self._verdict(case)
        return verdict is not None and verdict[0]

    def _verdict(self, case: Case) -> tuple[bool, float] | None:
        """Whether the bound fails, and the share of it taken. None outside the hypotheses."""
        if not isinstance(case, tuple) or len(case) != 2:
            raise InputError(f"cases drew {quoted(case)}; {_CASES_FORM}")
        policy, arms = case
        try:
            if not all(bounds.holds(h, grid=policy.grid, **_gap(case)) for h in self._hypotheses):
                return None
            bound = self.bound_at(case)
        except InputError as error:
            raise InputError(f"at {_described(case)}, {error}") from None
        regret = exact_regret(policy, arms)
        small, large = (bound, regret.value) if self._lower else (regret.value, bound)
        share = min(small / large, 1e300) if small > 0 and large > 0 else 0.0
        self.cases += 1
        self.informative += bound > 0 if self._lower else bound < policy.T * regret.gap
        self.closest = max(self.closest, share)
        return small - large > regret.error + 1e-13 * min(abs(bound), regret.value), share


def _rescaled(case: Case) -> Iterator[Case]:
    """Smaller cases of the same shape: times shrink together, and TΔ² may stay as it is.

    Hypothesis moves one number at a time, and so can stall where they must move together.
    """
    policy, arms = case
    for T in sorted({3, *(policy.T * k // 20 for k in range(1, 20)), policy.T - 1}):
        if not 3 <= T < policy.T:
            continue
        grown = Fraction(f"{float(arms.gap) * math.sqrt(policy.T / T):.2g}")
        for up, gap in product((0, 1), (arms.gap, min(grown, arms.largest_gap, Fraction(1)))):
            halves = (time * T // (2 * policy.T) + up for time in policy.grid.times[:-1])
            looks = {2 * max(1, min(half, (T - 1) // 2)) for half in halves}
            yield ExploreThenCommit([*sorted(looks), T]), arms.with_gap(gap)


def _gap(case: Case) -> dict[str, Number]:
    return dict.fromkeys(_GAP_NAMES, case[1].gap)


def _described(case: Case) -> str:
    policy, arms = case
    times = ",".join(elided([short(time) for time in policy.grid.times]))
    return f"T = {short(policy.T)}, Δ = {decimal(arms.gap)}, on the grid {times} with {arms}"
