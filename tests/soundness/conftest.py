import sys

import pytest

from tests.soundness.harness import in_process


@pytest.fixture(autouse=True)
def product_in_this_process():
    with in_process():
        yield


def _forget():
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("proofs_check.") else ():
            if hasattr(type(value), "cache_clear"):
                value.cache_clear()


@pytest.fixture
def reopened():
    """A patch for putting a hole back, which no cached answer hides or outlives."""
    _forget()
    with pytest.MonkeyPatch.context() as patch:
        yield patch
    _forget()
