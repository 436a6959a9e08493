"""Section 4.3: the minimax grid, and Theorem 3."""
