"""Room for Python's frames.

CPython keeps them in blocks of 16 kB. It maps a block when a call passes the end of the last, and
unmaps it on the return, so a loop at an unlucky depth runs several times slower.
"""

from collections.abc import Callable
from typing import Any, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])


def roomy(function: _Function) -> _Function:
    """Give its frame just over half of a 1 MB block. The other half holds the calls below it."""
    function.__code__ = function.__code__.replace(co_stacksize=2**16)
    return function
