"""A designed policy, and its stopping rule in words."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grids import Grid
from grids.text import html_table, short
from policies.criterion import OBJECTIVES
from policies.explore import ExploreThenCommit
from policies.functionals import Functional

CAVEAT = "This is a numerical optimum for Gaussian arms, not a proved one."
COLUMNS = ("batch", "ends at", "size", "threshold z", "commit if the means differ by more than")


@dataclass(frozen=True)
class Rival:
    """One of the paper's grids, under the paper's test and the same criterion."""

    policy: ExploreThenCommit
    value: float


@dataclass(frozen=True)
class Design:
    """The best policy found: a numerical optimum for Gaussian arms, not a proved one.

    `lower_bound` holds for every policy with as many batches as were allowed. `enough_batches` is
    the fewest that come within 1% of `value`. `paper` lacks any grid that has no point below T.
    """

    policy: ExploreThenCommit
    functional: Functional
    lower_bound: float
    enough_batches: int
    paper: Mapping[str, Rival] = field(hash=False)
    gaps: tuple[float, float]
    sigma: float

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
            if k < self.grid.M - 2:
                step += (
                    f"if the arms' mean outcomes differ by more than {difference:.5g}, "
                    f"stop comparing and give the better arm {rest}."
                )
            else:
                step += f"give the arm with the better mean outcome {rest}; toss a coin for a tie."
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

    def shown_rows(self) -> list[list[str]]:
        """`rows`, rounded for reading."""
        return [
            [str(m), str(time), str(size), *("" if x is None else f"{x:.5g}" for x in rule)]
            for m, time, size, *rule in self.rows()
        ]

    def latex(self) -> str:
        """`rows` as a LaTeX table, which needs no package."""
        lines = [" & ".join(map(_latex_number, row)) + r" \\" for row in self.shown_rows()]
        header = " & ".join(name.capitalize().replace(" z", " $z$") for name in COLUMNS)
        body = [header + r" \\", r"\hline", *lines]
        table = [r"\begin{tabular}{rrrrr}", r"\hline", *body, r"\hline", r"\end{tabular}"]
        return "\n".join([f"% {self._caption()}", *table])

    def _caption(self) -> str:
        return f"The {OBJECTIVES[self.functional.objective]} is {self.value:.7g}. {CAVEAT}"

    def _repr_html_(self) -> str:
        return html_table(self._caption(), list(COLUMNS), self.shown_rows())


def _latex_number(text: str) -> str:
    digits, _, exponent = text.partition("e")
    return rf"${digits} \times 10^{{{int(exponent)}}}$" if exponent else text
