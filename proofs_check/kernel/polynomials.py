"""Sums of monomials over atoms, with rational exponents, and their factorisation.

One invariant makes the laws of powers sound here: an atom carries a negative exponent only if it
is known not to be 0, and a fractional one only if it is known not to be negative.
"""

from __future__ import annotations

import hashlib
import math
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import Any, TypeAlias
from weakref import WeakValueDictionary

import gmpy2
from flint import fmpq, fmpq_mpoly_ctx, fmpz
from gmpy2 import mpq

from proofs_check.kernel.terms import Function, Rational, Term, TooLarge

MAX_EXACT_BITS = 1 << 19
MAX_EXPANSION = 24
MAX_PRODUCT = 40_000
MAX_FACTOR_DEGREE = 40


class Atom:
    """What the normal form does not look into. Build one with `atom`.

    The kinds: var, pi, prime (an integer above 1), sum (its one argument, kept whole under a
    root or in a denominator), exp, log (of a positive argument), floor, abs, max, if (the second
    argument where the first is positive, else the third), call, Phi, lambertw, factorial, ranged
    (a body and its limits, with the operation and its variable as head), and for operations not
    known to be defined: inv, pow, unsafe_log.
    """

    __slots__ = ("args", "closed", "head", "key", "kind")

    def __init__(self, kind: str, args: tuple[Poly, ...], head: Any) -> None:
        self.kind, self.args, self.head = kind, args, head
        self.closed: bool = kind not in ("var", "call", "ranged")
        self.closed &= all(a.closed for a in args)
        name = (head.name, head.kind, head.start) if kind == "call" else head
        self.key = _digest(kind, name, *(a.key for a in self.args))

    def __lt__(self, other: Atom) -> bool:
        """An order that is the same in every process, so that a recheck meets the same forms."""
        if self.key != other.key:
            return self.key < other.key
        return _spelling(self) < _spelling(other)


@cache
def _spelling(part: object) -> int:
    """Tells apart what shares a key: atoms that call different recurrences of one name."""
    if isinstance(part, Atom | Term):
        op = part.kind if isinstance(part, Atom) else part.op
        return _digest(op, *map(_spelling, (part.head, *part.args)))
    if isinstance(part, Poly):
        return _digest(*(_spelling(a) for m in part.terms for a, _ in m))
    if isinstance(part, Function):
        return _digest(*map(_spelling, vars(part).values()))
    return _digest(*map(_spelling, part)) if isinstance(part, tuple) else _digest(str(part))


def _digest(*parts: object) -> int:
    """Not Python's hash, which takes -1 and -2 for the same."""
    return int.from_bytes(hashlib.blake2b(repr(parts).encode(), digest_size=16).digest())


Monomial: TypeAlias = tuple[tuple[Atom, Rational], ...]
Powers: TypeAlias = Mapping[Atom, Rational]
_ATOMS: dict[tuple[Any, ...], Atom] = {}


def atom(kind: str, *args: Poly, head: Any = None) -> Atom:
    key = (kind, args, head)
    return _ATOMS.get(key) or _ATOMS.setdefault(key, Atom(kind, args, head))


class Poly:
    """Equal ones are the same object, with their terms and atoms in order."""

    __slots__ = ("__weakref__", "atoms", "terms")
    terms: dict[Monomial, Rational]
    atoms: list[Atom]

    def __new__(cls, terms: Iterable[tuple[Monomial, Rational]]) -> Poly:
        sums: dict[Monomial, Rational] = {}
        for m, c in terms:
            sums[m] = sums[m] + c if m in sums else c
        kept = frozenset([term for term in sums.items() if term[1]])
        if (p := _POLYS.get(kept)) is None:
            p = super().__new__(cls)
            p.terms = {m: mpq(c) for m, c in sorted(kept)}
            p.atoms = sorted({a for m in p.terms for a, _ in m})
            _POLYS[kept] = p
        return p

    @property
    def key(self) -> int:
        terms = self.terms.items()
        return _digest(*(([(a.key, str(e)) for a, e in m], str(c)) for m, c in terms))

    @property
    def closed(self) -> bool:
        return all(a.closed for a in self.atoms)

    @property
    def value(self) -> Rational | None:
        """The rational number that it is, if it is one."""
        return None if self.atoms else self.terms.get((), mpq(0))

    @property
    def leading(self) -> Rational:
        """The coefficient of the last term."""
        return next(reversed(self.terms.values()))

    def scaled(self, c: Rational) -> Poly:
        return less(NIL, self, -c)

    def __add__(self, other: Poly) -> Poly:
        return less(self, other, -1)

    def __neg__(self) -> Poly:
        return less(NIL, self, 1)

    def __sub__(self, other: Poly) -> Poly:
        return less(self, other, 1)

    def __mul__(self, other: Poly) -> Poly:
        return _multiply(self, other)


_POLYS: WeakValueDictionary[frozenset[Any], Poly] = WeakValueDictionary()


@lru_cache(maxsize=1 << 16)
def _multiply(p: Poly, q: Poly) -> Poly:
    if len(p.terms) * len(q.terms) > MAX_PRODUCT:
        raise TooLarge("a product has too many terms")
    pairs = ((m, n, c * d) for m, c in p.terms.items() for n, d in q.terms.items())
    return Poly((k, c * d) for m, n, c in pairs for k, d in _product(m, n).terms.items())


@lru_cache(maxsize=1 << 12)
def constant(c: Rational) -> Poly:
    return Poly([((), mpq(c))])


NIL, UNIT = constant(0), constant(1)


@lru_cache(maxsize=1 << 17)
def less(p: Poly, q: Poly, c: Rational) -> Poly:
    """p - c*q."""
    return Poly([*p.terms.items(), *[(m, -c * d) for m, d in q.terms.items()]])


@lru_cache(maxsize=1 << 16)
def total(*parts: Poly) -> Poly:
    return Poly([term for p in parts for term in p.terms.items()])


@lru_cache(maxsize=1 << 16)
def without(p: Poly, m: Monomial) -> Poly:
    return Poly(term for term in p.terms.items() if term[0] != m)


@lru_cache(maxsize=1 << 16)
def alone(a: Atom) -> Poly:
    return Poly([(((a, 1),), mpq(1))])


@lru_cache(maxsize=1 << 16)
def unwrap(a: Atom) -> Poly:
    """The atom's value, with a sum or a prime written out."""
    return a.args[0] if a.kind == "sum" else constant(a.head) if a.kind == "prime" else alone(a)


@lru_cache(maxsize=1 << 16)
def wrap(p: Poly) -> Atom:
    """An atom with the value of p."""
    if p.value is not None and p.value > 1 and p.value.denominator == 1:
        return atom("prime", head=p.value.numerator)
    atoms = p.atoms
    return atoms[0] if len(atoms) == 1 and p == alone(atoms[0]) else atom("sum", p)


def merged(*parts: Iterable[tuple[Atom, Rational]]) -> dict[Atom, Rational]:
    powers: dict[Atom, Rational] = {}
    for part in parts:
        for a, e in part:
            powers[a] = powers.get(a, 0) + e
    return {a: e for a, e in powers.items() if e}


@lru_cache(maxsize=1 << 17)
def _product(m: Monomial, n: Monomial) -> Poly:
    return monomial(merged(m, n))


def monomial(powers: Powers, c: Rational = 1) -> Poly:
    """c times the powers, with whole powers of sums and primes multiplied out."""
    kept, sums, c = [], [], mpq(c)
    for a, e in powers.items():
        whole = int(e // 1)
        if a.kind == "prime" and abs(whole) * a.head.bit_length() <= MAX_EXACT_BITS:
            c, e = c * mpq(a.head) ** whole, e - whole
        elif a.kind in ("sum", "abs") and 0 < whole <= MAX_EXPANSION:
            whole -= whole % 2 if a.kind == "abs" else 0
            sums += [a.args[0]] * whole
            e -= whole
        if e:
            kept.append((a, int(e) if e.denominator == 1 else e))
    kept.sort()
    return math.prod(sums, start=Poly([(tuple(kept), c)]))


@lru_cache(maxsize=1 << 12)
def prime_powers(c: Rational) -> Powers:
    """|c| as a product of powers of integers: of primes, as far as they are cheap to find."""
    found: list[tuple[Any, int]] = []
    for n, side in ((abs(c.numerator), 1), (c.denominator, -1)):
        for p in range(2, 200) if n.bit_length() > 64 else ():
            n, count = gmpy2.remove(n, p)
            found.append((p, side * count))
        for k in (2, 3, 5, 7):
            while n.bit_length() > 64 and gmpy2.iroot(n, k)[1]:
                n, side = gmpy2.iroot(n, k)[0], side * k
        rest = fmpz(int(n)).factor() if n.bit_length() <= 64 else [(n, 1)]
        found += [(p, side * int(count)) for p, count in rest]
    return merged((atom("prime", head=gmpy2.mpz(int(p))), e) for p, e in found if e)


class _Ring:
    """FLINT's polynomials over the atoms, each atom's exponents counted in a unit of its own."""

    def __init__(self, *polys: Poly) -> None:
        exponents: dict[Atom, list[Rational]] = {}
        for a, e in (power for p in polys for m in p.terms for power in m):
            exponents.setdefault(a, []).append(e)
        self.units = {
            a: math.lcm(*(int(e.denominator) for e in exponents[a])) for a in sorted(exponents)
        }
        scaled = (e * n for a, n in self.units.items() for e in exponents[a])
        self.small = all(0 <= e <= MAX_FACTOR_DEGREE for e in scaled)
        self.ring = fmpq_mpoly_ctx.get(("x", len(self.units)), "degrevlex")

    def into(self, p: Poly) -> Any:
        terms: dict[tuple[int, ...], Any] = {}
        for m, c in p.terms.items():
            degrees = tuple(int(dict(m).get(a, 0) * n) for a, n in self.units.items())
            terms[degrees] = terms.get(degrees, 0) + fmpq(int(c.numerator), int(c.denominator))
        return self.ring.from_dict(terms)

    def back(self, q: Any) -> Poly:
        def term(degrees: Any, c: Any) -> Poly:
            pairs = zip(self.units.items(), degrees, strict=True)
            return monomial({a: mpq(int(d), n) for (a, n), d in pairs if d}, _rational(c))

        return total(*(term(d, c) for d, c in q.terms()))


def _rational(c: Any) -> Rational:
    return mpq(int(c.numerator), int(c.denominator))


@lru_cache(maxsize=1 << 16)
def factor(p: Poly) -> tuple[Rational, Powers]:
    """p as a rational times powers of atoms; each factor with several terms is a sum atom."""
    if len(p.terms) <= 1:
        m, c = next(iter(p.terms.items()), ((), mpq(0)))
        return c, dict(m)
    rows = [dict(m) for m in p.terms]
    common = {a: e for a in p.atoms if (e := min([row.get(a, 0) for row in rows]))}
    if common:
        shift = [(a, -e) for a, e in common.items()]
        parts = (monomial(merged(m, shift), c) for m, c in p.terms.items())
        c, powers = factor(total(*parts))
        for a, e in powers.items():
            # A factor and its negative must be one atom, or they would never cancel.
            mirror = atom("sum", -a.args[0]) if a.kind == "sum" and e.denominator == 1 else None
            if mirror is not None and mirror in common and a not in common:
                c, a = -c if e % 2 else c, mirror
            common = merged(common.items(), [(a, e)])
        return c, common if c else {}
    c, pieces = mpq(1), [(p, 1)]
    # An atom that stands in one term only, and to its least power, leaves no room for two factors.
    exponents = ([row[a] for row in rows if a in row] for a in p.atoms)
    whole = any(len(each) == 1 and each[0].numerator == 1 for each in exponents)
    if not whole and (ring := _Ring(p)).small:
        lead, found = ring.into(p).factor()
        c, pieces = _rational(lead), [(ring.back(q), int(e)) for q, e in found]
    powers = {}
    for q, e in pieces:
        top = gmpy2.gcd(*(d.numerator for d in q.terms.values()))
        unit = mpq(top, gmpy2.lcm(*(d.denominator for d in q.terms.values())))
        unit *= 1 if q.leading > 0 else -1
        c, powers = c * unit**e, merged(powers.items(), [(wrap(q.scaled(1 / unit)), e)])
    return c, powers


def _has_denominator(p: Poly) -> bool:
    return any(a.kind == "sum" and e < 0 for m in p.terms for a, e in m)


@lru_cache(maxsize=1 << 16)
def cancelled(p: Poly) -> Poly:
    """p in lowest terms, as a polynomial part plus a remainder over the denominator."""
    if not _has_denominator(p):
        return p
    c, powers = factor(p)
    below = {a: e for a, e in powers.items() if e < 0 and e.denominator == 1}
    top = monomial({a: e for a, e in powers.items() if a not in below}, c)
    bottom = monomial({a: -e for a, e in below.items()})
    if not _has_denominator(monomial(below)) or not (ring := _Ring(top, bottom)).small:
        return top * monomial(below)
    quotient, remainder = divmod(ring.into(top), ring.into(bottom))
    return ring.back(quotient) + ring.back(remainder) * monomial(below)
