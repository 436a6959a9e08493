"""Bisection with intervals, for goals that hold with room to spare."""

from __future__ import annotations

from typing import Any

from flint import arb

from proofs_check.kernel.intervals import BITS, Interval, precision
from proofs_check.kernel.rules import Goal, first_box, halves, settles
from proofs_check.kernel.terms import RELATIONS, Term
from proofs_check.search.closing import Proof
from proofs_check.search.numbers import Settings, as_term
from proofs_check.search.searcher import Searcher

_FARTHEST = arb(2) ** 70


def _cut(interval: Interval) -> Any:
    """Where to halve: by size while the ends are of very different sizes."""
    lo, hi, _ = interval
    if lo < 0 < hi and not (hi - lo < 16):
        return arb(0)
    if hi <= 0:
        return -_cut(interval.neg())
    if not hi.is_finite():
        return max(lo * lo, lo * 2, arb(1)).mid()
    return (lo * hi).sqrt().mid() if lo > 0 and hi > 16 * lo else ((lo + hi) / 2).mid()


def _short(cut: Any, interval: Interval) -> Term:
    """The cut with as few binary digits as keep it well inside."""
    room = min(cut - interval.lo, interval.hi - cut, abs(cut) + 1) / 4
    for bits in (2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256):
        with precision(bits):
            shorter = (+cut).mid()
        if abs(shorter - cut) < room:
            return as_term(shorter)
    return as_term(cut)


def bisect(engine: Searcher, goal: Goal, budget: int) -> Proof | None:
    formula, box = goal.formula, first_box(goal)
    if not formula.is_explicit or formula.op == "==" or not 0 < len(box) <= 4:
        return None
    bounded = all((r.hi - r.lo).is_finite() for r in box.values())
    if formula.op in RELATIONS and any(p.is_tie(*formula.args) for p in engine.points(goal)):
        return None
    bits = BITS if Settings.bits <= 400 else min(Settings.bits, 4096)
    allowance = (150 if bounded else 24) * 3**budget * (2 if len(box) == 1 else 1)
    cuts: list[list[Any]] = []
    pending = [(box, dict.fromkeys(box, 0))]
    with precision(bits):
        while pending:
            ranges, counts = pending.pop()
            if settles(ranges, goal):
                cuts.append([])
                continue
            x = min(box, key=lambda y: counts[y] + (0 if ranges[y].lo < ranges[y].hi else 10**6))
            cut = _cut(ranges[x])
            too_fine = counts[x] > (12 if ranges[x].lo.is_zero() else 0.6 * bits)
            if len(cuts) > allowance or too_fine or (not bounded and abs(cut) > _FARTHEST):
                return None
            if not cut.is_finite() or (at := _short(cut, ranges[x])).op != "num":
                return None
            engine.tick()
            cuts.append([x, at])
            deeper = counts | {x: counts[x] + 1}
            pending += [(half, deeper) for half in reversed(list(halves(ranges, x, at)))]
    return [{"rule": "bisect", "bits": bits, "cuts": cuts}]
