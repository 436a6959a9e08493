"""The minimax grid against its formulas typed straight into mpmath and Arb, and start-up time."""

import math

import mpmath
from flint import arb, fmpq

import grids
from benchmarks.measure import Row, command_usage, cpu_seconds, python_usage
from grids.certified import precision

DIGITS = 100_000
M = 5


def with_mpmath(T: int, M: int, bits: int) -> list[int]:
    with mpmath.workprec(bits):
        double, n = mpmath.mpf(2 * T), mpmath.mpf(2**M - 1)
        logarithm = mpmath.log(double ** (15 / n))
        a = double ** (1 / (2 - mpmath.ldexp(1, 1 - M))) * logarithm ** ((1 - 3 / n) / 4)
        points = [a]
        for _ in range(2, M):
            points.append(a * mpmath.sqrt(points[-1] / mpmath.log(double / points[-1])))
        return [2 * int(mpmath.floor(u / 2)) for u in points]


def with_arb(T: int, M: int, bits: int) -> list[int]:
    with precision(bits):
        double, n = arb(2 * T), 2**M - 1
        logarithm = (double ** arb(fmpq(15, n))).log()
        a = double ** arb(fmpq(2 ** (M - 1), n)) * logarithm ** arb(fmpq(n - 3, 4 * n))
        points = [a]
        for _ in range(2, M):
            points.append(a * (points[-1] / (double / points[-1]).log()).sqrt())
        return [2 * int((u / 2).floor().unique_fmpz()) for u in points]


def logarithms(number: int, bits: int) -> None:
    with precision(bits):
        for _ in range(number):
            arb(3).sqrt().log()


def run() -> list[Row]:
    if mpmath.libmp.BACKEND != "gmpy":
        raise RuntimeError("mpmath is not using gmpy2, so it would be an unfairly slow peer")
    T = 10**DIGITS
    points = list(grids.minimax(T, M).times[:-1])
    # The peers get the least precision that gives the same answer, and need not find it.
    bits = points[-1].bit_length() + 64 + math.ceil(math.log2(DIGITS))
    if not points == with_mpmath(T, M, bits) == with_arb(T, M, bits):
        raise RuntimeError("the peers give another grid")
    ours, in_mpmath, in_arb, floor = cpu_seconds(
        lambda: grids.minimax(T, M),
        lambda: with_mpmath(T, M, bits),
        lambda: with_arb(T, M, bits),
        lambda: logarithms(M - 1, bits),
    )
    small, sympy = zip(
        *(
            (
                command_usage("grid minimax -T 1e4 -M 3", repeats=1).seconds,
                python_usage(["-c", "import sympy"], repeats=1).seconds,
            )
            for _ in range(7)
        ),
        strict=True,
    )
    larger = 10 ** (10 * DIGITS)
    (tenfold,) = cpu_seconds(lambda: grids.minimax(larger, M), repeats=1)
    what = f"`grids.minimax(10**{DIGITS}, {M})`"
    return [
        Row(f"{what} against the formulas in mpmath with gmpy2", ours, in_mpmath, at_most=0.35),
        Row(f"{what} against the formulas in Arb", ours, in_arb, at_most=0.7),
        Row(f"{what} against M − 1 logarithms in Arb", ours, floor),
        Row("`grid minimax -T 1e4 -M 3` against `import sympy`", min(small), min(sympy), at_most=1),
        Row(f"`grids.minimax` at T = 10^{10 * DIGITS}, against 10^{DIGITS}", tenfold, ours),
    ]
