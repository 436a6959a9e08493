"""Section 4 as far as Theorem 1: a known gap, and the arithmetic grid."""
