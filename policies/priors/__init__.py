"""Priors on the gap, for the Bayes risk."""
