"""Section 5: Theorem 4, the lower bounds for any policy."""
