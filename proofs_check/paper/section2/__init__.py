"""Section 2.5: the results as the outline announces them."""
