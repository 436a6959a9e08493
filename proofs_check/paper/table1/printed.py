"""Table 1 as printed. The cell (M, m) holds the exponents of T and of log T in t_m."""

from fractions import Fraction

PRINTED_TABLE: dict[tuple[int, int], tuple[Fraction, Fraction]] = {
    (2, 1): (Fraction(2, 3), Fraction(0)),
    (3, 1): (Fraction(4, 7), Fraction(1, 7)),
    (3, 2): (Fraction(6, 7), Fraction(-1, 7)),
    (4, 1): (Fraction(8, 15), Fraction(1, 5)),
    (4, 2): (Fraction(12, 15), Fraction(-1, 5)),
    (4, 3): (Fraction(14, 15), Fraction(-2, 5)),
    (5, 1): (Fraction(16, 31), Fraction(7, 31)),
    (5, 2): (Fraction(24, 31), Fraction(-5, 31)),
    (5, 3): (Fraction(28, 31), Fraction(-11, 31)),
    (5, 4): (Fraction(30, 31), Fraction(-14, 31)),
}
