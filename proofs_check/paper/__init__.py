"""The paper's claims as data, one file for each part. No verdict is written here."""

from importlib import import_module
from importlib.util import find_spec

from proofs_check.claims import Claim, Observation

_PARTS = """sums exponents table1 section3 arithmetic geometric minimax theorem3 lower_bounds
section6 appendix_a concentration lemma_b2 lemma_b3 lemma_b4""".split()


def __getattr__(name: str) -> tuple[Claim | Observation, ...]:
    if name != "CLAIMS":
        raise AttributeError(name)
    parts = (f"{__name__}.{part}" for part in _PARTS)
    return tuple(c for part in parts if find_spec(part) for c in import_module(part).CLAIMS)
