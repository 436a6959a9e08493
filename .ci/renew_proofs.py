"""Renew the proofs that ship with the library and the paper. Only stale ones are searched for."""

import sys

from proofs_check import Claim, prove_all
from proofs_check.claims import library
from proofs_check.paper.contents import PAPER
from proofs_check.runner.audit import SECONDS_PER_CLAIM

SHIPPED = {
    library.PROOFS: list(library.LIBRARY.values()),
    PAPER.proofs: [claim for claim in PAPER.claims if isinstance(claim, Claim)],
}

if __name__ == "__main__":
    left_open = []
    for path, claims in SHIPPED.items():
        results = prove_all(claims, timeout=SECONDS_PER_CLAIM, proofs=path)
        left_open += [r for c in results for r in (c, c.repair) if r and r.verdict == "undecided"]
    sys.exit("\n".join(f"{result.id}: {result.detail}" for result in left_open) or 0)
