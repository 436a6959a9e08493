"""Figures of regret. They use no pyplot, so they need no display and leave no global state."""

import io
import math
import os
import textwrap
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

import bounds
from grids import InputError
from grids.parsing import Number
from grids.text import quoted
from policies import Arms, Design, ExploreThenCommit, Gaussian
from policies.criterion import OBJECTIVES, Criterion, criterion
from policies.exact import check_exact, worse_pulls
from policies.priors.reading import PriorLike
from policies.setting import setting_of
from policies.shared import Floats, Progress

FORMATS = ("png", "svg", "pdf")

# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_GREY = "#555555"
_HEIGHTS = {"maximum": "regret", "ratio": "regret / R*", "excess": "regret − C·R*"}
_HIDDEN_MASS = 1e-4
"""The share of a prior without end that lies beyond the right edge."""


def plot_regret(
    policies: Mapping[str, ExploreThenCommit],
    arms: Arms | None = None,
    *,
    objective: str | None = None,
    gaps: tuple[Number | None, Number | None] | None = None,
    prior: PriorLike | None = None,
    constant: Number | None = None,
    upper: bool = True,
    lower: bool = True,
    mark: tuple[float, float] | None = None,
    title: str | None = None,
    progress: Progress | None = None,
) -> Figure:
    """What the objective makes of each labelled policy's exact regret, against the gap.

    That is regret itself by default; the other arguments are as in `policies.functional`. For the
    first policy's grid, `upper` adds Proposition 1 to regret and `lower` the repaired Proposition
    A.1, each where it applies. `mark` is a gap and a regret to point out.
    """
    first = next(iter(policies.values()))
    arms = check_exact(first, Gaussian(0) if arms is None else arms)
    goal = criterion(objective, first.T, arms, gaps, prior, constant)
    if mark and mark[0] > 0 and not goal.low <= mark[0] <= goal.high:
        low, high = min(goal.low, mark[0]), max(goal.high, mark[0])
        goal = replace(goal, low=low, high=high, high_given=True)
    axes, xs = _curves(policies, goal, mark, progress)
    plain = goal.objective == "maximum"
    if plain and upper and first.thresholds is None and arms.sub_gaussian and xs[0] < 1:
        within = xs[xs <= 1]
        ys = _formula(bounds.proposition1(), first, within)
        axes.plot(within, ys, "--", label="Proposition 1", color=_GREY, linewidth=1.2)
    if plain and lower and isinstance(arms, Gaussian):
        ys = goal.sigma * _formula(bounds.propositionA1_repaired(), first, xs / goal.sigma)
        label = "Lower bound on this grid (Proposition A.1, repaired)"
        axes.plot(xs, ys, ":", label=label, color=_GREY, linewidth=1.6)
    return _finished(axes, goal, title, f"T = {first.T:,.7g}; {setting_of(goal)}")


def plot_design(found: Design) -> Figure:
    """A design beside the paper's grids, by the objective that it minimises."""
    peak = found.functional
    assert peak.setting is not None
    goal = peak.setting.criterion
    curves = {f"This design: {found.value:.6g}": found.policy}
    for kind, rival in found.paper.items():
        unfit = " (a batch too small)" * (min(rival.policy.grid.sizes) < found.min_batch)
        curves[f"The paper's {kind} grid: {rival.value:.6g}{unfit}"] = rival.policy
    axes, xs = _curves(curves, goal, None if goal.prior else (peak.gap, peak.regret), None)
    if goal.prior is None:
        label = f"Lower bound on the peak: {found.lower_bound:.6g}"
        axes.plot(xs[[0, -1]], [found.lower_bound] * 2, ":", label=label, color=_GREY)
    title = f"The {OBJECTIVES[goal.objective]} of this design and of the paper's grids"
    return _finished(axes, goal, title, found.conditions())


def _curves(
    policies: Mapping[str, ExploreThenCommit],
    goal: Criterion,
    mark: tuple[float, float] | None,
    progress: Progress | None,
) -> tuple[Axes, Floats]:
    xs, weights, label = _gaps(goal, mark)
    axes = Figure(figsize=(7.2, 4.9), layout="constrained").subplots()
    # matplotlib's own scaling overflows near the largest float, so the limits are set by hand.
    axes.set(xscale="log", autoscale_on=False, xlabel="gap Δ", ylabel=label)
    atoms = goal.prior is not None and goal.prior.atoms is not None
    axes.set_xlim((xs[0] / 1.5, xs[-1] * 1.5) if atoms else (xs[0], xs[-1]))
    if xs[0] < goal.low:
        axes.axvspan(xs[0], goal.low, color="#f0f0f0", label="Outside the range of gaps")
    for index, (label, policy) in enumerate(policies.items()):
        regrets = xs * worse_pulls(policy, goal.arms, rough=True, progress=progress)(xs)
        axes.plot(
            xs,
            weights * goal.score(xs, regrets),
            "o" if atoms else "-",
            label=textwrap.shorten(label, 64, placeholder=" …"),
            color=_COLOURS[index % len(_COLOURS)],
            linewidth=1.4 if index else 2.4,
            zorder=3 - (index > 0),
        )
    if mark and min(mark) > 0:
        height = float(goal.score(np.array(mark[:1]), np.array(mark[1:]))[0])
        label = f"{height:.6g} at Δ = {mark[0]:.4g}"
        axes.plot(mark[0], height, "ko", label=label, markersize=5, zorder=4, clip_on=False)
    return axes, xs


def _gaps(goal: Criterion, mark: tuple[float, float] | None) -> tuple[Floats, Floats, str]:
    """The gaps to draw, the factor for the score at each, and the name of the product."""
    prior = goal.prior
    if prior and prior.atoms is not None:
        return *prior.atoms, "regret × prior weight"
    low, high = min(goal.start, goal.high / 2), goal.high
    if prior:
        nodes, masses = prior.rule(goal.start, 0.5)
        order = nodes.argsort()
        ends = np.interp([_HIDDEN_MASS, 1 - _HIDDEN_MASS], masses[order].cumsum(), nodes[order])
        room = math.sqrt(min(ends[1] / ends[0], 2))
        high = min(high, ends[1] * room)
        low = max(min(low, high / 100), ends[0] / room, goal.low)
    elif mark and mark[0] > 0:
        low, high = min(low, mark[0]), max(high, mark[0])
    points = max(400, int(6 * math.log(high / low))) if isinstance(goal.arms, Gaussian) else 120
    xs = np.geomspace(low, high, points).clip(low, high)
    if prior is None:
        return xs, np.ones(points), _HEIGHTS[goal.objective]
    edges = np.concatenate([xs[:1], np.sqrt(xs[:-1]) * np.sqrt(xs[1:]), xs[-1:]])
    densities = prior.masses(edges) / np.diff(np.log10(edges))
    return xs, densities, "Bayes risk per decade of Δ"


def _finished(axes: Axes, goal: Criterion, title: str | None, setting: str) -> Figure:
    heights = [np.asarray(line.get_ydata(), float) for line in axes.lines]
    if goal.prior:
        axes.set_ylim(0, 1.05 * min(max(map(np.max, heights)), 4 * heights[0].max()))
    elif goal.objective == "excess":
        # It has either sign, and falls without end where R* grows: only its top is of interest.
        unit = max(abs(float(heights[0].max())), float(np.ptp(heights[0])) / 20, 1e-300)
        top = max(map(np.max, heights))
        axes.set_yscale("asinh", linear_width=unit / 2)
        sizes = np.outer(10.0 ** np.arange(-1, 20), [1, 3] if top < 300 * unit else [1]).ravel()
        sizes *= 10.0 ** math.floor(math.log10(unit))
        ticks = [0, *sizes[sizes > unit / 4], *-sizes[sizes > unit / 4]]
        axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.set_yticks([], minor=True)
        axes.set_ylim(min(heights[0].max(), 0) - unit, top + abs(top) / 2 + unit / 10)
    else:
        axes.set_yscale("log")
        _fit_heights(axes)
    for axis in (axes.xaxis, axes.yaxis):
        low, high = map(float, axis.get_view_interval())
        # Over a few decades, matplotlib's own labels for the minor ticks run into each other.
        if axis.get_scale() == "log" and high < 300 * low and high < 1e100:
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter(NullFormatter())
    figure = axes.get_figure()
    assert isinstance(figure, Figure)
    name = "Exact regret" if goal.objective == "maximum" else f"The {OBJECTIVES[goal.objective]}"
    figure.suptitle(title or f"{name}, gap by gap")
    axes.set_title(textwrap.fill(setting, 92, break_on_hyphens=False), fontsize=9, color=_GREY)
    axes.grid(color="#e4e4e4", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)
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
