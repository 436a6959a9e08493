"""Figures of regret. They use no pyplot, so they need no display and leave no global state."""

import io
import math
import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

import bounds
from grids import InputError
from grids.parsing import Number
from grids.text import quoted
from policies import Arms, ExploreThenCommit, Gaussian
from policies.criterion import criterion
from policies.exact import check_exact, worse_pulls
from policies.shared import Floats, Progress

FORMATS = ("png", "svg", "pdf")

# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_GREY = "#555555"


def regret_against_gap(
    policies: Mapping[str, ExploreThenCommit],
    arms: Arms | None = None,
    *,
    gaps: tuple[Number | None, Number | None] | None = None,
    upper: bool = True,
    lower: bool = True,
    mark: tuple[float, float] | None = None,
    title: str | None = None,
    progress: Progress | None = None,
) -> Figure:
    """The exact regret of each labelled policy against the gap, on logarithmic axes.

    For the first policy's grid, `upper` adds Proposition 1 and `lower` the repaired Proposition
    A.1, each where it applies. `mark` is a gap and a regret to point out.
    """
    first = next(iter(policies.values()))
    arms = check_exact(first, Gaussian(0) if arms is None else arms)
    goal = criterion("maximum", first.T, arms, gaps, None, None)
    low, high = min(goal.start, goal.high / 2), goal.high
    if mark and mark[0] > 0:
        low, high = min(low, mark[0]), max(high, mark[0])
    gaussian = isinstance(arms, Gaussian)
    points = max(400, int(6 * math.log(high / low))) if gaussian else 120
    xs = np.geomspace(low, high, points).clip(low, high)

    figure = Figure(figsize=(7.2, 4.6), layout="constrained")
    axes = figure.subplots()
    # matplotlib's own scaling overflows near the largest float, so the limits are set below.
    axes.set(xscale="log", yscale="log", autoscale_on=False)
    for index, (label, policy) in enumerate(policies.items()):
        regrets = xs * worse_pulls(policy, arms, rough=True, progress=progress)(xs)
        colour, width = _COLOURS[index % len(_COLOURS)], 1.4 if index else 2.4
        axes.loglog(xs, regrets, label=label, color=colour, linewidth=width, zorder=3 - (index > 0))
    if upper and first.thresholds is None and arms.sub_gaussian and low < 1:
        within = xs[xs <= 1]
        ys = _formula(bounds.proposition1(), first, within)
        axes.loglog(within, ys, "--", label="Proposition 1", color=_GREY, linewidth=1.2)
    if lower and gaussian:
        ys = goal.sigma * _formula(bounds.propositionA1_repaired(), first, xs / goal.sigma)
        label = "Lower bound on this grid (Proposition A.1, repaired)"
        axes.loglog(xs, ys, ":", label=label, color=_GREY, linewidth=1.6)
    if mark and min(mark) > 0:
        label = f"{mark[1]:.5g} at Δ = {mark[0]:.4g}"
        axes.plot(*mark, "o", label=label, color="black", markersize=5, zorder=4, clip_on=False)
    axes.set(xlabel="gap Δ", ylabel="regret", xlim=(low, high))
    _fit_heights(axes)
    axes.set_title(title or f"Exact regret on {type(arms).__name__} arms, T = {first.T:,.7g}")
    _tidy(figure, axes)
    return figure


def _formula(statement: bounds.Statement, policy: ExploreThenCommit, gaps: Floats) -> Floats:
    values = (bounds.evaluate(statement.bound, grid=policy.grid, digits=6, Delta=g) for g in gaps)
    return np.array([float(value) for value in values])


def _fit_heights(axes: Axes) -> None:
    heights = np.concatenate([np.asarray(line.get_ydata(), float) for line in axes.lines])
    logs = np.log10(heights[heights > 0])
    margin = max(0.15, 0.03 * float(np.ptp(logs)))
    bottom, top = max(logs.min() - margin, -307.0), min(logs.max() + margin, 308.0)
    axes.set_ylim(10**bottom, 10**top)
    if top - bottom > 100 or top > 200:  # its own ticks would overflow too
        locator = MaxNLocator(8, integer=True, min_n_ticks=1)
        exponents = np.array(locator.tick_values(bottom, top))
        axes.set_yticks(10 ** exponents[(bottom <= exponents) & (exponents <= top)])
        axes.set_yticks([], minor=True)


def _tidy(figure: Figure, axes: Axes) -> None:
    axes.grid(color="#e4e4e4", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)


def check_path(path: str | Path) -> Path:
    """A file that a figure can be saved to, checked before the work begins."""
    path = Path(path)
    if path.suffix.lower().removeprefix(".") not in FORMATS:
        raise InputError(f"{quoted(str(path))} is no picture file; end it in .png, .svg or .pdf")
    try:
        usable = path.parent.is_dir() and not path.is_dir()
    except OSError:  # a name too long
        usable = False
    if not usable:
        raise InputError(
            f"{quoted(str(path))} cannot be written; name a file in a folder that exists"
        )
    return path


def render(figure: Figure, kind: str) -> bytes:
    """The figure as "png", "svg" or "pdf", with the same bytes on every run."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    buffer = io.BytesIO()
    with rc_context({"svg.hashsalt": "batched-bounds"}):
        figure.savefig(buffer, format=kind, dpi=150, metadata=undated)
    return buffer.getvalue()


def save(figure: Figure, path: str | Path) -> None:
    """Write the figure in the format that the file's ending names: whole, or not at all."""
    path = check_path(path)
    content = render(figure, path.suffix.lower().removeprefix("."))
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".figure-{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(target)
    except OSError as error:
        raise InputError(
            f"{quoted(str(path))} cannot be written ({error.strerror}); choose another file"
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
