"""Lemma B.3: the lower bound on the terms of recurrence (6), and its sums S_k."""
