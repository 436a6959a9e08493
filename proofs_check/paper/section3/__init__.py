"""Section 3: Lemmas 1 and 2, and Proposition 1."""
