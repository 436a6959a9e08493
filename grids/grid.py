"""A grid: the times at which a batched policy may look at its data."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Literal

from grids.errors import InputError
from grids.limits import MAX_BATCHES, MAX_TOTAL_DIGITS
from grids.parsing import Number, is_list, parse_count, split_times
from grids.text import elided, html_table, quoted, short

_ROWS_SHOWN = 30


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Grid:
    """The times t_1 < … < t_M = T at which the batches end.

    All but T are even, because Figure 1 splits those batches equally between the arms.
    Grids with the same times are equal.

    >>> Grid([442, 4792, "1e4"]).sizes
    (442, 4350, 5208)
    """

    times: tuple[int, ...]

    def __init__(self, times: str | Iterable[Number]) -> None:
        object.__setattr__(self, "times", _validated(times))

    @property
    def T(self) -> int:
        """The horizon."""
        return self.times[-1]

    @property
    def M(self) -> int:
        """The number of batches."""
        return len(self.times)

    @property
    def sizes(self) -> tuple[int, ...]:
        """The number of pulls in each batch."""
        return tuple(end - start for start, end in pairwise((0, *self.times)))

    def __eq__(self, other: object) -> bool:
        return self.times == other.times if isinstance(other, Grid) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.times)

    def __repr__(self) -> str:
        return f"Grid({_listed(self.times)})"

    def _caption(self) -> str:
        return f"Grid of {self.M} batches, T = {short(self.T)}"

    def _repr_html_(self) -> str:
        batches = list(enumerate(zip(self.times, self.sizes, strict=True), start=1))
        rows = [[str(m), short(time), short(size)] for m, (time, size) in batches[:_ROWS_SHOWN]]
        if self.M > _ROWS_SHOWN:
            rows.append(["…"] * 3)
        return html_table(self._caption(), ["batch", "ends at", "size"], rows)


@dataclass(frozen=True, repr=False)
class Dropped:
    """The point t_m of one of the paper's formulas, and why no grid can hold it."""

    m: int
    time: int
    reason: Literal["zero", "repeated", "at or past T"]

    def __repr__(self) -> str:
        return f"Dropped(m={self.m}, time={short(self.time)}, reason={self.reason!r})"


@dataclass(frozen=True, repr=False, eq=False)
class PaperGrid(Grid):
    """A grid from one of the paper's formulas. `M` counts the batches that are left."""

    kind: str
    requested_batches: int
    dropped: tuple[Dropped, ...]
    theorem: str
    hypothesis: str
    theorem_applies: bool
    """Whether `hypothesis` holds at T and the requested M. It does not say that the grid fits."""

    def __repr__(self) -> str:
        return (
            f"PaperGrid(kind={self.kind!r}, times={_listed(self.times)}, "
            f"dropped={_listed(point.time for point in self.dropped)}, "
            f"theorem_applies={self.theorem_applies})"
        )

    def _caption(self) -> str:
        dropped = f"; dropped {_listed(p.time for p in self.dropped)}" if self.dropped else ""
        return (
            f"{self.kind.capitalize()} grid, T = {short(self.T)}, M = {self.requested_batches}"
            f"{dropped}; {self.theorem} {'applies' if self.theorem_applies else 'does not apply'}"
        )


def _listed(times: Iterable[int]) -> str:
    return f"[{', '.join(elided([short(time) for time in times]))}]"


def _validated(given: str | Iterable[Number]) -> tuple[int, ...]:
    if isinstance(given, str):
        given = split_times(given)
    if not is_list(given):
        raise InputError(
            f"the grid {quoted(given)} is not a list; give its times, such as [442, 4792, 10000]"
        )
    entries = list(islice(given, MAX_BATCHES + 1))
    if not 2 <= len(entries) <= MAX_BATCHES:
        raise InputError(
            f"the grid {quoted(entries)} has too {'few' if len(entries) < 2 else 'many'} times; "
            f"give from 2 to {MAX_BATCHES}, the last of them T"
        )
    times: list[int] = []
    bits = 0
    for m, entry in enumerate(entries, start=1):
        time = parse_count(entry, f"t_{m}", least=2)
        if times:
            _check_batch(m - 1, times[-1], time)
        times.append(time)
        bits += time.bit_length()
        if bits > 4 * MAX_TOTAL_DIGITS:
            raise InputError(
                f"the grid is too long at t_{m}; keep its times to {MAX_TOTAL_DIGITS} digits in all"
            )
    return tuple(times)


def _check_batch(m: int, time: int, following: int) -> None:
    if following <= time:
        raise InputError(
            f"t_{m + 1} = {short(following)} does not come after t_{m} = {short(time)}; "
            "give the times at which batches end (not their sizes), increasing to T"
        )
    if time % 2:
        raise InputError(
            f"t_{m} = {short(time)} is odd, so the arms cannot share it equally; "
            f"use an even time such as {short(time - 1)} (only T may be odd)"
        )
