import pytest

from proofs_check.kernel.intervals import BITS, precision


@pytest.fixture(autouse=True)
def working_precision():
    with precision(BITS):
        yield
