"""The names of the paper's three grids, and the hypothesis of the theorem about each."""

import difflib
from collections.abc import Callable

from flint import arb

from grids import certified
from grids.errors import InputError
from grids.text import quoted

KINDS = ("minimax", "geometric", "arithmetic")

THEOREMS = {
    "minimax": ("Theorem 3", "2^M ≤ log(2T)/6"),
    "geometric": ("Theorem 2", "M ≤ log(T/log T)"),
    "arithmetic": ("Theorem 1", "T = 2KM for a whole number K"),
}


def parse_kind(name: str) -> str:
    """One of `KINDS`, in any letter case."""
    kind = name.strip().lower() if isinstance(name, str) else ""
    if kind in KINDS:
        return kind
    nearest = difflib.get_close_matches(kind[:40], KINDS, n=1)
    mend = f"did you mean {nearest[0]}?" if nearest else "choose minimax, geometric or arithmetic"
    raise InputError(f"there is no grid named {quoted(name)}; {mend}")


def few_enough_batches(kind: str, horizon: Callable[[], arb], M: int) -> bool:
    """Decide the hypothesis of Theorem 3 or Theorem 2, given a function that encloses T."""

    def slack() -> arb:
        log_horizon = horizon().log()
        if kind == "minimax":
            return log_horizon + arb.const_log2() - 6 * 2**M
        return log_horizon - log_horizon.log() - M

    return certified.is_positive(slack)
