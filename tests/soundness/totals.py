"""The oracle's sums, products and integrals of a Python function.

Long ranges are estimated, which is right for the tame terms that the generators write: each is
monotone in size far out, and near the end of an integral.
"""

import math
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from tests.soundness import reals
from tests.soundness.reals import Undefined, Unsure, add, exact, iv, middle, real, times

LONGEST, HEAD, FAR = 1500, 160, 10**20


def _vanishes(size):
    """Whether size(t) falls like a power of t, as opposed to not falling at all."""
    near, far = (abs(middle(size(t))) for t in (FAR, FAR**2))
    if far * 100 <= near or far < 1e-30:
        return True
    if far >= near * (1 - 1e-15):
        return False
    raise Unsure


def summable(f):
    return _vanishes(lambda k: times(k, add(abs(f(k)), abs(f(k + 1)))))


def _tail(f, lo, hi):
    """Blocks that grow by a quarter, each between its first and its last terms."""
    total = 0
    while lo <= hi:
        last = min(lo + abs(lo) // 4 + 1, hi)
        bounds = [end for k in (lo, lo + 1, last) for end in reals.ends(f(k))]
        block = iv.mpf([min(bounds), max(bounds)]) * (last - lo + 1)
        total, lo = add(total, block), last + 1
        if hi == math.inf and (lo > FAR or max(map(abs, reals.ends(block))) < 1e-12):
            size = max(map(abs, reals.ends(block))) * 100
            return add(total, iv.mpf([-size, size]))
    return total


def total(f, lo, hi):
    if hi - lo < LONGEST:
        return reduce(add, map(f, range(lo, hi + 1)), 0)
    head = total(f, lo, lo + HEAD)
    if hi == math.inf and not summable(f):
        raise Undefined
    if abs(lo) > HEAD // 2 or math.inf > hi > FAR**3:
        raise Unsure
    with reals.roughly():
        tail = _tail(f, lo + HEAD + 1, hi)
    return add(head, tail)


def product(f, lo, hi):
    if hi - lo < LONGEST:
        return reduce(times, map(f, range(lo, hi + 1)), 1)
    head = product(f, lo, lo + 9)
    if hi == math.inf and not summable(lambda k: add(f(k), -1)):
        raise Undefined
    if any(reals.signs(f(k)) != {1} for k in range(lo + 10, lo + HEAD + 11)):
        raise Unsure
    return times(head, reals.exp(total(lambda k: reals.log(f(k)), lo + 10, hi)))


def is_empty(lo, hi):
    return hi is not math.inf and reals.signs(reals.need(reals.less(hi, lo), 0, 1)) == {0}


def integrable(f, lo, hi, marks, corners):
    """Whether f is tame at the ends and the corners. It must have a value at the `marks`."""
    for x in _between(lo, hi, marks):
        f(x)
    inner = [(x, side) for x in _between(lo, hi, corners) for side in (1, -1)]
    sizes = [
        lambda t, x=x, side=side: reals.over(f(add(x, Fraction(side, t))), t)
        for x, side in [(lo, 1), *inner, *[(hi, -1)] * (hi is not math.inf)]
    ]
    if hi is math.inf:
        sizes.append(lambda t: times(f(t), t))
    return all(map(_vanishes, sizes))


def _between(lo, hi, marks):
    a, b = middle(lo), hi if hi is math.inf else middle(hi)
    return sorted(x for x in marks if exact(x) and a < middle(x) < b)


def _piece(f, lo, hi):
    """The double exponential rule, with the change from twice the step as its error."""
    terms = []
    for i in range(-26, 27):
        u, slope = math.pi / 2 * math.sinh(i / 6), math.pi / 2 * math.cosh(i / 6)
        if hi is math.inf:
            x, weight = add(lo, Fraction(math.exp(u))), math.exp(u) * slope
        else:
            width, part = reals.less(hi, lo), Fraction(1 / (1 + math.exp(2 * abs(u))))
            x = add(lo, times(width, part)) if i < 0 else reals.less(hi, times(width, part))
            weight = middle(width) * slope / (2 * math.cosh(u) ** 2)
        terms.append(middle(f(x)) * weight / 6)
    fine, size = real.fsum(terms), real.fsum(terms, absolute=True)
    error = 10 * (abs(fine - 2 * real.fsum(terms[::2])) + abs(terms[0]) + abs(terms[-1]))
    return iv.mpf([fine - error - size * 1e-12, fine + error + size * 1e-12])


def integral(f, lo, hi, marks, corners):
    """`corners` are the points at which f may not be smooth."""
    if is_empty(lo, hi):
        return 0
    if not integrable(f, lo, hi, marks, corners):
        raise Undefined
    with reals.roughly():
        cuts = [lo, *_between(lo, hi, corners), hi]
        return reduce(add, (_piece(f, a, b) for a, b in pairwise(cuts)))
