"""Lemma B.1: the deviations of a sub-Gaussian martingale."""
