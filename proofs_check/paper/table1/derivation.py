"""Table 1: derived from recurrence (6), measured on mpmath's grids, and set beside the print."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

import mpmath

import grids
from bounds import Order, minimax_orders
from bounds.orders import MAX_BATCHES
from grids import InputError
from grids.parsing import Number, parse_count
from grids.text import html_table
from proofs_check.paper.table1.printed import PRINTED_TABLE

MAX_ROWS = 200
"""The largest M for a whole table, whose cells grow as M²."""


@dataclass(frozen=True)
class Cell:
    """The order of t_m in the minimax grid of M batches."""

    M: int
    m: int
    derived: Order
    measured: Order
    """The nearest simple fractions to the exponents that mpmath's grids show at extreme T."""
    printed: Order | None

    @property
    def agrees(self) -> bool | None:
        """Whether the paper prints what is derived; None where it prints nothing."""
        return None if self.printed is None else self.printed == self.derived

    @property
    def confirmed(self) -> bool:
        """Whether the measurement gives what is derived."""
        return self.measured == self.derived


@dataclass(frozen=True)
class Table1:
    """The cells, row by row."""

    cells: tuple[Cell, ...]

    @property
    def differences(self) -> tuple[Cell, ...]:
        """The cells that the paper prints otherwise."""
        return tuple(cell for cell in self.cells if cell.agrees is False)

    def latex(self) -> str:
        """A tabular in the paper's layout, with a note on each cell that differs from it."""
        width = max(cell.m for cell in self.cells)
        header = ["$M$", *(f"$t_{{{m}}}$" for m in range(1, width + 1))]
        lines = [rf"\begin{{tabular}}{{l{'c' * width}}}", r"\hline", _row(header), r"\hline"]
        for M, row in groupby(self.cells, key=lambda cell: cell.M):
            entries = [
                f"${cell.derived.latex()}$" + (r"\,$^\dagger$" if cell.agrees is False else "")
                for cell in row
            ]
            lines.append(_row([f"${M}$", *entries, *[""] * (width - len(entries))]) + "[3pt]")
        notes = [r"$l_T = \log T$."] + [
            rf"$^\dagger$ For $M = {cell.M}$ the paper prints $t_{{{cell.m}}}$ as "
            f"${cell.printed.latex()}$."
            for cell in self.differences
            if cell.printed
        ]
        lines.append(r"\hline")
        lines += [_row([rf"\multicolumn{{{width + 1}}}{{l}}{{{note}}}"]) for note in notes]
        return "\n".join([*lines, r"\end{tabular}"])

    def rows(self) -> list[list[str]]:
        """M, m, the derived order, the printed order and a remark, for each cell."""
        return [
            [str(cell.M), str(cell.m), str(cell.derived), str(cell.printed or ""), _remark(cell)]
            for cell in self.cells
        ]

    def _repr_html_(self) -> str:
        header = ["M", "m", "derived", "printed", ""]
        return html_table("Table 1: the order of t_m in the minimax grid", header, self.rows())


def derive_table1(
    M: Number = 5, *, only: bool = False, progress: Callable[[int, int], None] | None = None
) -> Table1:
    """The rows from 2 to M, or with `only` the row M alone.

    >>> (cell,) = derive_table1().differences
    >>> cell.M, cell.m, str(cell.derived)
    (3, 2, 'T^(6/7) log(T)^(-2/7)')
    """
    last = parse_count(M, "M", least=2, most=MAX_BATCHES)
    if last > MAX_ROWS and not only:
        raise InputError(
            f"M = {last} makes too long a table; go up to {MAX_ROWS}, or ask for only that row"
        )
    cells = []
    for batches in range(last if only else 2, last + 1):
        if progress:
            progress(batches, last)
        orders = zip(minimax_orders(batches), measured_orders(batches), strict=True)
        for m, (derived, measured) in enumerate(orders, start=1):
            printed = PRINTED_TABLE.get((batches, m))
            cells.append(Cell(batches, m, derived, measured, Order(*printed) if printed else None))
    return Table1(tuple(cells))


def measured_orders(M: int) -> list[Order]:
    """The exponents of each point, read off mpmath's grids with no algebra of leading terms.

    With L = log T, a point of order T^p·L^q has logarithm p·L + q·log L + c, up to an error of
    about 2^M·log(L)/L. Three horizons give p and q. They are so large that the error is far
    below the spacing of all fractions with denominators up to 1000·2^M, the nearest of which is
    taken.
    """
    largest_denominator = 1000 * 2**M
    digits = 2 * len(str(largest_denominator)) + 10
    scale = digits + len(str(2**M)) + 5
    real_grids = [
        grids.real_grid("minimax", f"10^({factor}*10^{scale})", M, digits=digits)
        for factor in (1, 2, 4)
    ]
    mp = mpmath.MPContext()
    mp.dps = scale + digits + 10
    L = mp.mpf(10) ** scale * mp.ln10

    def fraction(x: mpmath.mpf) -> Fraction:
        return Fraction(int(mp.ldexp(x, mp.prec)), 2**mp.prec).limit_denominator(
            largest_denominator
        )

    orders = []
    for points in zip(*(grid.points for grid in real_grids), strict=True):
        y1, y2, y4 = (mp.log(mp.mpf(point)) for point in points)
        # Each doubling of L adds q·log 2, and p·L the first time but 2p·L the second.
        first, second = y2 - y1, y4 - y2
        orders.append(
            Order(fraction((second - first) / L), fraction((2 * first - second) / mp.ln2))
        )
    return orders


def _remark(cell: Cell) -> str:
    remarks = ["differs"] if cell.agrees is False else []
    return "; ".join(remarks if cell.confirmed else [*remarks, f"mpmath gives {cell.measured}"])


def _row(entries: list[str]) -> str:
    return " & ".join(entries) + r" \\"
