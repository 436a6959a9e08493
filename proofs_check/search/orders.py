"""For A <~ B: constants that may serve, and families along which none can."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise, product

from flint import arb
from gmpy2 import mpq

from proofs_check.kernel.context import Context
from proofs_check.kernel.statements import INDEX, Statement
from proofs_check.kernel.terms import ONE, Term, conjuncts, make, num, substitute
from proofs_check.search.algebra import comparisons, has_range, is_stuck, tidy, variables
from proofs_check.search.numbers import Number
from proofs_check.search.numeric import Point
from proofs_check.search.sampling import Domain, rounded
from proofs_check.search.searcher import Searcher
from proofs_check.search.witnesses import landmarks

_N = INDEX
#: The values of n at which a family is watched: each is the square of the one before.
_WATCHED = [Point({_N: num(2) ** k}) for k in (5, 10, 20, 40, 80)]
FAR = [Point({_N: num(2) ** k}) for k in (200, 10**4, 10**9, 10**30)]
#: As far as a sum is estimated.
_ESTIMATED = [Point({_N: num(10) ** k}) for k in (150, 1500)]
_LOG = make("log", _N)
_GROWTHS = [
    _N,
    make("sqrt", _N),
    _N ** num(mpq(1, 8)),
    _LOG,
    make("sqrt", _LOG),
    _N ** num(mpq(1, 100)),
    _LOG ** num(mpq(1, 8)),
    make("log", _LOG),
]


def _orders(statement: Statement) -> list[Term]:
    return [part for part in conjuncts(statement.states) if part.op == "<~"]


def ratio(statement: Statement) -> Term:
    """The largest |A|/B among the statement's orders."""
    ratios = [make("abs", order.args[0]) / order.args[1] for order in _orders(statement)]
    return make("max", *ratios) if len(ratios) > 1 else ratios[0]


def _largest(points: Sequence[Point], term: Term) -> Number:
    values = (arb(p(term)) for p in points)
    return max(
        (v.mid() for v in values if v.is_finite() and v.rad() < abs(v.mid())), default=arb(1)
    )


def _round_up(x: Number) -> Term:
    """The next of 1, 2, 5, 10, 20 and so on."""
    if not x < arb(10) ** 200:
        return rounded(x * 10, 1)
    scales = (k * 10**j for j in range(202) for k in (1, 2, 5))
    return num(next(c for c in scales if x <= arb(c) * (1 + arb(2) ** -50)))


def constants(engine: Searcher, statement: Statement, context: Context) -> list[Term]:
    """Candidates for C, the most promising first."""
    r, names = ratio(statement), variables(*statement.variables)
    points = list(engine.sampler.points(context, *names))
    fixed = [x for x in names if x in statement.fixed]
    domain, peaks = Domain(context, names), []
    for x in (x for x in names if x not in fixed):
        for place in (*landmarks(context, _orders(statement), x), *domain.edges[x]):
            near = make("ceil", place) if domain.is_integer(x) else place
            moved = (p.moved(x, near) for p in points[:40])
            points += [p for p in moved if domain.admits(p, x)]
            peak = context.normal(substitute(r, {x: place}))
            if not is_stuck(peak) and substitute(r, {x: place}).free <= set(fixed):
                peaks.append(tidy(context, substitute(r, {x: place})))
    for x in (x for x in names if x not in fixed and fixed and not has_range(r)):
        moved = (p.moved(x, num(10) ** 10**40) for p in points[:40])
        points += [p for p in moved if domain.admits(p, x)]
    found = []
    for shape in [ONE, *(_shapes(context, fixed, peaks) if fixed else ())]:
        engine.tick()
        top = _largest(points, r / shape)
        if shape is ONE and not fixed:
            return [_round_up(top), _round_up(top * 8), _round_up(top * 2000)]
        # Sums are not estimated far out, so there a large ratio is likelier to be unbounded.
        if top < (12 if has_range(r) else 10**4) and context.holds(make(">", shape, 0)):
            found += [_round_up(top) * shape, _round_up(top * 8) * shape]
    return found[:8] or [num(1000)]


def _shapes(context: Context, fixed: Sequence[Term], peaks: Sequence[Term]) -> Iterator[Term]:
    """Ways for a constant to depend on the fixed variables, simplest first."""
    sizes = []
    for x in fixed:
        size = x if context.holds(make(">", x, 0)) else make("abs", x) + 1
        sizes += [
            size,
            *([make("inv", x)] if size is x and not context.holds(make(">=", x, 1)) else []),
        ]
    gaps = [
        tidy(context, h.args[h.op == "<"] - h.args[h.op == ">"])
        for h in context.hyps
        if h.op in ("<", ">") and h.free and h.free <= set(fixed)
    ]
    sizes = list(dict.fromkeys([*sizes, *(make("inv", gap) for gap in gaps)]))
    total = make("add", 1, *sizes)
    yield from sizes
    yield from (a * b for a, b in combinations(sizes, 2))
    yield from (p for p in peaks if p.free)
    yield from (p + 1 for p in peaks if p.free)
    yield total
    for s in sizes:
        yield from (s**2, num(2) ** s, make("exp", s), s**s, make("exp", s**2))
    yield from (total**2, total**4, make("exp", total), total**total, make("exp", total**2))


def _paths(domain: Domain, x: Term, values: Mapping[Term, Term], fixed: bool) -> list[Term]:
    """What x may do as n grows, given the paths of the earlier variables."""
    edges = [substitute(e, values) for e in domain.edges[x] if e.free <= values.keys()]
    still = [*edges, *(e + 1 for e in edges), *(num(mpq(k)) for k in ("1", "2", "1/2", "3", "10"))]
    still += [(a + b) / 2 for a, b in combinations(edges, 2)]
    still += [e + num(mpq(1, 100)) for e in edges] + [num(100)] if fixed else []
    if fixed:
        return [s for s in still if not s.free]
    if domain.is_integer(x):
        return [_N, num(2) ** _N, _N**2, *still, -_N]
    large = [_N, make("exp", _N)]
    large += [_N**2, make("sqrt", _N), _LOG] if any(v.free for v in values.values()) else []
    small = [make("inv", a) for a in large]
    near = [e + s for e in edges for s in (small[0], -small[0], small[1], -small[1])]
    scaled = [t for e in edges if e.free for t in (e * 2, e / 2, e * _N, e / _N)]
    return [*large[:2], *still, *small[:2], *near, *scaled, *large[2:], *small[2:], -_N]


def paths(statement: Statement, domain: Domain, count: int) -> Iterator[dict[Term, Term]]:
    """Random families whose points meet the hypotheses."""
    rng, sides = random.Random(0), _orders(statement) or comparisons([statement.states])[-2:]
    special = {x: landmarks(domain.context, sides, x) for x in domain.names}
    for _ in range(count):
        values: dict[Term, Term] = {}
        order = rng.sample(domain.names, len(domain.names))
        for x in sorted(
            order, key=lambda x: (x not in statement.fixed, x is not statement.eventually)
        ):
            options = _paths(domain, x, values, x in statement.fixed)
            peaks = [
                substitute(s, values) for s in special[x] if s.free and s.free <= values.keys()
            ]
            options[2:2] = [] if x in statement.fixed else peaks
            if x is statement.eventually:
                options = [_N, _N, num(2) ** _N, _N * 2, _N * 2 + 1, _N**2]
                options += [] if domain.is_integer(x) else [make("exp", _N), _N + ONE / 2]
            for _ in range(8):
                trial = values | {x: options[int(len(options) * rng.random() ** 1.7)]}
                if all(domain.admits(along(trial, n), x) for n in _WATCHED[1:4:2]):
                    values = trial
                    break
        if len(values) == len(domain.names):
            yield {x: values[x] for x in domain.names}


def along(family: Mapping[Term, Term], n: Point) -> Point:
    return Point({x: substitute(path, n.values) for x, path in family.items()})


def families(
    engine: Searcher, statement: Statement, context: Context, level: int
) -> Iterator[dict[Term, Term]]:
    """Families along which the ratio seems unbounded, the shortest and steepest first."""
    r, names = ratio(statement), variables(*statement.variables)
    domain, found = Domain(context, names), {}
    count = (40 if len(names) == 1 else 70 * len(names)) * (1 + 3 * level)
    for family in {tuple(f.values()): f for f in paths(statement, domain, count)}.values():
        engine.tick()
        seen = [arb(along(family, n)(r)) for n in _WATCHED[1:]]
        steps = [b - a for a, b in pairwise(seen)]
        if all(s > 0 for s in steps[1:]) and steps[2] > steps[1] * 0.8:
            # A power of a logarithm can hold out for long against a small power.
            far = [arb(along(family, n)(r)) for n in (_ESTIMATED if has_range(r) else FAR)]
            if has_range(r) and far[1] < far[0] * 1.05:
                continue
            if any(b < a for a, b in pairwise([seen[-1], *far])):
                continue
            size = sum(path.size for path in family.values())
            found[tuple(family.values())] = (not seen[3] > seen[2] * 1000, size, family)
    return (family for *_, family in sorted(found.values(), key=lambda f: f[:2])[:3])


def _either(value: Number, otherwise: Number) -> Number:
    return arb(value if arb(value).is_finite() else otherwise)


def growths(
    statement: Statement, family: Mapping[Term, Term], hint: Term | None
) -> Iterator[tuple[Term, Term]]:
    """(start, growth) for which the family seems to meet the hypotheses and outgrow the bound."""
    r = ratio(statement)
    opaque = not r.is_explicit or not all(x.op == "var" for x in family)
    values = {x: path for x, path in family.items() if x.op == "var"}
    starts = [num(k) for k in (2, 16, 1000, 10**6, 10**12, 10**40)]
    if opaque:
        guesses = [hint] if hint else [_N / 1000, _N ** num(mpq(1, 8)) / 1000]
        yield from product(starts[2::3], guesses)
        return

    # Simplified first, since log(exp(n)) has a value at an n where exp(n) has none.
    moving = tidy(Context().assume(make(">=", _N, starts[-1])), substitute(r, values))
    fitting = []
    watched: dict[Term, list[tuple[Point, Point]]] = {}
    steps = range(0, 14, 4 if has_range(r) else 1)
    for rank, shape in enumerate([hint] if hint else _GROWTHS):
        for start in starts[2:4] if has_range(r) else starts:
            if start not in watched:
                ns = [Point({_N: start * k}) for k in (*(3**j for j in steps), 10**10, 10**20)]
                far = _ESTIMATED if has_range(r) else FAR[1:]
                watched[start] = [(along(values, n), n) for n in (*ns, *far)]
            points = watched[start]
            if any(p.truth(statement.premises) is False for p, _ in points):
                continue
            shares = [
                s
                for p, n in points
                if (s := _either(p(r), n(moving)) / n(shape)).is_finite() and s > 0
            ]
            if len(shares) < 3 or any(arb(p(r)) <= 0 for p, _ in points):
                continue
            least = min(s.mid() for s in shares)
            if hint and least > 1:
                fitting.append((False, rank, start, shape))
            elif not hint and shares[-1] > shares[-2] * 0.99:
                fitting.append((least < 1e-3, rank, start, shape / _round_up(4 / least)))
        if sum(not f[0] for f in fitting) >= 3:
            break
    fitting.sort(key=lambda f: f[:2])
    yield from (f[2:] for f in [*fitting[:3], *fitting[3:][-2:]])
