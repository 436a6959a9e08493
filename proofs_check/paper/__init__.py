"""The paper's claims as data, one file for each part. No verdict is written here.

`CLAIMS` lists them all. It is built on first use, since `table1` needs only the printed table.
"""

from importlib import import_module

from proofs_check.claims import Claim, Observation

_PARTS = (
    "sums",
    "exponents",
    "table1",
    "section3",
    "arithmetic",
    "geometric",
    "minimax",
    "theorem3",
    "lower_bounds",
    "section6",
    "appendix_a",
    "concentration",
    "lemma_b2",
    "lemma_b3",
    "lemma_b4",
)


def __getattr__(name: str) -> tuple[Claim | Observation, ...]:
    if name != "CLAIMS":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return tuple(c for part in _PARTS for c in import_module(f"{__name__}.{part}").CLAIMS)
