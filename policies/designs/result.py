"""A designed policy, and its stopping rule in words."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grids import Grid
from grids.parsing import Number
from grids.text import html_table, short
from policies.arms import Arms, Bernoulli, Counts, Gaussian
from policies.characteristics import Characteristics, characteristics
from policies.criterion import OBJECTIVES
from policies.explore import ExploreThenCommit
from policies.functionals import Functional


@dataclass(frozen=True)
class Rival:
    """One of the paper's grids, under the paper's test and the same criterion."""

    policy: ExploreThenCommit
    value: float


@dataclass(frozen=True)
class Design:
    """The best policy found: a numerical optimum for its `arms`, not a proved one.

    `lower_bound` holds for every policy on a fixed grid of the batches that were allowed.
    `enough_batches` is the fewest that come within 1% of `value`. `paper` lacks any grid that has
    no point below T, or no exact regret.

    If the value is `fixed_by_first_batch`, the later batches minimise the worst regret on the
    smaller gaps, where they still matter. `smaller_gaps` is that, and `enough_batches` is for that.
    """

    policy: ExploreThenCommit
    functional: Functional
    lower_bound: float
    enough_batches: int
    paper: Mapping[str, Rival] = field(hash=False)
    gaps: tuple[float, float]
    sigma: float
    arms: Arms = field(default_factory=lambda: Gaussian(0))
    tuned: bool = False
    min_batch: int = 1
    fixed_by_first_batch: bool = False
    smaller_gaps: Functional | None = None

    @property
    def grid(self) -> Grid:
        """The grid."""
        return self.policy.grid

    @property
    def times(self) -> tuple[int, ...]:
        """The times at which batches end, T last."""
        return self.policy.grid.times

    @property
    def thresholds(self) -> tuple[float, ...] | None:
        """The thresholds, in the rewards' units. None stands for the paper's test as printed."""
        return self.policy.thresholds

    @property
    def value(self) -> float:
        """The functional of this very grid and these very thresholds."""
        return self.functional.value

    @property
    def mean_differences(self) -> tuple[float, ...]:
        """The difference of the arms' mean rewards beyond which each look commits."""
        margins = zip(self.policy.margins(), self.times, strict=False)
        return tuple(2 * margin / time for margin, time in margins)

    @property
    def z(self) -> tuple[float | None, ...]:
        """Each look's threshold in standard errors on equal arms."""
        return tuple(self.policy.z_scores(self.sigma))

    @property
    def count_differences(self) -> tuple[int | None, ...] | None:
        """The least difference of the arms' counts that decides each look, on count arms."""
        return tuple(self.policy.deciding_leads()) if isinstance(self.arms, Counts) else None

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where a default or a cut prior decided the design."""
        return self.functional.warnings

    @property
    def caveat(self) -> str:
        """What kind of optimum this is."""
        name = type(self.arms).__name__
        return f"This is a numerical optimum for {name} arms, not a proved one."

    def conditions(self) -> str:
        """All that the design was computed under, in words."""
        test = "the paper's test" if self.sigma == 1 else "the paper's test scaled by σ"
        parts = [f"T = {self.grid.T}", str(self.functional.setting)]
        parts += [f"batches of at least {self.min_batch}"] * (self.min_batch > 1)
        return "; ".join([*parts, "tuned thresholds" if self.tuned else test])

    def characteristics(self, gap: Number = 0) -> Characteristics:
        """The chances at each look, on equal arms and at `gap`."""
        return characteristics(self.policy, self.arms.with_gap(gap))

    def protocol(self) -> list[str]:
        """The stopping rule, as the numbered steps of a trial's protocol."""
        steps = []
        looks = zip(self.times, self.grid.sizes, self.mean_differences, strict=False)
        for k, (time, size, difference) in enumerate(looks):
            step = (
                f"{'Otherwise enrol' if k else 'Enrol'} {short(size)}{' more' if k else ''} "
                f"participants, {short(size // 2)} on each arm at random. "
            )
            step += f"Once all {short(time)} outcomes are in, "
            rest = f"to the remaining {short(self.grid.T - time)}"
            measure, test = "mean outcome", f"mean outcomes differ by more than {difference:.5g}"
            if leads := self.count_differences:
                events = "successes" if isinstance(self.arms, Bernoulli) else "events"
                measure, test = "count", f"counts of {events} differ by {leads[k]} or more"
            if k < self.grid.M - 2:
                step += f"if the arms' {test}, stop comparing and give the better arm {rest}."
            else:
                step += f"give the arm with the better {measure} {rest}; toss a coin for a tie."
            steps.append(step)
        return steps

    def rows(self) -> list[tuple[int, int, int, float | None, float | None]]:
        """For each batch: its number, end and size, then the threshold and mean difference."""
        columns = (
            self.times,
            self.grid.sizes,
            (*self.policy.z, None),
            (*self.mean_differences, None),
        )
        return list(zip(range(1, self.grid.M + 1), *columns, strict=True))

    def columns(self) -> list[str]:
        """The header of `shown_rows`."""
        rule = (
            "counts differ by at least" if self.count_differences else "means differ by more than"
        )
        return ["batch", "ends at", "size", "threshold", "z", f"commit if the {rule}"]

    def shown_rows(self) -> list[list[str]]:
        """`rows` rounded for reading, with `z`, and on count arms with the rule in counts."""
        rules = zip(
            self.policy.z, self.z, self.count_differences or self.mean_differences, strict=True
        )
        shown = [list(map(_rounded, rule)) for rule in rules] + [[""] * 3]
        return [[*map(str, row[:3]), *rule] for row, rule in zip(self.rows(), shown, strict=True)]

    def latex(self, gap: Number = 0) -> str:
        """`shown_rows` as a LaTeX table that needs no package, with the setting in comments.

        With a `gap`, a second table has the chances at each look.
        """
        chances = self.characteristics(gap)
        lines = [f"% {line.replace('σ', 'sigma')}" for line in self._captions(chances)]
        lines += _tabular(self.columns(), self.shown_rows())
        return "\n".join(
            [*lines, "", r"\bigskip", *_tabular(*chances.table())] if chances.at_gap else lines
        )

    def _captions(self, chances: Characteristics) -> list[str]:
        return [
            f"The {OBJECTIVES[self.functional.objective]} is {self.value:.7g}. {self.caveat}",
            f"{self.conditions()}.",
            chances.summary(),
            chances.caveat(),
            *(f"Warning: {warning}." for warning in self.warnings),
        ]

    def _repr_html_(self) -> str:
        caption = " ".join(self._captions(self.characteristics()))
        return html_table(caption, self.columns(), self.shown_rows())


def _tabular(header: list[str], rows: list[list[str]]) -> list[str]:
    titles = ["$z$" if name == "z" else _stacked(name.capitalize()) for name in header]
    lines = [
        " & ".join(row) + r" \\" for row in [titles, *(map(_latex_number, row) for row in rows)]
    ]
    start = rf"\begin{{tabular}}{{{'r' * len(header)}}}"
    return [start, r"\hline", lines[0], r"\hline", *lines[1:], r"\hline", r"\end{tabular}"]


def _stacked(title: str) -> str:
    """A long heading on two lines, so that the table fits a page."""
    words = title.split()
    if len(words) < 3:
        return title
    top, bottom = " ".join(words[: len(words) // 2]), " ".join(words[len(words) // 2 :])
    return rf"\shortstack[r]{{\strut {top}\\\strut {bottom}}}"


def _rounded(value: float | None) -> str:
    return "" if value is None else str(value) if isinstance(value, int) else f"{value:.5g}"


def _latex_number(text: str) -> str:
    digits, _, exponent = text.partition("e")
    return rf"${digits} \times 10^{{{int(exponent)}}}$" if exponent else text
