"""Assertions and hypothesis strategies for your own tests."""

from policies.strategies import any_grids, cases, gaps, horizons, paper_grids, sub_gaussian_arms
from proofs_check.testing.claims import assert_proved, assert_verdict, claim_tests
from proofs_check.testing.regret import BoundViolated, assert_regret_bound

__all__ = [
    "BoundViolated",
    "any_grids",
    "assert_proved",
    "assert_regret_bound",
    "assert_verdict",
    "cases",
    "claim_tests",
    "gaps",
    "horizons",
    "paper_grids",
    "sub_gaussian_arms",
]
