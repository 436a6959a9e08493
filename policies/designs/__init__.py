"""The search for the grid, and the thresholds, that minimise a functional of regret."""
