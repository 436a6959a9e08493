"""Lemma B.4: the size of Theorem 3's parameter a."""
