"""Hypothesis strategies for horizons, grids, gaps and arms. All shrink towards small cases."""

from collections.abc import Callable
from fractions import Fraction

from hypothesis import reject
from hypothesis import strategies as st

from grids import KINDS, Grid, InputError, PaperGrid, paper_grid, parse_horizon
from grids.kinds import parse_kind
from grids.parsing import Number, parse_batches
from grids.text import short
from policies.arms import Arms, Bernoulli, Gaussian
from policies.explore import ExploreThenCommit

__all__ = ["any_grids", "cases", "gaps", "horizons", "paper_grids", "sub_gaussian_arms"]

_QUICK_CONVOLUTION = 10**6


def horizons(least: Number = 3, most: Number = 10**6) -> st.SearchStrategy[int]:
    """Horizons from `least` to `most`, of every order of magnitude."""
    low, high = max(3, parse_horizon(least)), parse_horizon(most)
    if low > high:
        raise InputError(f"no horizon lies from {short(low)} to {short(high)}; raise the largest")
    return _spread(low, high)


def _spread(low: int, high: int) -> st.SearchStrategy[int]:
    """Hypothesis's own integers shrink best, but are seldom long: so long ones get a turn too."""

    def with_bits(bits: int) -> st.SearchStrategy[int]:
        return st.integers(max(low, 2 ** (bits - 1)), min(high, 2**bits - 1))

    if high <= 10**9:
        return st.integers(low, high)
    least, span = low.bit_length(), high.bit_length() - low.bit_length()
    lengths = st.integers(0, 100).map(lambda percent: least + span * percent // 100)
    return st.integers(low, high) | lengths.flatmap(with_bits)


@st.composite
def any_grids(
    draw: st.DrawFn, T: st.SearchStrategy[int] | None = None, *, most_batches: Number = 6
) -> Grid:
    """Grids of any even times, at horizons drawn from `T`."""
    horizon = draw(horizons() if T is None else T)
    last = (horizon - 1) // 2
    halves = _spread(1, last) | st.integers(1, 100).map(lambda share: -(-share * last // 100))
    looks = draw(st.lists(halves, min_size=1, max_size=parse_batches(most_batches) - 1))
    return Grid([*sorted({2 * half for half in looks}), horizon])


@st.composite
def paper_grids(
    draw: st.DrawFn,
    kind: str | None = None,
    T: st.SearchStrategy[int] | None = None,
    *,
    most_batches: Number = 6,
) -> PaperGrid:
    """The paper's grids of one `kind`, or of all three, where they have a point below T."""
    name = draw(st.sampled_from(KINDS)) if kind is None else parse_kind(kind)
    horizon = draw(horizons() if T is None else T)
    batches = draw(st.integers(2, parse_batches(most_batches)))
    try:
        return paper_grid(name, horizon, batches)
    except InputError:
        reject()


def gaps(T: Number = 10**6) -> st.SearchStrategy[Fraction]:
    """Gaps of two digits, from 1 down to below 1/√T, where the arms cannot be told apart."""
    decades = st.sampled_from(range(len(str(parse_horizon(T))) // 2 + 1))
    return st.builds(
        lambda decade, less: Fraction(100 - less, 100 * 10**decade), decades, st.integers(0, 89)
    )


def sub_gaussian_arms(gap: Number) -> st.SearchStrategy[Arms]:
    """Arms with this gap that meet the paper's assumption: Gaussian with σ ≤ 1, or Bernoulli."""
    unit = Gaussian(gap)
    tenths = st.integers(0, 10).map(lambda n: Fraction(n, 10))
    families: list[st.SearchStrategy[Arms]] = [
        st.just(unit),
        tenths.map(lambda less: Gaussian(gap, sigma=1 - less * Fraction(9, 10))),
    ]
    if unit.gap <= 1:
        families.append(tenths.map(lambda share: Bernoulli(gap, base=share * (1 - unit.gap))))
    return st.one_of(families)


@st.composite
def cases(
    draw: st.DrawFn,
    grids: st.SearchStrategy[Grid] | None = None,
    *,
    policy: Callable[[Grid], ExploreThenCommit] = ExploreThenCommit,
    arms: Callable[[Fraction], Arms | st.SearchStrategy[Arms]] = sub_gaussian_arms,
) -> tuple[ExploreThenCommit, Arms]:
    """A policy on a grid drawn from `grids`, and arms at a gap that suits its horizon.

    `arms` makes arms, or a strategy for them, from a gap: pass `Gaussian` for unit variance only.
    The default leaves out Bernoulli arms when a look comes after 10^6 pulls, to stay quick.
    """
    grid = draw(any_grids() if grids is None else grids)
    gap = draw(gaps(grid.T))
    try:
        made = arms(gap)
    except InputError:  # the gap is too large for the family
        reject()
    drawn = made if isinstance(made, Arms) else draw(made)
    slow = isinstance(drawn, Bernoulli) and grid.times[-2] > _QUICK_CONVOLUTION
    return policy(grid), Gaussian(gap) if slow and arms is sub_gaussian_arms else drawn
