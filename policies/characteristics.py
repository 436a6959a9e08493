"""A policy's operating characteristics: what a trial's protocol states about its rule."""

import math
from dataclasses import dataclass

from grids.text import html_table, short
from policies.arms import Arms
from policies.exact import ExactRegret, exact_regret
from policies.explore import ExploreThenCommit
from policies.setting import percent
from policies.shared import Progress


@dataclass(frozen=True)
class Characteristics:
    """The looks when the arms are `equal`, and `at_gap`, which is None if no gap was named."""

    equal: ExactRegret
    at_gap: ExactRegret | None

    @property
    def stops_if_equal(self) -> tuple[float, ...]:
        """The chance of making the choice at each look, when the arms are equal."""
        return tuple(look.stops for look in self.equal.looks)

    @property
    def right(self) -> float | None:
        """The chance of choosing the better arm at the gap, over all looks."""
        if self.at_gap is None:
            return None
        return min(1.0, math.fsum(look.better for look in self.at_gap.looks))

    def caveat(self) -> str:
        """That the rule is no significance test, with how often it stops on equal arms."""
        text = "This rule is not a significance test: it chooses an arm even if the two are equal"
        if len(early := self.stops_if_equal[:-1]) == 0:
            return f"{text}."
        text += f", and then stops at its first look {percent(early[0])} of the time"
        return f"{text} ({percent(sum(early))} before its last)." if early[1:] else f"{text}."

    def summary(self) -> str:
        """The expected number enrolled before the choice, and the chance that it is right."""
        count = f"{self.equal.enrolled:.7g}"
        text = f"The expected number enrolled before the choice is {count} on equal arms."
        if self.at_gap:
            text += (
                f" At gap {self.at_gap.gap:g} it is {self.at_gap.enrolled:.7g}, the choice is "
                f"right {percent(self.right or 0)} of the time, "
                f"and regret is {self.at_gap.value:.6g}."
            )
        return text

    def table(self) -> tuple[list[str], list[list[str]]]:
        """A header, and a row for each look, rounded for reading."""
        header = ["look", "time", "stops if equal"]
        rows = [
            [str(number), short(look.time), f"{look.stops:.4g}"]
            for number, look in enumerate(self.equal.looks, start=1)
        ]
        if self.at_gap:
            header += [f"stops at gap {self.at_gap.gap:g}", "and is right", "and is wrong"]
            for row, look in zip(rows, self.at_gap.looks, strict=True):
                row += [f"{chance:.4g}" for chance in (look.stops, look.better, look.worse)]
        return header, rows

    def _repr_html_(self) -> str:
        return html_table(f"{self.summary()} {self.caveat()}", *self.table())


def characteristics(
    policy: ExploreThenCommit, arms: Arms, *, progress: Progress | None = None
) -> Characteristics:
    """The chances at each look on these arms, and on equal arms of their kind."""
    at_gap = exact_regret(policy, arms, progress=progress)
    if not arms.gap:
        return Characteristics(at_gap, None)
    return Characteristics(exact_regret(policy, arms.with_gap(0), progress=progress), at_gap)
