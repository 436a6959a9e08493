"""The recursion on meshes that adapt to looks however close, such as 10^200 and 10^200 + 2.

An earlier threshold leaves a step in g, as thin as the time since then is short. Past such a step
g is zero, so every step that matters lies near the edge of g's support. Positions are therefore
measured inward from that edge, where floats are as fine as any step, and the edges themselves
are kept in Arb. Near the edge the mesh resolves the kernel. Farther in, g is smooth on the
kernel's scale, and a Gauss-Hermite rule on the interpolant of log g does the integral.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from flint import arb
from numpy.polynomial import hermite_e
from numpy.polynomial import legendre as series

from policies.gaussian.exits import ROOT_TWO_PI, Stage
from policies.quadrature import legendre, panels
from policies.shared import DEPTH, Floats, Progress

# The widest panel, in units of the scale on which a step or the kernel varies.
_PANEL_OF_STEP = 3.0
_PANEL_OF_KERNEL = 6.0
_STEP_REACH = 9.0
"""This many widths from its middle, a step is flat to within 1e-19."""
_SMOOTH = 8.0
"""A step this many times as wide as the kernel is left to Gauss-Hermite."""
_KERNEL_REACH = 15.0
_WINDOW = DEPTH + 6
_TARGETS_AT_ONCE = 128

Zone = tuple[float, float, float]
"""From, to, and the widest panel allowed between."""


@dataclass(frozen=True)
class _Survival:
    """log g on one look's mesh, at distances from the edge."""

    edges: Floats
    nodes: Floats
    weights: Floats
    logs: Floats
    resolved: float
    """The distance up to which the mesh resolves the kernel to the next look."""
    mirrored: bool
    """Whether the mesh ends at y = 0, about which g is even."""

    def smoothed(self, centres: Floats, s: float) -> Floats:
        """The logarithm of g's integral against a normal density about each increasing centre."""
        length = self.edges[-1]
        centres = np.minimum(centres, length)
        whole = self.resolved >= length
        split = np.searchsorted(centres, math.inf if whole else self.resolved - _KERNEL_REACH * s)
        nodes, logs = self.nodes, self.logs + np.log(self.weights / (s * ROOT_TWO_PI))
        if whole and self.mirrored:
            nodes, logs = np.append(nodes, 2 * length - nodes[::-1]), np.append(logs, logs[::-1])
        parts = []
        for start in range(0, split, _TARGETS_AT_ONCE):
            block = centres[start : min(start + _TARGETS_AT_ONCE, split)]
            low, high = np.searchsorted(nodes, [block[0] - _WINDOW * s, block[-1] + _WINDOW * s])
            band = slice(max(0, low - 1), high + 1)
            parts.append(_log_sum(logs[band] - 0.5 * ((nodes[band] - block[:, None]) / s) ** 2))
        if split < len(centres):
            points, log_weights, _ = _rules(self._order)
            parts.append(_log_sum(self._at(centres[split:, None] + s * points) + log_weights))
        return np.minimum(np.concatenate(parts), 0.0)

    @property
    def _order(self) -> int:
        return len(self.nodes) // (len(self.edges) - 1)

    def _at(self, points: Floats) -> Floats:
        length = self.edges[-1]
        points = np.minimum(points, 2 * length - points if self.mirrored else length)
        panel = np.searchsorted(self.edges[1:-1], points)
        local = 2 * (points - self.edges[panel]) / np.diff(self.edges)[panel] - 1
        coefficients = _rules(self._order)[2] @ self.logs.reshape(-1, self._order).T
        return np.asarray(series.legval(local, coefficients[:, panel], tensor=False))


def stages(
    times: Sequence[int],
    limits: Sequence[arb],
    order: int,
    drift: float | None = None,
    progress: Progress | None = None,
) -> list[Stage]:
    """The stage of each look but the last, with `order` nodes in a panel.

    They serve every θ, or only `drift` if it is given, which lets the mesh skip what lies far
    from the walk. Arb's precision must exceed the bits of the last time.
    """
    done: list[Stage] = []
    slopes: list[arb] = []  # each edge over √t: a Brownian bridge keeps this ratio
    earlier: tuple[_Survival, arb, float, float] | None = None
    for k, time in enumerate(times[:-1]):
        root = arb(time).sqrt()
        widths = [math.sqrt((time - before) / before) for before in times[:k]]
        middles = [slope * root for slope in slopes]
        ends = (middle + DEPTH * width for middle, width in zip(middles, widths, strict=True))
        edge = min(limit.mid() for limit in (limits[k], *ends))
        slopes.append(edge / root)
        reaches = [float(edge - m) + _STEP_REACH * w for m, w in zip(middles, widths, strict=True)]
        steps = [(reach, w) for reach, w in zip(reaches, widths, strict=True) if reach > 0]

        exact_rho = root / arb(times[k + 1]).sqrt()
        rho, s = float(exact_rho), math.sqrt((times[k + 1] - time) / times[k + 1])
        lead = float(exact_rho * edge - limits[k + 1])
        top = float(edge)
        length = top if drift is None else min(top, float(edge - drift * root) + _WINDOW)
        length = length if length > 0 else min(top, 1.0)
        resolved = max((r for r, w in steps if w < _SMOOTH * s), default=0) + 2 * _KERNEL_REACH * s
        zones = [(0.0, reach, _PANEL_OF_STEP * width) for reach, width in steps]
        zones.append((0.0, resolved, _PANEL_OF_KERNEL * s))
        # A far tail falls by up to DEPTH in one unit of the finest scale.
        finest = min([s, *(width for _, width in steps)])
        zones.append((0.0, finest, finest))
        zones.append(_exit_zone(lead, rho, s, top, None if drift is None else drift * float(root)))

        edges = _mesh(length, zones)
        nodes, weights = panels(edges, order)
        logs = np.zeros_like(nodes)
        if earlier:
            survival, image, last_rho, last_s = earlier
            shift = float((image - slopes[-1]) * arb(times[k - 1]).sqrt())
            logs = survival.smoothed(shift + last_rho * nodes, last_s)
        earlier = (
            _Survival(edges, nodes, weights, logs, resolved, length == top),
            slopes[-1],
            rho,
            s,
        )

        masses, y = weights * np.exp(logs) / ROOT_TWO_PI, top - nodes
        leads = np.append(lead - rho * nodes, -rho * y - float(limits[k + 1])) / s
        done.append(Stage(np.append(y, -y), np.append(masses, masses), leads))
        if progress:
            progress(k + 1, len(times) - 1)
    return done


def _exit_zone(lead: float, rho: float, s: float, top: float, mean: float | None) -> Zone:
    """Where the chance of passing the next threshold rises from 0 to 1."""
    pull = s * s / rho
    means = (-top - DEPTH, top + DEPTH) if mean is None else (mean, mean)
    margin = 12 * s + DEPTH * s * s
    start, end = lead + means[0] * pull - margin, lead + means[1] * pull + margin
    return start / rho, end / rho, _PANEL_OF_KERNEL * s / rho


def _mesh(length: float, zones: Iterable[Zone]) -> Floats:
    """Panel edges from 0 to `length`, each panel as wide as the zones that it meets allow."""
    zones = [zone for zone in zones if zone[2] < _PANEL_OF_STEP]
    edges = [0.0]
    while (here := edges[-1]) < length:
        zones = [zone for zone in zones if zone[1] > here]
        stop = min(length, here + _PANEL_OF_STEP)
        for start, _, width in zones:
            stop = min(stop, max(start, here + width))
        edges.append(max(stop, math.nextafter(here, math.inf)))
    return np.array(edges)


@cache
def _rules(order: int) -> tuple[Floats, Floats, Floats]:
    """Gauss-Hermite points and log weights, and the map from values to Legendre coefficients."""
    points, weights = hermite_e.hermegauss(order)
    to_series = np.linalg.inv(series.legvander(legendre(order)[0], order - 1))
    return points, np.log(weights / weights.sum()), np.asarray(to_series, float)


def _log_sum(logs: Floats) -> Floats:
    largest = logs.max(axis=1)
    return np.asarray(largest + np.log(np.exp(logs - largest[:, None]).sum(axis=1)))
