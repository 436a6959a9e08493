"""Section 4.2: the geometric grid, and Theorem 2."""
