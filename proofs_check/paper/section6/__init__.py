"""Section 6: the observations on Figure 2."""
