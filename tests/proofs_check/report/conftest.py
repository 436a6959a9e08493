import pytest

from tests.proofs_check import small_paper


@pytest.fixture
def small_results():
    """The results of the small paper, which stands in for the real one during the test."""
    with small_paper.installed():
        yield small_paper.results()
