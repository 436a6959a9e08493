"""Makes a seed fix what Hypothesis draws."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from unittest.mock import patch


@contextmanager
def without_local_constants() -> Iterator[None]:
    """Hypothesis mixes in the numbers that it finds in the source of whatever has been imported.

    A seeded run then depends on which tests ran before it. There is no setting for this, so the
    source of those numbers is emptied for the while, in the versions of Hypothesis that have it.
    """
    with ExitStack() as stack:
        try:
            providers = import_module("hypothesis.internal.conjecture.providers")
            none, cache = providers.Constants(), type(providers.CONSTANTS_CACHE)(1024)
            stack.enter_context(patch.object(providers, "_get_local_constants", lambda: none))
            stack.enter_context(patch.object(providers, "CONSTANTS_CACHE", cache))
        except (ImportError, AttributeError, TypeError):
            stack.close()
        yield
