"""The report's charts, one SVG a panel, so that they flow into one column on a phone."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import cache

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import bounds
import grids
import policies
from proofs_check.claims.paper import Picture
from proofs_check.paper.figures import plots
from proofs_check.paper.section6 import figure as section6

#: Label, colour and marker. The colours are Okabe and Ito's, which colour-blind readers tell apart.
_POLICIES = {
    "arithmetic": ("Arithmetic", "#E69F00", "s"),
    "geometric": ("Geometric", "#009E73", "^"),
    "minimax": ("Minimax", "#0072B2", "o"),
    "ucb2": ("UCB2", "#555555", "D"),
}
_DISTRIBUTIONS = {
    "gaussian": "Gaussian",
    "student": "Student's t",
    "bernoulli": "Bernoulli",
    "poisson": "Poisson",
}
_BOUNDS = {
    "proposition1": ("Proposition 1", "#D55E00", "-"),
    "trivial": ("TΔ, which no regret exceeds", "#888888", ":"),
    "exact": ("Exact regret", "#111111", "-"),
    "propositionA1": ("Proposition A.1 as printed", "#56B4E9", "--"),
    "propositionA1_repaired": ("Proposition A.1 repaired", "#0072B2", "-"),
}
_GRIDS = (("minimax", 4, 3), ("geometric", 4, 3), ("arithmetic", 4, 10), ("minimax", 6, 5))
_GAPS = [Fraction(f"{10 ** (i / 40 - 3):.3g}") for i in range(121)]


def simulate(progress: Callable[[int, int, str], None]) -> None:
    """Run Figure 2's simulations ahead, with progress. Their points are cached."""
    for done, T in enumerate(section6.HORIZONS):
        progress(done, len(section6.HORIZONS), "figure 2")
        section6.figure2(horizons=(T,))


@cache
def figure2() -> list[Picture]:
    """Regret per participant against T, for each distribution, with two standard errors."""
    points, panels = section6.figure2(), list[Picture]()
    for distribution, title in _DISTRIBUTIONS.items():
        with _panel(panels, title, f"Regret against the horizon on {title} arms") as axes:
            for policy, (label, colour, marker) in _POLICIES.items():
                series = [p for p in points if (p.distribution, p.policy) == (distribution, policy)]
                axes.errorbar(
                    [p.T for p in series],
                    [p.regret / p.T for p in series],
                    [2 * p.standard_error / p.T for p in series],
                    label=label,
                    color=colour,
                    marker=marker,
                    markersize=3.5,
                    linewidth=1.3,
                )
            axes.set(xscale="log", xlabel="Horizon T", ylabel="Regret / T", ylim=(0, 0.065))
            axes.legend(ncols=2, frameon=False, loc="upper right")
    return panels


def regret_curves(grid: grids.Grid) -> dict[str, list[float]]:
    """Exact Gaussian regret and the paper's bounds, at each of the plotted gaps."""
    values = [bounds.for_grid(grid, gap, digits=6) for gap in _GAPS]
    curves = {key: [float(getattr(v, key)) for v in values] for key in _BOUNDS if key != "exact"}
    exact = policies.regret_curve(policies.ExploreThenCommit(grid), _GAPS)
    return curves | {"exact": [float(value) for value in exact]}


@cache
def regret_between_bounds() -> list[Picture]:
    """Exact regret against the gap, between Proposition 1 and the lower bound, on four grids."""
    panels: list[Picture] = []
    for kind, power, M in _GRIDS:
        curves = regret_curves(grids.paper_grid(kind, 10**power, M))
        title = f"{kind.capitalize()} grid, T = {10**power:,}, M = {M}"
        with _panel(panels, title, f"Exact regret and its bounds against the gap. {title}") as axes:
            for key, (label, colour, dash) in _BOUNDS.items():
                gaps, thick = [float(gap) for gap in _GAPS], 2 if key == "exact" else 1.2
                axes.loglog(gaps, curves[key], dash, label=label, color=colour, linewidth=thick)
            axes.set(xlabel="Gap Δ", ylabel="Regret", xlim=(float(_GAPS[0]), 1))
            axes.legend(
                ncols=2,
                frameon=False,
                fontsize=7.5,
                loc="upper center",
                bbox_to_anchor=(0.45, -0.2),
            )
    return panels


@contextmanager
def _panel(panels: list[Picture], title: str, description: str) -> Iterator[Axes]:
    """Axes to draw on, which then join `panels`."""
    with matplotlib.rc_context({"font.size": 9, "svg.fonttype": "path"}):
        figure = Figure(figsize=(4.4, 3.5), layout="constrained")
        axes = figure.subplots()
        axes.set_title(title, fontsize=10)
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#e8e8e8", linewidth=0.6)
        yield axes
        panels.append(Picture(description, plots.render(figure, "svg")))
