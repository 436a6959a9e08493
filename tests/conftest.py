"""Settings shared by the whole suite: property tests are seeded and quick by default."""

import os

import pytest
from hypothesis import HealthCheck, settings

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=40, derandomize=True, **_COMMON)
settings.register_profile("thorough", max_examples=2000, **_COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session", autouse=True)
def _draws_depend_on_the_seed_alone():
    from proofs_check.testing.seeding import without_local_constants

    with without_local_constants():
        yield


@pytest.fixture(scope="session")
def paper_results():
    """One check of the whole paper, shared by the tests that need it."""
    from proofs_check import check

    return check()
