"""The grids of "Batched bandit problems": exact in integers, or real-valued at any horizon."""

from grids.errors import InputError
from grids.exact import arithmetic, geometric, minimax, paper_grid
from grids.grid import Dropped, Grid, PaperGrid
from grids.kinds import KINDS
from grids.parsing import parse_gap, parse_horizon
from grids.real import RealGrid, real_grid

__all__ = [
    "KINDS",
    "Dropped",
    "Grid",
    "InputError",
    "PaperGrid",
    "RealGrid",
    "arithmetic",
    "geometric",
    "minimax",
    "paper_grid",
    "parse_gap",
    "parse_horizon",
    "real_grid",
]
